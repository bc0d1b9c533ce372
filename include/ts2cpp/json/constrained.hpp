#pragma once

#include <array>
#include <type_traits>
#include <utility>

namespace ts2cpp::json
{
    /// What an alias with constraints derives from. It is made as `Base` is, and from a `Base`.
    template <class Base>
    struct constrained_t : Base
    {
        using Base::Base;

        constrained_t() = default;

        // A template, so that braces never mean this one. With one parameter, it would hide those of `Base`.
        template <class Given>
        constexpr constrained_t(
            Given&& base, std::enable_if_t<std::is_same_v<std::decay_t<Given>, Base>, std::in_place_t> = std::in_place)
            : Base(std::forward<Given>(base))
        {
        }
    };

    namespace detail
    {
        template <class T, class Indices>
        struct constructible_array;

        /// A std::array has no constructors to inherit.
        template <class T, std::size_t... Index>
        struct constructible_array<T, std::index_sequence<Index...>> : std::array<T, sizeof...(Index)>
        {
            using plain = std::array<T, sizeof...(Index)>;

            constexpr constructible_array() : plain() {}
            constexpr constructible_array(std::conditional_t<Index == 0, T, T>... items) : plain{{std::move(items)...}}
            {
            }

            template <class Given, std::enable_if_t<std::is_same_v<std::decay_t<Given>, plain>, int> = 0>
            constexpr constructible_array(Given&& base) : plain(std::forward<Given>(base))
            {
            }
        };
    }

    template <class T, std::size_t Size>
    struct constrained_t<std::array<T, Size>> : detail::constructible_array<T, std::make_index_sequence<Size>>
    {
        using detail::constructible_array<T, std::make_index_sequence<Size>>::constructible_array;
    };

    namespace detail
    {
        template <class Base>
        Base* base_within(const constrained_t<Base>&);

        /// What an alias with constraints stands for.
        template <class T>
        using constrained_base = std::remove_pointer_t<decltype(detail::base_within(std::declval<const T&>()))>;
    }
}
