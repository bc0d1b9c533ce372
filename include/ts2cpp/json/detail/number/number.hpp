// Numbers as every source hands them over.
#pragma once

#include <cstdint>

namespace ts2cpp::json::detail
{
    /// Any number, held exactly if it is an integer of 64 bits.
    struct number
    {
        enum class form : unsigned char
        {
            natural,
            negative,
            floating,
        };

        form held = form::natural;
        std::uint64_t bits = 0; // An integer, in two's complement.
        double floating = 0;

        constexpr number() = default;
        constexpr number(std::uint64_t value) : bits(value) {}
        constexpr number(std::int64_t value)
            : held(value < 0 ? form::negative : form::natural), bits(static_cast<std::uint64_t>(value))
        {
        }
        constexpr number(double value) : held(form::floating), floating(value) {}

        constexpr double nearest_double() const
        {
            if (held == form::floating) return floating;
            return held == form::natural ? static_cast<double>(bits)
                                         : static_cast<double>(static_cast<std::int64_t>(bits));
        }
    };

    /// What came of taking a number as an integer.
    struct integer
    {
        enum class outcome : unsigned char
        {
            positive,
            negative,
            fraction,
            too_large,
        };

        std::uint64_t magnitude = 0;
        outcome is = outcome::positive;
    };

    constexpr integer to_integer(const number& any)
    {
        if (any.held == number::form::natural) return {any.bits, integer::outcome::positive};
        if (any.held == number::form::negative) return {0 - any.bits, integer::outcome::negative};
        const double size = any.floating < 0 ? -any.floating : any.floating;
        if (!(size < 0x1p64)) return {0, integer::outcome::too_large};
        const auto magnitude = static_cast<std::uint64_t>(size);
        if (static_cast<double>(magnitude) < size) return {0, integer::outcome::fraction};
        return {magnitude, any.floating < 0 ? integer::outcome::negative : integer::outcome::positive};
    }
}
