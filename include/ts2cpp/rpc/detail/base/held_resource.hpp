// The locks and worker slots that a thread holds while it runs a handler, and releases while the handler waits.
#pragma once

#include "process_state.hpp"

#include <mutex>

namespace ts2cpp::rpc::detail
{
    /// Held from construction to destruction. Those of one thread form a stack.
    class held_resource
    {
    public:
        held_resource(const held_resource&) = delete;
        held_resource& operator=(const held_resource&) = delete;

        static bool any_held() { return innermost().get() != nullptr; }

        static bool is_held(const void* resource)
        {
            for (const held_resource* held = innermost().get(); held != nullptr; held = held->outer_)
                if (held->resource_ == resource) return true;
            return false;
        }

        /// Whether there is a thread to stand in for this one while it waits.
        static bool may_block()
        {
            for (held_resource* held = innermost().get(); held != nullptr; held = held->outer_)
                if (!held->releasable()) return false;
            return true;
        }

        /// Calls `wait` with nothing held.
        template <class Wait>
        static void release_during(const Wait& wait)
        {
            held_resource* const held = innermost().get();
            if (held == nullptr) return wait();
            innermost().set(held->outer_);
            held->release();
            release_during(wait);
            held->reacquire();
            innermost().set(held);
        }

    protected:
        explicit held_resource(const void* resource) : resource_(resource), outer_(innermost().get())
        {
            innermost().set(this);
        }
        ~held_resource() { innermost().set(outer_); }

    private:
        virtual bool releasable() { return true; }
        virtual void release() {}
        virtual void reacquire() {}

        static thread_pointer<held_resource>& innermost() { return process_state::this_thread().innermost; }

        const void* resource_;
        held_resource* outer_;
    };

    /// Marks the user's code on a thread that moves bytes or keeps time. Such a thread must never wait.
    class non_blocking_scope final : held_resource
    {
    public:
        non_blocking_scope() : held_resource(nullptr) {}

    private:
        bool releasable() override { return false; }
    };

    /// Exclusive use of an object that handlers are bound to.
    class object_lock final : held_resource
    {
    public:
        explicit object_lock(std::mutex& mutex) : held_resource(&mutex), lock_(mutex) {}

    private:
        void release() override { lock_.unlock(); }
        void reacquire() override { lock_.lock(); }

        std::unique_lock<std::mutex> lock_;
    };
}
