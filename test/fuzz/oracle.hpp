// nlohmann/json as a second opinion.
#pragma once

#include "fuzz.hpp"

#include <nlohmann/json.hpp>

using oracle = nlohmann::json;

/// nlohmann/json takes a zero byte for the end of the text, and knows no UTF-16.
inline bool oracle_can_judge(std::string_view text)
{
    return text.find('\0') == std::string_view::npos && text.substr(0, 2) != "\xFF\xFE" &&
           text.substr(0, 2) != "\xFE\xFF";
}

/// Whether it refuses the text for what RFC 8259 leaves open: a lone surrogate, or a number beyond a double.
inline bool oracle_declines(std::string_view text)
{
    try
    {
        std::ignore = oracle::parse(text.begin(), text.end(), nullptr, true, true);
        return false;
    }
    catch (const oracle::exception& refusal)
    {
        return std::strstr(refusal.what(), ": surrogate U+") || std::strstr(refusal.what(), "number overflow");
    }
}

/// The value is `is_discarded()` if the text is not JSON.
inline oracle ask_oracle(std::string_view text, bool allow_comments = false)
{
    return oracle::parse(text.begin(), text.end(), nullptr, false, allow_comments);
}

inline bool agrees(const json::value& ours, const oracle& theirs)
{
    if (theirs.is_null()) return ours.is_null();
    if (theirs.is_boolean()) return ours == json::value(theirs.get<bool>());
    if (theirs.is_string()) return ours.is_string() && ours.as_string() == theirs.get_ref<const std::string&>();
    if (theirs.is_number() && (theirs.is_number_float() || !ours.is_integer()))
        return ours.is_number() && ours.get<double>() == theirs.get<double>();
    if (theirs.is_number_unsigned()) return ours == json::value(theirs.get<std::uint64_t>());
    if (theirs.is_number_integer()) return ours == json::value(theirs.get<std::int64_t>());
    if (!(theirs.is_array() ? ours.is_array() : ours.is_object()) || ours.size() != theirs.size()) return false;
    std::size_t index = 0;
    for (auto item = theirs.begin(); item != theirs.end(); ++item)
    {
        if (theirs.is_object() && !ours.contains(item.key())) return false;
        if (!agrees(theirs.is_array() ? ours.at(index++) : ours.at(item.key()), *item)) return false;
    }
    return true;
}
