#pragma once

#include <cstddef>
#include <cstdint>

namespace ts2cpp::json::detail
{
    /// Enough of an unsigned integer to compare a decimal of 770 digits with a double exactly.
    class big_integer
    {
    public:
        explicit big_integer(std::uint64_t value)
            : limbs_{static_cast<std::uint32_t>(value), static_cast<std::uint32_t>(value >> 32)}
        {
        }

        void multiply_add(std::uint32_t factor, std::uint32_t addend)
        {
            std::uint64_t carry = addend;
            for (std::size_t i = 0; i < size_; ++i)
            {
                carry += std::uint64_t{limbs_[i]} * factor;
                limbs_[i] = static_cast<std::uint32_t>(carry);
                carry >>= 32;
            }
            if (carry != 0) limbs_[size_++] = static_cast<std::uint32_t>(carry);
        }

        /// Multiplies by base^exponent, where `base` is 2 or 5. An exponent below 1 changes nothing.
        void multiply_by_power(std::uint32_t base, int exponent)
        {
            while (exponent > 0)
            {
                std::uint32_t factor = 1;
                for (; exponent > 0 && factor < (1U << 29); --exponent) factor *= base;
                multiply_add(factor, 0);
            }
        }

        /// Below, equal to or above 0, as this is to `other`.
        int compare(const big_integer& other) const
        {
            for (std::size_t i = size_ > other.size_ ? size_ : other.size_; i-- > 0;)
                if (limbs_[i] != other.limbs_[i]) return limbs_[i] < other.limbs_[i] ? -1 : 1;
            return 0;
        }

    private:
        std::uint32_t limbs_[88]; // The lowest first. 770 digits take 80.
        std::size_t size_ = 2;
    };
}
