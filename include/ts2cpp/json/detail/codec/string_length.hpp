// The length of a string, as a schema library counts it.
#pragma once

#include "../base/utf8.hpp"
#include "../schema/rules.hpp"

namespace ts2cpp::json::detail
{
    /// Whether the bytes are one character that JavaScript's trim() removes.
    inline bool is_trimmed_away(std::string_view bytes)
    {
        if (bytes.size() == 1) return bytes[0] == ' ' || (bytes[0] >= '\t' && bytes[0] <= '\r');
        if (bytes.size() == 2) return bytes == "\xC2\xA0";
        if (bytes.size() != 3) return false;
        if (bytes >= "\xE2\x80\x80" && bytes <= "\xE2\x80\x8A") return true;
        return bytes == "\xE1\x9A\x80" || bytes == "\xE2\x80\xA8" || bytes == "\xE2\x80\xA9" ||
               bytes == "\xE2\x80\xAF" || bytes == "\xE2\x81\x9F" || bytes == "\xE3\x80\x80" || bytes == "\xEF\xBB\xBF";
    }

    inline std::string_view without_outer_space(std::string_view text)
    {
        for (std::size_t size = 1; size <= 3 && size <= text.size(); ++size)
        {
            if (is_trimmed_away(text.substr(0, size))) text.remove_prefix(size);
            else if (is_trimmed_away(text.substr(text.size() - size))) text.remove_suffix(size);
            else continue;
            size = 0;
        }
        return text;
    }

    inline std::size_t string_length(std::string_view text, length_unit counted)
    {
        if (counted == length_unit::code_points) return count_code_points(text);
        if (counted >= length_unit::trimmed_code_points) text = without_outer_space(text);
        if (counted == length_unit::utf8 || counted == length_unit::trimmed_utf8) return text.size();
        std::size_t length = count_code_points(text);
        // A character of four bytes is a surrogate pair.
        if (counted != length_unit::trimmed_code_points)
            for (const char& c : text) length += byte_at(&c) >= 0xF0 ? 1U : 0U;
        return length;
    }
}
