#pragma once

#include "outcome.hpp"

#include <set>

namespace ts2cpp::rpc::detail
{
    /// The calls that await an answer on one connection, which guards this with its lock.
    class outcome_table
    {
    public:
        bool empty() const { return by_id_.empty(); }

        void add(const std::shared_ptr<outcome>& call)
        {
            by_id_.emplace_hint(by_id_.end(), call->id, call);
            for (const progress_listener& listener : call->listeners)
                by_token_[listener.token] = {call, &listener.hear};
        }

        /// Null if no such call awaits an answer.
        std::shared_ptr<outcome> take(std::uint64_t id)
        {
            const auto found = by_id_.extract(id);
            if (!found) return nullptr;
            for (const progress_listener& listener : found.mapped()->listeners)
                if (listener_of(listener.token).get() == &listener.hear)
                    by_token_.erase(listener.token); // Unless a later call has it.
            return found.mapped();
        }

        std::map<std::uint64_t, std::shared_ptr<outcome>> take_all()
        {
            by_token_.clear();
            return std::exchange(by_id_, {});
        }

        std::shared_ptr<const progress_callback> listener_of(std::string_view token) const
        {
            const auto found = by_token_.find(token);
            return found == by_token_.end() ? nullptr : found->second;
        }

        /// Notes that an answer to this call, which nobody awaits, would be no fault of the peer's.
        void excuse(std::uint64_t id)
        {
            constexpr std::size_t remembered = 4096;
            excused_.insert(id);
            if (excused_.size() > remembered) excused_.erase(excused_.begin());
        }

        bool take_excuse(std::uint64_t id) { return excused_.erase(id) > 0; }

        // An error that names no call says that the peer could not read one of our messages. Once such errors are as
        // many as the calls that they can be about, those calls have failed.

        /// Notes a message whose answer nobody awaits. The peer has read it once it answers a later call.
        void note_unawaited(std::uint64_t sequence) { last_unawaited_ = (std::max)(last_unawaited_, sequence); }

        void note_answered(std::uint64_t id) { last_answered_ = (std::max)(last_answered_, id); }

        void note_nameless(const error& failure)
        {
            if (last_unawaited_ > last_answered_ || by_id_.empty()) return;
            nameless_ = {nameless_ ? nameless_->count + 1 : 1, by_id_.rbegin()->first, failure};
        }

        /// A call that is given up may be the one that such an error was about.
        void note_withdrawn(std::uint64_t id)
        {
            excuse(id);
            note_unawaited(id);
            if (nameless_ && id <= nameless_->last_suspect) nameless_.reset();
        }

        /// The calls that are now known to be unread, each with its error.
        std::vector<std::pair<std::shared_ptr<outcome>, error>> take_unread()
        {
            std::vector<std::pair<std::shared_ptr<outcome>, error>> unread;
            if (!nameless_) return unread;
            const auto is_suspect = [this](auto at) {
                return at != by_id_.end() && at->first <= nameless_->last_suspect;
            };
            std::size_t suspects = 0;
            for (auto at = by_id_.begin(); is_suspect(at); ++at)
                if (++suspects > nameless_->count) return unread;
            while (is_suspect(by_id_.begin()))
            {
                excuse(by_id_.begin()->first);
                unread.emplace_back(take(by_id_.begin()->first), nameless_->latest);
            }
            nameless_.reset();
            return unread;
        }

    private:
        struct nameless_errors
        {
            std::size_t count;
            std::uint64_t last_suspect;
            error latest;
        };

        std::map<std::uint64_t, std::shared_ptr<outcome>> by_id_;
        std::map<std::string, std::shared_ptr<const progress_callback>, std::less<>> by_token_;
        std::set<std::uint64_t> excused_;
        std::optional<nameless_errors> nameless_;
        std::uint64_t last_unawaited_ = 0;
        std::uint64_t last_answered_ = 0;
    };
}
