// The objects that the alternatives of a union can be, and how their keys compare.
#pragma once

#include "../schema/key_index.hpp"
#include "shape_queries.hpp"

namespace ts2cpp::json::detail
{
    /// One of the objects that an alternative can be, or an alternative that can be an array.
    struct candidate
    {
        const type_shape* shape;
        std::size_t alternative;
        bool may_object = true; // As in a claim.
    };

    using candidate_list = buffer<candidate>;
    using literal_list = buffer<const literal*>;

    /// A struct that an earlier alternative offers too could at best tie with it, and is left out.
    TS2CPP_COLD inline void gather_objects(const type_shape& shape, std::size_t alternative, candidate_list& out)
    {
        if ((shape.kinds & only(kind::object)) == 0) return;
        if (shape.is == type_shape::form::either)
        {
            for (const shape_link nested : shape.parts) gather_objects(shape_at(nested), alternative, out);
            return;
        }
        for (const candidate& earlier : out)
            if (earlier.shape == &shape) return;
        out.push_back({&shape, alternative});
    }

    /// Whether the member at `index` has only literal values, which are then put in `out`.
    TS2CPP_COLD inline bool is_literal_member(const type_shape& shape, std::size_t index, literal_list& out)
    {
        out.clear();
        if (shape.parts[index].is_null()) out.push_back(&shape.members[index].constant);
        else if (!list_literals(shape_within(shape.parts[index]), out)) out.clear();
        return !out.empty();
    }

    /// The member with this key, if it has only literal values, which are then put in `out`.
    TS2CPP_COLD inline const member* literal_member(const type_shape& shape, std::string_view key, literal_list& out)
    {
        out.clear();
        const std::size_t place = index_of_key(shape, key);
        return place < shape.members.size && is_literal_member(shape, place, out) ? &shape.members[place] : nullptr;
    }

    TS2CPP_COLD inline std::size_t count_keys(const candidate_list& candidates)
    {
        std::size_t count = 0;
        for (const candidate& each : candidates) count += each.shape->members.size + each.shape->forbidden_keys.size;
        return count;
    }

    inline bool may_be_container(const type_shape* shape)
    {
        return shape != nullptr && (shape->kinds & (only(kind::array) | only(kind::object))) != 0;
    }

    /// Whether every array and object that `part` can be is also an alternative of `whole`.
    TS2CPP_COLD inline bool covers(const type_shape& whole, const type_shape& part)
    {
        if (&whole == &part || !may_be_container(&part)) return true;
        if (part.is == type_shape::form::either)
        {
            for (const shape_link each : part.parts)
                if (!covers(whole, shape_at(each))) return false;
            return true;
        }
        if (whole.is != type_shape::form::either) return false;
        for (const shape_link each : whole.parts)
            if (covers(shape_at(each), part)) return true;
        return false;
    }

    /// Whether `rival` may declare a key that `own` drops without naming it: by an index signature, or further down.
    TS2CPP_COLD inline bool has_hidden_claim(const type_shape& rival, const type_shape& own)
    {
        if (rival.is != type_shape::form::object || own.is != type_shape::form::object) return true;
        if (!rival.rest.is_null() || !own.rest.is_null()) return true;
        for (std::size_t i = 0; i < own.members.size; ++i)
        {
            if (own.parts[i].is_null() || !may_be_container(&shape_within(own.parts[i]))) continue;
            const type_shape* const claimed = type_of_key(rival, own.members[i].name).shape;
            if (claimed != nullptr && !covers(shape_within(own.parts[i]), *claimed)) return true;
        }
        return false;
    }

    TS2CPP_COLD inline bool keeps_key(const candidate& each, std::string_view key)
    {
        const claimed_type found = type_of_key(*each.shape, key);
        return found.is_declared() && found.shape != &never_shape;
    }

    TS2CPP_COLD inline bool all_keep_key(const candidate_list& candidates, std::string_view key)
    {
        for (const candidate& each : candidates)
            if (!keeps_key(each, key)) return false;
        return true;
    }

    TS2CPP_COLD inline bool has_literal(const literal_list& list, const literal& wanted)
    {
        for (const literal* each : list)
            if (*each == wanted) return true;
        return false;
    }

    TS2CPP_COLD inline bool same_literals(const literal_list& a, const literal_list& b)
    {
        for (std::size_t i = 0; i < a.size() && a.size() == b.size(); ++i)
            if (!(*a[i] == *b[i]) && !has_literal(b, *a[i])) return false;
        return a.size() == b.size();
    }

    /// Whether TypeScript lets a member of this type tell alternatives apart.
    TS2CPP_NOINLINE inline bool can_be_tag(const type_shape& shape)
    {
        using form = type_shape::form;
        if (shape.is != form::either)
            return shape.is == form::listed || shape.is == form::open_listed || shape.kinds == only(kind::boolean);
        for (const shape_link part : shape.parts)
            if (!can_be_tag(shape_at(part))) return false;
        return true;
    }

    /// Finds whether the value of a key can rule objects out. It can if one of them requires a single literal, or if
    /// they name it with different types, of which one lists its values.
    class tag_test
    {
    public:
        explicit tag_test(std::string_view key) : key_(key) {}

        TS2CPP_NOINLINE void add(const type_shape& object)
        {
            const claimed_type found = type_of_key(object, key_);
            const std::size_t place = index_of_key(object, key_);
            if (place == object.members.size && found.shape != &never_shape) return;
            const bool is_required = place < object.members.size && object.members[place].use == required;
            if (is_required && found.shape == &never_shape) return; // Unlike `x?: never`, it lists no value.
            const bool is_listed = found.constant != nullptr || can_be_tag(*found.shape);
            values_.clear();
            if (is_listed) literal_member(object, key_, values_);
            has_constant_ = has_constant_ || (is_required && values_.size() == 1 && values_[0]->type != kind::null);
            has_listed_ = has_listed_ || is_listed;
            if (first_.is_declared())
            {
                const bool is_alike =
                    values_.empty() ? is_same_type(found.shape, first_.shape) : same_literals(first_values_, values_);
                differs_ = differs_ || !is_alike || is_required != is_first_required_;
                return;
            }
            first_ = found;
            first_values_.swap(values_);
            is_first_required_ = is_required;
        }

        bool holds() const { return has_constant_ || (has_listed_ && differs_); }

    private:
        /// Each shared library has a shape of its own for `bool`.
        static bool is_same_type(const type_shape* a, const type_shape* b)
        {
            const auto is_boolean = [](const type_shape* shape) {
                return shape != nullptr && shape->is == type_shape::form::scalar && shape->kinds == only(kind::boolean);
            };
            return a == b || (is_boolean(a) && is_boolean(b));
        }

        std::string_view key_;
        claimed_type first_;
        literal_list first_values_;
        literal_list values_;
        bool is_first_required_ = false;
        bool has_constant_ = false;
        bool has_listed_ = false;
        bool differs_ = false;
    };

    /// How well a key tells candidates apart; 0 if it is no tag. It is one if two candidates allow it different
    /// literals, or if some require one literal and the others have no literal there.
    TS2CPP_COLD inline std::size_t tag_score(const candidate_list& candidates, std::string_view key)
    {
        literal_list first;
        literal_list values;
        std::size_t holders = 0;
        std::size_t constants = 0;
        std::size_t differing = 0;
        for (const candidate& each : candidates)
        {
            const member* const found = literal_member(*each.shape, key, values);
            if (found == nullptr) continue;
            constants += found->use == required && values.size() == 1 && values[0]->type != kind::null ? 1U : 0U;
            if (holders++ == 0) first.swap(values);
            else differing += same_literals(first, values) ? 0U : 1U;
        }
        if (differing == 0 && (constants == 0 || holders == candidates.size())) return 0;
        return (holders * (candidates.size() + 1) + constants) * 2 + (differing != 0 ? 1 : 0);
    }

    TS2CPP_COLD inline void append_candidates(candidate_list& list, const candidate_list& more)
    {
        for (const candidate& each : more) list.push_back(each);
    }

    TS2CPP_COLD inline bool has_candidate(const candidate_list& list, const candidate& wanted)
    {
        for (const candidate& each : list)
            if (each.shape == wanted.shape) return true;
        return false;
    }

    TS2CPP_COLD inline bool same_candidates(const candidate_list& a, const candidate_list& b)
    {
        for (std::size_t i = 0; i < a.size() && a.size() == b.size(); ++i)
            if (a[i].shape != b[i].shape) return false;
        return a.size() == b.size();
    }
}
