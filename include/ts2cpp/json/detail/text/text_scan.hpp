// Finds the end of text that stands in a JSON string as it is. Reading and writing share these rules.
#pragma once

#include "../base/simd.hpp"
#include "../base/utf8.hpp"

#include <initializer_list>

namespace ts2cpp::json::detail
{
    constexpr bool needs_escape(unsigned byte)
    {
        return byte < 0x20 || byte == '"' || byte == '\\';
    }

    /// Whether a text stands in a JSON string as it is.
    constexpr bool is_plain(std::string_view text)
    {
        for (const char c : text)
            if (needs_escape(static_cast<unsigned char>(c))) return false;
        return true;
    }

    /// Has the top bit of the first byte that is not plain ASCII set, and of none before it.
    TS2CPP_INLINE std::uint64_t not_plain_ascii(std::uint64_t word)
    {
        const std::uint64_t quotes = (word ^ every_byte('"')) - every_byte(1);
        const std::uint64_t backslashes = (word ^ every_byte('\\')) - every_byte(1);
        return (quotes | backslashes | (word - every_byte(0x20)) | word) & every_byte(0x80);
    }

#ifdef TS2CPP_SIMD
    TS2CPP_INLINE simd::block quotes_or_backslashes(simd::block bytes)
    {
        return simd::either(simd::is(bytes, '"'), simd::is(bytes, '\\'));
    }

    /// One signed comparison finds both control characters and bytes past ASCII.
    TS2CPP_INLINE std::uint64_t not_plain_ascii(simd::block bytes)
    {
        return simd::mask(simd::either(quotes_or_backslashes(bytes), simd::signed_less(bytes, simd::splat(0x20))));
    }

    /// Flags each byte that cannot follow the three bytes before it in UTF-8. A bad first byte shows at the next one.
    TS2CPP_INLINE std::uint64_t utf8_faults(simd::block bytes, simd::block back1, simd::block back2, simd::block back3)
    {
        using namespace simd;
        const block owed =
            either(excess(back1, splat(0xBF)), either(excess(back2, splat(0xDF)), excess(back3, splat(0xEF))));
        const block misplaced = equal(is(owed, 0), signed_less(bytes, splat(0xC0)));
        // Most scripts have no first byte that restricts the next: C0, C1, E0, ED, or F0 and above.
        const block after_e0 = is(back1, 0xE0);
        const block after_ed = is(back1, 0xED);
        const block after_c0 = is(both(back1, splat(0xFE)), 0xC0);
        const block rare = either(either(after_e0, after_ed), either(after_c0, at_least(back1, 0xF0)));
        if (TS2CPP_LIKELY(mask(either(misplaced, rare)) == 0)) return 0;
        const block overlong = either(both(after_e0, signed_less(bytes, splat(0xA0))),
                                      both(is(back1, 0xF0), signed_less(bytes, splat(0x90))));
        const block reserved = either(both(after_ed, signed_less(splat(0x9F), bytes)),
                                      both(is(back1, 0xF4), signed_less(splat(0x8F), bytes)));
        return mask(either(either(misplaced, either(after_c0, at_least(back1, 0xF5))), either(overlong, reserved)));
    }

    /// Passes whole blocks of valid text. Returns the start of a character at or before the end of the plain text.
    TS2CPP_INLINE const char* skip_plain_blocks(const char* p, const char* end)
    {
        using namespace simd;
        if (end - p < width) return p;
        const char* const start = p;
        block bytes = simd::load(p);
        std::uint64_t faults = utf8_faults(bytes, shift_in<1>(bytes), shift_in<2>(bytes), shift_in<3>(bytes));
        for (;;)
        {
            const std::uint64_t stops = mask(either(quotes_or_backslashes(bytes), is(excess(bytes, splat(0x1F)), 0)));
            if (stops != 0 && (faults & (stops ^ (stops - 1))) == 0) return p + first(stops);
            if (faults != 0) break;
            p += width;
            if (end - p < width) break;
            bytes = simd::load(p);
            faults = utf8_faults(bytes, simd::load(p - 1), simd::load(p - 2), simd::load(p - 3));
        }
        if (p == start) return p;
        // The last character before `p` may be unfinished.
        do --p;
        while (is_continuation(byte_at(p)));
        return p;
    }
#endif

    /// Returns the first byte that needs an escape or is not ASCII, or `end`.
    TS2CPP_INLINE const char* skip_plain_ascii(const char* p, const char* end)
    {
#ifdef TS2CPP_SIMD
        for (; TS2CPP_LIKELY(end - p >= simd::width); p += simd::width)
            if (const std::uint64_t found = not_plain_ascii(simd::load(p))) return p + simd::first(found);
#else
        for (; end - p >= 8; p += 8)
            if (const std::uint64_t found = not_plain_ascii(load<8>(p))) return p + trailing_zeros(found) / 8;
#endif
        while (p != end && byte_at(p) < 0x80 && !needs_escape(byte_at(p))) ++p;
        return p;
    }

    /// Returns the first byte that needs an escape or starts invalid UTF-8, or `end`.
    TS2CPP_NOINLINE inline const char* skip_plain_text(const char* p, const char* end)
    {
        for (;;)
        {
            p = skip_plain_ascii(p, end);
            if (p == end || byte_at(p) < 0x80) return p;
#ifdef TS2CPP_SIMD
            p = skip_plain_blocks(p, end);
            if (byte_at(p) < 0x80 && needs_escape(byte_at(p))) return p;
#endif
            while (p != end && byte_at(p) >= 0x80)
            {
                const std::size_t size = multibyte_size(p, end);
                if (size == 0) return p;
                p += size;
            }
        }
    }

    /// Copies a text if it is all plain ASCII, and returns whether it is. Reads and writes no byte past `size`: the
    /// last move overlaps the one before.
    TS2CPP_INLINE bool copy_plain_ascii(char* out, const char* p, std::size_t size)
    {
#ifdef TS2CPP_SIMD
        if (size >= simd::width)
        {
            const std::size_t last = size - simd::width;
            for (std::size_t at = 0; at < last; at += simd::width)
            {
                const simd::block bytes = simd::load(p + at);
                if (not_plain_ascii(bytes) != 0) return false;
                simd::store(out + at, bytes);
            }
            const simd::block bytes = simd::load(p + last);
            simd::store(out + last, bytes);
            return not_plain_ascii(bytes) == 0;
        }
#endif
        if (size >= 8)
        {
            std::uint64_t found = 0;
            const auto move = [&](std::size_t at) {
                const std::uint64_t word = load<8>(p + at);
                found |= not_plain_ascii(word);
                store_word(out + at, word);
            };
#ifndef TS2CPP_SIMD
            for (std::size_t at = 8; at + 8 < size; at += 8) move(at);
#endif
            move(0);
            move(size - 8);
            return found == 0;
        }
        if (size >= 4)
        {
            const std::uint64_t both = load<4>(p) | (load<4>(p + size - 4) << 32);
            std::memcpy(out, p, 4);
            std::memcpy(out + size - 4, p + size - 4, 4);
            return not_plain_ascii(both) == 0;
        }
        if (size == 0) return true;
        const unsigned three = byte_at(p) | (byte_at(p + size / 2) << 8) | (byte_at(p + size - 1) << 16);
        for (const std::size_t at : {std::size_t{0}, size / 2, size - 1}) out[at] = p[at];
        return not_plain_ascii(three | (every_byte('a') << 24)) == 0;
    }

    inline bool is_utf8(std::string_view text)
    {
        const char* const end = text.data() + text.size();
        for (const char* p = text.data(); (p = skip_plain_text(p, end)) != end; ++p)
            if (byte_at(p) >= 0x80) return false;
        return true;
    }
}
