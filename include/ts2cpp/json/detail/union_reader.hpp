// Chooses among alternatives of one kind: by tag, then by trying which drops the fewest keys.
//
// A trial reads into the variant itself, so the common case, a first alternative that drops nothing, takes one pass.
// Verdicts are remembered. A later trial passes a nested union that has one, leaving it hollow, and whichever
// alternative wins is read once more if any of it is hollow. That makes nested unions linear.
#pragma once

#include "look_ahead.hpp"
#include "read_scalar.hpp"
#include "repeats.hpp"
#include "union_plan.hpp"

namespace ts2cpp::json::detail
{
    template <class Source>
    class union_reader
    {
    public:
        using position = position_in<Source>;

        union_reader(Source& in, position at, void* variant, const erased_reader<Source>* readers)
            : in_(in), at_(at), variant_(variant), readers_(readers)
        {
        }

        TS2CPP_NOINLINE static position read(Source& in, position at, void* variant,
                                             const erased_reader<Source>* readers, const union_plan& plan)
        {
            if constexpr (Source::is_text)
                if (in.silence == 0) in.passed.forget_before(at);
            in.has_chosen = true;
            const choice* node = &plan.by_kind[static_cast<unsigned>(in.kind_at(at))];
            while (node->tag != nullptr)
            {
                const tag_lookup found = follow_tag(in, at, *node);
                if (found.next == nullptr || (node->untagged != nullptr && found.tag_at != nullptr)) break;
                node = found.next;
            }
            if (node->alternatives.size() == 1) return readers[node->alternatives[0]](in, at, variant);
            const bool is_nested = std::exchange(in.is_in_contest, true);
            union_reader chooser(in, at, variant, readers);
            const position after = chooser.contest(*node);
            in.is_in_contest = is_nested;
            if (is_nested) return after;
            if (!in.findings.empty()) in.findings.clear();
            // Readers notice the repeats among the keys that they keep.
            if constexpr (Source::is_text)
                if (chooser.best_.after != nullptr && chooser.best_.count != 0) look_for_repeats(in, at);
            return after;
        }

    private:
        struct tag_lookup
        {
            const choice* next; // Null if no alternative has this tag, or can do without it.
            position tag_at;    // If it is not null, the untagged alternatives get their turn after `next`.
        };

        /// The value of the tag; `at` itself if there is none, and null if the text is not JSON.
        static position find_tag(Source& in, position at, const choice& node)
        {
            const std::size_t depth_left = in.depth_left;
            typename Source::cursor cursor{};
            auto next = in.open_object(at, cursor);
            position found = nullptr;
            while (next.more && found == nullptr)
            {
                if constexpr (Source::is_text)
                    if (in.has_key(next.at, node.tag_pattern) &&
                        (found = in.pass_key(next.at, node.tag_pattern.size)) != nullptr)
                        break;
                std::string_view key;
                const position item = in.read_key(next.at, cursor, key);
                if (item == nullptr) break;
                if (key.size() == node.tag->size() && same_bytes(key.data(), node.tag->data(), key.size()))
                    found = item;
                else if (const position after = look_past(in, item)) next = in.next_member(after, cursor);
                else break;
            }
            in.depth_left = depth_left;
            return found != nullptr || next.more || next.at == nullptr ? found : at;
        }

        static tag_lookup follow_tag(Source& in, position at, const choice& node)
        {
            ++in.silence;
            const position tag_at = find_tag(in, at, node);
            literal given;
            const bool is_read =
                tag_at != nullptr && tag_at != at && read_literal(in, tag_at, node.kinds, given) != nullptr;
            --in.silence;
            const std::size_t place = is_read ? node.index->find(given) : not_found;
            if (TS2CPP_LIKELY(place != not_found)) return {node.by_value[place], tag_at};
            if (tag_at == nullptr) return {nullptr, at};
            if (tag_at == at) return {node.if_absent, nullptr};
            // An untagged alternative drops this null, and only a contest would notice a repeat of its key.
            if (in.options.null_as_absent && in.is(tag_at, kind::null))
                return {node.if_absent, node.untagged != nullptr ? tag_at : nullptr};
            if (is_read && node.if_unlisted != nullptr) return {node.if_unlisted, nullptr};
            return {nullptr, tag_at};
        }

        TS2CPP_NOINLINE position contest(const choice& node)
        {
            const auto topic = reinterpret_cast<std::uintptr_t>(readers_);
            const std::size_t contests = ++in_.contests;
            if (const finding* const known = in_.findings.find(at_, topic)) best_ = *known;
            else
            {
                in_.drop_counted = &drop_counted<Source>;
                ++in_.trials;
                ++in_.silence;
                judge(node);
                --in_.trials;
                --in_.silence;
                // Without a union inside, judging again costs no more than a constant factor.
                if (in_.silence != 0 && in_.contests != contests) in_.findings.note(at_, topic) = best_;
            }
            if (best_.after == nullptr) return in_.silence != 0 ? nullptr : explain(node);
            if (!is_built_ && in_.trials == 0) return read_again(best_.choice);
            in_.hollows += is_built_ ? 0 : 1;
            in_.dropped += best_.count;
            return static_cast<position>(best_.after);
        }

        position read_again(std::size_t alternative)
        {
            const bool was_reusing = std::exchange(in_.is_reusing, true);
            const position after = readers_[alternative](in_, at_, variant_);
            in_.is_reusing = was_reusing;
            return after;
        }

        void judge(const choice& node)
        {
            if (node.tag == nullptr)
            {
                for (const std::size_t alternative : node.alternatives)
                    if (best_.after == nullptr || best_.count != 0) attempt(alternative);
                return;
            }
            const tag_lookup found = follow_tag(in_, at_, node);
            if (found.next != nullptr) judge(*found.next);
            if (best_.after == nullptr && found.tag_at != nullptr && node.untagged != nullptr) judge(*node.untagged);
        }

        /// Until one is accepted, `best_` holds the alternative that came closest: it dropped least, then got deepest.
        void attempt(std::size_t alternative)
        {
            const std::size_t depth_left = in_.depth_left;
            const std::size_t dropped_before = in_.dropped;
            const std::size_t hollows = in_.hollows;
            const position after =
                attempts_++ == 0 ? readers_[alternative](in_, at_, variant_) : read_again(alternative);
            const std::size_t dropped = std::exchange(in_.dropped, dropped_before) - dropped_before;
            const std::size_t reached = std::exchange(in_.depth_left, depth_left);
            const bool is_whole = std::exchange(in_.hollows, hollows) == hollows;
            const bool is_closer =
                attempts_ == 1 || dropped < best_.count || (dropped == best_.count && reached < closest_depth_);
            const bool wins = after != nullptr ? best_.after == nullptr || dropped < best_.count
                                               : best_.after == nullptr && is_closer;
            is_built_ = wins && is_whole;
            if (!wins) return;
            best_ = {after, dropped, alternative};
            closest_depth_ = reached;
        }

        /// Reports why no alternative accepts the value.
        TS2CPP_COLD position explain(const choice& start)
        {
            const choice* node = &start;
            while (node->tag != nullptr)
            {
                const tag_lookup found = follow_tag(in_, at_, *node);
                if (found.next == nullptr) return refuse_tag(*node, found.tag_at);
                node = found.next;
            }
            if (node->alternatives.size() == 1) return read_again(node->alternatives[0]);

            bool is_possible = false;
            for (const std::size_t alternative : node->alternatives)
                is_possible = is_possible || alternative == best_.choice;
            const std::size_t depth_left = in_.depth_left;
            const std::size_t faults = in_.faults.size();
            const std::size_t max_faults = std::exchange(in_.max_faults, 0);
            read_again(is_possible ? best_.choice : node->alternatives[0]);
            in_.max_faults = max_faults;
            in_.depth_left = depth_left;
            if (in_.faults.size() == faults) return nullptr;
            if (in_.faults.back().code != errc::too_deep) in_.faults.back().union_at = at_;
            return in_.faults.size() < max_faults ? in_.skip(at_) : nullptr;
        }

        position refuse_tag(const choice& node, position tag_at)
        {
            // The search for the tag failed. A text is then no JSON, and says so itself.
            if (tag_at == at_) return Source::is_text ? nullptr : read_again(node.alternatives[0]);
            const bool goes_on = tag_at == nullptr
                                     ? in_.record(at_, errc::missing_key,
                                                  {missing_key_cause, "; expected ", node.index->literals}, 0, node.tag)
                                     : refuse_literal(in_, tag_at, node.index->literals) != nullptr;
            return goes_on ? in_.skip(at_) : nullptr;
        }

        Source& in_;
        const position at_;
        void* const variant_;
        const erased_reader<Source>* const readers_;
        finding best_;
        std::size_t closest_depth_ = 0;
        unsigned attempts_ = 0;
        bool is_built_ = false;
    };
}
