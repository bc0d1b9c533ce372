// The tables that a generated header holds for each of its types.
#pragma once

#include "../../kind.hpp"
#include "../base/config.hpp"
#include "../base/host_macros.hpp"
#include "rules.hpp"

#include <cstddef>
#include <iterator>
#include <string_view>
#include <type_traits>

/// Generated headers check this, so that one from another version of ts2cpp fails with a plain message.
#define TS2CPP_SCHEMA_FORMAT 1

/// Whether a type's guard holds another digest. An older header leaves its guards empty, and so cannot tell.
#define TS2CPP_DIFFERS(guard, digest) ((guard + 0) != 0 && (guard + 0) != (digest))

namespace ts2cpp::json::detail
{
    /// A string, number or boolean that a type allows. The default, of kind null, stands for no literal.
    struct literal
    {
        kind type = kind::null;
        std::string_view text; // A string's content, or the name of a number's enumerator.
        double number = 0;     // 1 and 0 for true and false.

        constexpr literal() = default;
        constexpr literal(std::string_view string) : type(kind::string), text(string) {}
        constexpr literal(double value, std::string_view name = {}) : type(kind::number), text(name), number(value) {}
        constexpr literal(kind of, std::string_view string, double value) : type(of), text(string), number(value) {}

        template <std::size_t Size>
        constexpr literal(const char (&string)[Size]) : type(kind::string), text(string, Size - 1)
        {
        }

        constexpr bool operator==(const literal& other) const
        {
            return type == other.type && (type == kind::string ? text == other.text : number == other.number);
        }
    };

    inline constexpr literal true_literal{kind::boolean, {}, 1};
    inline constexpr literal false_literal{kind::boolean, {}, 0};

    enum presence : unsigned char
    {
        required,
        optional,
        defaulted,
    };

    /// One declared member of a struct.
    struct member
    {
        std::string_view name;
        presence use;
        literal constant; // Set when the member's type is one literal.

        template <std::size_t Size>
        constexpr member(const char (&key)[Size], presence how = required, literal only_value = {})
            : name(key, Size - 1), use(how), constant(only_value)
        {
        }
    };

    enum class generated : unsigned char
    {
        no,
        structure,
        enumeration,
        named,
    };

    /// Generated headers specialise this for each of their types, deriving from one of the bases below.
    template <class T>
    struct TS2CPP_LOCAL reflect
    {
        static constexpr generated as = generated::no;
    };

    /// A struct adds `name`, `members` (unless it has none) and `apply(self, f)`, which calls `f` with every member.
    /// It hides whichever of these defaults do not hold for it.
    struct reflect_struct
    {
        static constexpr generated as = generated::structure;
        static constexpr span<member> members{};
        static constexpr span<std::string_view> forbidden_keys{};
        static constexpr bool strict = false;
        static constexpr bool has_additional = false;
        using rules = rule_list<>;
        using additional_rule = no_rule;
    };

    /// An enum adds `name`, its enumerators as `values`, and how each is written as `literals`.
    struct reflect_enum
    {
        static constexpr generated as = generated::enumeration;
    };

    /// A type that only gives a name to its base class adds `name` and `base`.
    struct reflect_named
    {
        static constexpr generated as = generated::named;
        using base_rule = no_rule;
    };

    template <class T>
    TS2CPP_LOCAL inline constexpr span<member> members_of = reflect<T>::members;

    /// How an enumerator is written, or null for a value that is none.
    template <class Enum>
    constexpr const literal* literal_of(Enum enumerator)
    {
        constexpr std::size_t count = std::size(reflect<Enum>::values);
        const auto first = static_cast<std::size_t>(reflect<Enum>::values[0]);
        const std::size_t guess = static_cast<std::size_t>(enumerator) - first;
        if (guess < count && reflect<Enum>::values[guess] == enumerator) return &reflect<Enum>::literals[guess];
        for (std::size_t i = 0; i < count; ++i)
            if (reflect<Enum>::values[i] == enumerator) return &reflect<Enum>::literals[i];
        return nullptr;
    }
}
