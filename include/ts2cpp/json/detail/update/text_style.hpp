// How a text is laid out, so that what is added to it looks the same.
#pragma once

#include "../../serialize.hpp"

namespace ts2cpp::json::detail
{
    inline constexpr std::string_view line_breaks = "\r\n";
    inline constexpr std::string_view blanks = " \t";

    inline bool has_line_break(std::string_view text)
    {
        return text.find_first_of(line_breaks) != std::string_view::npos;
    }

    /// The blanks with which the line that holds `text[at]` starts.
    inline std::string_view indentation_at(std::string_view text, std::size_t at)
    {
        const std::string_view line = text.substr(text.substr(0, at).find_last_of(line_breaks) + 1);
        return line.substr(0, line.find_first_not_of(blanks));
    }

    class text_style
    {
    public:
        /// `root` is the document's value, without what stands around it.
        text_style(std::string_view text, std::string_view root) : is_multiline(has_line_break(root))
        {
            const std::size_t first = text.find_first_of(line_breaks);
            if (first != std::string_view::npos) line_end = text.substr(first, text.substr(first, 2) == "\r\n" ? 2 : 1);
            is_spaced = is_multiline || root.find("\": ") != std::string_view::npos ||
                        (root.find("\":") == std::string_view::npos && root.find(", ") != std::string_view::npos);
        }

        const bool is_multiline;
        /// Whether a space follows each colon and comma.
        bool is_spaced = false;
        std::string_view line_end = "\n";
        /// One level of indentation.
        std::string_view unit = "  ";

        /// The text of a new value: on one line, or spread over lines below one that starts with `indentation`.
        std::string render(const value& item, std::optional<std::string_view> indentation) const
        {
            if (!indentation && !is_spaced) return json::serialize(item);
            const std::string spread = json::serialize(item, {1});
            std::string text;
            for (std::size_t at = 0; at != spread.size(); ++at)
            {
                if (spread[at] != '\n') text += spread[at];
                else if (indentation) text.append(line_end).append(*indentation);
                else if (text.back() == ',') text += ' ';
                if (spread[at] != '\n') continue;
                for (; spread[at + 1] == ' '; ++at) text.append(indentation ? unit : std::string_view());
            }
            return text;
        }
    };
}
