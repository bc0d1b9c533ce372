// All that must be one for the whole process. It is on the heap and points to no code or static data, so the library
// that made it may be unloaded. Nothing else in the runtime may keep such state in a static or a thread_local.
#pragma once

#include "process_slot.hpp"

#include <map>
#include <memory>
#include <mutex>
#include <thread>

namespace ts2cpp::rpc
{
    class context;
}

namespace ts2cpp::rpc::detail
{
    class held_resource;

#ifdef _WIN32
    // A DLL that links MinGW's threads statically numbers std::thread::id in its own way.
    using thread_id = unsigned long;

    inline thread_id current_thread_id()
    {
        return ::GetCurrentThreadId();
    }
#else
    using thread_id = std::thread::id;

    inline thread_id current_thread_id()
    {
        return std::this_thread::get_id();
    }
#endif

    /// A pointer that one thread uses at a time. It is atomic only since ThreadSanitizer cannot see that a thread has
    /// ended before another gets its id.
    template <class T>
    class thread_pointer
    {
    public:
        T* get() const { return value_.load(std::memory_order_relaxed); }
        void set(T* value) { value_.store(value, std::memory_order_relaxed); }

    private:
        std::atomic<T*> value_{nullptr};
    };

    /// Both are null again when a thread ends, so the next thread of that id takes them over.
    struct thread_state
    {
        thread_pointer<held_resource> innermost;
        thread_pointer<context> current;
        char padding[64] = {}; // Keeps those of two threads out of one cache line.
    };

    class process_state
    {
    public:
        TS2CPP_LOCAL static thread_state& this_thread()
        {
            static thread_local thread_state* cached = nullptr;
            if (TS2CPP_UNLIKELY(cached == nullptr)) cached = &find_this_thread();
            return *cached;
        }

        /// The one mutex of the object at `address`, whichever endpoints it serves.
        static std::shared_ptr<std::mutex> mutex_for(const void* address)
        {
            process_state& state = instance();
            return {&state.add_user(address), [&state, address](std::mutex*) { state.remove_user(address); }};
        }

    private:
        /// Microsoft's std::mutex may point into the module that made it.
        class spin_lock
        {
        public:
            void lock()
            {
                while (locked_.exchange(true, std::memory_order_acquire)) std::this_thread::yield();
            }

            void unlock() { locked_.store(false, std::memory_order_release); }

        private:
            std::atomic<bool> locked_{false};
        };

        struct bound_object
        {
            std::mutex mutex;
            std::size_t users = 0;
        };

        TS2CPP_LOCAL static process_state& instance()
        {
            static process_state& shared = find_instance();
            return shared;
        }

        static process_state& find_instance()
        {
            auto* const candidate = new process_state;
            auto* const agreed = static_cast<process_state*>(fill_process_slot(candidate));
            if (agreed != candidate) delete candidate;
            return *agreed;
        }

        TS2CPP_COLD static thread_state& find_this_thread()
        {
            process_state& state = instance();
            const std::lock_guard<spin_lock> lock(state.lock_);
            return state.threads_[current_thread_id()];
        }

        std::mutex& add_user(const void* address)
        {
            const std::lock_guard<spin_lock> lock(lock_);
            bound_object& object = objects_[address];
            ++object.users;
            return object.mutex;
        }

        void remove_user(const void* address)
        {
            const std::lock_guard<spin_lock> lock(lock_);
            const auto found = objects_.find(address);
            --found->second.users;
            if (found->second.users == 0) objects_.erase(found);
        }

        spin_lock lock_;
        std::map<thread_id, thread_state> threads_;
        std::map<const void*, bound_object> objects_;
    };
}
