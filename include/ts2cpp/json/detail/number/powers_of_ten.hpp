// The leading 128 bits of powers of ten, for converting doubles in both directions.
#pragma once

#include "../base/bits.hpp"

namespace ts2cpp::json::detail
{
    /// Numbers that need a power beyond this are rare, and a larger constant would slow down every compilation.
    inline constexpr int max_tabled_power = 48;

    /// 19 digits times 10 to the minus this are less than half of the smallest double.
    inline constexpr int max_power = 343;

    /// A 224-bit number, most significant limb first, that is kept shifted to the top.
    struct power_accumulator
    {
        static constexpr int size = 7;
        std::uint64_t limbs[size] = {0x80000000};

        /// Multiplies by 5 or by 1/5, times the power of two that keeps the top bit set.
        constexpr void step(bool upwards)
        {
            if (upwards)
            {
                const int shift = limbs[0] * 5 >= (std::uint64_t{1} << 34) ? 3 : 2;
                scale(5, 1U << shift);
            }
            else scale(limbs[0] >= 0xA0000000 ? 4 : 8, 5);
        }

        constexpr void scale(unsigned factor, unsigned divisor)
        {
            std::uint64_t carry = 0;
            for (int i = size - 1; i >= 0; --i)
            {
                carry += limbs[i] * factor;
                limbs[i] = carry & 0xFFFFFFFF;
                carry >>= 32;
            }
            for (std::uint64_t& limb : limbs)
            {
                carry = (carry << 32) | limb;
                limb = carry / divisor;
                carry %= divisor;
            }
        }

        constexpr uint128 leading_bits() const { return {(limbs[0] << 32) | limbs[1], (limbs[2] << 32) | limbs[3]}; }
    };

    /// Holds each power from -Max to Max, scaled into [2^127, 2^128) and rounded down.
    template <int Max>
    struct power_table
    {
        uint128 entries[static_cast<unsigned>(2 * Max + 1)] = {};

        constexpr void fill()
        {
            power_accumulator up;
            power_accumulator down;
            for (int power = 0; power <= Max; ++power)
            {
                entries[Max + power] = up.leading_bits();
                entries[Max - power] = down.leading_bits();
                up.step(true);
                down.step(false);
            }
        }
    };

    constexpr power_table<max_tabled_power> make_power_table()
    {
        power_table<max_tabled_power> table;
        table.fill();
        return table;
    }

    inline constexpr power_table<max_tabled_power> powers_of_ten = make_power_table();

    /// 10^power, up to max_tabled_power in either direction.
    TS2CPP_INLINE const uint128& power_of_ten(int power)
    {
        return powers_of_ten.entries[power + max_tabled_power];
    }

    /// The same up to max_power, from a table that is filled on first use.
    TS2CPP_NOINLINE inline const uint128& rare_power_of_ten(int power)
    {
        struct filled_table : power_table<max_power>
        {
            filled_table() { fill(); }
        };
        static const filled_table table;
        return table.entries[power + max_power];
    }

    TS2CPP_INLINE const uint128& any_power_of_ten(int power)
    {
        return power < -max_tabled_power || power > max_tabled_power ? rare_power_of_ten(power) : power_of_ten(power);
    }

    /// The upper 128 bits of the product.
    TS2CPP_INLINE uint128 multiply_high(std::uint64_t factor, const uint128& power)
    {
        const uint128 upper = multiply(factor, power.high);
        const std::uint64_t low = upper.low + multiply(factor, power.low).high;
        return {upper.high + (low < upper.low ? 1 : 0), low};
    }

    TS2CPP_INLINE constexpr int floor_log2_of_power_of_ten(int power)
    {
        return (power * 217706) >> 16;
    }

    TS2CPP_INLINE constexpr int floor_log10_of_power_of_two(int power)
    {
        return (power * 315653) >> 20;
    }
}
