// The envelope of a message that is nested too deeply to be read.
#pragma once

#include "raw_json.hpp"

namespace ts2cpp::rpc::detail
{
    /// The position of the last character of the string or comment that starts at `at`, or `at` if none does.
    inline std::size_t last_of_quoted(std::string_view text, std::size_t at)
    {
        if (text[at] == '"')
        {
            do at += text[at] == '\\' ? 2u : 1u;
            while (at < text.size() && text[at] != '"');
            return at;
        }
        if (text.substr(at, 2) == "//") return text.find_first_of("\r\n", at);
        if (text.substr(at, 2) != "/*") return at;
        const std::size_t end = text.find("*/", at + 2);
        return end == std::string_view::npos ? end : end + 1;
    }

    /// Blanks out what the members of a message contain: `{"params":[[1]],"id":7}` gives `{"params":[   ],"id":7}`.
    /// Whatever is left has the position that it had.
    TS2CPP_COLD inline std::string outline_of(std::string_view text)
    {
        std::string outline(text.size(), ' ');
        std::size_t depth = 0;
        for (std::size_t at = 0; at < text.size();)
        {
            const char first = text[at];
            const std::size_t last = last_of_quoted(text, at);
            const std::size_t size = (last < text.size() ? last + 1 : text.size()) - at;
            if (depth > 0 && (first == ']' || first == '}')) --depth;
            if (depth <= 1) text.copy(&outline[at], size, at);
            if (first == '[' || first == '{') ++depth;
            at += size;
        }
        return outline;
    }
}
