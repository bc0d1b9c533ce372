// The text of the parts of a document, for reading them later.
#pragma once

#include "text_parser.hpp"

namespace ts2cpp::json::detail
{
    /// The kind of a text that is valid JSON.
    inline kind kind_of_text(std::string_view text)
    {
        const decoded_input decoded(text);
        parse_options options;
        options.allow_comments = true;
        const char* const at = text_source(decoded.text, options).value_from(decoded.text.data());
        return at != nullptr ? text_source::kind_at(at) : kind::null;
    }

    /// Checks a UTF-8 text, and calls `each(key, raw)` for each member of its top-level object, or with an empty key
    /// for each item of its top-level array. `raw` is a part of `text`; `key` lasts for the call.
    template <class Visitor>
    result<void> split(std::string_view text, const parse_options& options, Visitor&& each)
    {
        if (!is_plain_utf8(text) && byte_at(text.data()) != 0xEF)
            return error{errc::invalid_encoding, not_utf8, {}, 0, 1, 1};
        auto root = [&each](text_source& in, const char* at) {
            std::string decoded_key;
            const auto visit = [&](std::string_view key, const char* item) {
                // A key with escapes is in storage that a key within the item would take over.
                if (!in.is_in_text(key)) key = decoded_key.assign(key);
                const char* const after = in.skip(item);
                if (after != nullptr) each(key, std::string_view(item, distance(item, after)));
                return after;
            };
            if (*at == '{') return each_member(in, at, visit);
            return *at == '[' ? each_item(in, at, [&](const char* item) { return visit({}, item); }) : in.skip(at);
        };
        return read_text(text, options, &root, [](text_source& in, const char* at, void* self) {
            return (*static_cast<decltype(root)*>(self))(in, at);
        });
    }
}
