// Shared ownership for the object that every message makes. One that is never shared costs no atomic operation, where
// std::enable_shared_from_this costs four, which is a tenth of a whole call.
#pragma once

#include "../../../json/detail/base/config.hpp"

#include <atomic>
#include <utility>

namespace ts2cpp::rpc::detail
{
    class counted
    {
    public:
        counted() = default;
        counted(const counted&) = delete;
        counted& operator=(const counted&) = delete;
        virtual ~counted() = default;

        bool is_shared() const { return owners_.load(std::memory_order_acquire) > 1; }

    private:
        template <class T>
        friend class ref;

        std::atomic<unsigned> owners_{1};
    };

    template <class T>
    class ref
    {
    public:
        ref() = default;

        /// One more owner of an object that has one.
        explicit ref(T& object) : object_(&object) { object_->owners_.fetch_add(1, std::memory_order_relaxed); }

        ref(const ref& other) : ref(other.object_ != nullptr ? ref(*other) : ref()) {}
        ref(ref&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}

        ref& operator=(ref other) noexcept
        {
            std::swap(object_, other.object_);
            return *this;
        }

        ~ref()
        {
            if (object_ != nullptr) release(*object_);
        }

        template <class Made = T, class... Args>
        static ref make(Args&&... args)
        {
            ref first;
            first.object_ = new Made(std::forward<Args>(args)...);
            return first;
        }

        T& operator*() const { return *object_; }
        T* operator->() const { return object_; }

    private:
        // Out of line, or GCC takes each of two owners for the last and warns.
        TS2CPP_NOINLINE static void release(counted& object)
        {
            std::atomic<unsigned>& owners = object.owners_;
            if (owners.load(std::memory_order_acquire) == 1 || owners.fetch_sub(1, std::memory_order_acq_rel) == 1)
                delete &object;
        }

        T* object_ = nullptr;
    };
}
