// Finds the member for a key that does not come in its declared order.
#pragma once

#include "../base/buffer.hpp"
#include "../text/key_pattern.hpp"

namespace ts2cpp::json::detail
{
    /// How many bytes the key whose opening quote is at `p` has, if it is one that a key_pattern can hold. More than
    /// key_pattern::room bytes must be readable.
    TS2CPP_INLINE std::size_t plain_key_size(const char* p)
    {
#ifdef TS2CPP_SSE2
        const auto quotes = [p](std::size_t at)
                                TS2CPP_INLINE_LAMBDA { return simd::mask(simd::is(simd::load(p + at), '"')); };
        return trailing_zeros(quotes(1) | (quotes(17) << 16) | 0x80000000);
#else
        const char* const stop = skip_plain_ascii(p + 1, p + 33);
        return stop != p + 33 && *stop == '"' ? distance(p + 1, stop) : 31;
#endif
    }

    /// Taken from both ends of a key, with no branch on its size, which in a shuffled object nothing can predict.
    TS2CPP_INLINE std::uint64_t key_fingerprint(const char* p, std::size_t size)
    {
        const std::size_t front = size < 7 ? size : 7;
        const std::uint64_t mask = ~std::uint64_t{0} >> (56 - 8 * front);
        return (load<8>(p) & mask) + (load<8>(p + size - front) & mask) * 33 + size;
    }

    /// Guesses which of some keys stands in a text. Whoever asks checks the guess.
    class key_guesser
    {
    public:
        /// `pattern_of(i)` is the key_pattern with index `i`. What matches none is guessed to be `count`.
        template <class Patterns>
        TS2CPP_COLD void build(std::size_t count, const Patterns& pattern_of)
        {
            for (shift_ = 61; (std::size_t{1} << (64 - shift_)) < 8 * count;) --shift_;
            slots_.resize(std::size_t{1} << (64 - shift_));
            // A few multipliers are tried for one under which no two keys collide. Those that still do are only slower.
            for (std::size_t tries = 0, collisions = 1; tries < 64 && collisions > tries / 16; ++tries)
            {
                multiplier_ = multiplier_ * 0xD1342543DE82EF95 + 2;
                collisions = 0;
                for (std::uint16_t& slot : slots_) slot = static_cast<std::uint16_t>(count);
                for (std::size_t i = 0; i < count; ++i)
                {
                    if (pattern_of(i).size == 0) continue;
                    char text[key_pattern::room + 1] = {};
                    std::memcpy(text, pattern_of(i).bytes, key_pattern::room);
                    if (std::exchange(slot_for(text, pattern_of(i).size - 3), static_cast<std::uint16_t>(i)) != count)
                        ++collisions;
                }
            }
        }

        /// `size` is the plain_key_size() of `p`.
        TS2CPP_INLINE std::size_t guess(const char* p, std::size_t size) const { return slot_for(p, size); }

    private:
        TS2CPP_INLINE std::uint16_t& slot_for(const char* p, std::size_t size) const
        {
            return slots_[static_cast<std::size_t>((key_fingerprint(p, size) * multiplier_) >> shift_)];
        }

        buffer<std::uint16_t> slots_;
        std::uint64_t multiplier_ = 0x9E3779B97F4A7C15;
        unsigned shift_ = 0;
    };
}
