// Hashing of keys that the sender of a document chose.
#pragma once

#include "bits.hpp"

#include <string_view>

namespace ts2cpp::json::detail
{
    TS2CPP_INLINE std::uint64_t mix(std::uint64_t a, std::uint64_t b)
    {
        const uint128 product = multiply(a, b);
        return product.high ^ product.low;
    }

    /// Spreads a seed, such as an address, over all the bits of a word.
    TS2CPP_INLINE std::uint64_t spread_seed(std::uint64_t seed)
    {
        return mix(seed ^ 0x243F6A8885A308D3, 0x9E3779B97F4A7C15);
    }

    /// Every byte is multiplied with a function of `secret`, so colliding keys cannot be prepared without knowing it.
    TS2CPP_INLINE std::uint64_t hash_with_secret(std::string_view key, std::uint64_t secret)
    {
        std::uint64_t state = mix(secret ^ key.size(), 0xD6E8FEB86659FD93);
        const char* p = key.data();
        std::size_t left = key.size();
        for (; left > 16; left -= 16, p += 16) state = mix(load<8>(p) ^ secret, load<8>(p + 8) ^ state);
        if (left >= 8) return mix(load<8>(p) ^ secret, load<8>(p + left - 8) ^ state);
        if (left >= 4) return mix(load<4>(p) ^ secret, load<4>(p + left - 4) ^ state);
        const unsigned bytes =
            left == 0 ? 0 : byte_at(p) | (byte_at(p + left / 2) << 8) | (byte_at(p + left - 1) << 16);
        return mix(bytes ^ secret, state);
    }

    inline std::uint64_t seeded_hash(std::string_view key, std::uint64_t seed)
    {
        return hash_with_secret(key, spread_seed(seed));
    }
}
