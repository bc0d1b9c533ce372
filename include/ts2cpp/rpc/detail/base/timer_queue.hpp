#pragma once

#include "scheduler.hpp"

#include <chrono>

namespace ts2cpp::rpc::detail
{
    /// The time after `delay`, which may be as large as its type allows.
    inline clock::time_point deadline_after(clock::time_point start, std::chrono::milliseconds delay)
    {
        constexpr std::chrono::milliseconds century = std::chrono::hours(24 * 365 * 100);
        return start + (std::min)(delay, century);
    }

#ifdef TS2CPP_DETAIL_NO_THREADS
    class timer_queue
    {
    public:
        using timer_id = event_loop::timer_id;

        timer_id schedule(clock::time_point when, std::function<void()> action)
        {
            return event_loop::get().schedule(when, std::move(action));
        }

        void cancel(const timer_id& id) { event_loop::get().cancel(id); }
        void stop() { event_loop::get().run_due(); }
    };
#else
    /// Runs short actions at given times, on one thread that starts with the first of them.
    class timer_queue : public std::enable_shared_from_this<timer_queue>
    {
    public:
        /// Names an action. The default names none.
        using timer_id = std::pair<clock::time_point, std::uint64_t>;

        virtual ~timer_queue() = default;

        timer_id schedule(clock::time_point when, std::function<void()> action)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (stopped_) return {};
            if (!thread_.joinable()) start_thread();
            const auto added = pending_.emplace(timer_id(when, ++last_id_), std::move(action)).first;
            if (added == pending_.begin()) changed_.notify_one();
            return added->first;
        }

        void cancel(const timer_id& id)
        {
            if (id.second == 0) return;
            std::unique_lock<std::mutex> lock(mutex_);
            const auto removed = pending_.extract(id);
            lock.unlock();
        }

        /// Runs what is due already, and forgets the rest.
        void stop()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            stopped_ = true;
            changed_.notify_one();
            lock.unlock();
            join_or_detach(thread_);
        }

    private:
        /// Virtual for the same reason as scheduler::start_worker().
        virtual void start_thread()
        {
            thread_ = std::thread([self = shared_from_this()] { self->run(); });
        }

        void run()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            while (true)
            {
                const clock::time_point next = pending_.empty() ? clock::time_point() : pending_.begin()->first.first;
                if (!pending_.empty() && next <= clock::now())
                {
                    std::function<void()> action = std::move(pending_.extract(pending_.begin()).mapped());
                    lock.unlock();
                    std::exchange(action, nullptr)();
                    lock.lock();
                }
                else if (stopped_) break;
                else if (pending_.empty()) changed_.wait(lock);
                else changed_.wait_until(lock, next);
            }
            const auto dropped = std::move(pending_);
            lock.unlock();
        }

        std::mutex mutex_;
        std::condition_variable changed_;
        std::map<timer_id, std::function<void()>> pending_;
        std::uint64_t last_id_ = 0;
        std::thread thread_;
        bool stopped_ = false;
    };
#endif
}
