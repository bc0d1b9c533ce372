// Bytes as machine words. Words are little-endian on every processor: the first byte is the lowest.
#pragma once

#include "config.hpp"

#include <cstddef>
#include <cstdint>
#include <cstring>

#if defined(_MSC_VER) && !defined(__GNUC__)
#include <intrin.h>
#endif

namespace ts2cpp::json::detail
{
    TS2CPP_INLINE constexpr unsigned byte_at(const char* p)
    {
        return static_cast<unsigned char>(*p);
    }

    TS2CPP_INLINE constexpr std::size_t distance(const char* from, const char* to)
    {
        return static_cast<std::size_t>(to - from);
    }

    TS2CPP_INLINE constexpr std::uint64_t every_byte(unsigned byte)
    {
        return 0x0101010101010101ULL * byte;
    }

    template <std::size_t Size>
    TS2CPP_INLINE std::uint64_t load(const char* p)
    {
        std::uint64_t word = 0;
        std::memcpy(&word, p, Size);
#ifdef TS2CPP_BIG_ENDIAN
        word = __builtin_bswap64(word);
#endif
        return word;
    }

    TS2CPP_INLINE void store_word(char* p, std::uint64_t word)
    {
#ifdef TS2CPP_BIG_ENDIAN
        word = __builtin_bswap64(word);
#endif
        std::memcpy(p, &word, sizeof word);
    }

    /// `word` must not be zero.
    TS2CPP_INLINE unsigned trailing_zeros(std::uint64_t word)
    {
#if defined(__GNUC__)
        return static_cast<unsigned>(__builtin_ctzll(word));
#else
        unsigned long index = 0;
        if (_BitScanForward(&index, static_cast<unsigned long>(word))) return index;
        _BitScanForward(&index, static_cast<unsigned long>(word >> 32));
        return index + 32;
#endif
    }

    /// `word` must not be zero.
    TS2CPP_INLINE unsigned leading_zeros(std::uint64_t word)
    {
#if defined(__GNUC__)
        return static_cast<unsigned>(__builtin_clzll(word));
#else
        unsigned long index = 0;
        if (_BitScanReverse(&index, static_cast<unsigned long>(word >> 32))) return 31 - index;
        _BitScanReverse(&index, static_cast<unsigned long>(word));
        return 63 - index;
#endif
    }

    struct uint128
    {
        std::uint64_t high;
        std::uint64_t low;
    };

    TS2CPP_INLINE uint128 multiply(std::uint64_t a, std::uint64_t b)
    {
#if defined(__SIZEOF_INT128__) && !defined(TS2CPP_PORTABLE)
        const __uint128_t product = static_cast<__uint128_t>(a) * b;
        return {static_cast<std::uint64_t>(product >> 64), static_cast<std::uint64_t>(product)};
#else
        constexpr std::uint64_t half = 0xFFFFFFFF;
        const std::uint64_t low = (a & half) * (b & half);
        const std::uint64_t middle = (a >> 32) * (b & half) + (low >> 32);
        const std::uint64_t cross = (a & half) * (b >> 32) + (middle & half);
        return {(a >> 32) * (b >> 32) + (middle >> 32) + (cross >> 32), (cross << 32) | (low & half)};
#endif
    }

    /// Compares in whole words, the last of which may overlap the one before. With a constant `size` and
    /// `expected`, this folds into comparisons with immediate values.
    TS2CPP_INLINE bool same_bytes(const char* p, const char* expected, std::size_t size)
    {
        if (size >= 8)
        {
            for (std::size_t at = 0; at + 8 < size; at += 8)
                if (load<8>(p + at) != load<8>(expected + at)) return false;
            return load<8>(p + size - 8) == load<8>(expected + size - 8);
        }
        if (size >= 4) return load<4>(p) == load<4>(expected) && load<4>(p + size - 4) == load<4>(expected + size - 4);
        return size == 0 ||
               (p[0] == expected[0] && p[size / 2] == expected[size / 2] && p[size - 1] == expected[size - 1]);
    }
}
