// Template literal types, matched as the TypeScript checker matches them: from the left, with no backtracking.
#pragma once

#include "../number/format_number.hpp"
#include "../schema/rules.hpp"
#include "../text/scan_number.hpp"

namespace ts2cpp::json::detail
{
    /// The base that a prefix such as 0x gives to the digits after it, if they are all valid; else 0.
    inline unsigned prefixed_base(std::string_view text)
    {
        if (text.size() < 3 || text[0] != '0') return 0;
        const int letter = text[1] | 0x20;
        const unsigned base = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 0;
        for (const char digit : text.substr(2))
            if (hex_value(digit) >= base) return 0;
        return base;
    }

    /// Without the white space that JavaScript allows around a number.
    inline std::string_view trim_script_space(std::string_view text)
    {
        constexpr std::string_view spaces =
            " \t\n\v\f\r\xC2\xA0\xE1\x9A\x80\xE2\x80\x80\xE2\x80\x81\xE2\x80\x82\xE2\x80\x83\xE2\x80\x84\xE2\x80\x85"
            "\xE2\x80\x86\xE2\x80\x87\xE2\x80\x88\xE2\x80\x89\xE2\x80\x8A\xE2\x80\xA8\xE2\x80\xA9\xE2\x80\xAF"
            "\xE2\x81\x9F\xE3\x80\x80\xEF\xBB\xBF";
        while (!text.empty() && spaces.find(first_character(text)) != std::string_view::npos)
            text.remove_prefix(first_character(text).size());
        while (!text.empty())
        {
            std::size_t last = text.size() - 1;
            while (last > 0 && is_continuation(byte_at(&text[last]))) --last;
            if (spaces.find(text.substr(last)) == std::string_view::npos) break;
            text = text.substr(0, last);
        }
        return text;
    }

    /// `${number}`: a text that is not empty and that JavaScript's Number() reads as finite.
    inline bool is_number_text(std::string_view text)
    {
        if (text.empty()) return false;
        text = trim_script_space(text);
        if (text.empty()) return true;
        if (const unsigned base = prefixed_base(text))
        {
            double size = 0;
            for (const char digit : text.substr(2)) size = size * base + hex_value(digit);
            return is_finite(size);
        }
        const char* const end = text.data() + text.size();
        const char* const start = text.data() + (text[0] == '+' || text[0] == '-' ? 1 : 0);
        std::uint64_t unused = 0;
        const char* const point = add_digits(start, end, unused);
        const char* const fraction = point != end && *point == '.' ? point + 1 : point;
        const char* p = add_digits(fraction, end, unused);
        if (point == start && p == fraction) return false;
        const std::int64_t shift = fraction - p;
        std::int64_t exponent = 0;
        syntax_fault fault;
        if (p != end && (*p | 0x20) == 'e') p = scan_exponent(p, end, exponent, fault);
        return p == end && is_finite(exact_decimal<double>(start, end, exponent + shift));
    }

    /// `${bigint}`: a text that becomes a bigint literal, perhaps negated, when an n is added.
    inline bool is_bigint_text(std::string_view text)
    {
        if (!text.empty() && text[0] == '-') text.remove_prefix(1);
        if (text.empty()) return false;
        if (text[0] == '0') return text.size() == 1 || prefixed_base(text) != 0;
        return text.find_first_not_of("0123456789") == std::string_view::npos;
    }

    /// `${index}`: a number exactly as JavaScript writes it, so neither "01" nor "1.0".
    inline bool is_index_text(std::string_view text)
    {
        if (text == "NaN" || text == "Infinity" || text == "-Infinity") return true;
        if (text.empty() || text == "-0") return false;
        const char* const end = text.data() + text.size();
        number_token token;
        syntax_fault fault;
        if (scan_number(text.data(), end, token, fault) != end) return false;
        const double amount = to_double(token, text.data(), end);
        char written[number_room];
        return is_finite(amount) &&
               text == std::string_view(written, static_cast<std::size_t>(format_double(written, amount) - written));
    }

    /// Takes the fixed text up to the next hole off the front of a pattern.
    inline std::string take_fixed_text(std::string_view& pattern)
    {
        std::string fixed;
        while (!pattern.empty() && pattern.substr(0, 2) != "${")
        {
            fixed.push_back(pattern[0]);
            pattern.remove_prefix(pattern.substr(0, 2) == "$$" ? 2 : 1);
        }
        return fixed;
    }

    TS2CPP_NOINLINE inline bool matches_pattern(std::string_view pattern, std::string_view text)
    {
        if (pattern == "${index}") return is_index_text(text);
        const std::string head = take_fixed_text(pattern);
        if (text.substr(0, head.size()) != head) return false;
        text.remove_prefix(head.size());
        while (!pattern.empty())
        {
            const char hole = pattern[2];
            pattern.remove_prefix(pattern.find('}') + 1);
            const std::string fixed = take_fixed_text(pattern);
            // The last hole takes all but the closing text; a hole next to another takes one character.
            std::size_t size = pattern.empty() ? text.size() - fixed.size() : text.find(fixed);
            if (!pattern.empty() && fixed.empty()) size = text.empty() ? 1 : first_character(text).size();
            if (size > text.size() || text.substr(size, fixed.size()) != fixed) return false;
            if (hole == 'n' ? !is_number_text(text.substr(0, size))
                            : hole == 'b' && !is_bigint_text(text.substr(0, size)))
                return false;
            text.remove_prefix(size + fixed.size());
        }
        return text.empty();
    }

    /// Whether one of the patterns among `constraints` matches, or there is none.
    inline bool matches_any(span<constraint> constraints, std::string_view text)
    {
        bool has_pattern = false;
        for (const constraint& each : constraints)
        {
            if (each.what != demand::pattern) continue;
            if (matches_pattern(each.pattern, text)) return true;
            has_pattern = true;
        }
        return !has_pattern;
    }
}
