#pragma once

#include "outgoing_call.hpp"

#include <set>

namespace ts2cpp::rpc::detail
{
    /// The calls that await an answer on one connection, which guards this with its lock.
    class outgoing_call_table
    {
    public:
        bool empty() const { return by_id_.empty(); }

        void add(const std::shared_ptr<outgoing_call>& call)
        {
            by_id_.emplace_hint(by_id_.end(), call->id, call);
            for (const progress_listener& listener : call->listeners)
                by_token_[listener.token] = {call, &listener.callback};
        }

        /// Null if no such call awaits an answer.
        std::shared_ptr<outgoing_call> take(std::uint64_t id)
        {
            const auto found = by_id_.extract(id);
            if (!found) return nullptr;
            for (const progress_listener& listener : found.mapped()->listeners)
                if (listener_of(listener.token).get() == &listener.callback)
                    by_token_.erase(listener.token); // Unless a later call has it.
            return found.mapped();
        }

        std::map<std::uint64_t, std::shared_ptr<outgoing_call>> take_all()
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
        void tolerate_reply(std::uint64_t id)
        {
            constexpr std::size_t remembered = 4096;
            tolerated_.insert(id);
            if (tolerated_.size() > remembered) tolerated_.erase(tolerated_.begin());
        }

        bool take_tolerated(std::uint64_t id) { return tolerated_.erase(id) > 0; }

        // An error that names no call says that the peer could not read one of our messages. Once such errors are as
        // many as the calls that they can be about, those calls have failed.

        /// Notes a message whose answer nobody awaits. The peer has read it once it answers a later call.
        void note_unawaited(std::uint64_t sequence) { last_unawaited_ = (std::max)(last_unawaited_, sequence); }

        void note_answered(std::uint64_t id) { last_answered_ = (std::max)(last_answered_, id); }

        void note_error_without_id(const error& failure)
        {
            if (last_unawaited_ > last_answered_ || by_id_.empty()) return;
            errors_without_id_ = {errors_without_id_ ? errors_without_id_->count + 1 : 1, by_id_.rbegin()->first,
                                  failure};
        }

        /// A call that is given up may be the one that such an error was about.
        void note_cancelled(std::uint64_t id)
        {
            tolerate_reply(id);
            note_unawaited(id);
            if (errors_without_id_ && id <= errors_without_id_->last_candidate) errors_without_id_.reset();
        }

        /// The calls that are now known to be unread, each with its error.
        std::vector<std::pair<std::shared_ptr<outgoing_call>, error>> take_unread()
        {
            std::vector<std::pair<std::shared_ptr<outgoing_call>, error>> unread;
            if (!errors_without_id_) return unread;
            const auto is_candidate = [this](auto at) {
                return at != by_id_.end() && at->first <= errors_without_id_->last_candidate;
            };
            std::size_t candidates = 0;
            for (auto at = by_id_.begin(); is_candidate(at); ++at)
                if (++candidates > errors_without_id_->count) return unread;
            while (is_candidate(by_id_.begin()))
            {
                tolerate_reply(by_id_.begin()->first);
                unread.emplace_back(take(by_id_.begin()->first), errors_without_id_->latest);
            }
            errors_without_id_.reset();
            return unread;
        }

    private:
        struct errors_without_id
        {
            std::size_t count;
            std::uint64_t last_candidate;
            error latest;
        };

        std::map<std::uint64_t, std::shared_ptr<outgoing_call>> by_id_;
        std::map<std::string, std::shared_ptr<const progress_callback>, std::less<>> by_token_;
        std::set<std::uint64_t> tolerated_;
        std::optional<errors_without_id> errors_without_id_;
        std::uint64_t last_unawaited_ = 0;
        std::uint64_t last_answered_ = 0;
    };
}
