// Shared ownership for the object that every message makes. One that is never shared costs no atomic operation, where
// std::enable_shared_from_this costs four, which is a tenth of a whole call.
#pragma once

#include "../../../json/detail/base/config.hpp"

#include <atomic>
#include <utility>

namespace ts2cpp::rpc::detail
{
    class ref_counted
    {
    public:
        ref_counted() = default;
        ref_counted(const ref_counted&) = delete;
        ref_counted& operator=(const ref_counted&) = delete;
        virtual ~ref_counted() = default;

        bool is_shared() const { return count_.load(std::memory_order_acquire) > 1; }

    private:
        template <class T>
        friend class ref_ptr;

        std::atomic<unsigned> count_{1};
    };

    template <class T>
    class ref_ptr
    {
    public:
        ref_ptr() = default;

        /// One more owner of an object that has one.
        explicit ref_ptr(T& object) : object_(&object) { object_->count_.fetch_add(1, std::memory_order_relaxed); }

        ref_ptr(const ref_ptr& other) : ref_ptr(other.object_ != nullptr ? ref_ptr(*other) : ref_ptr()) {}
        ref_ptr(ref_ptr&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}

        ref_ptr& operator=(ref_ptr other) noexcept
        {
            std::swap(object_, other.object_);
            return *this;
        }

        ~ref_ptr()
        {
            if (object_ != nullptr) release(*object_);
        }

        template <class Made = T, class... Args>
        static ref_ptr make(Args&&... args)
        {
            ref_ptr first;
            first.object_ = new Made(std::forward<Args>(args)...);
            return first;
        }

        T& operator*() const { return *object_; }
        T* operator->() const { return object_; }

    private:
        // Out of line, or GCC takes each of two owners for the last and warns.
        TS2CPP_NOINLINE static void release(ref_counted& object)
        {
            std::atomic<unsigned>& count = object.count_;
            if (count.load(std::memory_order_acquire) == 1 || count.fetch_sub(1, std::memory_order_acq_rel) == 1)
                delete &object;
        }

        T* object_ = nullptr;
    };
}
