// UTF-8, one character at a time.
#pragma once

#include "bits.hpp"

#include <string_view>

namespace ts2cpp::json::detail
{
    inline constexpr unsigned replacement_character = 0xFFFD;

    constexpr bool is_continuation(unsigned byte)
    {
        return (byte & 0xC0) == 0x80;
    }

    constexpr bool is_high_surrogate(unsigned unit)
    {
        return (unit & 0xFC00) == 0xD800;
    }

    constexpr bool is_low_surrogate(unsigned unit)
    {
        return (unit & 0xFC00) == 0xDC00;
    }

    constexpr unsigned join_surrogates(unsigned high, unsigned low)
    {
        return 0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF);
    }

    /// The size of the multi-byte character at `p`, or 0 if it is cut short, overlong, a surrogate or past U+10FFFF.
    inline std::size_t multibyte_size(const char* p, const char* end)
    {
        const unsigned lead = byte_at(p);
        const std::size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        if (lead < 0xC2 || lead > 0xF4 || distance(p, end) < size) return 0;
        const unsigned lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        const unsigned highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
        if (byte_at(p + 1) < lowest || byte_at(p + 1) > highest) return 0;
        return is_continuation(byte_at(p + size / 2)) && is_continuation(byte_at(p + size - 1)) ? size : 0;
    }

    /// Writes one to four bytes and returns their end.
    inline char* encode_utf8(char* out, unsigned code_point)
    {
        const unsigned trailing = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
        const unsigned marker = trailing == 0 ? 0 : 0xFF80U >> trailing;
        *out++ = static_cast<char>(marker | (code_point >> (6 * trailing)));
        for (unsigned left = trailing; left-- > 0;)
            *out++ = static_cast<char>(0x80 | ((code_point >> (6 * left)) & 0x3F));
        return out;
    }

    /// `character` is one valid character.
    inline unsigned decode_utf8(std::string_view character)
    {
        unsigned code_point = byte_at(character.data()) & (character.size() == 1 ? 0x7FU : 0x7FU >> character.size());
        for (const char& trailing : character.substr(1)) code_point = (code_point << 6) | (byte_at(&trailing) & 0x3F);
        return code_point;
    }

    /// `text` must not be empty.
    inline std::string_view first_character(std::string_view text)
    {
        std::size_t size = 1;
        while (size < text.size() && is_continuation(byte_at(&text[size]))) ++size;
        return text.substr(0, size);
    }

    inline std::size_t count_code_points(std::string_view text)
    {
        std::size_t count = 0;
        for (const char& c : text) count += is_continuation(byte_at(&c)) ? 0U : 1U;
        return count;
    }
}
