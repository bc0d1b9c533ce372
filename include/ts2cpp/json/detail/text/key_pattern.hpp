#pragma once

#include "text_scan.hpp"

namespace ts2cpp::json::detail
{
    /// A key as it stands in compact text, `"name":`, so that it can be matched or written in one move.
    struct key_pattern
    {
        static constexpr std::size_t room = 32;

        char bytes[room] = {};
        std::uint32_t size = 0; // 0 for a key that is too long or needs escapes.

        key_pattern() = default;

        TS2CPP_COLD explicit key_pattern(std::string_view key)
        {
            if (key.size() + 3 > room || !is_plain(key)) return;
            bytes[size++] = '"';
            for (const char c : key) bytes[size++] = c;
            bytes[size++] = '"';
            bytes[size++] = ':';
        }

        /// `size` bytes must be readable at `p`.
        TS2CPP_INLINE bool is_exactly_at(const char* p) const { return size != 0 && same_bytes(p, bytes, size); }

        /// `room` bytes must be readable at `p`.
        TS2CPP_INLINE bool is_at(const char* p) const
        {
#ifdef TS2CPP_SSE2
            const std::uint64_t low = simd::mask(simd::equal(simd::load(p), simd::load(bytes)));
            const std::uint64_t high = simd::mask(simd::equal(simd::load(p + 16), simd::load(bytes + 16)));
            return size - 1 < trailing_zeros(~(low | (high << 16)));
#else
            return is_exactly_at(p);
#endif
        }
    };
}
