// What a thread holds while it runs a handler, and lets go of while the handler waits.
#pragma once

#include <iterator>
#include <map>
#include <memory>
#include <mutex>
#include <utility>

namespace ts2cpp::rpc::detail
{
    /// The holds of a thread form a stack.
    class hold
    {
    public:
        hold(const hold&) = delete;
        hold& operator=(const hold&) = delete;

        static bool any() { return innermost != nullptr; }

        static bool has(const void* thing)
        {
            for (const hold* held = innermost; held != nullptr; held = held->outer_)
                if (held->thing_ == thing) return true;
            return false;
        }

        /// Whether there is a thread to stand in for this one while it waits.
        static bool may_wait()
        {
            for (hold* held = innermost; held != nullptr; held = held->outer_)
                if (!held->releasable()) return false;
            return true;
        }

        /// Calls `wait` with nothing held.
        template <class Wait>
        static void without(const Wait& wait)
        {
            hold* const held = innermost;
            if (held == nullptr) return wait();
            innermost = held->outer_;
            held->release();
            without(wait);
            held->reacquire();
            innermost = held;
        }

    protected:
        explicit hold(const void* thing) : thing_(thing), outer_(std::exchange(innermost, this)) {}
        ~hold() { innermost = outer_; }

    private:
        virtual bool releasable() { return true; }
        virtual void release() {}
        virtual void reacquire() {}

        static inline thread_local hold* innermost = nullptr;
        const void* thing_;
        hold* outer_;
    };

    /// Marks the user's code on a thread that moves bytes or keeps time. Such a thread must never wait.
    class urgent_hold final : hold
    {
    public:
        urgent_hold() : hold(nullptr) {}

    private:
        bool releasable() override { return false; }
    };

    /// The sole use of an object that handlers are bound to.
    class object_hold final : hold
    {
    public:
        explicit object_hold(std::mutex& guard) : hold(&guard), lock_(guard) {}

        /// The one guard of the object at `address`, whichever endpoints it serves.
        static std::shared_ptr<std::mutex> guard_of(const void* address)
        {
            static std::mutex registry_mutex;
            static std::map<const void*, std::weak_ptr<std::mutex>> registry;
            static std::size_t sweep_at = 64;
            const std::lock_guard<std::mutex> lock(registry_mutex);
            if (registry.size() >= sweep_at)
            {
                for (auto at = registry.begin(); at != registry.end();)
                    at = at->second.expired() ? registry.erase(at) : std::next(at);
                sweep_at = 2 * registry.size() + 64;
            }
            std::shared_ptr<std::mutex> guard = registry[address].lock();
            if (!guard) registry[address] = guard = std::make_shared<std::mutex>();
            return guard;
        }

    private:
        void release() override { lock_.unlock(); }
        void reacquire() override { lock_.lock(); }

        std::unique_lock<std::mutex> lock_;
    };
}
