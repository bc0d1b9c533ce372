// Chooses among alternatives of one kind: by tag, then by trying which drops the fewest keys, and of those
// respells the fewest values. key_audit then decides whether it may drop them.
//
// A trial reads into the variant itself, so the common case, a first alternative that drops nothing, takes one pass.
// Verdicts are remembered. A later trial passes a nested union that has one, leaving it unbuilt, and whichever
// alternative wins is read once more if any of it is unbuilt. That makes nested unions linear.
#pragma once

#include "../source/duplicate_keys.hpp"
#include "key_audit.hpp"
#include "tag_routes.hpp"

namespace ts2cpp::json::detail
{
    /// Makes a union hold its alternative `index`, and reads that.
    template <class Source>
    TS2CPP_NOINLINE position_in<Source> read_alternative(Source& in, position_in<Source> at, void* variant,
                                                         const type_shape& whole, std::size_t index)
    {
        const type_shape& part = *whole.parts[index];
        const storage& stored = *whole.stored;
        if (stored.form == storage_form::opaque) return read_as(part, in, at, whole.select(variant, index));
        if (!in.spend(at, heap_bytes_of(stored, index, *part.stored))) return nullptr;
        return read_as(part, in, at, select_part(in, stored, variant, index, *part.stored));
    }

    template <class Source>
    class union_reader
    {
    public:
        using position = position_in<Source>;

        TS2CPP_NOINLINE static position read(Source& in, position at, void* variant, const type_shape& whole)
        {
            const auto& plan = plan_of<routed_plan>(whole);
            if constexpr (Source::is_text)
                if (in.muted == 0) in.passed.forget_before(at);
            in.has_chosen = true;
            const choice* node = &plan.by_kind[static_cast<unsigned>(in.kind_at(at))];
            if (limit_at(in, at) != nullptr) return choose(in, at, variant, whole, *node, plan);
            while (node->tag != nullptr)
            {
                const tag_lookup found = follow_tag(in, at, *node);
                if (found.next == nullptr || found.reserve != nullptr || found.next->may_be_overruled) break;
                if (found.next != node->if_absent) in.tagged_at = at;
                node = found.next;
            }
            if (node->is_settled) return read_alternative(in, at, variant, whole, node->alternatives[0]);
            return choose(in, at, variant, whole, *node, plan);
        }

    private:
        /// The count of a verdict, where an alternative accepts the value only by dropping a wrong one.
        static constexpr std::size_t vetoed = not_found;

        /// The objects whose tag matches and which have failed.
        struct failed_tag
        {
            const choice& tagged;
            const failed_tag* earlier;
        };

        static const choice* limit_at(const Source& in, position at)
        {
            return in.innermost.at == at ? in.innermost.limit : nullptr;
        }

        union_reader(Source& in, position at, void* variant, const type_shape& whole, const union_plan& plan)
            : in_(in), at_(at), variant_(variant), whole_(whole), plan_(plan), is_nested_(in.is_comparing),
              is_alternative_(in.innermost.at == at), is_tagged_(in.tagged_at == at), limit_(limit_at(in, at)),
              memo_key_(memo_key_of(&whole, at, in.innermost)), memory_before_(in.budget.used())
        {
        }

        TS2CPP_NOINLINE static position choose(Source& in, position at, void* variant, const type_shape& whole,
                                               const choice& node, const union_plan& plan)
        {
            union_reader chooser(in, at, variant, whole, plan);
            [[maybe_unused]] const std::size_t unchecked = in.unchecked;
            [[maybe_unused]] const std::size_t comparisons = in.comparisons;
            const open_union outer = std::exchange(in.innermost, {at, &plan.keys, in.depth_left - 1, false});
            in.is_comparing = true;
            const bool is_only_alternative = node.alternatives.size() == 1 && chooser.limit_ == nullptr;
            const position after =
                is_only_alternative ? chooser.read_only_alternative(node) : chooser.compare_alternatives(node);
            in.is_comparing = chooser.is_nested_;
            in.innermost = outer;
            if (chooser.is_alternative_) in.innermost.is_suspect = true;
            if (chooser.is_nested_) return after;
            if (!in.memoized.empty()) in.memoized.clear();
            // Readers notice the repeats among the keys that they keep.
            if constexpr (Source::is_text)
                if (after != nullptr && in.unchecked != unchecked && in.comparisons != comparisons)
                    check_duplicate_keys(in, at);
            return after;
        }

        /// Needs no trial, since only one alternative is possible.
        position read_only_alternative(const choice& node)
        {
            const std::size_t dropped = in_.dropped;
            const std::size_t faults = in_.fault_count;
            best_.choice = node.alternatives[0];
            const position after = read_one(node, best_.choice);
            is_suspect_ = in_.innermost.is_suspect;
            if (after == nullptr || in_.dropped == dropped || in_.fault_count != faults || may_drop(node)) return after;
            return in_.muted != 0 ? nullptr : audit(false);
        }

        /// Whether what the chosen alternative drops is unknown, or right for another.
        bool may_drop(const choice& start)
        {
            if (is_alternative_ || !(is_suspect_ || start.has_hidden_rival[best_.choice])) return true;
            ++in_.muted;
            const position after = audit(is_nested_);
            --in_.muted;
            return after != nullptr;
        }

        /// Whether an object that `alternative` can be takes, for each of `losers`, a tag which that one refuses.
        TS2CPP_COLD bool overrules(const choice& node, std::size_t alternative, span<candidate> losers)
        {
            key_audit<Source> tags(in_, plan_, false);
            for (const candidate& winner : node.possible())
            {
                bool wins = winner.alternative == alternative;
                for (const candidate& loser : losers) wins = wins && tags.overrules(at_, *winner.shape, *loser.shape);
                if (wins) return true;
            }
            return false;
        }

        /// Whether other tags rule out all of `tagged`, in favour of an alternative that lacks the tag of `node`.
        bool is_overruled(const choice& node, const choice& tagged)
        {
            if (!tagged.may_be_overruled) return false;
            for (const std::size_t alternative : node.untagged->alternatives)
                if (overrules(*node.untagged, alternative, tagged.possible())) return true;
            return false;
        }

        /// Whether the tag of `node` is absent beside another that matches, and which the chosen one does not overrule.
        TS2CPP_COLD bool lacks_tag(const choice& node)
        {
            candidate_list owners;
            find_companions(in_, at_, node, best_.choice, owners);
            return !owners.empty() && !overrules(*node.if_absent, best_.choice, {owners.begin(), owners.size()});
        }

        TS2CPP_NOINLINE position audit(bool remembers)
        {
            const choice* node = &plan_.by_kind[static_cast<unsigned>(in_.kind_at(at_))];
            const choice* lacking = nullptr; // Its tag is absent beside a companion, and no later tag matches.
            while (node->tag != nullptr)
            {
                const tag_lookup found = follow_tag(in_, at_, *node);
                const choice* next = found.next != nullptr ? found.next : found.reserve;
                if (next == nullptr) break;
                if (is_overruled(*node, *next)) next = node->untagged;
                else if (found.next != nullptr && found.next != node->if_absent) lacking = nullptr;
                else if (found.next != nullptr && lacking == nullptr && lacks_tag(*node)) lacking = node;
                node = next;
            }
            if (lacking != nullptr) return in_.muted != 0 ? nullptr : refuse_tag(in_, at_, *lacking);
            return key_audit<Source>(in_, plan_, remembers).run(at_, *node, best_.choice);
        }

        position compare_alternatives(const choice& node)
        {
            const std::size_t comparisons = ++in_.comparisons;
            if (const memo_entry* const known = in_.memoized.find(at_, memo_key_)) best_ = *known;
            else
            {
                in_.drop_counted = &drop_counted<Source>;
                ++in_.trials;
                ++in_.muted;
                judge(node, nullptr);
                --in_.trials;
                --in_.muted;
                if (best_.after != nullptr && best_.count != 0 && !may_drop(node))
                    best_ = {nullptr, vetoed, best_.choice, best_.among};
                // Without a union inside, judging again costs no more than a constant factor.
                if (in_.muted != 0 && in_.comparisons != comparisons) in_.memoized.note(at_, memo_key_) = best_;
            }
            if (best_.after == nullptr) return in_.muted != 0 ? nullptr : explain(node);
            if (!is_built_ && in_.trials == 0) return read_again(*best_.among, best_.choice);
            in_.unbuilt += is_built_ ? 0 : 1;
            in_.dropped += best_.count;
            in_.respelled += best_.respelled;
            return static_cast<position>(best_.after);
        }

        position read_one(const choice& node, std::size_t alternative)
        {
            in_.budget.refund_to(memory_before_); // The variant holds one alternative at a time.
            in_.innermost.limit = limit_ == nullptr && node.bars_some ? &node : limit_;
            if (std::exchange(last_read_, alternative) != alternative)
                return read_alternative(in_, at_, variant_, whole_, alternative);
            const bool was_reusing = std::exchange(in_.is_reusing, true);
            const position after = read_alternative(in_, at_, variant_, whole_, alternative);
            in_.is_reusing = was_reusing;
            return after;
        }

        /// An earlier trial of the union around this one may have left content in the variant.
        position read_again(const choice& node, std::size_t alternative)
        {
            last_read_ = alternative;
            return read_one(node, alternative);
        }

        /// Whether the union around this one leaves the alternative no object to be.
        bool is_barred(const choice& node, std::size_t alternative) const
        {
            if (limit_ == nullptr) return false;
            for (const candidate& each : node.possible())
                if (each.alternative == alternative && !limit_->bars(each.shape)) return false;
            return true;
        }

        /// Whether the alternative can be an object that keeps the matching tags of each of `tagged`, or overrules it.
        TS2CPP_COLD bool may_replace(const choice& node, std::size_t alternative, const choice& tagged)
        {
            key_audit<Source> tags(in_, plan_, false);
            for (const candidate& own : node.possible())
            {
                bool is_allowed = own.alternative == alternative;
                for (const candidate& other : tagged.possible())
                    is_allowed = is_allowed && (!tags.drops_tag(at_, own, *other.shape) ||
                                                tags.overrules(at_, *own.shape, *other.shape));
                if (is_allowed) return true;
            }
            return false;
        }

        bool has_turn(const choice& node, std::size_t alternative, const failed_tag* failed)
        {
            for (; failed != nullptr; failed = failed->earlier)
                if (!may_replace(node, alternative, failed->tagged)) return false;
            return !is_barred(node, alternative);
        }

        bool is_perfect() const { return best_.after != nullptr && best_.count == 0 && best_.respelled == 0; }

        static bool has_several(key_sieve::set alternatives) { return (alternatives & (alternatives - 1)) != 0; }

        /// Those of `found` that may keep the first key of the object, or else as many keys as it takes to leave one.
        key_sieve::set keepers(const key_sieve& sieve, key_sieve::set found, bool looks_on)
        {
            const std::size_t depth_left = in_.depth_left;
            each_member(in_, at_, [&](std::string_view key, position item) {
                found &= sieve.keepers_of(key);
                return looks_on && has_several(found) ? look_past(in_, item) : nullptr;
            });
            in_.depth_left = depth_left;
            return found;
        }

        /// Comes to the verdict of trying each in turn. But those go first that may keep every key, since no other can
        /// be perfect, and those that the best so far shows to lack a key are passed over.
        void sift(const choice& node)
        {
            key_sieve::set left = ~key_sieve::set{0} >> (key_sieve::most_alternatives - node.alternatives.size());
            key_sieve::set hopeful = keepers(node.sieve, left, false);
            for (bool is_first = true; left != 0 && !is_perfect(); is_first = false)
            {
                const unsigned place = trailing_zeros((left & hopeful) != 0 ? left & hopeful : left);
                left &= ~(key_sieve::set{1} << place);
                attempt(node, node.alternatives[place]);
                if (best_.after != nullptr && best_.choice == node.alternatives[place] && !is_suspect_)
                    left &= ~node.sieve.beaten_by(place);
                if (is_first && best_.after == nullptr && has_several(left & hopeful))
                    hopeful = keepers(node.sieve, left & hopeful, true);
            }
        }

        void judge(const choice& node, const failed_tag* failed)
        {
            if (node.tag == nullptr)
            {
                if (node.sieve.is_built() && failed == nullptr && limit_ == nullptr) return sift(node);
                for (const std::size_t alternative : node.alternatives)
                    if (!is_perfect() && has_turn(node, alternative, failed)) attempt(node, alternative);
                return;
            }
            const tag_lookup found = follow_tag(in_, at_, node);
            if (found.next != nullptr) judge(*found.next, failed);
            if (best_.after != nullptr) return;
            if (found.next != nullptr && found.next != node.if_absent)
            {
                const failed_tag latest{*found.next, failed};
                const choice* const rest = is_overruled(node, *found.next) ? node.untagged : found.reserve;
                if (rest != nullptr) judge(*rest, &latest);
            }
            else if (found.reserve != nullptr) judge(*found.reserve, failed);
        }

        /// Until one is accepted, `best_` holds the alternative that came closest: it dropped least, then got deepest.
        void attempt(const choice& node, std::size_t alternative)
        {
            const std::size_t depth_left = in_.depth_left;
            const std::size_t dropped_before = in_.dropped;
            const std::size_t respelled_before = in_.respelled;
            const std::size_t unbuilt = in_.unbuilt;
            in_.innermost.is_suspect = false;
            const position after = read_one(node, alternative);
            const std::size_t dropped = std::exchange(in_.dropped, dropped_before) - dropped_before;
            const std::size_t respelled = std::exchange(in_.respelled, respelled_before) - respelled_before;
            const std::size_t reached = std::exchange(in_.depth_left, depth_left);
            const bool is_whole = std::exchange(in_.unbuilt, unbuilt) == unbuilt;
            // Of two that tie, the one that is written first wins, whichever was tried first.
            const std::size_t lead = &node == best_.among && alternative < best_.choice ? 1 : 0;
            const bool is_closer =
                best_.among == nullptr || dropped < best_.count ||
                (dropped == best_.count && (reached < closest_depth_ || (reached == closest_depth_ && lead != 0)));
            const bool is_better =
                dropped < best_.count || (dropped == best_.count && respelled < best_.respelled + lead);
            const bool wins =
                after != nullptr ? best_.after == nullptr || is_better : best_.after == nullptr && is_closer;
            is_built_ = wins && is_whole;
            if (!wins) return;
            best_ = {after, dropped, alternative, &node, respelled};
            closest_depth_ = reached;
            is_suspect_ = in_.innermost.is_suspect;
        }

        /// Reports why no alternative accepts the value.
        TS2CPP_COLD position explain(const choice& start)
        {
            const bool is_vetoed = best_.count == vetoed;
            const choice* node = &start;
            bool is_tagged = is_tagged_;
            while (node->tag != nullptr)
            {
                const tag_lookup found = follow_tag(in_, at_, *node);
                is_tagged = is_tagged || (found.next != nullptr && found.next != node->if_absent);
                if (found.next != nullptr) node = found.next;
                else if (is_vetoed && node->keeping != nullptr) break;
                else return refuse_tag(in_, at_, *node);
            }
            if (is_vetoed)
            {
                // Where lenient reading goes on, the variant must not be left with what the last trial made.
                const position after = audit(false);
                return after != nullptr && in_.is_lenient ? read_again(*best_.among, best_.choice) : after;
            }
            std::size_t closest = not_found;
            std::size_t turns = 0;
            for (const std::size_t alternative : node->alternatives)
            {
                if (is_barred(*node, alternative)) continue;
                if (turns == 0 || alternative == best_.choice) closest = alternative;
                ++turns;
            }
            if (turns == 0) return refuse(in_, at_, errc::no_alternative, {"no alternative has all of these tags"});
            if (is_tagged) in_.tagged_at = at_; // For an alternative that is a union itself.
            if (turns == 1 || (is_tagged && in_.is_lenient)) return read_again(*node, closest);

            const std::size_t depth_left = in_.depth_left;
            const std::size_t faults = in_.faults.size();
            const std::size_t max_faults = std::exchange(in_.max_faults, 0);
            const bool is_lenient = std::exchange(in_.is_lenient, false);
            read_again(*node, closest);
            in_.is_lenient = is_lenient;
            in_.max_faults = max_faults;
            in_.depth_left = depth_left;
            if (in_.faults.size() == faults || in_.budget.is_exceeded()) return nullptr;
            if (in_.faults.back().code != errc::too_deep) in_.faults.back().union_at = at_;
            return in_.faults.size() < max_faults ? in_.skip(at_) : nullptr;
        }

        Source& in_;
        const position at_;
        void* const variant_;
        const type_shape& whole_;
        const union_plan& plan_;
        const bool is_nested_;
        const bool is_alternative_; // Of another union.
        const bool is_tagged_;
        const choice* const limit_;
        const std::uint64_t memo_key_;
        const std::uint64_t memory_before_;
        memo_entry best_;
        std::size_t closest_depth_ = 0;
        std::size_t last_read_ = not_found; // The variant holds what was read as this alternative.
        bool is_built_ = false;
        bool is_suspect_ = false;
    };
}
