// Runs jobs, so many at a time. A job that waits for a peer gives up its slot meanwhile, which is what keeps
// handlers that call each other across a connection from deadlock.
#pragma once

#include "event_loop.hpp"
#include "held_resource.hpp"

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
    inline void join_or_detach(std::thread& thread)
    {
        if (thread.get_id() == std::this_thread::get_id()) thread.detach();
        else if (thread.joinable()) thread.join();
    }

    class scheduler : public std::enable_shared_from_this<scheduler>
    {
    public:
        explicit scheduler(std::size_t max_running) : max_running_((std::max)(max_running, std::size_t{1})) {}
        virtual ~scheduler() = default;

        /// Jobs start by priority, then in order. Of those with one `key`, one runs at a time, and the others take
        /// no thread meanwhile. Fails once the scheduler has stopped.
        bool post(std::function<void()> work, int priority = 0, const void* key = nullptr)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (stopped_) return false;
            push(ready_, {std::move(work), priority, posted_++, key});
            wake_worker();
            return true;
        }

        /// Returns when every job has run.
        void stop()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (!held_resource::is_held(this)) wait_for_others(drained_, lock, [this] { return drained(); });
            stopped_ = true;
            job_ready_.notify_all();
            std::vector<std::thread> threads = std::move(threads_);
            lock.unlock();
            for (std::thread& thread : threads)
            {
                if (held_resource::is_held(this)) thread.detach();
                else thread.join();
            }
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

        /// A running job's share of `max_running`.
        class worker_slot final : held_resource
        {
        public:
            worker_slot(scheduler& owner, const void* key) : held_resource(&owner), owner_(owner), key_(key) {}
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
                owner_.release_slot(std::exchange(key_, nullptr));
                owner_.wake_worker();
            }

            void reacquire() override
            {
                std::unique_lock<std::mutex> lock(owner_.mutex_);
                ++owner_.resuming_;
                owner_.slot_free_.wait(lock, [this] { return owner_.running_ < owner_.max_running_; });
                --owner_.resuming_;
                --owner_.waiting_;
                ++owner_.running_;
            }

            scheduler& owner_;
            const void* key_;
        };

        static bool runs_after(const job& a, const job& b)
        {
            return a.priority != b.priority ? a.priority < b.priority : a.order > b.order;
        }

        static void push(std::vector<job>& heap, job added)
        {
            heap.push_back(std::move(added));
            std::push_heap(heap.begin(), heap.end(), runs_after);
        }

        static job pop(std::vector<job>& heap)
        {
            std::pop_heap(heap.begin(), heap.end(), runs_after);
            job first = std::move(heap.back());
            heap.pop_back();
            return first;
        }

        bool drained() const { return ready_.empty() && running_ + waiting_ == 0; }
        bool can_start() const { return !ready_.empty() && running_ + resuming_ < max_running_; }

        /// Sees to it that a thread is on its way if a job can start.
        void wake_worker()
        {
            if (!can_start()) return;
            if (threads_.size() > running_ + waiting_) job_ready_.notify_one();
            else if (!stopped_) start_worker();
        }

        /// Virtual so that the thread runs the code of the module that made this, not of one that may be unloaded.
        virtual void start_worker()
        {
#ifdef TS2CPP_DETAIL_NO_THREADS
            event_loop::get().schedule({}, [self = shared_from_this()] { self->run_worker(); });
#else
            threads_.emplace_back([self = shared_from_this()] { self->run_worker(); });
#endif
        }

        void release_slot(const void* key)
        {
            --running_;
            if (resuming_ > 0) slot_free_.notify_one();
            if (key == nullptr) return;
            const auto queue = key_queues_.find(key);
            queue->second.running = false;
            if (queue->second.pending.empty()) key_queues_.erase(queue);
            else push(ready_, pop(queue->second.pending));
        }

        void run_worker()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            while (true)
            {
                if constexpr (has_threads) job_ready_.wait(lock, [this] { return stopped_ || can_start(); });
                if (!can_start()) return;
                job next = pop(ready_);
                key_queue* const queue = next.key != nullptr ? &key_queues_[next.key] : nullptr;
                if (queue != nullptr && queue->running)
                {
                    push(queue->pending, std::move(next));
                    continue;
                }
                if (queue != nullptr) queue->running = true;
                ++running_;
                wake_worker();
                lock.unlock();
                const void* const key = run(next);
                lock.lock();
                release_slot(key);
                if (drained()) drained_.notify_all();
            }
        }

        /// Gives the key that the job still holds at its end.
        const void* run(job& next)
        {
            const worker_slot slot(*this, next.key);
            std::exchange(next.work, nullptr)();
            return slot.key();
        }

        struct key_queue
        {
            bool running = false;
            std::vector<job> pending;
        };

        const std::size_t max_running_;
        std::mutex mutex_;
        std::condition_variable job_ready_;
        std::condition_variable slot_free_;
        std::condition_variable drained_;
        std::vector<job> ready_;
        std::map<const void*, key_queue> key_queues_;
        std::vector<std::thread> threads_;
        std::uint64_t posted_ = 0;
        std::size_t running_ = 0;
        std::size_t waiting_ = 0;  // Jobs that have given up their slot,
        std::size_t resuming_ = 0; // and those of them that want one again.
        bool stopped_ = false;
    };
}
