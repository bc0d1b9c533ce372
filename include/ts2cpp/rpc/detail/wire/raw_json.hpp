// JSON that is still text. A raw value is one well-formed JSON value with no white space around it, or is empty.
#pragma once

#include "../../../json/detail/parse/split.hpp"
#include "../../../json/parse.hpp"
#include "../../../json/serialize.hpp"

namespace ts2cpp::rpc::detail
{
    using violations = std::vector<json::error>;

    constexpr json::parse_options default_parse_options()
    {
        json::parse_options options;
        options.null_as_absent = true;
        return options;
    }

    /// For part of a text that has passed the endpoint's own options, whatever those are.
    constexpr json::parse_options permissive_options()
    {
        json::parse_options options;
        options.allow_comments = options.allow_trailing_commas = true;
        return options;
    }

    inline bool has_kind(std::string_view raw, json::kind wanted)
    {
        return !raw.empty() && json::detail::kind_starting_with(raw[0]) == wanted;
    }

    inline bool is_absent(std::string_view raw)
    {
        return raw.empty() || raw[0] == 'n';
    }

    inline std::string_view or_null(std::string_view raw)
    {
        return raw.empty() ? "null" : raw;
    }

    /// The last member with that key. Empty if there is none, or `raw` is no object.
    inline std::string_view find_member(std::string_view raw, std::string_view wanted)
    {
        std::string_view found;
        const auto match = [&](std::string_view key, std::string_view value) { found = key == wanted ? value : found; };
        if (has_kind(raw, json::kind::object)) (void)json::detail::split(raw, permissive_options(), match);
        return found;
    }

    /// Empty if there is no such item, or `raw` is no array.
    inline std::string_view find_item(std::string_view raw, std::size_t position)
    {
        std::string_view found;
        std::size_t count = 0;
        const auto match = [&](std::string_view, std::string_view value) {
            if (count == position) found = value;
            ++count;
        };
        if (has_kind(raw, json::kind::array)) (void)json::detail::split(raw, permissive_options(), match);
        return found;
    }

    using json::detail::memory_budget;

    /// What the values of one message may take together.
    inline std::uint64_t memory_limit(const json::parse_options& options, std::uint64_t message_size)
    {
        return options.max_memory ? *options.max_memory : (64 << 20) + 32 * message_size;
    }

    using value_reader = json::detail::erased_reader<json::detail::text_source>;

    template <class T, class Rule>
    inline constexpr value_reader reader_of = &json::detail::read_erased<json::detail::text_source, T, Rule>;

    /// Adds every violation to `found`. With `lenient`, the target gets all that fits.
    inline void read_value(std::string_view raw, void* target, value_reader read, const json::parse_options& options,
                           memory_budget& budget, violations& found, json::detail::lenient_outcome* lenient = nullptr)
    {
        const auto add = [](void* list, json::error&& each) {
            // Each violation below one huge key would hold a copy of it.
            constexpr std::size_t long_path = 4096;
            violations& kept = *static_cast<violations*>(list);
            if (kept.empty() || each.path.size() < long_path) kept.push_back(std::move(each));
        };
        const std::size_t room = found.size() < options.max_errors ? options.max_errors - found.size() : 1;
        json::detail::text_parser parser{options, target, read, true, room, add, &found, &budget};
        parser.lenient = lenient;
        parser.read(raw);
    }

    /// For a few bytes this is much faster than a call to memcmp().
    TS2CPP_INLINE bool equal_short(std::string_view a, std::string_view b)
    {
        using json::detail::load;
        const std::size_t size = a.size();
        if (size != b.size()) return false;
        if (size >= 4 && size <= 8)
            return load<4>(a.data()) == load<4>(b.data()) &&
                   load<4>(a.data() + size - 4) == load<4>(b.data() + size - 4);
        return size == 2 ? a[0] == b[0] && a[1] == b[1] : a == b;
    }

    /// The position of a word in a short list, or the size of the list.
    TS2CPP_INLINE std::size_t index_of(std::string_view word, json::detail::span<std::string_view> list)
    {
        std::size_t index = 0;
        while (index < list.size && !equal_short(word, list[index])) ++index;
        return index;
    }

    /// Finds the values of `keys` in a whole text, which it checks. Leaves whatever is unusual or wrong to split().
    inline bool find_fields_fast(std::string_view text, const json::parse_options& options,
                                 json::detail::span<std::string_view> keys, std::string_view* fields)
    {
        if (!has_kind(text, json::kind::object) || options.reject_duplicate_keys) return false;
        json::detail::text_source in(text, options);
        const char* const end = json::detail::each_member(in, text.data(), [&](std::string_view key, const char* item) {
            const std::size_t index = index_of(key, keys);
            const char* const after =
                *item == '"' ? json::detail::scan_string(item, in.end, in.syntax).after : in.skip(item);
            if (after != nullptr && index < keys.size) fields[index] = {item, json::detail::distance(item, after)};
            return after;
        });
        return end != nullptr && in.finish(end);
    }

    /// Appends several texts for the price of one.
    template <class... Texts>
    TS2CPP_INLINE void append_all(std::string& out, const Texts&... texts)
    {
        const std::size_t start = out.size();
        out.resize(start + (std::string_view(texts).size() + ...));
        char* end = out.data() + start;
        const auto copy = [&end](std::string_view text) { end += text.copy(end, text.size()); };
        (copy(texts), ...);
    }

    /// False, with `target` as it was, for a value of another kind.
    inline bool read_string(std::string_view raw, std::string& target)
    {
        if (!has_kind(raw, json::kind::string)) return false;
        if (raw.find('\\') != std::string_view::npos) return json::parse_into(target, raw).has_value();
        target.assign(raw.data() + 1, raw.size() - 2);
        return true;
    }

    inline bool read_integer(std::string_view raw, std::int64_t& target)
    {
        std::int64_t read = 0;
        if (!has_kind(raw, json::kind::number) || !json::parse_into(read, raw)) return false;
        target = read;
        return true;
    }

    /// Null for empty text. One that a json::value cannot hold, such as 1e999, is kept as its text.
    inline json::value to_value(std::string_view raw)
    {
        json::value read;
        if (!json::parse_into(read, or_null(raw), permissive_options())) read = json::value(raw);
        return read;
    }

    /// Like to_value(), but fails if the value would take more than `max_memory`.
    inline json::result<json::value> to_limited_value(std::string_view raw, std::optional<std::size_t> max_memory)
    {
        json::parse_options options = permissive_options();
        options.max_memory = max_memory;
        json::result<json::value> read = json::try_parse<json::value>(or_null(raw), options);
        if (read || read.error().code == json::errc::too_large) return read;
        return json::value(raw);
    }

    /// The data of a peer's error. What is too large gives way to the reason.
    inline json::value to_error_data(std::string_view raw, std::optional<std::size_t> max_memory)
    {
        json::result<json::value> read = to_limited_value(raw, max_memory);
        return read ? std::move(*read) : "The error's data cannot be read: " + read.error().message;
    }

    /// Whether two raw values are one scalar, however it is spelt.
    inline bool same_value(std::string_view a, std::string_view b)
    {
        if (equal_short(a, b)) return true;
        const auto is_plain = [](std::string_view raw) {
            return raw.find_first_of(has_kind(raw, json::kind::string) ? "\\" : ".eE") == std::string_view::npos;
        };
        return !(is_plain(a) && is_plain(b)) && a.size() + b.size() < 256 && to_value(a) == to_value(b);
    }

    /// One spelling for a scalar that the peer may write in its own way, with escapes say.
    inline std::string canonical(std::string_view raw)
    {
        std::string text;
        (void)json::detail::append_json(text, to_value(raw));
        return text;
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
        out += ",\"data\":";
        if (const json::result<void> written = json::detail::append_json(out, data); !written)
            append_string(out, std::string("The error's data cannot be sent: ") + written.error().what());
    }
}
