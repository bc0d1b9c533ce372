// Works out, once for each union, how a value's kind and tags narrow down its alternatives.
#pragma once

#include "../codec/traits.hpp"
#include "../text/key_pattern.hpp"
#include "key_sieve.hpp"

namespace ts2cpp::json::detail
{
    struct tag_value
    {
        std::string_view key;
        const literal* value;
        const type_shape* owner;
    };

    /// The alternatives that are still possible, and the tag, if any, that narrows them further.
    struct choice
    {
        buffer<std::size_t> alternatives; // In their written order.
        /// Those that have a say about dropped keys: the possible ones, then the others that no matching tag rules out.
        buffer<candidate> remaining;
        std::size_t possible_count = 0;
        /// An alternative is a union, and only some of its objects keep a tag that matches.
        bool bars_some = false;
        /// Another tag could rule all of these out, in favour of one that lacks the tag which leads here.
        bool may_be_overruled = false;
        /// There is one alternative, and no other could object to what it drops.
        bool is_settled = false;
        /// By alternative: another could object even if it drops none of the plan's `keys`. Empty if `is_settled`.
        buffer<bool> has_hidden_rival;
        /// For objects that no tag tells apart.
        key_sieve sieve;

        const std::string_view* tag = nullptr;
        key_pattern tag_pattern;
        buffer<literal> values;
        std::optional<literal_index> index;
        kind_set kinds = 0;
        buffer<const choice*> by_value;
        const choice* if_absent = nullptr;
        /// Further tags of those that require this one, which some in `if_absent` would drop.
        buffer<tag_value> companions;
        /// For a value that none lists: those whose tag is an open enum, with `keeping`. Null if no tag is open.
        const choice* if_unlisted = nullptr;
        /// Those that do not have the tag as a literal. They get their turn if its value is not listed.
        const choice* untagged = nullptr;
        /// Those of the untagged that would keep the tag. They get their turn when the tag's own alternatives fail.
        const choice* keeping = nullptr;

        span<candidate> possible() const { return {remaining.begin(), possible_count}; }

        /// Whether some object that `alternative` can be here keeps the key.
        TS2CPP_COLD bool keeps(std::size_t alternative, std::string_view key) const
        {
            for (const candidate& each : possible())
                if (each.alternative == alternative && keeps_key(each, key)) return true;
            return false;
        }

        /// Whether this object remains, but would drop a tag that matches.
        TS2CPP_COLD bool bars(const type_shape* object) const
        {
            for (const candidate& each : remaining)
                if (each.shape == object) return !each.may_object;
            return false;
        }
    };

    class union_plan
    {
    public:
        TS2CPP_COLD explicit union_plan(const type_shape& whole) : whole_(whole)
        {
            const bool has_rivals = whole.by_kind.is_ambiguous(kind::array) || whole.by_kind.is_ambiguous(kind::object);
            candidate_list objects;
            for (std::size_t i = 0; i < whole.parts.size; ++i)
            {
                const type_shape& shape = shape_at(whole.parts[i]);
                for (unsigned each = 0; each < 5; ++each)
                    if ((shape.kinds & only(static_cast<kind>(each))) != 0) by_kind[each].alternatives.push_back(i);
                if (!has_rivals) continue;
                if ((shape.kinds & only(kind::array)) != 0) by_kind[4].remaining.push_back({&shape, i});
                gather_objects(shape, i, objects);
            }
            by_kind[4].possible_count = by_kind[4].remaining.size();
            find_hidden_rivals(by_kind[4]);
            keys.reserve(count_keys(objects));
            for (const candidate& each : objects)
            {
                for (const member& declared : each.shape->members) add_key(declared.name, objects);
                for (const std::string_view forbidden : each.shape->forbidden_keys) add_key(forbidden, objects);
            }
            divide(by_kind[5], objects, {}, most_tags);
        }

        bool is_tag(std::string_view key) const { return keys.find(key) == 1; }

        choice by_kind[6];
        /// Those that any of the objects names. A tag gives 1.
        key_index keys;

    private:
        /// Enum members whose values overlap would otherwise multiply the choices without end.
        static constexpr unsigned most_tags = 3;

        struct owned_choices : buffer<choice*>
        {
            ~owned_choices()
            {
                for (const choice* each : *this) delete each;
            }
        };

        TS2CPP_COLD void add_key(std::string_view key, const candidate_list& objects)
        {
            if (keys.find(key) != not_found) return;
            tag_test test(key);
            for (const candidate& each : objects) test.add(*each.shape);
            keys.add(key, test.holds() ? 1 : 0);
        }

        /// Whether `object` has a tag that one of `candidates` would drop.
        TS2CPP_COLD bool has_tag_apart(const type_shape& object, const candidate_list& candidates) const
        {
            literal_list values;
            for (std::size_t i = 0; i < object.members.size; ++i)
            {
                const std::string_view key = object.members[i].name;
                if (is_tag(key) && is_literal_member(object, i, values) && !all_keep_key(candidates, key)) return true;
            }
            return false;
        }

        /// Whether `rival` names a tag that `own` may refuse.
        TS2CPP_COLD bool shares_tag(const type_shape& rival, const type_shape& own, std::string_view apart_from) const
        {
            for (const member& each : rival.members)
                if (each.name != apart_from && is_tag(each.name) && type_of_key(own, each.name).is_declared())
                    return true;
            return false;
        }

        TS2CPP_COLD bool may_be_overruled(const candidate_list& group, const candidate_list& untagged,
                                          std::string_view tag) const
        {
            for (const candidate& rival : untagged)
            {
                bool reaches_all = true;
                for (const candidate& own : group)
                    reaches_all = reaches_all && shares_tag(*rival.shape, *own.shape, tag);
                if (reaches_all) return true;
            }
            return false;
        }

        TS2CPP_COLD static const std::string_view* best_tag(const candidate_list& candidates,
                                                            const choice* const* taken, std::size_t taken_count)
        {
            key_index weighed;
            weighed.reserve(taken_count + count_keys(candidates));
            for (std::size_t i = 0; i < taken_count; ++i) weighed.add(*taken[i]->tag, 0);
            const std::string_view* best = nullptr;
            std::size_t best_score = 0;
            literal_list values;
            for (const candidate& each : candidates)
            {
                for (std::size_t i = 0; i < each.shape->members.size; ++i)
                {
                    const member& offered = each.shape->members[i];
                    if (weighed.find(offered.name) != not_found || !is_literal_member(*each.shape, i, values)) continue;
                    weighed.add(offered.name, 0);
                    const std::size_t score = tag_score(candidates, offered.name);
                    if (score <= best_score) continue;
                    best = &offered.name;
                    best_score = score;
                }
            }
            return best;
        }

        /// `others` are the remaining candidates that are not possible here.
        TS2CPP_COLD void divide(choice& node, const candidate_list& candidates, const candidate_list& others,
                                unsigned tags_left)
        {
            for (const candidate& each : candidates)
                if (node.alternatives.empty() || node.alternatives.back() != each.alternative)
                    node.alternatives.push_back(each.alternative);
            append_candidates(node.remaining, candidates);
            append_candidates(node.remaining, others);
            node.possible_count = candidates.size();
            for (const candidate& other : others)
                for (const std::size_t alternative : node.alternatives)
                    node.bars_some = node.bars_some || (!other.may_object && other.alternative == alternative);
            std::size_t objectors = 0;
            for (const candidate& each : node.remaining)
                objectors += each.may_object || has_tag_apart(*each.shape, candidates) ? 1U : 0U;
            node.is_settled = node.alternatives.size() == 1 && !node.bars_some && (others.empty() || objectors == 1);
            if (!node.is_settled) find_hidden_rivals(node);
            if (node.alternatives.size() < 2) return;
            if (tags_left != 0) node.tag = best_tag(candidates, above_.begin(), above_.size());
            if (node.tag == nullptr)
            {
                if (node.alternatives.size() <= key_sieve::most_alternatives)
                    node.sieve.build(whole_, node.alternatives);
                return;
            }
            node.tag_pattern = key_pattern(*node.tag);
            above_.push_back(&node);
            branch(node, candidates, others, tags_left);
            above_.resize(above_.size() - 1);
        }

        TS2CPP_COLD static void find_hidden_rivals(choice& node)
        {
            for (const candidate& own : node.remaining)
            {
                if (node.has_hidden_rival.size() <= own.alternative) node.has_hidden_rival.resize(own.alternative + 1);
                bool& is_found = node.has_hidden_rival[own.alternative];
                for (const candidate& rival : node.remaining)
                    is_found = is_found || (&rival != &own && has_hidden_claim(*rival.shape, *own.shape));
            }
        }

        TS2CPP_COLD void branch(choice& node, const candidate_list& candidates, const candidate_list& others,
                                unsigned tags_left)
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
            candidate_list keeping;
            candidate_list open;
            literal_list values;
            for (const candidate& each : candidates)
            {
                const member* const found = literal_member(*each.shape, *node.tag, values);
                const bool is_keeping = found == nullptr && keeps_key(each, *node.tag);
                if (found == nullptr) untagged.push_back(each);
                if (found == nullptr || found->use != required) omitting.push_back(each);
                if (is_keeping) keeping.push_back(each);
                if (is_keeping || has_literal(values, unlisted_literal)) open.push_back(each);
                for (const literal* value : values)
                    if (value->type != unlisted_literal.type) allowed.push_back({each, place_of(*value, node)});
            }
            node.index.emplace(span<literal>(node.values.begin(), node.values.size()));
            node.kinds = kinds_of_literals(node.index->literals);

            // What remains beside the alternatives of a matching tag.
            candidate_list beside;
            append_candidates(beside, untagged);
            append_candidates(beside, others);
            for (candidate& each : beside) each.may_object = each.may_object && keeps_key(each, *node.tag);

            candidate_list previous;
            for (std::size_t place = 0; place < node.values.size(); ++place)
            {
                candidate_list group;
                for (const allowance& each : allowed)
                    if (each.place == place) group.push_back(each.who);
                if (same_candidates(group, previous)) node.by_value.push_back(node.by_value.back());
                else
                {
                    choice* const matching = add(group, beside, tags_left - 1);
                    matching->may_be_overruled =
                        keeping.size() != untagged.size() && may_be_overruled(group, untagged, *node.tag);
                    node.by_value.push_back(matching);
                }
                previous.swap(group);
            }
            // A tag that is absent or matches nothing rules out no candidate's say.
            node.untagged = add(untagged, node.remaining, tags_left);
            node.if_absent =
                omitting.size() == untagged.size() ? node.untagged : add(omitting, node.remaining, tags_left - 1);
            node.keeping = keeping.size() == untagged.size() ? node.untagged : add(keeping, beside, tags_left - 1);
            if (open.size() != keeping.size()) node.if_unlisted = add(open, beside, tags_left - 1);
            if (node.if_absent != nullptr) find_companions(node, candidates, omitting);
        }

        TS2CPP_COLD static void find_companions(choice& node, const candidate_list& candidates,
                                                const candidate_list& omitting)
        {
            literal_list values;
            for (const candidate& each : candidates)
            {
                if (has_candidate(omitting, each)) continue;
                for (std::size_t i = 0; i < each.shape->members.size; ++i)
                {
                    const std::string_view key = each.shape->members[i].name;
                    if (key == *node.tag || !is_literal_member(*each.shape, i, values)) continue;
                    if (all_keep_key(omitting, key) || tag_score(candidates, key) == 0) continue;
                    for (const literal* value : values) node.companions.push_back({key, value, each.shape});
                }
            }
        }

        static std::size_t place_of(const literal& value, choice& node)
        {
            for (std::size_t place = 0; place < node.values.size(); ++place)
                if (node.values[place] == value) return place;
            node.values.push_back(value);
            return node.values.size() - 1;
        }

        TS2CPP_COLD choice* add(const candidate_list& candidates, const candidate_list& remaining, unsigned tags_left)
        {
            if (candidates.empty()) return nullptr;
            candidate_list others;
            for (const candidate& each : remaining)
                if (!has_candidate(candidates, each)) others.push_back(each);
            owned_.push_back(nullptr);
            choice* const node = owned_.back() = new choice();
            divide(*node, candidates, others, tags_left);
            return node;
        }

        const type_shape& whole_;
        owned_choices owned_;
        buffer<const choice*> above_;
    };
}
