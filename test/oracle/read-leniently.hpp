// For answer_lines(): `-` and the errors of a lenient reading, or `+` and the text written back if there are none.
#pragma once

#include "round-trip.hpp"

template <class T>
std::string read_leniently(std::string_view text)
{
    const auto read = ts2cpp::json::try_parse_lenient<T>(text);
    if (!read) return std::string("!it was not read: ") + read.error().what();
    std::string errors;
    for (const auto& each : read->errors) errors += each.what() + std::string("\n");
    return errors.empty() ? "+" + ts2cpp::json::serialize(read->value) : "-" + errors;
}
