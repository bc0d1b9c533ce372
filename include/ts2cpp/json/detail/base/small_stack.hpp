#pragma once

#include "allocator.hpp"
#include "config.hpp"

#include <cstring>
#include <type_traits>

namespace ts2cpp::json::detail
{
    /// A stack that allocates nothing until it holds more than `Inline` items.
    template <class T, std::size_t Inline>
    class small_stack
    {
        static_assert(std::is_trivially_copyable_v<T>);

    public:
        explicit small_stack(allocator source = {}) noexcept : source_(source) {}
        small_stack(const small_stack&) = delete;
        small_stack& operator=(const small_stack&) = delete;
        ~small_stack() { release(); }

        T* begin() noexcept { return first_; }
        T* end() noexcept { return top_; }
        T& top() noexcept { return top_[-1]; }
        bool empty() const noexcept { return top_ == first_; }
        std::size_t size() const noexcept { return static_cast<std::size_t>(top_ - first_); }
        bool is_full() const noexcept { return top_ == limit_; }
        void pop(std::size_t count = 1) noexcept { top_ -= count; }

        TS2CPP_INLINE void push(T item)
        {
            if (TS2CPP_UNLIKELY(is_full())) grow();
            push_unchecked(item);
        }

        /// The stack must not be full.
        TS2CPP_INLINE void push_unchecked(T item) { *top_++ = item; }

    private:
        TS2CPP_NOINLINE void grow()
        {
            const std::size_t count = size();
            T* const larger = static_cast<T*>(source_.allocate(2 * count * sizeof(T)));
            std::memcpy(larger, first_, count * sizeof(T));
            release();
            first_ = larger;
            top_ = larger + count;
            limit_ = top_ + count;
        }

        void release() noexcept
        {
            if (first_ != inline_) source_.release(first_, static_cast<std::size_t>(limit_ - first_) * sizeof(T));
        }

        allocator source_;
        T* first_ = inline_;
        T* top_ = inline_;
        T* limit_ = inline_ + Inline;
        T inline_[Inline];
    };
}
