// Typed values as JSON text. Writing checks what reading does, so the text is always valid and reads back.
#pragma once

#include "detail/write/indenter.hpp"
#include "detail/write/text_sink.hpp"
#include "detail/write/writers.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        inline result<void> write_compact(std::string& text, std::size_t start, const void* item,
                                          erased_writer<text_sink> root, const serialize_options& options)
        {
            text_sink out(text, start, options);
            char* const end = root(out, out.begin(), item);
            if (end == nullptr) return out.failure();
            out.finish(end);
            return {};
        }

        /// Replaces what `text` holds from `start` on; after a failure, with nothing.
        template <class = void> // So that `--compiled` can move it elsewhere.
        TS2CPP_NOINLINE result<void> write_text(std::string& text, std::size_t start, const void* item,
                                                erased_writer<text_sink> root, const serialize_options& options)
        {
            const bool is_indented = options.indent > 0;
            std::string compact;
            result<void> outcome =
                write_compact(is_indented ? compact : text, is_indented ? 0 : start, item, root, options);
            if (!is_indented) return outcome;
            text.resize(start);
            indenter(static_cast<std::size_t>(options.indent)).append(text, compact);
            return outcome;
        }

        /// Adds to the end of `buffer`, which a failure leaves as it was.
        template <class Rule = no_rule, class T>
        result<void> append_json(std::string& buffer, const T& item, const serialize_options& options = {})
        {
            return write_text(buffer, buffer.size(), std::addressof(item), &write_erased<text_sink, T, Rule>, options);
        }
    }

    /// Replaces the content of `buffer`, reusing its storage. After a failure it is empty. `buffer` must not be a part
    /// of `item`.
    template <class T>
    result<void> serialize_into(std::string& buffer, const T& item, const serialize_options& options = {})
    {
        return detail::write_text(buffer, 0, std::addressof(item), &detail::write_erased<detail::text_sink, T>,
                                  options);
    }

    /// The text of `item`, or the error that names the part which JSON or its own type does not allow.
    template <class T>
    result<std::string> try_serialize(const T& item, const serialize_options& options = {})
    {
        std::string text;
        const result<void> outcome = json::serialize_into(text, item, options);
        if (!outcome) return outcome.error();
        return result<std::string>(std::move(text));
    }

    /// The text of `item`. Throws json::error.
    template <class T>
    std::string serialize(const T& item, const serialize_options& options = {})
    {
        std::string text;
        json::serialize_into(text, item, options).value();
        return text;
    }
}
