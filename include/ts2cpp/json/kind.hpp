#pragma once

#include <string_view>

namespace ts2cpp::json
{
    /// Functions in here are named as `json::match`, but argument-dependent lookup does not find them. So they cannot
    /// collide with a program's own, or with those of the standard library.
    namespace no_adl
    {
    }
    using namespace no_adl;

    /// The six kinds of JSON value.
    enum class kind : unsigned char
    {
        null,
        boolean,
        number,
        string,
        array,
        object,
    };

    /// The word that error messages use for a kind.
    constexpr std::string_view kind_name(kind named) noexcept
    {
        constexpr std::string_view names[] = {"null", "boolean", "number", "string", "array", "object"};
        return names[static_cast<unsigned>(named)];
    }

    namespace detail
    {
        /// A set of kinds, one bit each.
        using kind_set = unsigned;

        inline constexpr kind_set every_kind = 0x3F;

        constexpr kind_set only(kind member)
        {
            return 1U << static_cast<unsigned>(member);
        }

        /// The kind of the value that starts with `first`, given that one does.
        constexpr kind kind_starting_with(char first)
        {
            switch (first)
            {
            case '{': return kind::object;
            case '[': return kind::array;
            case '"': return kind::string;
            case 't':
            case 'f': return kind::boolean;
            case 'n': return kind::null;
            default: return kind::number;
            }
        }
    }
}
