// Tells from the keys of an object which alternatives of a union are worth a trial.
#pragma once

#include "candidates.hpp"

namespace ts2cpp::json::detail
{
    /// Sets of alternatives have one bit for each place in the list that the sieve was built for.
    class key_sieve
    {
    public:
        using set = std::uint64_t;

        static constexpr std::size_t most_alternatives = 64;

        bool is_built() const { return !beaten_.empty(); }

        TS2CPP_COLD void build(const type_shape& whole, const buffer<std::size_t>& alternatives)
        {
            candidate_list objects;
            for (std::size_t place = 0; place < alternatives.size(); ++place)
            {
                candidate_list own;
                gather_objects(shape_at(whole.parts[alternatives[place]]), place, own);
                append_candidates(objects, own);
            }
            keys_.reserve(count_keys(objects));
            for (const candidate& each : objects)
                if (each.shape->is != type_shape::form::object || !each.shape->rest.is_null())
                    open_ |= set{1} << each.alternative;
            for (const candidate& each : objects)
            {
                for (const member& declared : each.shape->members)
                {
                    keys_.add(declared.name, keepers_.size());
                    if (keys_.find(declared.name) == keepers_.size()) keepers_.push_back(open_);
                    keepers_[keys_.find(declared.name)] |= set{1} << each.alternative;
                }
            }
            beaten_.resize(alternatives.size());
            for (set& each : beaten_) each = ~set{0};
            for (const candidate& rival : objects)
            {
                const set able = keepers_of_required(*rival.shape);
                for (std::size_t place = 0; place < alternatives.size(); ++place)
                    if (((able >> place) & 1) != 0) beaten_[place] &= ~(set{1} << rival.alternative);
            }
        }

        /// Those that may keep a key.
        set keepers_of(std::string_view key) const
        {
            const std::size_t found = keys_.find(key);
            return found != not_found ? keepers_[found] : open_;
        }

        /// Those that require a key which the alternative at `place` would drop. If that accepts an object and drops
        /// none of the union's keys, they would fail.
        set beaten_by(std::size_t place) const { return beaten_[place]; }

    private:
        TS2CPP_COLD set keepers_of_required(const type_shape& object) const
        {
            set able = ~set{0};
            for (const member& each : object.members)
                if (each.use == required) able &= keepers_of(each.name);
            return able;
        }

        key_index keys_;
        buffer<set> keepers_;
        buffer<set> beaten_;
        set open_ = 0; // Those that may keep a key which they do not name.
    };
}
