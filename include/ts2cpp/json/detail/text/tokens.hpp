// White space, comments and strings. These functions hold no state, so any reader of JSON text can use them.
#pragma once

#include "../schema/message.hpp"
#include "text_scan.hpp"

namespace ts2cpp::json::detail
{
    /// Why a text is not JSON, and the byte at which that shows.
    struct syntax_fault
    {
        const char* at = nullptr;
        const char* cause = nullptr;
        errc code = errc::syntax;

        /// Records the fault, which at `end` is that the text stops early. Returns null for the caller to pass on.
        TS2CPP_COLD const char* set(const char* p, const char* end, const char* why, errc kind = errc::syntax)
        {
            at = p;
            cause = why;
            code = p == end ? errc::unexpected_end : kind;
            return nullptr;
        }
    };

    /// The kind of value that each byte starts.
    struct start_table
    {
        static constexpr unsigned char none = 0xFF;
        unsigned char kinds[256] = {};

        constexpr start_table()
        {
            for (unsigned char& entry : kinds) entry = none;
            for (const char first : std::string_view("{[\"tfn-0123456789"))
                kinds[static_cast<unsigned char>(first)] = static_cast<unsigned char>(kind_starting_with(first));
        }
    };

    inline constexpr start_table value_starts;

    constexpr bool is_white_space(char c)
    {
        return c == ' ' || c == '\n' || c == '\r' || c == '\t';
    }

    TS2CPP_INLINE const char* skip_white_space(const char* p, const char* end)
    {
        while (p != end && is_white_space(*p))
        {
            ++p;
#ifdef TS2CPP_SIMD
            // What follows a line break is most often a run of spaces.
            if (end - p >= simd::width)
                p += trailing_zeros(~simd::mask(simd::is(simd::load(p), ' ')) | (std::uint64_t{1} << 63)) /
                     simd::bits_per_byte;
#endif
        }
        return p;
    }

    /// Passes the comment whose first slash is at `p`.
    TS2CPP_COLD inline const char* skip_comment(const char* p, const char* end, syntax_fault& fault)
    {
        if (++p == end || (*p != '/' && *p != '*')) return fault.set(p, end, "expected a comment");
        const bool is_block = *p++ == '*';
        while (p != end)
        {
            if (!is_block && (*p == '\n' || *p == '\r')) return p;
            if (is_block && *p == '*' && end - p > 1 && p[1] == '/') return p + 2;
            const std::size_t size = byte_at(p) < 0x80 ? 1 : multibyte_size(p, end);
            if (size == 0) return fault.set(p, end, not_utf8, errc::invalid_encoding);
            p += size;
        }
        return is_block ? fault.set(p, end, "expected the end of the comment") : p;
    }

    /// 16 or more for what is no hexadecimal digit.
    constexpr unsigned hex_value(char c)
    {
        const unsigned byte = static_cast<unsigned char>(c);
        return byte - '0' < 10 ? byte - '0' : (byte | 0x20) - 'a' < 6 ? (byte | 0x20) - 'a' + 10 : 16;
    }

    /// The character that a backslash and `letter` stand for, or 0.
    constexpr char escaped_character(char letter)
    {
        switch (letter)
        {
        case '"':
        case '\\':
        case '/': return letter;
        case 'b': return '\b';
        case 'f': return '\f';
        case 'n': return '\n';
        case 'r': return '\r';
        case 't': return '\t';
        default: return 0;
        }
    }

    /// Passes the escape whose backslash is at `p`.
    inline const char* skip_escape(const char* p, const char* end, syntax_fault& fault)
    {
        if (++p != end && escaped_character(*p) != 0) return p + 1;
        if (p == end || *p != 'u') return fault.set(p, end, "expected an escape such as \\n or \\u0041");
        for (int digit = 0; digit < 4; ++digit)
            if (++p == end || hex_value(*p) > 15) return fault.set(p, end, "expected four hexadecimal digits");
        return p + 1;
    }

    struct string_token
    {
        const char* after; // Past the closing quote; null if the string is not valid.
        bool has_escapes;
    };

    /// Checks the rest of a string, from any character within it.
    TS2CPP_NOINLINE inline string_token scan_string_rest(const char* p, const char* end, syntax_fault& fault)
    {
        for (bool has_escapes = false; p != nullptr; has_escapes = true)
        {
            p = skip_plain_text(p, end);
            if (p == end) return {fault.set(p, end, "expected the end of the string"), false};
            if (*p == '"') return {p + 1, has_escapes};
            if (*p == '\\') p = skip_escape(p, end, fault);
            else if (byte_at(p) < 0x20) p = fault.set(p, end, "a control character in a string must be escaped");
            else p = fault.set(p, end, not_utf8, errc::invalid_encoding);
        }
        return {nullptr, false};
    }

    /// Checks the string whose opening quote is at `p`.
    TS2CPP_INLINE string_token scan_string(const char* p, const char* end, syntax_fault& fault)
    {
        p = skip_plain_ascii(p + 1, end);
        if (TS2CPP_LIKELY(p != end && *p == '"')) return {p + 1, false};
        return scan_string_rest(p, end, fault);
    }

    inline unsigned code_unit_at(const char* escape)
    {
        return (hex_value(escape[2]) << 12) | (hex_value(escape[3]) << 8) | (hex_value(escape[4]) << 4) |
               hex_value(escape[5]);
    }

    /// Decodes what stands between the quotes of a checked string, and returns the end of the result. That is never
    /// longer than the input, but `out` must have room for as many bytes.
    TS2CPP_NOINLINE inline char* unescape(const char* p, const char* end, char* out)
    {
        while (p != end)
        {
#ifdef TS2CPP_SIMD
            if (end - p >= simd::width)
            {
                const simd::block bytes = simd::load(p);
                const std::uint64_t escapes = simd::mask(simd::is(bytes, '\\'));
                simd::store(out, bytes);
                if (escapes == 0)
                {
                    p += simd::width;
                    out += simd::width;
                    continue;
                }
                p += simd::first(escapes);
                out += simd::first(escapes);
            }
#endif
            if (*p != '\\') *out++ = *p++;
            else if (p[1] != 'u')
            {
                *out++ = escaped_character(p[1]);
                p += 2;
            }
            else
            {
                unsigned code_point = code_unit_at(p);
                p += 6;
                if (is_high_surrogate(code_point) && p != end && p[0] == '\\' && p[1] == 'u' &&
                    is_low_surrogate(code_unit_at(p)))
                {
                    code_point = join_surrogates(code_point, code_unit_at(p));
                    p += 6;
                }
                else if (is_high_surrogate(code_point) || is_low_surrogate(code_point))
                    code_point = replacement_character;
                out = encode_utf8(out, code_point);
            }
        }
        return out;
    }
}
