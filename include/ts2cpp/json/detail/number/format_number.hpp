// Numbers as text, laid out as JSON.stringify lays them out.
#pragma once

#include "../base/simd.hpp"
#include "shortest_decimal.hpp"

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

    /// For each number below 1000: its three digits, and how many leading zeros they need not show.
    struct triple_table
    {
        char entries[1000][4] = {};

        constexpr triple_table()
        {
            for (int number = 0; number < 1000; ++number)
            {
                char* const entry = entries[number];
                entry[0] = static_cast<char>('0' + number / 100);
                entry[1] = static_cast<char>('0' + number / 10 % 10);
                entry[2] = static_cast<char>('0' + number % 10);
                entry[3] = static_cast<char>(number < 10 ? 2 : number < 100 ? 1 : 0);
            }
        }
    };

    inline constexpr triple_table triples;

    TS2CPP_INLINE char* put_three(char* out, std::uint32_t number)
    {
        std::memcpy(out, triples.entries[number], 4);
        return out + 3;
    }

    TS2CPP_INLINE char* put_up_to_three(char* out, std::uint32_t number)
    {
        const std::uint64_t entry = load<4>(triples.entries[number]);
        store_word(out, entry >> (entry >> 24 << 3));
        return out + 3 - (entry >> 24);
    }

    TS2CPP_INLINE char* put_last_six(char* out, std::uint32_t number)
    {
        return put_three(put_three(out, number / 1000 - number / 1000000 * 1000), number % 1000);
    }

    TS2CPP_INLINE char* format_below_1e9(char* out, std::uint32_t number)
    {
        if (number < 1000) return put_up_to_three(out, number);
        if (number < 1000000) return put_three(put_up_to_three(out, number / 1000), number % 1000);
        return put_last_six(put_up_to_three(out, number / 1000000), number);
    }

    TS2CPP_NOINLINE inline char* format_large(char* out, std::uint64_t number)
    {
        const std::uint64_t upper = number / 1000000000;
        const auto lower = static_cast<std::uint32_t>(number % 1000000000);
        out = upper < 1000000000 ? format_below_1e9(out, static_cast<std::uint32_t>(upper)) : format_large(out, upper);
        return put_last_six(put_three(out, lower / 1000000), lower);
    }

    inline char* format_unsigned(char* out, std::uint64_t number)
    {
        return number < 1000000000 ? format_below_1e9(out, static_cast<std::uint32_t>(number))
                                   : format_large(out, number);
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

    /// Formats any finite number that is not negative, given its bits.
    TS2CPP_NOINLINE inline char* format_shortest(char* out, std::uint64_t bits, const float_format& format)
    {
        if (bits == 0) return format_unsigned(out, 0);
        const scaled_digits shortest = shortest_decimal(bits, format);
        char text[number_room];
        const auto size = static_cast<int>(format_unsigned(text, shortest.digits) - text);
        int count = size;
        while (text[count - 1] == '0') --count;
        return lay_out_decimal(out, text, count, size + shortest.exponent);
    }

    /// leading.last * 10^exponent, where `leading` has 15 or 16 digits. There may be trailing zeros.
    struct decimal
    {
        std::uint64_t leading;
        unsigned last;
        int exponent;
    };

    /// Finds the shortest decimal that reads back as the positive double with these bits. Returns false when one
    /// multiplication cannot decide.
    TS2CPP_INLINE bool quick_shortest_decimal(std::uint64_t bits, decimal& out)
    {
        constexpr std::uint64_t leading_bit = std::uint64_t{1} << 52;
        const std::uint64_t fraction_bits = bits & (leading_bit - 1);
        const int binary_exponent = static_cast<int>(bits >> 52) - 1075;
        const int exponent = floor_log10_of_power_of_two(binary_exponent) + 1;
        // Below a power of two the gap to the next double is narrower than above it.
        if (fraction_bits == 0 || exponent < -max_tabled_power || exponent > max_tabled_power) return false;

        // Scaled by 10^-exponent, the gap between doubles is in [0.1, 1). So the interval that reads back as this
        // double holds the nearest tenth, and at most one integer, which is shorter.
        const uint128& power = power_of_ten(-exponent);
        const int shift = binary_exponent + floor_log2_of_power_of_ten(-exponent) + 5;
        const std::uint64_t significand = (fraction_bits | leading_bit) << shift;
        const auto [high, low] = multiply_high(significand, power);

        // Fixed point with 60 fractional bits, which leaves room for one more digit.
        constexpr std::uint64_t one = std::uint64_t{1} << 60;
        const std::uint64_t fraction = ((high << 56) | (low >> 8)) & (one - 1);
        const std::uint64_t half_gap = power.high >> (9 - shift);
        const std::uint64_t tenths = fraction * 10 + one / 2;
        if (TS2CPP_UNLIKELY(fraction - half_gap + 4 <= 8 || fraction + half_gap - one + 4 <= 8 ||
                            ((tenths + 32) & (one - 1)) <= 64))
            return false;

        const std::uint64_t up = (fraction + half_gap) >> 60;
        const std::uint64_t is_shorter = up | ((fraction - half_gap) >> 63);
        out = {(high >> 4) + up, static_cast<unsigned>((tenths >> 60) & (is_shorter - 1)), exponent};
        return true;
    }

    /// Sixteen digits as text, and how many of them come before the trailing zeros.
    struct digit_text
    {
        std::uint64_t front;
        std::uint64_t back;
        unsigned significant;
    };

    /// `number` is below 10^16 and not zero.
    TS2CPP_INLINE digit_text sixteen_digits(std::uint64_t number)
    {
        const std::uint64_t front = number / 100000000;
        const std::uint64_t back = number - front * 100000000;
#ifdef TS2CPP_SSE2
        // Each step splits every lane into a quotient and, in its upper half, the remainder.
        const __m128i eights = simd::join(front, back);
        const __m128i high4 = _mm_srli_epi64(_mm_mul_epu32(eights, _mm_set1_epi32(109951163)), 40);
        const __m128i low4 = _mm_sub_epi32(eights, _mm_madd_epi16(high4, _mm_set1_epi32(10000)));
        const __m128i fours = _mm_or_si128(high4, _mm_slli_epi64(low4, 32));
        const __m128i high2 = _mm_srli_epi16(_mm_mulhi_epu16(fours, _mm_set1_epi16(5243)), 3);
        const __m128i low2 = _mm_sub_epi16(fours, _mm_mullo_epi16(high2, _mm_set1_epi16(100)));
        const __m128i twos = _mm_or_si128(high2, _mm_slli_epi32(low2, 16));
        const __m128i tens = _mm_mulhi_epu16(twos, _mm_set1_epi16(6554));
        const __m128i digits = _mm_sub_epi16(_mm_slli_epi16(twos, 8), _mm_mullo_epi16(tens, _mm_set1_epi16(2559)));
        std::uint64_t text[2];
        simd::store(reinterpret_cast<char*>(text), simd::either(digits, simd::splat('0')));
        return {text[0], text[1], 64 - leading_zeros(simd::mask(simd::signed_less(simd::splat(0), digits)))};
#else
        const std::uint64_t first = eight_digits(static_cast<std::uint32_t>(front));
        const std::uint64_t second = eight_digits(static_cast<std::uint32_t>(back));
        return {first | every_byte('0'), second | every_byte('0'),
                second != 0 ? 16 - leading_zeros(second) / 8 : 8 - leading_zeros(first) / 8};
#endif
    }

    /// Formats a number that is no integer, or one of more than 53 bits.
    TS2CPP_INLINE char* format_decimal(char* out, const decimal& number)
    {
        const digit_text digits = sixteen_digits(number.leading);
        const int zero = number.leading < 1000000000000000 ? 1 : 0; // The first of the sixteen may be one.
        const unsigned has_last = 0U - (number.last != 0 ? 1U : 0U);
        const int count = static_cast<int>((17 & has_last) | (digits.significant & ~has_last)) - zero;
        const int point = number.exponent + 16 - zero;
        const auto put_all = [&](char* start) {
            store_word(start, digits.front >> (8 * zero));
            store_word(start + 8 - zero, digits.back);
            start[16 - zero] = static_cast<char>('0' + number.last);
        };
        if (TS2CPP_LIKELY(point >= 1 && number.exponent <= -9))
        {
            store_word(out, digits.front >> (8 * zero));
            store_word(out + point + 1, digits.front >> (8 * (point + zero)));
            store_word(out + 9 - zero, digits.back);
            out[17 - zero] = static_cast<char>('0' + number.last);
            out[point] = '.';
            return out + count + 1;
        }
        if (point <= 0 && point >= -5)
        {
            store_word(out, load<8>("0.000000"));
            put_all(out + 2 - point);
            return out + 2 - point + count;
        }
        char text[17];
        put_all(text);
        return lay_out_decimal(out, text, count, point);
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
        // An integer below 2^53 has no bit set past its point.
        const std::uint64_t whole_bits = (bits >> 52) - 1023;
        if (whole_bits <= 52 && (bits << 12 << whole_bits) == 0)
            return format_unsigned(out, ((bits << 11) | (std::uint64_t{1} << 63)) >> (63 - whole_bits));
        decimal shortest{};
        if (TS2CPP_LIKELY(quick_shortest_decimal(bits, shortest))) return format_decimal(out, shortest);
        return format_shortest(out, bits, binary64);
    }

    /// Writes the shortest text that reads back as the finite `number`.
    inline char* format_float(char* out, float number)
    {
        std::uint32_t bits = 0;
        std::memcpy(&bits, &number, sizeof bits);
        *out = '-';
        return format_shortest(out + (bits >> 31), bits & 0x7FFFFFFF, binary32);
    }
}
