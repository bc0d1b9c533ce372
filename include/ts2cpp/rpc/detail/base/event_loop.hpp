// Emscripten without -pthread cannot start a thread. There, JavaScript's event loop does the work of them all.
#pragma once

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <utility>

#if defined(__EMSCRIPTEN__) && !defined(__EMSCRIPTEN_PTHREADS__)
#define TS2CPP_DETAIL_NO_THREADS
#include <emscripten/eventloop.h>
#endif

namespace ts2cpp::rpc::detail
{
    using clock = std::chrono::steady_clock;

#ifdef TS2CPP_DETAIL_NO_THREADS
    inline constexpr bool has_threads = false;

    /// Runs actions at given times, behind one setTimeout(). A browser delays those, so each turn does all that is due.
    class event_loop
    {
    public:
        using timer_id = std::pair<clock::time_point, std::uint64_t>;

        /// Never destroyed, since a static endpoint may need it last.
        static event_loop& get()
        {
            static event_loop* const only = new event_loop();
            return *only;
        }

        timer_id schedule(clock::time_point when, std::function<void()> action)
        {
            const timer_id id(when, ++last_id_);
            pending_.emplace(id, std::move(action));
            set_timeout();
            return id;
        }

        void cancel(const timer_id& id)
        {
            const auto removed = pending_.extract(id);
            set_timeout();
        }

        /// Runs what is due, and what that makes due, until `limit`.
        void run_due(clock::time_point limit = (clock::time_point::max)())
        {
            ++depth_;
            while (!pending_.empty())
            {
                const clock::time_point now = clock::now();
                if (pending_.begin()->first.first > now || now > limit) break;
                pending_.extract(pending_.begin()).mapped()();
            }
            --depth_;
            set_timeout();
        }

    private:
        static void on_timeout(void*)
        {
            get().timeout_ = 0;
            get().run_due(clock::now() + std::chrono::milliseconds(10)); // The page needs its turn too.
        }

        /// One that is not needed is cleared, or it would keep Node.js running.
        void set_timeout()
        {
            if (depth_ > 0 || (timeout_ != 0 && !pending_.empty() && timeout_at_ <= pending_.begin()->first.first))
                return;
            if (timeout_ != 0) emscripten_clear_timeout(std::exchange(timeout_, 0));
            if (pending_.empty()) return;
            const clock::time_point now = clock::now();
            timeout_at_ = (std::min)(pending_.begin()->first.first, now + std::chrono::hours(24));
            const std::chrono::duration<double, std::milli> delay = (std::max)(timeout_at_, now) - now;
            timeout_ = emscripten_set_timeout(on_timeout, delay.count(), nullptr);
        }

        std::map<timer_id, std::function<void()>> pending_;
        std::uint64_t last_id_ = 0;
        decltype(emscripten_set_timeout(nullptr, 0, nullptr)) timeout_ = 0;
        clock::time_point timeout_at_;
        int depth_ = 0;
    };

    /// No other thread could end a wait, so this does the work that is due, and says whether that was enough.
    template <class Condition>
    bool wait_for_others(std::condition_variable&, std::unique_lock<std::mutex>& lock, Condition is_met)
    {
        if (is_met()) return true;
        lock.unlock();
        event_loop::get().run_due();
        lock.lock();
        return is_met();
    }
#else
    inline constexpr bool has_threads = true;

    template <class Condition>
    bool wait_for_others(std::condition_variable& changed, std::unique_lock<std::mutex>& lock, Condition is_met)
    {
        changed.wait(lock, is_met);
        return true;
    }
#endif
}
