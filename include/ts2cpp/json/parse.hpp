// JSON text into typed values. The text is UTF-8 or UTF-16, with or without a byte-order mark, and needs no padding.
#pragma once

#include "detail/parse/readers.hpp"
#include "detail/parse/text_parser.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        template <class Errors>
        void add_error(void* list, error&& found)
        {
            static_cast<Errors*>(list)->push_back(std::move(found));
        }

        template <class T>
        result<void> read_json(T& target, std::string_view text, const parse_options& options, bool is_reusing)
        {
            return read_text(text, options, std::addressof(target), &read_erased<text_source, T>, is_reusing);
        }
    }

    /// Replaces the content of `target`, reusing the storage of its strings and containers. After a failure, `target`
    /// is valid but may hold a part of the document. `text` must not lie within `target`.
    template <class T>
    result<void> parse_into(T& target, std::string_view text, const parse_options& options = {})
    {
        return detail::read_json(target, text, options, true);
    }

    /// The `T` that `text` holds, or the first error. A text that is not JSON is reported as such before any wrong
    /// type.
    template <class T>
    result<T> try_parse(std::string_view text, const parse_options& options = {})
    {
        T parsed{};
        const result<void> outcome = detail::read_json(parsed, text, options, false);
        if (!outcome) return outcome.error();
        return result<T>(std::move(parsed));
    }

    /// The `T` that `text` holds. Throws json::error.
    template <class T>
    T parse(std::string_view text, const parse_options& options = {})
    {
        T parsed{};
        detail::read_json(parsed, text, options, false).value();
        return parsed;
    }

    /// Every way in which `text` is not a `T`, up to `options.max_errors`; empty if it is one. A text that is not JSON
    /// gives that one error.
    template <class T>
    std::vector<error> validate(std::string_view text, const parse_options& options = {})
    {
        std::vector<error> errors;
        T parsed{};
        const auto add = &detail::add_error<std::vector<error>>;
        const auto root = &detail::read_erased<detail::text_source, T>;
        detail::text_parser{options, std::addressof(parsed), root, false, options.max_errors, add, &errors}.read(text);
        return errors;
    }

    /// Whether `text` is well-formed JSON.
    inline bool accept(std::string_view text, const parse_options& options = {})
    {
        return detail::read_text(text, options, nullptr,
                                 [](detail::text_source& in, const char* at, void*) { return in.skip(at); })
            .has_value();
    }
}
