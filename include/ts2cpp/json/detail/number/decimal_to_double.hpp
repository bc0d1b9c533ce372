// Correctly rounded conversion of decimal numbers to doubles.
#pragma once

#include "big_integer.hpp"
#include "format_number.hpp"

#include <cfloat>
#include <type_traits>

namespace ts2cpp::json::detail
{
    /// Rounds `high`, the first word of (digits << shift) * power_of_ten(exponent), to a double. A tie goes up.
    TS2CPP_INLINE double round_product(std::uint64_t high, int exponent, unsigned shift)
    {
        const auto top_bit = static_cast<unsigned>(high >> 63);
        // The significand's leading bit, and any carry out of it, add to the exponent field.
        const int field =
            floor_log2_of_power_of_ten(exponent) + 1085 + static_cast<int>(top_bit) - static_cast<int>(shift);
        const std::uint64_t bits = (static_cast<std::uint64_t>(field) << 52) + (((high >> (top_bit + 9)) + 1) >> 1);
        double out = 0;
        std::memcpy(&out, &bits, sizeof out);
        return out;
    }

    /// Converts digits * 10^exponent by the methods of Clinger and of Eisel and Lemire. Returns false in the rare
    /// cases that they cannot decide.
    TS2CPP_INLINE bool quick_decimal_to_double(std::uint64_t digits, int exponent, double& out)
    {
#if FLT_EVAL_METHOD == 0 && !defined(__FAST_MATH__)
        // Both operands are exact, so the one operation rounds correctly.
        static constexpr double exact_powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
        if (digits <= (std::uint64_t{1} << 53) && exponent >= -22 && exponent <= 22)
        {
            const auto whole = static_cast<double>(static_cast<std::int64_t>(digits));
            out = exponent < 0 ? whole / exact_powers[-exponent] : whole * exact_powers[exponent];
            return true;
        }
#endif
        if (digits == 0 || exponent < -max_tabled_power || exponent > max_tabled_power) return false;
        const unsigned shift = leading_zeros(digits);
        const std::uint64_t normalized = digits << shift;
        const uint128& power = power_of_ten(exponent);
        uint128 product = multiply(normalized, power.high);
        if (TS2CPP_UNLIKELY((product.high & 0x1FF) == 0x1FF))
        {
            // What the first product left out could carry into the rounding bit.
            const std::uint64_t rest = multiply(normalized, power.low).high;
            product.low += rest;
            product.high += product.low < rest ? 1 : 0;
            if (product.low == ~std::uint64_t{0}) return false;
        }
        if (TS2CPP_UNLIKELY(product.low == 0) && (product.high & 0x1FF) == 0 &&
            ((product.high >> ((product.high >> 63) + 9)) & 3) == 1)
            return false; // Perhaps exactly between two doubles.
        out = round_product(product.high, exponent, shift);
        return true;
    }

    /// digits / 10^16, without a branch on how many digits count. Such a number differs from any midpoint of two
    /// doubles by at least 5^-16 of half their gap, so the 128 bits of the power always decide.
    TS2CPP_INLINE double sixteen_places_to_double(std::uint64_t digits)
    {
        if (TS2CPP_UNLIKELY(digits == 0)) return 0;
        const unsigned shift = leading_zeros(digits);
        return round_product(multiply_high(digits << shift, power_of_ten(-16)).high, -16, shift);
    }

    /// Takes the significant digits of an unsigned number off its text, a few at a time.
    class digit_reader
    {
    public:
        /// `scale` is the power of ten of the last digit that is written.
        digit_reader(const char* start, const char* end, std::int64_t scale) : next_(start), end_(start)
        {
            while (end_ != end && (*end_ | 0x20) != 'e') ++end_;
            for (; end_ != next_ && (end_[-1] == '0' || end_[-1] == '.'); --end_) scale += end_[-1] == '0' ? 1 : 0;
            while (next_ != end_ && (*next_ == '0' || *next_ == '.')) ++next_;
            const bool has_point = std::memchr(next_, '.', distance(next_, end_)) != nullptr;
            exponent = scale + (end_ - next_) - (has_point ? 1 : 0);
        }

        /// The power of ten of the last digit that was taken.
        std::int64_t exponent = 0;

        /// Otherwise some digit that is left is not zero.
        bool done() const { return next_ == end_; }

        std::uint64_t take(int most)
        {
            std::uint64_t digits = 0;
            for (; most != 0 && !done(); --most)
            {
                if (*next_ == '.') ++next_;
                digits = digits * 10 + (byte_at(next_++) - '0');
                --exponent;
            }
            return digits;
        }

    private:
        const char* next_;
        const char* end_;
    };

    /// Compares the number that starts with `leading` and goes on in `rest` to odd * 2^binary_exponent, which is near.
    TS2CPP_COLD inline int compare_to_midpoint(std::uint64_t leading, digit_reader rest, std::uint64_t odd,
                                               int binary_exponent)
    {
        // No midpoint of two doubles has more than 768 digits, so any further ones only break a tie.
        big_integer given(leading);
        for (int count = 19; count < 770 && !rest.done(); ++count)
            given.multiply_add(10, static_cast<std::uint32_t>(rest.take(1)));

        const auto exponent = static_cast<int>(rest.exponent);
        big_integer midpoint(odd);
        given.multiply_by_power(5, exponent);
        midpoint.multiply_by_power(5, -exponent);
        given.multiply_by_power(2, exponent - binary_exponent);
        midpoint.multiply_by_power(2, binary_exponent - exponent);
        const int order = given.compare(midpoint);
        return order == 0 && !rest.done() ? 1 : order;
    }

    /// The bits of the nearest number. Only integers are used, so neither the C library nor the processor has a say.
    TS2CPP_NOINLINE inline std::uint64_t round_decimal(digit_reader digits, const float_format& format)
    {
        const std::uint64_t leading = digits.take(19);
        if (leading == 0 || digits.exponent < -max_power) return 0;
        if (digits.exponent > DBL_MAX_10_EXP) return format.infinity;

        // The number is at least `estimate` * 2^scale, and less than (estimate + slack) * 2^scale.
        const auto power = static_cast<int>(digits.exponent);
        const unsigned shift = leading_zeros(leading);
        const std::uint64_t estimate = multiply(leading << shift, any_power_of_ten(power).high).high;
        const int scale = floor_log2_of_power_of_ten(power) + 1 - static_cast<int>(shift);
        const std::uint64_t slack = 2 + (digits.done() ? 0 : std::uint64_t{1} << shift);

        int dropped = 62 + static_cast<int>(estimate >> 63) - format.fraction_bits;
        if (scale + dropped < format.least_exponent) dropped = format.least_exponent - scale;
        if (dropped > 64) return 0;
        const std::uint64_t half = std::uint64_t{1} << (dropped - 1);
        const std::uint64_t remainder = estimate & (2 * half - 1);
        const std::uint64_t significand = estimate >> 1 >> (dropped - 1);

        int order = remainder > half ? 1 : -1;
        if (remainder <= half && remainder + slack > half)
            order = compare_to_midpoint(leading, digits, 2 * significand + 1, scale + dropped - 1);
        const bool rounds_up = order > 0 || (order == 0 && significand % 2 != 0);

        // The significand's leading bit, and any carry out of it, add to the exponent field.
        const auto field = static_cast<std::uint64_t>(scale + dropped - format.least_exponent);
        const std::uint64_t bits = (field << format.fraction_bits) + significand + (rounds_up ? 1 : 0);
        return bits < format.infinity ? bits : format.infinity;
    }

    /// Converts an unsigned JSON number of any length, whose last digit stands for 10^exponent. Too large a number
    /// gives infinity.
    template <class Float>
    TS2CPP_NOINLINE Float exact_decimal(const char* p, const char* end, std::int64_t exponent)
    {
        constexpr bool is_single = std::is_same_v<Float, float>;
        const auto bits = static_cast<std::conditional_t<is_single, std::uint32_t, std::uint64_t>>(
            round_decimal(digit_reader(p, end, exponent), is_single ? binary32 : binary64));
        Float converted = 0;
        std::memcpy(&converted, &bits, sizeof converted);
        return converted;
    }
}
