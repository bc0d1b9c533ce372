// Documents that have drifted from their declarations: all that fits is read, and the rest is reported.
#pragma once

#include "parse.hpp"

namespace ts2cpp::json
{
    /// What parse_lenient() gives.
    template <class T>
    struct lenient_result
    {
        T value{};
        /// Each thing that was left out or left at its default, up to `max_errors`. Empty for a valid document.
        std::vector<error> errors = {};
        /// Whether there were more errors than that.
        bool has_more_errors = false;
    };
}

namespace ts2cpp::json::no_adl
{
    /// Reads what fits. A wrong or missing required member keeps its default value, a wrong optional one is absent,
    /// a wrong item or map entry is left out, and a union follows its tag. Fails only if the text is not JSON, or
    /// passes a limit of `options`.
    template <class T>
    result<lenient_result<T>> try_parse_lenient(std::string_view text, const parse_options& options = {})
    {
        lenient_result<T> read;
        detail::lenient_outcome outcome;
        const auto root = &detail::read_erased<detail::text_source, T>;
        detail::text_parser parser{options,     std::addressof(read.value), root,
                                   false,       options.max_errors,         &detail::add_error<std::vector<error>>,
                                   &read.errors};
        parser.lenient = &outcome;
        parser.read(text);
        if (!outcome.is_json) return std::move(read.errors.back());
        if (outcome.is_all_wrong)
            detail::remake_value(*detail::link_to<detail::storing, T>, std::addressof(read.value));
        read.has_more_errors = outcome.has_more_errors || read.errors.size() > options.max_errors;
        if (read.errors.size() > options.max_errors) read.errors.pop_back();
        return result<lenient_result<T>>(std::move(read));
    }

    /// The same as try_parse_lenient(), but throws json::error.
    template <class T>
    lenient_result<T> parse_lenient(std::string_view text, const parse_options& options = {})
    {
        return no_adl::try_parse_lenient<T>(text, options).value();
    }
}
