#pragma once

#include "detail/base/config.hpp"

#include <type_traits>
#include <utility>

namespace ts2cpp::json
{
    template <class T>
    class box_t;

    namespace detail
    {
        template <class T>
        bool is_allocated(const box_t<T>& box) noexcept;
    }

    /// A `T` kept on the heap, so that a type can contain itself. It is a value: copies and comparisons are deep, and
    /// it is never null. A new or moved-from box stands for `T{}`, which is allocated on first mutable access.
    template <class T>
    class box_t
    {
    public:
        using value_type = T;

        box_t() noexcept = default;

        // Takes only a `T`. To ask what else converts to one would, for a recursive `T`, lead back to this question.
        template <class Value = T, std::enable_if_t<std::is_same_v<std::decay_t<Value>, T>, int> = 0>
        box_t(Value&& value) : held_(new T(std::forward<Value>(value)))
        {
        }

        box_t(const box_t& other) : held_(other.held_ ? new T(*other.held_) : nullptr) {}
        box_t(box_t&& other) noexcept : held_(std::exchange(other.held_, nullptr)) {}
        ~box_t() { delete held_; }

        box_t& operator=(const box_t& other)
        {
            if (this != &other) *this = box_t(other);
            return *this;
        }

        /// `other` may be a part of this box's own value.
        box_t& operator=(box_t&& other) noexcept
        {
            delete std::exchange(held_, std::exchange(other.held_, nullptr));
            return *this;
        }

        /// Allocates `T{}` in a box that is new or moved from, so it is a change as far as other threads can tell.
        T& operator*() { return *(held_ ? held_ : held_ = new T()); }
        const T& operator*() const { return held_ ? *held_ : default_value(); }
        T* operator->() { return &**this; }
        const T* operator->() const { return &**this; }

        friend bool operator==(const box_t& a, const box_t& b) { return a.held_ == b.held_ || *a == *b; }
        friend bool operator!=(const box_t& a, const box_t& b) { return !(a == b); }

    private:
        friend bool detail::is_allocated<>(const box_t&) noexcept;

        TS2CPP_LOCAL static const T& default_value()
        {
            static const T value = T();
            return value;
        }

        T* held_ = nullptr;
    };

    template <class T>
    bool detail::is_allocated(const box_t<T>& box) noexcept
    {
        return box.held_ != nullptr;
    }
}
