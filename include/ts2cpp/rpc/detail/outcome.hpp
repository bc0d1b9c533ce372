// A call to the peer, from its sending until its answer.
#pragma once

#include "hub.hpp"

#include <set>

namespace ts2cpp::rpc::detail
{
    class outcome
    {
    public:
        explicit outcome(std::shared_ptr<hub> owner) : home(std::move(owner)) {}

        const std::shared_ptr<hub> home;
        // Set before the call is sent.
        std::weak_ptr<session> link;
        std::uint64_t id = 0;
        timers::ticket deadline;
        std::function<void(const json::value&)> on_progress;
        std::vector<std::string> progress_tokens;
        // Set before the call is done.
        std::string result_text;
        std::optional<error> failure;

        /// Called once.
        void settle(std::string_view text, std::optional<error> problem)
        {
            home->timers->cancel(deadline);
            std::unique_lock<std::mutex> lock(mutex_);
            result_text = text;
            failure = std::move(problem);
            done_ = true;
            const std::vector<std::function<void()>> callbacks = std::exchange(callbacks_, {});
            lock.unlock();
            settled_.notify_all();
            for (const auto& callback : callbacks) home->in_turn(callback);
        }

        void then(std::function<void()> callback)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (!done_) return callbacks_.push_back(std::move(callback));
            lock.unlock();
            home->in_turn(callback);
        }

        bool done()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return done_;
        }

        bool wait_until(clock::time_point limit)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            return settled_.wait_until(lock, limit, [this] { return done_; });
        }

    private:
        std::mutex mutex_;
        std::condition_variable settled_;
        std::vector<std::function<void()>> callbacks_;
        bool done_ = false;
    };

    /// The calls that await an answer on one connection, which guards this with its lock.
    class outcome_table
    {
    public:
        bool empty() const { return by_id_.empty(); }

        void add(const std::shared_ptr<outcome>& call)
        {
            by_id_.emplace_hint(by_id_.end(), call->id, call);
            for (const std::string& token : call->progress_tokens) by_token_[token] = call;
        }

        /// Null if no such call awaits an answer.
        std::shared_ptr<outcome> take(std::uint64_t id)
        {
            const auto found = by_id_.extract(id);
            if (!found) return nullptr;
            for (const std::string& token : found.mapped()->progress_tokens) by_token_.erase(token);
            return found.mapped();
        }

        std::map<std::uint64_t, std::shared_ptr<outcome>> take_all()
        {
            by_token_.clear();
            return std::exchange(by_id_, {});
        }

        std::shared_ptr<outcome> reporting_as(std::string_view token) const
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

    private:
        std::map<std::uint64_t, std::shared_ptr<outcome>> by_id_;
        std::map<std::string, std::shared_ptr<outcome>, std::less<>> by_token_;
        std::set<std::uint64_t> excused_;
    };
}
