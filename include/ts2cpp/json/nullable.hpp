#pragma once

#include "detail/storage/holders.hpp"

#include <cstddef>
#include <optional>

namespace ts2cpp::json
{
    /// `T | null`: a std::optional whose empty state is written as `null` instead of being left out.
    template <class T>
    class nullable_t : public std::optional<T>
    {
    public:
        using std::optional<T>::optional;

        constexpr nullable_t() noexcept = default;
        constexpr nullable_t(std::nullptr_t) noexcept {}
        constexpr nullable_t(const std::optional<T>& other) : std::optional<T>(other) {}
        constexpr nullable_t(std::optional<T>&& other) : std::optional<T>(std::move(other)) {}

        /// Holds what a heap optional of `T` does. With one parameter, it would hide a constructor of std::optional.
        template <class Heap>
        // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): the second parameter rules those out.
        nullable_t(Heap&& other, typename detail::if_heap_optional_of<std::decay_t<Heap>, T>::type = 0)
        {
            if (other) this->emplace(*std::forward<Heap>(other));
        }

        // Without these, the standard comparisons would take one side for a plain value.
        friend constexpr bool operator==(const nullable_t& a, std::nullptr_t) { return !a.has_value(); }
        friend constexpr bool operator!=(const nullable_t& a, std::nullptr_t) { return a.has_value(); }
        friend constexpr bool operator==(std::nullptr_t, const nullable_t& b) { return !b.has_value(); }
        friend constexpr bool operator!=(std::nullptr_t, const nullable_t& b) { return b.has_value(); }
    };

    namespace detail
    {
        template <class T>
        constexpr bool same_content(const std::optional<T>& a, const std::optional<T>& b)
        {
            return a.has_value() == b.has_value() && (!a.has_value() || *a == *b);
        }
    }

    // clang-format off
    template <class T> constexpr bool operator==(const nullable_t<T>& a, const nullable_t<T>& b) { return detail::same_content<T>(a, b); }
    template <class T> constexpr bool operator==(const nullable_t<T>& a, const std::optional<T>& b) { return detail::same_content<T>(a, b); }
    template <class T> constexpr bool operator==(const std::optional<T>& a, const nullable_t<T>& b) { return detail::same_content<T>(a, b); }
    template <class T> constexpr bool operator!=(const nullable_t<T>& a, const nullable_t<T>& b) { return !(a == b); }
    template <class T> constexpr bool operator!=(const nullable_t<T>& a, const std::optional<T>& b) { return !(a == b); }
    template <class T> constexpr bool operator!=(const std::optional<T>& a, const nullable_t<T>& b) { return !(a == b); }
    // clang-format on
}
