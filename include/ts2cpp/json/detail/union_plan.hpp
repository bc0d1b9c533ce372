// Works out, once for each union, how a value's kind and tags narrow down its alternatives.
#pragma once

#include "key_index.hpp"
#include "key_pattern.hpp"
#include "union_shapes.hpp"

namespace ts2cpp::json::detail
{
    /// The alternatives that are still possible, and the tag, if any, that narrows them further.
    struct choice
    {
        buffer<std::size_t> alternatives; // In their written order.

        const std::string_view* tag = nullptr;
        key_pattern tag_pattern;
        buffer<literal> values;
        std::optional<literal_index> index;
        kind_set kinds = 0;
        buffer<const choice*> by_value;
        const choice* if_absent = nullptr;
        /// For a value that none lists: those whose tag is an open enum, with the untagged. Null if no tag is open.
        const choice* if_unlisted = nullptr;
        /// Those that do not have the tag as a literal. They get their turn when the tag's own alternatives fail.
        const choice* untagged = nullptr;
    };

    class union_plan
    {
    public:
        /// `shapes` may be null if at most one alternative is an object.
        TS2CPP_COLD union_plan(span<kind_set> kinds, const object_shape* const* shapes)
        {
            candidate_list objects;
            for (std::size_t i = 0; i < kinds.size; ++i)
            {
                for (unsigned each = 0; each < 6; ++each)
                    if ((kinds[i] & only(static_cast<kind>(each))) != 0 && (shapes == nullptr || each != 5))
                        by_kind[each].alternatives.push_back(i);
                if (shapes != nullptr) gather(shapes[i], i, objects);
            }
            if (shapes != nullptr) divide(by_kind[5], objects, most_tags);
        }

        choice by_kind[6];

    private:
        /// Enum members whose values overlap would otherwise multiply the choices without end.
        static constexpr unsigned most_tags = 3;

        struct candidate
        {
            const object_shape* shape;
            std::size_t alternative;
        };

        using candidate_list = buffer<candidate>;
        using literal_list = buffer<const literal*>;

        struct owned_choices : buffer<choice*>
        {
            ~owned_choices()
            {
                for (const choice* each : *this) delete each;
            }
        };

        /// A struct that an earlier alternative offers too could at best tie with it, and is left out.
        static void gather(const object_shape* shape, std::size_t alternative, candidate_list& out)
        {
            if (shape == nullptr) return;
            for (const object_shape* nested : shape->alternatives) gather(nested, alternative, out);
            for (const candidate& earlier : out)
                if (shape->identity != nullptr && earlier.shape->identity == shape->identity) return;
            if (shape->alternatives.size == 0) out.push_back({shape, alternative});
        }

        /// The member with this key, if it has only literal values, which are then put in `out`.
        static const member* literal_member(const object_shape& shape, std::string_view key, literal_list& out)
        {
            out.clear();
            for (std::size_t i = 0; i < shape.members.size; ++i)
            {
                if (shape.members[i].name != key) continue;
                if (shape.members[i].constant.type != kind::null) out.push_back(&shape.members[i].constant);
                else if (shape.listers[i] != nullptr) shape.listers[i](out);
                return out.empty() ? nullptr : &shape.members[i];
            }
            return nullptr;
        }

        static bool has_value(const literal_list& list, const literal& wanted)
        {
            for (const literal* each : list)
                if (*each == wanted) return true;
            return false;
        }

        static bool same_values(const literal_list& a, const literal_list& b)
        {
            for (std::size_t i = 0; i < a.size() && a.size() == b.size(); ++i)
                if (!(*a[i] == *b[i]) && !has_value(b, *a[i])) return false;
            return a.size() == b.size();
        }

        /// How well a key tells candidates apart; 0 if it is no tag. It is one if two candidates allow it different
        /// literals, or if some require one literal and the others have no literal there.
        static std::size_t worth_as_tag(const candidate_list& candidates, std::string_view key)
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
                else differing += same_values(first, values) ? 0U : 1U;
            }
            if (differing == 0 && (constants == 0 || holders == candidates.size())) return 0;
            return (holders * (candidates.size() + 1) + constants) * 2 + (differing != 0 ? 1 : 0);
        }

        static const std::string_view* best_tag(const candidate_list& candidates, const choice* const* taken,
                                                std::size_t taken_count)
        {
            std::size_t member_count = taken_count;
            for (const candidate& each : candidates) member_count += each.shape->members.size;
            key_index weighed;
            weighed.reserve(member_count);
            for (std::size_t i = 0; i < taken_count; ++i) weighed.add(*taken[i]->tag, 0);
            const std::string_view* best = nullptr;
            std::size_t best_worth = 0;
            for (const candidate& each : candidates)
            {
                for (std::size_t i = 0; i < each.shape->members.size; ++i)
                {
                    const member& offered = each.shape->members[i];
                    if ((offered.constant.type == kind::null && each.shape->listers[i] == nullptr) ||
                        weighed.find(offered.name) != not_found)
                        continue;
                    weighed.add(offered.name, 0);
                    const std::size_t worth = worth_as_tag(candidates, offered.name);
                    if (worth <= best_worth) continue;
                    best = &offered.name;
                    best_worth = worth;
                }
            }
            return best;
        }

        void divide(choice& node, const candidate_list& candidates, unsigned tags_left)
        {
            for (const candidate& each : candidates)
                if (node.alternatives.empty() || node.alternatives.back() != each.alternative)
                    node.alternatives.push_back(each.alternative);
            if (node.alternatives.size() < 2 || tags_left == 0) return;
            node.tag = best_tag(candidates, above_.begin(), above_.size());
            if (node.tag == nullptr) return;
            node.tag_pattern = key_pattern(*node.tag);
            above_.push_back(&node);
            branch(node, candidates, tags_left);
            above_.resize(above_.size() - 1);
        }

        void branch(choice& node, const candidate_list& candidates, unsigned tags_left)
        {
            // For each candidate in turn: the places in node.values of the values that it allows.
            struct allowance
            {
                candidate who;
                std::size_t place;
            };
            buffer<allowance> allowed;
            candidate_list omitting;
            candidate_list untagged;
            candidate_list open;
            literal_list values;
            for (const candidate& each : candidates)
            {
                const member* const found = literal_member(*each.shape, *node.tag, values);
                if (found == nullptr) untagged.push_back(each);
                if (found == nullptr || found->use != required) omitting.push_back(each);
                if (found == nullptr || has_value(values, unlisted_literal)) open.push_back(each);
                for (const literal* value : values)
                    if (value->type != unlisted_literal.type) allowed.push_back({each, place_of(*value, node)});
            }
            node.index.emplace(span<literal>(node.values.begin(), node.values.size()));
            node.kinds = kinds_of_literals(node.index->literals);

            candidate_list previous;
            for (std::size_t place = 0; place < node.values.size(); ++place)
            {
                candidate_list group;
                for (const allowance& each : allowed)
                    if (each.place == place) group.push_back(each.who);
                const bool is_repeat =
                    group.size() == previous.size() &&
                    std::memcmp(group.begin(), previous.begin(), group.size() * sizeof(candidate)) == 0;
                node.by_value.push_back(is_repeat ? node.by_value.back() : add(group, tags_left - 1));
                previous.swap(group);
            }
            node.untagged = add(untagged, tags_left);
            node.if_absent = omitting.size() == untagged.size() ? node.untagged : add(omitting, tags_left - 1);
            if (open.size() != untagged.size()) node.if_unlisted = add(open, tags_left - 1);
        }

        static std::size_t place_of(const literal& value, choice& node)
        {
            for (std::size_t place = 0; place < node.values.size(); ++place)
                if (node.values[place] == value) return place;
            node.values.push_back(value);
            return node.values.size() - 1;
        }

        const choice* add(const candidate_list& candidates, unsigned tags_left)
        {
            if (candidates.empty()) return nullptr;
            owned_.push_back(nullptr);
            choice* const node = owned_.back() = new choice();
            divide(*node, candidates, tags_left);
            return node;
        }

        owned_choices owned_;
        buffer<const choice*> above_;
    };
}
