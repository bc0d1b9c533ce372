// Answers each line `<number of a type> <JSON>` with `+` and the text written back, `-` and why it was refused, or `!`
// and why it could not be written. An answer ends with a zero byte.
#pragma once

#include <iostream>
#include <string>
#include <ts2cpp/json.hpp>

template <class T>
std::string round_trip(std::string_view text)
{
    const auto parsed = ts2cpp::json::try_parse<T>(text);
    if (!parsed) return std::string("-") + parsed.error().what();
#ifdef CHECK_COPIES // It doubles the compiler's work.
    const T copy = *parsed;
    if (!(copy == *parsed)) return "!it differs from its copy";
#endif
    const auto written = ts2cpp::json::try_serialize(*parsed);
    return written ? "+" + *written : std::string("!") + written.error().what();
}

template <class T>
std::string schema_of(std::string_view)
{
    return "+" + ts2cpp::json::serialize(ts2cpp::json::schema<T>());
}

inline void answer_lines(std::initializer_list<std::string (*)(std::string_view)> types)
{
    std::string text;
    for (std::size_t type = 0; std::cin >> type && std::getline(std::cin, text);)
        std::cout << types.begin()[type](text) << '\0';
}
