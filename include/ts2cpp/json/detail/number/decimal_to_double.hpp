// Correctly rounded conversion of decimal numbers to doubles.
#pragma once

#include "format_number.hpp"

#include <cfloat>
#include <charconv>
#include <cstdlib>
#include <string>

namespace ts2cpp::json::detail
{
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
        const auto top_bit = static_cast<unsigned>(product.high >> 63);
        const std::uint64_t with_rounding_bit = product.high >> (top_bit + 9);
        if (TS2CPP_UNLIKELY(product.low == 0 && (product.high & 0x1FF) == 0 && (with_rounding_bit & 3) == 1))
            return false; // Perhaps exactly between two doubles.

        // The significand's leading bit, and any carry out of it, add to the exponent field.
        const int field =
            floor_log2_of_power_of_ten(exponent) + 1085 + static_cast<int>(top_bit) - static_cast<int>(shift);
        const std::uint64_t bits = (static_cast<std::uint64_t>(field) << 52) + ((with_rounding_bit + 1) >> 1);
        std::memcpy(&out, &bits, sizeof out);
        return true;
    }

    /// Converts an unsigned JSON number of any length. Too large a number gives infinity.
    template <class Float>
    TS2CPP_COLD Float exact_decimal(const char* p, const char* end, std::int64_t exponent)
    {
#if defined(__cpp_lib_to_chars)
        Float converted = 0;
        if (std::from_chars(p, end, converted).ec == std::errc{}) return converted;
#endif
        // Without a decimal point, the locale has no say in what strtod reads.
        // Past 768 digits, all that matters is whether any is not zero, so the heap is not needed.
        constexpr std::size_t most_digits = 770;
        char text[most_digits + number_room] = {'0'};
        std::size_t size = 1;
        for (; p != end && (*p | 0x20) != 'e'; ++p)
        {
            if (*p == '.' || (*p == '0' && size == 1)) continue;
            if (size != most_digits) text[size++] = *p;
            else
            {
                ++exponent;
                if (*p != '0') text[size - 1] = '1';
            }
        }
        text[size++] = 'e';
        *format_signed(text + size, exponent) = '\0';
        if constexpr (std::is_same_v<Float, float>) return std::strtof(text, nullptr);
        else return std::strtod(text, nullptr);
    }
}
