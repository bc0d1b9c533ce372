// Numbers as text, laid out as JSON.stringify lays them out.
#pragma once

#include "powers_of_ten.hpp"

#include <charconv>

namespace ts2cpp::json::detail
{
    /// Room that the functions below need. They may write past the end that they return.
    inline constexpr std::size_t number_room = 40;

    /// The eight digits of a number below 10^8, one a byte, split in halves by multiplication.
    TS2CPP_INLINE std::uint64_t eight_digits(std::uint32_t number)
    {
        const std::uint64_t fours = (number / 10000) | (std::uint64_t{number % 10000} << 32);
        const std::uint64_t hundreds = ((fours * 10486) >> 20) & 0x0000007F0000007F;
        const std::uint64_t twos = hundreds | ((fours - hundreds * 100) << 16);
        const std::uint64_t tens = ((twos * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((twos - tens * 10) << 8);
    }

    TS2CPP_INLINE char* put_digits(char* out, std::uint64_t digits)
    {
        store_word(out, digits | every_byte('0'));
        return out + 8;
    }

    TS2CPP_INLINE char* format_below_1e8(char* out, std::uint32_t number)
    {
        if (number < 100)
        {
            const std::uint32_t tens = (number * 103) >> 10;
            *out = static_cast<char>('0' + tens);
            out += tens != 0 ? 1 : 0;
            *out = static_cast<char>('0' + number - tens * 10);
            return out + 1;
        }
        const std::uint64_t digits = eight_digits(number);
        const unsigned zeros = trailing_zeros(digits) / 8;
        return put_digits(out, digits >> (8 * zeros)) - zeros;
    }

    inline char* format_unsigned(char* out, std::uint64_t number)
    {
        constexpr std::uint64_t group = 100000000;
        if (number < group) return format_below_1e8(out, static_cast<std::uint32_t>(number));
        const std::uint64_t upper = number / group;
        if (upper < group) out = format_below_1e8(out, static_cast<std::uint32_t>(upper));
        else
        {
            out = format_below_1e8(out, static_cast<std::uint32_t>(upper / group));
            out = put_digits(out, eight_digits(static_cast<std::uint32_t>(upper % group)));
        }
        return put_digits(out, eight_digits(static_cast<std::uint32_t>(number % group)));
    }

    TS2CPP_INLINE char* format_signed(char* out, std::int64_t number)
    {
        const auto bits = static_cast<std::uint64_t>(number);
        *out = '-';
        return format_unsigned(out + (number < 0 ? 1 : 0), number < 0 ? 0 - bits : bits);
    }

    /// Lays out 0.digits * 10^point: plainly from 1e-6 up to 1e21, and with an exponent beyond.
    TS2CPP_NOINLINE inline char* lay_out_decimal(char* out, const char* digits, int count, int point)
    {
        const bool scientific = point > 21 || point < -5;
        const int whole = scientific ? 1 : point;
        if (whole <= 0) *out++ = '0';
        for (int i = whole < 0 ? whole : 0; i < count || i < whole; ++i)
        {
            if (i == whole) *out++ = '.';
            *out++ = i >= 0 && i < count ? digits[i] : '0';
        }
        if (!scientific) return out;
        *out++ = 'e';
        if (point > 0) *out++ = '+';
        return format_signed(out, point - 1);
    }

    /// Formats a finite number that is not negative, with the digits that the standard library finds.
    template <class Float>
    TS2CPP_NOINLINE char* format_with_charconv(char* out, Float number)
    {
        char text[32];
        const char* const end = std::to_chars(text, text + sizeof text, number, std::chars_format::scientific).ptr;
        int count = 0;
        const char* p = text;
        for (; *p != 'e'; ++p)
            if (*p != '.') text[count++] = *p;
        int exponent = 0;
        for (const char* digit = p + 2; digit != end; ++digit) exponent = exponent * 10 + (*digit - '0');
        return lay_out_decimal(out, text, count, (p[1] == '-' ? -exponent : exponent) + 1);
    }

    /// Finds the shortest digits * 10^exponent that reads back as the positive double with these bits. The result has
    /// 16 or 17 digits, trailing zeros included. Returns false when one multiplication cannot decide.
    TS2CPP_INLINE bool quick_shortest_decimal(std::uint64_t bits, std::uint64_t& digits, int& exponent)
    {
        constexpr std::uint64_t leading_bit = std::uint64_t{1} << 52;
        const std::uint64_t fraction_bits = bits & (leading_bit - 1);
        const int binary_exponent = static_cast<int>(bits >> 52) - 1075;
        exponent = floor_log10_of_power_of_two(binary_exponent);
        // Below a power of two the gap to the next double is narrower than above it.
        if (fraction_bits == 0 || exponent < -max_tabled_power || exponent > max_tabled_power) return false;

        // Scaled by 10^-exponent, the gap between doubles is in [1, 10). So the interval that reads back as this
        // double holds the nearest integer, and at most one multiple of ten, which is shorter.
        const uint128& power = power_of_ten(-exponent);
        const int shift = binary_exponent + floor_log2_of_power_of_ten(-exponent) + 1;
        const std::uint64_t significand = (fraction_bits | leading_bit) << shift;
        const uint128 upper = multiply(significand, power.high);
        const std::uint64_t fraction = upper.low + multiply(significand, power.low).high;
        const std::uint64_t whole = upper.high + (fraction < upper.low ? 1 : 0);

        // Fixed point with 60 fractional bits.
        constexpr std::uint64_t ten = std::uint64_t{10} << 60;
        const std::uint64_t last_digit = whole % 10;
        const std::uint64_t past_ten = (last_digit << 60) | (fraction >> 4);
        const std::uint64_t half_gap = power.high >> (5 - shift);
        const auto too_close = [](std::uint64_t a, std::uint64_t b) { return a - b + 4 <= 8; };
        if (TS2CPP_UNLIKELY(too_close(past_ten, half_gap) || too_close(past_ten + half_gap, ten) ||
                            too_close(fraction, std::uint64_t{1} << 63)))
            return false;

        const bool up = past_ten + half_gap > ten;
        const std::uint64_t shorter = 0 - static_cast<std::uint64_t>(up | (past_ten < half_gap));
        digits = whole + (((up ? 10 : 0) - last_digit) & shorter) + ((fraction >> 63) & ~shorter);
        return true;
    }

    /// Formats digits * 10^exponent, as quick_shortest_decimal() gives them.
    TS2CPP_INLINE char* format_decimal(char* out, std::uint64_t digits, int exponent)
    {
        const bool has_17 = digits >= 10000000000000000;
        digits = has_17 ? digits : digits * 10;
        const int point = exponent + (has_17 ? 17 : 16);
        const auto upper = static_cast<std::uint32_t>(digits / 100000000);
        const std::uint64_t middle = eight_digits(upper % 100000000);
        const std::uint64_t last = eight_digits(static_cast<std::uint32_t>(digits % 100000000));
        const auto first = static_cast<char>('0' + upper / 100000000);
        const unsigned zeros = last != 0 ? leading_zeros(last) / 8 : middle != 0 ? 8 + leading_zeros(middle) / 8 : 16;
        const int count = 17 - static_cast<int>(zeros);

        if (TS2CPP_LIKELY(point >= 1 && point <= 8))
        {
            *out = first;
            put_digits(out + 1, middle);
            out[point] = '.';
            put_digits(out + point + 1, middle >> (8 * (point - 1)));
            put_digits(out + 10, last);
            return out + (count > point ? count + 1 : point);
        }
        const auto put_all = [&](char* start) {
            *start = first;
            put_digits(put_digits(start + 1, middle), last);
            return start;
        };
        if (point <= 0 && point >= -5)
        {
            std::memcpy(out, "0.000000", 8);
            return put_all(out + 2 - point) + count;
        }
        char text[17];
        return lay_out_decimal(out, put_all(text), count, point);
    }

    TS2CPP_INLINE std::uint64_t bits_of(double number)
    {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &number, sizeof bits);
        return bits;
    }

    /// Looks at the bits, which -ffast-math cannot assume away.
    TS2CPP_INLINE bool is_finite(double number)
    {
        return ((bits_of(number) >> 52) & 0x7FF) != 0x7FF;
    }

    /// Writes the shortest text that reads back as the finite `number`.
    inline char* format_double(char* out, double number)
    {
        *out = '-';
        out += bits_of(number) >> 63;
        const std::uint64_t bits = bits_of(number) << 1 >> 1;
        std::memcpy(&number, &bits, sizeof number);
        if (number < 9007199254740992.0)
        {
            const auto whole = static_cast<std::int64_t>(number);
            if (bits_of(static_cast<double>(whole)) == bits)
                return format_unsigned(out, static_cast<std::uint64_t>(whole));
        }
        std::uint64_t digits = 0;
        int exponent = 0;
        if (TS2CPP_LIKELY(quick_shortest_decimal(bits, digits, exponent))) return format_decimal(out, digits, exponent);
        return format_with_charconv(out, number);
    }

    /// Writes the shortest text that reads back as the finite `number`.
    inline char* format_float(char* out, float number)
    {
        const bool negative = (bits_of(static_cast<double>(number)) >> 63) != 0;
        *out = '-';
        return format_with_charconv(out + (negative ? 1 : 0), negative ? -number : number);
    }
}
