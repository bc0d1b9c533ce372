// What a schema demands of a value beyond its C++ type. A rule has the shape of the type that it applies to, except
// that it passes through optional, nullable and box unchanged.
#pragma once

#include "../base/span.hpp"

#include <string_view>

namespace ts2cpp::json::detail
{
    enum class demand : unsigned char
    {
        minimum,
        maximum,
        exclusive_minimum,
        exclusive_maximum,
        min_length,
        max_length,
        min_items,
        max_items,
        // A template literal type: text with the holes ${string}, ${number} and ${bigint}, and $$ for a dollar sign.
        // ${index} alone is a key of `[key: number]`. Of several patterns in one list, one must match.
        pattern,
        // Starts a group of the next `bound` constraints. A list that starts so is all groups, and one must hold.
        either,
    };

    /// What the length of a string counts. The trimmed ones leave out the white space at both ends.
    enum class length_unit : unsigned char
    {
        code_points,
        utf16,
        utf8,
        trimmed_code_points,
        trimmed_utf16,
        trimmed_utf8,
    };

    struct constraint
    {
        demand what;
        length_unit counted = length_unit::code_points;
        double bound = 0;
        std::string_view pattern;

        constexpr constraint(demand limit, double value, length_unit unit = length_unit::code_points)
            : what(limit), counted(unit), bound(value)
        {
        }

        template <std::size_t Size>
        constexpr constraint(const char (&text)[Size]) : what(demand::pattern), pattern(text, Size - 1)
        {
        }
    };

    struct no_rule;

    /// The number, string or array meets `Constraints`, an array of constraint, and also `Inner`.
    template <const auto& Constraints, class Inner = no_rule>
    struct checked;

    /// The value has a JSON form that its C++ type does not tell, as a bigint is a string. `Form` has the `kinds` that
    /// it takes, and a `read` and a `write`.
    template <class Form>
    struct in_form
    {
        using form = Form;
    };

    struct bigint_form;
    struct bytes_form;
    struct date_form;
    struct decimal_form;

    /// Each item of a sequence or std::array, or each value of a map, meets `Rule`.
    template <class Rule>
    struct each;

    /// One rule for each member of a struct, element of a std::tuple or alternative of a std::variant.
    template <class... Rules>
    struct rule_list
    {
    };

    /// A map holds only the keys that match `Patterns`; the others are unknown keys. The map also meets `Inner`.
    template <const auto& Patterns, class Inner = no_rule>
    struct keyed;

    /// An index signature: the keys that `Rule`, a rule for maps, allows must hold a `T` that meets it. `Alternative`
    /// is the place of `T` in the map's variant, if such a value is best kept there, or else -1.
    template <class T, class Rule, int Alternative>
    struct signature;

    /// A map meets `Inner`, and each of `Signatures`.
    template <class Inner, class... Signatures>
    struct indexed;
}
