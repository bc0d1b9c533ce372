// Runs jobs, so many at a time. A job that waits for a peer gives up its place meanwhile, which is what keeps
// handlers that call each other across a connection from deadlock.
#pragma once

#include "hold.hpp"

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace ts2cpp::rpc::detail
{
    /// Waits for a thread, unless it is the caller's own.
    inline void retire(std::thread& thread)
    {
        if (thread.get_id() == std::this_thread::get_id()) thread.detach();
        else if (thread.joinable()) thread.join();
    }

    class scheduler : public std::enable_shared_from_this<scheduler>
    {
    public:
        explicit scheduler(std::size_t places) : places_((std::max)(places, std::size_t{1})) {}

        /// Jobs start by priority, then in order. Of those with one `key`, one runs at a time, and the others take
        /// no thread meanwhile. Fails once the scheduler has stopped.
        bool post(std::function<void()> work, int priority = 0, const void* key = nullptr)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (stopped_) return false;
            push(ready_, {std::move(work), priority, posted_++, key});
            rouse();
            return true;
        }

        /// Returns when every job has run.
        void stop()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (!hold::has(this)) drained_.wait(lock, [this] { return drained(); });
            stopped_ = true;
            work_.notify_all();
            std::vector<std::thread> threads = std::move(threads_);
            lock.unlock();
            for (std::thread& thread : threads) hold::has(this) ? thread.detach() : thread.join();
        }

    private:
        /// Each job that waits keeps a thread.
        static constexpr std::size_t max_waiting = 1024;

        struct job
        {
            std::function<void()> work;
            int priority;
            std::uint64_t order;
            const void* key;
        };

        /// A running job's place.
        class place final : hold
        {
        public:
            place(scheduler& owner, const void* key) : hold(&owner), owner_(owner), key_(key) {}
            const void* key() const { return key_; }

        private:
            bool releasable() override
            {
                const std::lock_guard<std::mutex> lock(owner_.mutex_);
                return owner_.waiting_ < max_waiting;
            }

            void release() override
            {
                const std::lock_guard<std::mutex> lock(owner_.mutex_);
                ++owner_.waiting_;
                owner_.vacate(std::exchange(key_, nullptr));
                owner_.rouse();
            }

            void reacquire() override
            {
                std::unique_lock<std::mutex> lock(owner_.mutex_);
                ++owner_.resuming_;
                owner_.vacancy_.wait(lock, [this] { return owner_.running_ < owner_.places_; });
                --owner_.resuming_;
                --owner_.waiting_;
                ++owner_.running_;
            }

            scheduler& owner_;
            const void* key_;
        };

        static bool later(const job& a, const job& b)
        {
            return a.priority != b.priority ? a.priority < b.priority : a.order > b.order;
        }

        static void push(std::vector<job>& heap, job added)
        {
            heap.push_back(std::move(added));
            std::push_heap(heap.begin(), heap.end(), later);
        }

        static job pop(std::vector<job>& heap)
        {
            std::pop_heap(heap.begin(), heap.end(), later);
            job first = std::move(heap.back());
            heap.pop_back();
            return first;
        }

        bool drained() const { return ready_.empty() && running_ + waiting_ == 0; }
        bool can_start() const { return !ready_.empty() && running_ + resuming_ < places_; }

        /// Sees to it that a thread is on its way if a job can start.
        void rouse()
        {
            if (!can_start()) return;
            if (threads_.size() > running_ + waiting_) work_.notify_one();
            else if (!stopped_) threads_.emplace_back([self = shared_from_this()] { self->serve(); });
        }

        void vacate(const void* key)
        {
            --running_;
            if (resuming_ > 0) vacancy_.notify_one();
            if (key == nullptr) return;
            const auto line = lines_.find(key);
            line->second.taken = false;
            if (line->second.behind.empty()) lines_.erase(line);
            else push(ready_, pop(line->second.behind));
        }

        void serve()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            while (true)
            {
                work_.wait(lock, [this] { return stopped_ || can_start(); });
                if (!can_start()) return;
                job next = pop(ready_);
                key_line* const line = next.key != nullptr ? &lines_[next.key] : nullptr;
                if (line != nullptr && std::exchange(line->taken, true))
                {
                    push(line->behind, std::move(next));
                    continue;
                }
                ++running_;
                rouse();
                lock.unlock();
                const void* const key = run(next);
                lock.lock();
                vacate(key);
                if (drained()) drained_.notify_all();
            }
        }

        /// Gives the key that the job still holds at its end.
        const void* run(job& next)
        {
            const place taken(*this, next.key);
            std::exchange(next.work, nullptr)();
            return taken.key();
        }

        struct key_line
        {
            bool taken = false;
            std::vector<job> behind;
        };

        const std::size_t places_;
        std::mutex mutex_;
        std::condition_variable work_;
        std::condition_variable vacancy_;
        std::condition_variable drained_;
        std::vector<job> ready_;
        std::map<const void*, key_line> lines_;
        std::vector<std::thread> threads_;
        std::uint64_t posted_ = 0;
        std::size_t running_ = 0;
        std::size_t waiting_ = 0;  // Jobs that have given up their place,
        std::size_t resuming_ = 0; // and those of them that want one again.
        bool stopped_ = false;
    };
}
