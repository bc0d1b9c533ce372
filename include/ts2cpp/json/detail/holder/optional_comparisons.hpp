// A heap optional compares as a std::optional does: with another of either kind, with a value, and with std::nullopt.
#pragma once

#include "conversion.hpp"

namespace ts2cpp::json::detail
{
    // clang-format off
    template <class T> std::true_type derives_from_heap_optional(const heap_optional_t<T>*);
    std::false_type derives_from_heap_optional(const void*);
    template <class T> std::true_type derives_from_heap_nullable(const heap_nullable_t<T>*);
    std::false_type derives_from_heap_nullable(const void*);

    template <class T> inline constexpr bool is_like_heap_optional = decltype(detail::derives_from_heap_optional(std::declval<std::decay_t<T>*>()))::value;
    template <class T> inline constexpr bool is_like_heap_nullable = decltype(detail::derives_from_heap_nullable(std::declval<std::decay_t<T>*>()))::value;
    // clang-format on

    /// Whether a `T` has, or lacks, a content of the same level as the optional `Other`. To `x?: T | null`, a nullable
    /// is a value.
    template <class T, class Other>
    constexpr bool is_level_with()
    {
        if constexpr (!is_like_heap_optional<T> && !is_std_optional<T>) return false;
        else if constexpr (!is_like_heap_optional<Other>) return true;
        else if constexpr (!is_like_heap_nullable<typename Other::value_type>) return true;
        else return is_like_heap_optional<typename T::value_type> || is_std_optional<typename T::value_type>;
    }

    /// One side of a comparison with an `Other`.
    template <class T, class Other>
    struct compared
    {
        static constexpr bool is_nothing =
            std::is_same_v<T, std::nullopt_t> || (std::is_null_pointer_v<T> && is_like_heap_nullable<Other>);

        static bool is_present([[maybe_unused]] const T& side)
        {
            if constexpr (is_level_with<T, Other>()) return side.has_value();
            else return !is_nothing;
        }

        static const auto& content(const T& side)
        {
            if constexpr (is_level_with<T, Other>()) return *side;
            else return side;
        }
    };

    /// `holds` is the comparison, for two contents or else for whether each side has one.
    template <class A, class B, class Comparison>
    bool compare_optionals(const A& a, const B& b, Comparison holds)
    {
        using left = compared<A, B>;
        using right = compared<B, A>;
        if constexpr (!left::is_nothing && !right::is_nothing)
            if (left::is_present(a) && right::is_present(b)) return holds(left::content(a), right::content(b));
        return holds(left::is_present(a), right::is_present(b));
    }

    namespace operators
    {
        template <class A, class B>
        using if_heap_optional = std::enable_if_t<is_like_heap_optional<A> || is_like_heap_optional<B>, bool>;

// The last four are more specific than the standard's, which would take a heap optional for a plain value.
// clang-format off
#define TS2CPP_COMPARISON_BODY(op) { return detail::compare_optionals(a, b, [](const auto& x, const auto& y) -> bool { return x op y; }); }
#define TS2CPP_COMPARISON(op) \
        template <class A, class B> if_heap_optional<A, B> operator op(const A& a, const B& b) TS2CPP_COMPARISON_BODY(op) \
        template <class T, class U> bool operator op(const heap_optional_t<T>& a, const std::optional<U>& b) TS2CPP_COMPARISON_BODY(op) \
        template <class T, class U> bool operator op(const std::optional<T>& a, const heap_optional_t<U>& b) TS2CPP_COMPARISON_BODY(op) \
        template <class T, class U> bool operator op(const heap_nullable_t<T>& a, const std::optional<U>& b) TS2CPP_COMPARISON_BODY(op) \
        template <class T, class U> bool operator op(const std::optional<T>& a, const heap_nullable_t<U>& b) TS2CPP_COMPARISON_BODY(op)

        TS2CPP_COMPARISON(==)
        TS2CPP_COMPARISON(!=)
        TS2CPP_COMPARISON(<)
        TS2CPP_COMPARISON(>)
        TS2CPP_COMPARISON(<=)
        TS2CPP_COMPARISON(>=)
// clang-format on
#undef TS2CPP_COMPARISON
#undef TS2CPP_COMPARISON_BODY
    }
}
