// The shortest decimal that reads back as a float or double, by Giulietti's method "Schubfach".
#pragma once

#include "powers_of_ten.hpp"

namespace ts2cpp::json::detail
{
    /// The layout of an IEEE 754 type. A number is significand * 2^exponent.
    struct float_format
    {
        int fraction_bits;
        int least_exponent;
        std::uint64_t infinity;
    };

    inline constexpr float_format binary32{23, -149, 0x7F800000};
    inline constexpr float_format binary64{52, -1074, 0x7FF0000000000000};

    /// digits * 10^exponent. There may be trailing zeros.
    struct scaled_digits
    {
        std::uint64_t digits;
        int exponent;
    };

    /// factor * power / 2^128, whose lowest bit is set if there is a remainder. `power` has been rounded up, and what
    /// that adds is too small to pass for one.
    TS2CPP_INLINE std::uint64_t multiply_to_odd(std::uint64_t factor, const uint128& power)
    {
        const uint128 product = multiply_high(factor, power);
        return product.high | (product.low > 1 ? 1U : 0U);
    }

    /// `bits` are those of a finite number above zero. Of several shortest decimals, gives the nearest.
    TS2CPP_INLINE scaled_digits shortest_decimal(std::uint64_t bits, const float_format& format)
    {
        const std::uint64_t leading_bit = std::uint64_t{1} << format.fraction_bits;
        const auto field = static_cast<int>(bits >> format.fraction_bits);
        const std::uint64_t significand = (bits & (leading_bit - 1)) | (field != 0 ? leading_bit : 0);
        const int binary_exponent = format.least_exponent + (field != 0 ? field - 1 : 0);

        // Below a power of two the gap is half as wide, so the interval that reads back is 3/4 of the usual.
        const bool is_lopsided = significand == leading_bit && field > 1;
        const int exponent = (binary_exponent * 1262611 - (is_lopsided ? 524031 : 0)) >> 22; // log10 of the interval.
        uint128 power = any_power_of_ten(-exponent);
        ++power.low; // No power ends in 64 ones.

        // In quarters of 10^exponent. The ends of the interval read back only as an even significand.
        const int shift = binary_exponent + floor_log2_of_power_of_ten(-exponent) + 1;
        const std::uint64_t odd = significand & 1;
        const std::uint64_t lowest = multiply_to_odd((4 * significand - (is_lopsided ? 1 : 2)) << shift, power) + odd;
        const std::uint64_t exact = multiply_to_odd((4 * significand) << shift, power);
        const std::uint64_t highest = multiply_to_odd((4 * significand + 2) << shift, power) - odd;

        // The interval holds at most one multiple of ten, and at least one of the two neighbouring integers.
        const std::uint64_t below = exact / 4;
        const std::uint64_t tens = below / 10;
        if (tens != 0 && lowest <= 40 * tens) return {tens, exponent + 1};
        if (tens != 0 && 40 * (tens + 1) <= highest) return {tens + 1, exponent + 1};
        const bool is_above_nearer = exact % 4 + below % 2 > 2;
        const bool takes_above = 4 * (below + 1) <= highest && (is_above_nearer || lowest > 4 * below);
        return {below + (takes_above ? 1 : 0), exponent};
    }
}
