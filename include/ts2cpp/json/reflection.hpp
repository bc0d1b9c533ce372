// Compile-time knowledge of generated types.
#pragma once

#include "category.hpp"

namespace ts2cpp::json
{
    /// What for_each_field() tells about a member.
    struct field
    {
        /// The key on the wire.
        std::string_view name;
        /// The position among the declared members, from 0.
        std::size_t index;
        /// Whether a document must have the key. It need not when the member is optional or has a default.
        bool required;
    };

    /// The name of a generated struct or enum, without its namespaces.
    template <class T>
    TS2CPP_LOCAL inline constexpr std::string_view type_name = detail::reflect<T>::name;

    /// How many members a generated struct declares.
    template <class T>
    TS2CPP_LOCAL inline constexpr std::size_t field_count = detail::members_of<T>.size;

    /// Whether a generated struct keeps undeclared keys in a map called `additional`, which is not one of its fields.
    template <class T>
    TS2CPP_LOCAL inline constexpr bool has_additional = detail::reflect<T>::has_additional;

    /// Calls `visit(field, member)` for each declared member of a generated struct, in order. A member of a literal
    /// type is static, and so is passed as const.
    template <class T, class Visitor>
    constexpr void for_each_field(T&& object, Visitor&& visit)
    {
        using plain = std::remove_cv_t<std::remove_reference_t<T>>;
        detail::reflect<plain>::apply(object, [&](auto&... members) {
            std::size_t index = 0;
            [[maybe_unused]] const auto next = [&index] {
                const detail::member& described = detail::members_of<plain>[index];
                return field{described.name, index++, described.use == detail::required};
            };
            // Not a fold expression, which Clang limits to 256 operands.
            (void)std::initializer_list<int>{
                (static_cast<void>(visit(static_cast<const field&>(next()), members)), 0)...};
        });
    }

    namespace detail
    {
        template <class Enum, std::size_t... Index>
        constexpr std::array<Enum, sizeof...(Index)> list_values(std::index_sequence<Index...>)
        {
            return {reflect<Enum>::values[Index]...};
        }

        template <class T>
        using if_enum = std::enable_if_t<std::is_base_of_v<reflect_enum, reflect<T>>, int>;

        /// The enum class that lists the enumerators of an enum, open or not.
        template <class Enum, class = void>
        struct enum_class
        {
            using type = Enum;
        };

        template <class Open>
        struct enum_class<Open, std::void_t<typename Open::known_type>>
        {
            using type = typename Open::known_type;
        };

        template <class Enum>
        using enum_class_of = typename enum_class<Enum>::type;

        template <class T>
        using if_class = std::enable_if_t<
            std::is_base_of_v<reflect_struct, reflect<T>> || std::is_base_of_v<reflect_named, reflect<T>>, int>;

        constexpr bool all(std::initializer_list<bool> conditions)
        {
            for (const bool condition : conditions)
                if (!condition) return false;
            return true;
        }
    }

    /// The enumerators of a generated enum as a std::array, in source order, one for each distinct value.
    template <class Enum>
    TS2CPP_LOCAL inline constexpr auto enum_values = detail::list_values<detail::enum_class_of<Enum>>(
        std::make_index_sequence<std::size(detail::reflect<detail::enum_class_of<Enum>>::values)>());

    /// The string that an enumerator is written as; for one that is written as a number, its name. Empty for a value
    /// that is no enumerator.
    template <class Enum, detail::if_enum<Enum> = 0>
    constexpr std::string_view to_string(Enum enumerator)
    {
        for (std::size_t i = 0; i < std::size(detail::reflect<Enum>::values); ++i)
            if (detail::reflect<Enum>::values[i] == enumerator) return detail::reflect<Enum>::literals[i].text;
        return {};
    }

    /// The same for an open enum. An unlisted string gives itself, as a view into `open`; an unlisted number gives "".
    template <class Known>
    std::string_view to_string(const open_enum<Known>& open)
    {
        if (open.known()) return json::to_string(*open.known());
        return open.unlisted().is_string() ? std::string_view(open.unlisted().as_string()) : std::string_view();
    }

    /// The listed enumerator for which to_string() gives `text`, if there is one.
    template <class Enum, detail::if_enum<detail::enum_class_of<Enum>> = 0>
    constexpr std::optional<Enum> from_string(std::string_view text)
    {
        using table = detail::reflect<detail::enum_class_of<Enum>>;
        for (std::size_t i = 0; i < std::size(table::values); ++i)
            if (table::literals[i].text == text) return Enum(table::values[i]);
        return std::nullopt;
    }

    /// Generated headers bring these into their namespaces. As templates they cost nothing until they are used.
    namespace detail::comparisons
    {
        template <class T, if_class<T> = 0>
        bool operator==(const T& a, const T& b)
        {
            if constexpr (std::is_base_of_v<reflect_named, reflect<T>>)
                return static_cast<const base_of<T>&>(a) == static_cast<const base_of<T>&>(b);
            else
            {
                if constexpr (has_additional<T>)
                    if (!(a.additional == b.additional)) return false;
                return reflect<T>::apply(a, [&b](const auto&... left) {
                    return reflect<T>::apply(b, [&](const auto&... right) { return all({(left == right)...}); });
                });
            }
        }

        template <class T, if_class<T> = 0>
        bool operator!=(const T& a, const T& b)
        {
            return !(a == b);
        }
    }
}
