// Which types the adapter's nlohmann::adl_serializer is for. It would be ambiguous with a program's own for
// std::optional<T> or another standard wrapper, so it stands back wherever there is one.
#pragma once

#include "tree.hpp"

#include <nlohmann/json.hpp>

namespace ts2cpp::json::detail
{
    template <class T>
    struct stand_in
    {
    };

    /// `T` with a stand-in for each type of ours: a program's serializer for the wrapper matches it, and ours does not.
    template <class T>
    struct disguise
    {
        using type = std::conditional_t<is_own_type<T>(), stand_in<T>, T>;
    };

    template <class T>
    using disguised = typename disguise<T>::type;

    // clang-format off
    template <class T, std::size_t Size> struct disguise<std::array<T, Size>> { using type = std::array<disguised<T>, Size>; };
    template <class T> struct disguise<std::optional<T>> { using type = std::optional<disguised<T>>; };
    template <class T> struct disguise<std::vector<T>> { using type = std::vector<disguised<T>>; };
    template <class... T> struct disguise<std::tuple<T...>> { using type = std::tuple<disguised<T>...>; };
    template <class... T> struct disguise<std::variant<T...>> { using type = std::variant<disguised<T>...>; };
    // clang-format on

    /// The library's own serializer is told by its reading into any type, and not just into the one that it is for.
    template <class T, class = void>
    inline constexpr bool has_default_serializer = false;

    template <class T>
    inline constexpr bool
        has_default_serializer<T, decltype(nlohmann::adl_serializer<T, void>::from_json(
                                      std::declval<const nlohmann::json&>(), std::declval<bool&>()))> = true;

    template <class T>
    constexpr bool claims_for_nlohmann()
    {
        if constexpr (!is_own_type<T>()) return false;
        else if constexpr (std::is_same_v<disguised<T>, stand_in<T>>) return true;
        else return has_default_serializer<disguised<T>>;
    }
}
