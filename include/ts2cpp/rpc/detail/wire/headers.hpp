// The text of a frame's headers, whose syntax is that of HTTP.
#pragma once

#include <algorithm>
#include <string_view>

namespace ts2cpp::rpc::detail
{
    inline std::string_view trim(std::string_view text)
    {
        const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
        while (!text.empty() && blank(text.front())) text.remove_prefix(1);
        while (!text.empty() && blank(text.back())) text.remove_suffix(1);
        return text;
    }

    inline char lower_case(char c)
    {
        return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 'a' - 'A') : c;
    }

    /// Whether `text` is `word` in any case, with any white space around it.
    inline bool equals_ignoring_case(std::string_view text, std::string_view word)
    {
        text = trim(text);
        return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                          [](char a, char b) { return lower_case(a) == lower_case(b); });
    }

    /// Whether a Content-Type has a charset other than UTF-8, for which early versions of LSP wrote "utf8".
    inline bool names_other_charset(std::string_view type)
    {
        bool is_quoted = false;
        std::size_t start = 0;
        for (std::size_t at = 0; at <= type.size(); ++at)
        {
            if (at < type.size() && type[at] == '"') is_quoted = !is_quoted;
            if (at < type.size() && (is_quoted || type[at] != ';')) continue;
            const std::string_view parameter = type.substr(start, at - start);
            start = at + 1;
            const std::size_t equals = parameter.find('=');
            if (equals == std::string_view::npos || !equals_ignoring_case(parameter.substr(0, equals), "charset"))
                continue;
            std::string_view name = trim(parameter.substr(equals + 1));
            if (name.size() >= 2 && name.front() == '"' && name.back() == '"') name = name.substr(1, name.size() - 2);
            if (!equals_ignoring_case(name, "utf-8") && !equals_ignoring_case(name, "utf8")) return true;
        }
        return false;
    }
}
