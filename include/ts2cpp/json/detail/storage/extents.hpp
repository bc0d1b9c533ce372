// The sizes of types. To ask for that of a standard container or wrapper has the compiler instantiate it, which costs
// more than all of its tables. So it is worked out, where the layout is known.
#pragma once

#include "holders.hpp"
#include "standard_layouts.hpp"

#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace ts2cpp::json::detail
{
#ifdef __GLIBCXX__
    inline constexpr bool knows_sizes = knows_layouts;
#else
    inline constexpr bool knows_sizes = false; // The wrappers of libc++ have empty bases, which may take room.
#endif

    struct extent
    {
        std::size_t size;
        std::size_t alignment;
    };

    /// That of a struct of these members.
    constexpr extent side_by_side(std::initializer_list<extent> members, bool is_reversed = false)
    {
        extent whole{0, 1};
        for (std::size_t i = 0; i < members.size(); ++i)
        {
            const extent& next = members.begin()[is_reversed ? members.size() - 1 - i : i];
            whole.size = round_up(whole.size, next.alignment) + next.size;
            if (next.alignment > whole.alignment) whole.alignment = next.alignment;
        }
        return {round_up(whole.size, whole.alignment), whole.alignment};
    }

    /// That of a union of these members.
    constexpr extent overlaid(std::initializer_list<extent> members)
    {
        extent whole{0, 1};
        for (const extent& next : members)
        {
            if (next.size > whole.size) whole.size = next.size;
            if (next.alignment > whole.alignment) whole.alignment = next.alignment;
        }
        return {round_up(whole.size, whole.alignment), whole.alignment};
    }

    /// The std::pair of a map_t.
    template <class T>
    struct map_entry
    {
        std::string key;
        T value;
    };

    /// Beyond this, the index of a std::variant may be wider.
    inline constexpr std::size_t most_known_alternatives = 250;

    // clang-format off
    template <class T, bool Knows = knows_sizes> inline constexpr extent extent_of{sizeof(T), alignof(T)};

    /// Whether a tuple lays out an element as a struct would. An empty one may take no room, and a reference has no size.
    template <class T> inline constexpr bool is_solid = extent_of<T>.size > 1 || !std::is_class_v<T>;
    template <class T> inline constexpr bool is_solid<T&> = false;
    template <class T> inline constexpr bool is_solid<T&&> = false;

    template <class... T> inline constexpr bool are_solid = std::is_same_v<std::integer_sequence<bool, true, is_solid<T>...>, std::integer_sequence<bool, is_solid<T>..., true>>;

    /// Whether a tuple is a struct of its elements, from the last to the first.
    template <class T, bool Knows = knows_sizes> inline constexpr bool is_reversed_struct = false;
    template <class First, class... T> inline constexpr bool is_reversed_struct<std::tuple<First, T...>, true> = are_solid<First, T...>;

    template <class Tuple, bool = is_reversed_struct<Tuple>> inline constexpr extent extent_of_tuple = extent_of<Tuple, false>;
    template <class... T> inline constexpr extent extent_of_tuple<std::tuple<T...>, true> = side_by_side({extent_of<T>...}, true);

    template <bool IsKnown, class... T> inline constexpr extent extent_of_variant = extent_of<std::variant<T...>, false>;
    template <class... T> inline constexpr extent extent_of_variant<true, T...> = side_by_side({overlaid({extent_of<T>...}), extent_of<variant_index>});

    template <class T> inline constexpr extent extent_of<std::vector<T>, true> = extent_of<raw_vector>;
    template <> inline constexpr extent extent_of<std::vector<bool>, true> = extent_of<std::vector<bool>, false>;
    template <class T> inline constexpr extent extent_of<rest_t<T>, true> = extent_of<std::vector<T>>;
    template <class T> inline constexpr extent extent_of<map_t<T>, true> = side_by_side({extent_of<raw_vector>, extent_of<void*>});
    template <class T> inline constexpr extent extent_of<map_entry<T>, true> = side_by_side({extent_of<std::string>, extent_of<T>});
    template <class T> inline constexpr extent extent_of<std::optional<T>, true>{extent_of<T>.size + extent_of<T>.alignment, extent_of<T>.alignment};
    template <class T> inline constexpr extent extent_of<nullable_t<T>, true> = extent_of<std::optional<T>>;
    template <class... T> inline constexpr extent extent_of<std::tuple<T...>, true> = extent_of_tuple<std::tuple<T...>>;
    template <class... T> inline constexpr extent extent_of<std::variant<T...>, true> = extent_of_variant<(sizeof...(T) <= most_known_alternatives), T...>;
    // clang-format on
}
