// The grammar of numbers, and their values.
#pragma once

#include "../number/decimal_to_double.hpp"
#include "../number/number.hpp"
#include "tokens.hpp"

namespace ts2cpp::json::detail
{
    /// A number as it is written: digits * 10^exponent.
    struct number_token
    {
        std::uint64_t digits = 0; // Meaningless past max_exact_digits.
        std::int64_t exponent = 0;
        std::size_t digit_count = 0;
        bool is_negative = false;
        bool is_plain = true; // Neither a fraction nor an exponent is written.
    };

    inline constexpr std::size_t max_exact_digits = 19;

    TS2CPP_INLINE constexpr bool is_digit(char c)
    {
        return static_cast<unsigned char>(c - '0') < 10;
    }

    /// The value of eight digits, one a byte, joined in pairs by multiplication.
    TS2CPP_INLINE std::uint64_t value_of_eight(std::uint64_t digits)
    {
        const std::uint64_t twos = ((digits * 2561) >> 8) & 0x00FF00FF00FF00FF;
        const std::uint64_t fours = ((twos * 6553601) >> 16) & 0x0000FFFF0000FFFF;
        return (fours * 42949672960001) >> 32;
    }

    /// Has the top bit set of the first byte that is no digit, and of none before it. `digits` has had '0' taken off.
    TS2CPP_INLINE std::uint64_t not_digits(std::uint64_t digits)
    {
        return ((digits + every_byte(0x76)) | digits) & every_byte(0x80);
    }

    TS2CPP_INLINE const char* add_digits_singly(const char* p, const char* end, std::uint64_t& value)
    {
        for (; p != end && is_digit(*p); ++p) value = value * 10 + (byte_at(p) - '0');
        return p;
    }

    /// Appends up to eight digits to `value` without a branch on how many there are, and returns that count.
    TS2CPP_INLINE unsigned add_word_of_digits(const char* p, std::uint64_t& value)
    {
        static constexpr std::uint32_t scales[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000};
        const std::uint64_t digits = load<8>(p) ^ every_byte('0');
        const std::uint64_t others = not_digits(digits);
        if (others == 0)
        {
            value = value * 100000000 + value_of_eight(digits);
            return 8;
        }
        const unsigned bit = trailing_zeros(others);
        value = value * scales[bit / 8] + value_of_eight(digits << 8 << (63 - bit));
        return bit / 8;
    }

    /// Appends a run of digits to `value`.
    TS2CPP_INLINE const char* add_digits(const char* p, const char* end, std::uint64_t& value)
    {
        for (; TS2CPP_LIKELY(end - p >= 8); p += 8)
            if (const unsigned count = add_word_of_digits(p, value); count < 8) return p + count;
        return add_digits_singly(p, end, value);
    }

    /// After digits, a digit, a point or an exponent may follow; whatever else does is for the caller to judge.
    TS2CPP_INLINE bool surely_ends_number(const char* p)
    {
        return *p == ',' || *p == '}' || *p == ']' || byte_at(p) <= ' ';
    }

    /// Reads the commonest kind of number, a plain integer from 0 with at most 19 digits. Returns null for anything
    /// else, and near `end`.
    TS2CPP_INLINE const char* quick_natural(const char* start, const char* end, std::uint64_t& value)
    {
        if (TS2CPP_UNLIKELY(end - start < 24)) return nullptr;
        value = byte_at(start) - '0';
        if (TS2CPP_UNLIKELY(value > 9)) return nullptr;
        const char* p = start + 1;
        const std::uint64_t digits = load<8>(p) ^ every_byte('0');
        const std::uint64_t others = not_digits(digits);
        // Which numbers have one digit can often be predicted, but seldom how many the others have.
        if ((others & 0x80) == 0)
        {
            if (TS2CPP_UNLIKELY(value == 0)) return nullptr;
            if (others != 0)
            {
                const unsigned bit = trailing_zeros(others);
                value = value_of_eight(((digits << 8) | value) << (63 - bit));
                p += bit / 8;
            }
            else
            {
                value = value * 100000000 + value_of_eight(digits);
                p = add_digits_singly(p + 8, start + max_exact_digits, value);
            }
        }
        return TS2CPP_LIKELY(surely_ends_number(p)) ? p : nullptr;
    }

#ifdef TS2CPP_SSE2
    /// Appends up to sixteen digits to `value` as if zeros filled up the rest, and returns how many there are.
    TS2CPP_INLINE unsigned add_sixteen_places(const char* p, std::uint64_t& value)
    {
        static constexpr std::uint64_t ones_then_zeros[4] = {~std::uint64_t{0}, ~std::uint64_t{0}, 0, 0};
        const simd::block digits = _mm_xor_si128(simd::load(p), simd::splat('0'));
        const unsigned count = trailing_zeros(simd::mask(_mm_adds_epu8(digits, simd::splat(0x76))) | 0x10000);
        const simd::block ones =
            simd::both(digits, simd::load(reinterpret_cast<const char*>(ones_then_zeros) + 16 - count));
        const simd::block twos = _mm_srli_epi16(_mm_mullo_epi16(ones, _mm_set1_epi16(2561)), 8);
        const simd::block fours = _mm_madd_epi16(twos, _mm_set1_epi32(0x10000 + 100));
        const simd::block eights = _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(0x10000 + 10000));
        std::uint64_t both = 0;
        std::memcpy(&both, &eights, sizeof both);
        value = value * 10000000000000000 + (both & 0xFFFFFFFF) * 100000000 + (both >> 32);
        return count;
    }
#endif

    /// Reads the digits at `p`, which follow a point, and gives the size of the number whose whole part is `digits`.
    TS2CPP_INLINE const char* quick_places(const char* whole, const char* p, std::uint64_t digits, double& size)
    {
        const char* after = p;
        if (not_digits(load<8>(p) ^ every_byte('0')) != 0) after += add_word_of_digits(p, digits);
#ifdef TS2CPP_SSE2
        else if (digits < 1000)
        {
            after += add_sixteen_places(p, digits);
            if (TS2CPP_LIKELY(!is_digit(*after)))
            {
                size = sixteen_places_to_double(digits);
                return TS2CPP_LIKELY((*after | 0x20) != 'e') ? after : nullptr;
            }
            after = add_digits_singly(after, p + max_exact_digits, digits);
        }
#endif
        else
        {
            after += add_word_of_digits(p, digits);
            after += add_word_of_digits(after, digits);
            if (TS2CPP_UNLIKELY(after == p + 16)) after = add_digits_singly(after, p + max_exact_digits, digits);
        }
        if (TS2CPP_UNLIKELY(after == p || distance(whole, after) > max_exact_digits + 1 || (*after | 0x20) == 'e'))
            return nullptr;
        return TS2CPP_LIKELY(quick_decimal_to_double(digits, static_cast<int>(p - after), size)) ? after : nullptr;
    }

    /// Reads a double with at most 19 digits, at most 15 of them before the point, and no exponent. Returns null for
    /// anything else, and near `end`.
    TS2CPP_INLINE const char* quick_double(const char* start, const char* end, double& out)
    {
        if (TS2CPP_UNLIKELY(end - start < 40)) return nullptr;
        const char* const whole = *start == '-' ? start + 1 : start;
        std::uint64_t digits = byte_at(whole) - '0';
        if (TS2CPP_UNLIKELY(digits > 9)) return nullptr;
        const char* after = digits == 0 ? whole + 1 : add_digits_singly(whole + 1, whole + 15, digits);
        double size = 0;
        if (*after == '.') after = quick_places(whole, after + 1, digits, size);
        else if (TS2CPP_LIKELY(surely_ends_number(after)))
            size = static_cast<double>(static_cast<std::int64_t>(digits));
        else return nullptr;
        const std::uint64_t bits = bits_of(size) | (std::uint64_t{distance(start, whole)} << 63);
        std::memcpy(&out, &bits, sizeof out);
        return after;
    }

    /// Passes the exponent whose letter is at `p`.
    inline const char* scan_exponent(const char* p, const char* end, std::int64_t& exponent, syntax_fault& fault)
    {
        constexpr std::int64_t beyond_any_text = std::int64_t{1} << 56;
        const bool is_negative = ++p != end && *p == '-';
        if (p != end && (*p == '-' || *p == '+')) ++p;
        if (p == end || !is_digit(*p)) return fault.set(p, end, "expected a digit");
        for (exponent = 0; p != end && is_digit(*p); ++p)
            if (exponent < beyond_any_text) exponent = exponent * 10 + (*p - '0');
        if (is_negative) exponent = -exponent;
        return p;
    }

    /// Checks the number that starts at `p`, which is not `end`.
    TS2CPP_INLINE const char* scan_number(const char* p, const char* end, number_token& token, syntax_fault& fault)
    {
        token.is_negative = *p == '-';
        const char* const whole = token.is_negative ? p + 1 : p;
        p = add_digits_singly(whole, end, token.digits);
        token.digit_count = distance(whole, p);
        if (TS2CPP_UNLIKELY(p == whole)) return fault.set(p, end, "expected a digit");
        if (TS2CPP_UNLIKELY(*whole == '0' && token.digit_count > 1))
            return fault.set(whole, end, "a number cannot have a leading zero");
        if (p != end && *p == '.')
        {
            const char* const fraction = p + 1;
            p = add_digits(fraction, end, token.digits);
            if (TS2CPP_UNLIKELY(p == fraction)) return fault.set(p, end, "expected a digit");
            token.digit_count += distance(fraction, p);
            token.exponent = fraction - p;
            token.is_plain = false;
        }
        if (TS2CPP_UNLIKELY(p != end && (*p | 0x20) == 'e'))
        {
            std::int64_t written = 0;
            p = scan_exponent(p, end, written, fault);
            token.exponent += written;
            token.is_plain = false;
        }
        return p;
    }

    /// The double nearest to the token that was scanned from [p, after). Too large a number gives infinity.
    TS2CPP_INLINE double to_double(const number_token& token, const char* p, const char* after)
    {
        double size = 0;
        const bool is_short = token.digit_count <= max_exact_digits && token.exponent > -1000 && token.exponent < 1000;
        if (TS2CPP_UNLIKELY(!is_short ||
                            !quick_decimal_to_double(token.digits, static_cast<int>(token.exponent), size)))
            size = exact_decimal<double>(token.is_negative ? p + 1 : p, after, token.exponent);
        return token.is_negative ? -size : size;
    }

    /// Whether a double may lie halfway between two floats, where rounding a second time could go the wrong way.
    TS2CPP_INLINE bool may_be_between_floats(double wide)
    {
        constexpr auto least_normal = static_cast<double>(FLT_MIN);
        return (bits_of(wide) & 0x1FFFFFFF) == 0x10000000 || (wide != 0 && wide > -least_normal && wide < least_normal);
    }

    /// The exact integer that the digits from `p`, times 10^exponent, stand for.
    TS2CPP_COLD inline integer exact_integer(const char* p, std::size_t digit_count, std::int64_t exponent,
                                             integer::outcome sign)
    {
        constexpr std::uint64_t largest = ~std::uint64_t{0};
        const std::int64_t whole_digits = static_cast<std::int64_t>(digit_count) + exponent;
        std::uint64_t magnitude = 0;
        for (std::int64_t place = 0; digit_count > 0 || (place < whole_digits && magnitude != 0); ++place)
        {
            unsigned digit = 0;
            if (digit_count > 0)
            {
                if (!is_digit(*p)) ++p; // The sign or the point.
                digit = byte_at(p++) - '0';
                --digit_count;
            }
            if (place >= whole_digits && digit != 0) return {0, integer::outcome::fraction};
            if (place >= whole_digits) continue;
            if (magnitude > (largest - digit) / 10) return {0, integer::outcome::too_large};
            magnitude = magnitude * 10 + digit;
        }
        return {magnitude, sign};
    }

    /// The token that was scanned from `p`, taken as an integer.
    TS2CPP_INLINE integer to_integer(const number_token& token, const char* p)
    {
        const auto sign = token.is_negative ? integer::outcome::negative : integer::outcome::positive;
        if (TS2CPP_LIKELY(token.is_plain && token.digit_count <= max_exact_digits)) return {token.digits, sign};
        return exact_integer(p, token.digit_count, token.exponent, sign);
    }

    /// The token that was scanned from [p, after): an integer if it is written as one and fits, else a double.
    TS2CPP_INLINE number to_number(const number_token& token, const char* p, const char* after)
    {
        if (token.is_plain)
        {
            const integer whole = to_integer(token, p);
            if (whole.is == integer::outcome::positive) return whole.magnitude;
            if (whole.is == integer::outcome::negative && whole.magnitude - 1 < (std::uint64_t{1} << 63))
                return static_cast<std::int64_t>(0 - whole.magnitude);
        }
        return to_double(token, p, after);
    }
}
