#pragma once

#include <ts2cpp/json.hpp>

#include <doctest/doctest.h>

#include <ostream>

namespace json = ts2cpp::json;

/// An error's path and cause, without its line and column.
inline std::string summary(const json::error& found)
{
    return (found.path.empty() ? "" : found.path + ": ") + found.message;
}

template <class T>
std::string written(const T& item, const json::serialize_options& options = {})
{
    const json::result<std::string> text = json::try_serialize(item, options);
    return text ? *text : summary(text.error());
}

/// What `text` becomes when it is read and written again, or the summary of its error. The quick paths need room after
/// a token, so the text is read both from a block of its exact size and with spaces after it.
template <class T>
std::string reread(std::string_view text, const json::parse_options& options = {})
{
    const auto outcome = [&](std::string_view input) {
        const json::result<T> parsed = json::try_parse<T>(input, options);
        return parsed ? written(*parsed) : summary(parsed.error());
    };
    const std::vector<char> exact(text.begin(), text.end());
    const std::string tight = outcome({exact.data(), exact.size()});
    const std::string padded = outcome(std::string(text) + std::string(64, ' '));
    return tight == padded ? tight : tight + " but with room " + padded;
}

#define CHECK_KEPT(Type, text) CHECK(reread<Type>(text) == std::string(text))

inline json::parse_options with(bool json::parse_options::* option)
{
    json::parse_options options;
    options.*option = true;
    return options;
}

/// `inner` within `depth` pairs of `before` and `after`.
inline std::string nested(std::size_t depth, std::string_view before, std::string_view inner, std::string_view after)
{
    std::string text;
    for (std::size_t i = 0; i < depth; ++i) text += before;
    text += inner;
    for (std::size_t i = 0; i < depth; ++i) text += after;
    return text;
}
