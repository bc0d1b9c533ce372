// The types that hold other values, declared ahead, and what they share.
#pragma once

#include "../base/config.hpp"

#include <cstddef>
#include <type_traits>
#include <utility>

namespace ts2cpp::json
{
    class value;

    template <class T>
    class box_t;

    template <class Base>
    struct constrained_t;

    template <class T>
    class map_t;

    template <class T>
    class nullable_t;

    template <class T>
    struct rest_t;

    template <class T>
    class heap_optional_t;

    template <class T>
    class heap_nullable_t;

    template <class... Alternatives>
    class union_t;
}

namespace ts2cpp::json::detail
{
    template <class T>
    struct map_entry;

    namespace operators
    {
        /// As a base class, leads argument-dependent lookup to the operators of this namespace. Friends would cost the
        /// compiler time for every type that a header mentions. A class and its first member need different `Level`s,
        /// or they could not share an address.
        template <int Level>
        struct found_here
        {
        };
    }

    // clang-format off
    template <class T> inline constexpr bool is_heap_optional = false;
    template <class T> inline constexpr bool is_heap_optional<heap_optional_t<T>> = true;
    template <class T> inline constexpr bool is_heap_optional<heap_nullable_t<T>> = true;

    template <class Optional, class T> struct if_heap_optional_of {};
    template <class T> struct if_heap_optional_of<heap_optional_t<T>, T> { using type = int; };
    template <class T> struct if_heap_optional_of<heap_nullable_t<T>, T> { using type = int; };

    template <class T> inline constexpr bool is_own_union = false;
    template <class... T> inline constexpr bool is_own_union<union_t<T...>> = true;
    // clang-format on

    template <class... Types>
    struct type_list
    {
        static constexpr std::size_t size = sizeof...(Types);
    };

    template <std::size_t Index, class T>
    struct numbered
    {
        using type = T;
    };

    template <class Indices, class... Types>
    struct numbered_types;

    template <std::size_t... Index, class... Types>
    struct numbered_types<std::index_sequence<Index...>, Types...> : numbered<Index, Types>...
    {
    };

    template <std::size_t Index, class T>
    numbered<Index, T> find_numbered(const numbered<Index, T>*);

    /// Takes one step, where std::tuple_element_t may take one for each type before it.
    template <std::size_t Index, class... Types>
    using type_at = typename decltype(detail::find_numbered<Index>(
        static_cast<numbered_types<std::index_sequence_for<Types...>, Types...>*>(nullptr)))::type;
}
