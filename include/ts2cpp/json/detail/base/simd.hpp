// Sixteen bytes at a time, with one interface over SSE2 and NEON.
#pragma once

#include "bits.hpp"

#if defined(TS2CPP_SSE2)
#include <emmintrin.h>
#elif defined(TS2CPP_NEON)
#include <arm_neon.h>
#endif

#ifdef TS2CPP_SIMD
namespace ts2cpp::json::detail::simd
{
    inline constexpr std::ptrdiff_t width = 16;

    // clang-format off
#if defined(TS2CPP_SSE2)
    using block = __m128i;
    inline constexpr unsigned bits_per_byte = 1;

    TS2CPP_INLINE block load(const char* p) { return _mm_loadu_si128(reinterpret_cast<const block*>(p)); }
    TS2CPP_INLINE void store(char* p, block bytes) { _mm_storeu_si128(reinterpret_cast<block*>(p), bytes); }
    TS2CPP_INLINE block join(std::uint64_t low, std::uint64_t high) { return _mm_set_epi64x(static_cast<long long>(high), static_cast<long long>(low)); }
    TS2CPP_INLINE block splat(unsigned byte) { return _mm_set1_epi8(static_cast<char>(byte)); }
    TS2CPP_INLINE block either(block a, block b) { return _mm_or_si128(a, b); }
    TS2CPP_INLINE block both(block a, block b) { return _mm_and_si128(a, b); }
    TS2CPP_INLINE block equal(block a, block b) { return _mm_cmpeq_epi8(a, b); }
    TS2CPP_INLINE block signed_less(block a, block b) { return _mm_cmplt_epi8(a, b); }
    TS2CPP_INLINE block excess(block a, block b) { return _mm_subs_epu8(a, b); }
    TS2CPP_INLINE std::uint64_t mask(block flags) { return static_cast<unsigned>(_mm_movemask_epi8(flags)); }
    template <int Count> TS2CPP_INLINE block shift_in(block bytes) { return _mm_slli_si128(bytes, Count); }
#else
    using block = uint8x16_t;
    inline constexpr unsigned bits_per_byte = 4;

    TS2CPP_INLINE block load(const char* p) { return vld1q_u8(reinterpret_cast<const std::uint8_t*>(p)); }
    TS2CPP_INLINE void store(char* p, block bytes) { vst1q_u8(reinterpret_cast<std::uint8_t*>(p), bytes); }
    TS2CPP_INLINE block join(std::uint64_t low, std::uint64_t high) { return vcombine_u8(vcreate_u8(low), vcreate_u8(high)); }
    TS2CPP_INLINE block splat(unsigned byte) { return vdupq_n_u8(static_cast<std::uint8_t>(byte)); }
    TS2CPP_INLINE block either(block a, block b) { return vorrq_u8(a, b); }
    TS2CPP_INLINE block both(block a, block b) { return vandq_u8(a, b); }
    TS2CPP_INLINE block equal(block a, block b) { return vceqq_u8(a, b); }
    TS2CPP_INLINE block signed_less(block a, block b) { return vcltq_s8(vreinterpretq_s8_u8(a), vreinterpretq_s8_u8(b)); }
    TS2CPP_INLINE block excess(block a, block b) { return vqsubq_u8(a, b); }
    TS2CPP_INLINE std::uint64_t mask(block flags) { return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(flags), 4)), 0); }
    template <int Count> TS2CPP_INLINE block shift_in(block bytes) { return vextq_u8(vdupq_n_u8(0), bytes, 16 - Count); }
#endif
    // clang-format on

    inline constexpr std::uint64_t full_mask = ~std::uint64_t{0} >> (64 - 16 * bits_per_byte);

    TS2CPP_INLINE block is(block bytes, unsigned byte)
    {
        return equal(bytes, splat(byte));
    }

    TS2CPP_INLINE block at_least(block bytes, unsigned byte)
    {
        return is(excess(splat(byte), bytes), 0);
    }

    /// The index of the first byte flagged in a mask that is not zero.
    TS2CPP_INLINE unsigned first(std::uint64_t flagged)
    {
        return trailing_zeros(flagged) / bits_per_byte;
    }
}
#endif
