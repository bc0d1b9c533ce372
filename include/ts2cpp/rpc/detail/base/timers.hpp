#pragma once

#include "scheduler.hpp"

#include <chrono>

namespace ts2cpp::rpc::detail
{
    using clock = std::chrono::steady_clock;

    /// The time after `delay`, which may be as large as its type allows.
    inline clock::time_point after(clock::time_point start, std::chrono::milliseconds delay)
    {
        constexpr std::chrono::milliseconds century = std::chrono::hours(24 * 365 * 100);
        return start + (std::min)(delay, century);
    }

    /// Runs short actions at given times, on one thread that starts with the first of them.
    class timers : public std::enable_shared_from_this<timers>
    {
    public:
        /// Names an action. The default names none.
        using ticket = std::pair<clock::time_point, std::uint64_t>;

        ticket at(clock::time_point when, std::function<void()> action)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (stopped_) return {};
            if (!thread_.joinable()) thread_ = std::thread([self = shared_from_this()] { self->serve(); });
            const auto added = due_.emplace(ticket(when, ++issued_), std::move(action)).first;
            if (added == due_.begin()) changed_.notify_one();
            return added->first;
        }

        void cancel(const ticket& named)
        {
            if (named.second == 0) return;
            std::unique_lock<std::mutex> lock(mutex_);
            const auto removed = due_.extract(named);
            lock.unlock();
        }

        /// Runs what is due already, and forgets the rest.
        void stop()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            stopped_ = true;
            changed_.notify_one();
            lock.unlock();
            retire(thread_);
        }

    private:
        void serve()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            while (true)
            {
                const clock::time_point next = due_.empty() ? clock::time_point() : due_.begin()->first.first;
                if (!due_.empty() && next <= clock::now())
                {
                    std::function<void()> action = std::move(due_.extract(due_.begin()).mapped());
                    lock.unlock();
                    std::exchange(action, nullptr)();
                    lock.lock();
                }
                else if (stopped_) break;
                else if (due_.empty()) changed_.wait(lock);
                else changed_.wait_until(lock, next);
            }
            const auto forgotten = std::move(due_);
            lock.unlock();
        }

        std::mutex mutex_;
        std::condition_variable changed_;
        std::map<ticket, std::function<void()>> due_;
        std::uint64_t issued_ = 0;
        std::thread thread_;
        bool stopped_ = false;
    };
}
