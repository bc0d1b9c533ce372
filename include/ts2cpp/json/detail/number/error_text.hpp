// Numbers and steps of a path, for the text of an error.
#pragma once

#include "format_number.hpp"

#include <string>
#include <string_view>

namespace ts2cpp::json::detail
{
    TS2CPP_COLD inline void append_number(std::string& text, double number)
    {
        char digits[number_room];
        text.append(digits, distance(digits, format_double(digits, number)));
    }

    TS2CPP_COLD inline void append_count(std::string& text, std::uint64_t count)
    {
        char digits[number_room];
        text.append(digits, distance(digits, format_unsigned(digits, count)));
    }

    /// Appends one step of a JSON Pointer.
    TS2CPP_COLD inline void append_key(std::string& path, std::string_view key)
    {
        path += '/';
        for (const char c : key)
        {
            if (c == '~' || c == '/') path += c == '~' ? "~0" : "~1";
            else path += c;
        }
    }

    TS2CPP_COLD inline void append_index(std::string& path, std::size_t index)
    {
        append_count(path += '/', index);
    }
}
