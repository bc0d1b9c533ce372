// Pieces of a message's text. A piece is one well-formed JSON value with no white space around it, or is empty.
#pragma once

#include "../../json/detail/raw.hpp"
#include "../../json/parse.hpp"
#include "../../json/serialize.hpp"

namespace ts2cpp::rpc::detail
{
    using violations = std::vector<json::error>;

    constexpr json::parse_options lenient_options()
    {
        json::parse_options options;
        options.null_as_absent = true;
        return options;
    }

    /// For a piece of a text that has passed the endpoint's own options, whatever those are.
    constexpr json::parse_options trusting_options()
    {
        json::parse_options options;
        options.allow_comments = options.allow_trailing_commas = true;
        return options;
    }

    inline bool is(std::string_view piece, json::kind wanted)
    {
        return !piece.empty() && json::detail::kind_starting_with(piece[0]) == wanted;
    }

    inline bool is_absent(std::string_view piece)
    {
        return piece.empty() || piece[0] == 'n';
    }

    inline std::string_view or_null(std::string_view piece)
    {
        return piece.empty() ? "null" : piece;
    }

    /// The last member with that key. Empty if there is none, or the piece is no object.
    inline std::string_view member(std::string_view piece, std::string_view wanted)
    {
        std::string_view found;
        const auto match = [&](std::string_view key, std::string_view value) { found = key == wanted ? value : found; };
        if (is(piece, json::kind::object)) (void)json::detail::split(piece, trusting_options(), match);
        return found;
    }

    /// Adds every violation to `found`.
    template <class Rule, class T>
    void read_value(std::string_view piece, T& target, const json::parse_options& options, violations& found)
    {
        const auto add = [](void* list, json::error&& each) {
            static_cast<violations*>(list)->push_back(std::move(each));
        };
        const std::size_t room = found.size() < options.max_errors ? options.max_errors - found.size() : 1;
        const auto root = &json::detail::read_erased<json::detail::text_source, T, Rule>;
        json::detail::document{options, std::addressof(target), root, true, room, add, &found}.read(piece);
    }

    /// False, with `target` as it was, for a piece of another kind.
    inline bool read_string(std::string_view piece, std::string& target)
    {
        if (!is(piece, json::kind::string)) return false;
        if (piece.find('\\') != std::string_view::npos) return json::parse_into(target, piece).has_value();
        target.assign(piece.data() + 1, piece.size() - 2);
        return true;
    }

    inline bool read_integer(std::string_view piece, std::int64_t& target)
    {
        std::int64_t read = 0;
        if (!is(piece, json::kind::number) || !json::parse_into(read, piece)) return false;
        target = read;
        return true;
    }

    /// Null for an empty piece. One that a json::value cannot hold, such as 1e999, is kept as its text.
    inline json::value dynamic(std::string_view piece)
    {
        json::value read;
        return json::parse_into(read, or_null(piece), trusting_options()) ? std::move(read) : json::value(piece);
    }

    /// Whether two pieces are one scalar, however it is spelt.
    inline bool same_value(std::string_view a, std::string_view b)
    {
        if (a == b) return true;
        const auto is_plain = [](std::string_view piece) {
            return piece.find_first_of(is(piece, json::kind::string) ? "\\" : ".eE") == std::string_view::npos;
        };
        return !(is_plain(a) && is_plain(b)) && a.size() + b.size() < 256 && dynamic(a) == dynamic(b);
    }

    /// Appends a JSON string. Bytes that are not UTF-8, as in an exception's message, become U+FFFD.
    inline void append_string(std::string& out, std::string_view text)
    {
        if (json::detail::append_json(out, text)) return;
        std::string repaired;
        for (std::size_t at = 0; at < text.size();)
        {
            const bool is_ascii = static_cast<unsigned char>(text[at]) < 0x80;
            const std::size_t size = is_ascii ? 1 : json::detail::multibyte_size(&text[at], text.data() + text.size());
            repaired += size == 0 ? "\xEF\xBF\xBD" : text.substr(at, size);
            at += size == 0 ? 1 : size;
        }
        (void)json::detail::append_json(out, std::string_view(repaired));
    }

    /// A name from the peer, made safe for an error message or a log.
    inline std::string quote(std::string_view name)
    {
        constexpr std::size_t longest = 200;
        std::string out;
        append_string(out, name.substr(0, longest));
        return name.size() > longest ? out + "..." : out;
    }

    /// Appends an error's data as a member, if there is any. Data with no JSON form gives way to the reason.
    inline void append_data(std::string& out, const json::value& data)
    {
        if (data.is_null()) return;
        if (const json::result<void> written = json::detail::append_json(out += ",\"data\":", data); !written)
            append_string(out, std::string("The error's data cannot be sent: ") + written.error().what());
    }
}
