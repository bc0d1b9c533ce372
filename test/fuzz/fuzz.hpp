// What every fuzz target uses.
#pragma once

#include "input.hpp"

#include <ts2cpp/json.hpp>

#include <cstdio>
#include <cstdlib>

namespace json = ts2cpp::json;

[[noreturn]] inline void violated(const char* claim, int line, const std::string& evidence)
{
    std::fprintf(stderr, "line %d: %s does not hold\n%s\n", line, claim, evidence.c_str());
    std::abort();
}

#define EXPECT(claim) ((claim) ? void() : violated(#claim, __LINE__, ""))
#define EXPECT_SAME(a, b) expect_same((a), (b), #a " == " #b, __LINE__)

inline void expect_same(const std::string& a, const std::string& b, const char* claim, int line)
{
    if (a != b) violated(claim, line, a + '\n' + b);
}

inline std::string described(const json::error& found)
{
    return "error " + std::to_string(static_cast<int>(found.code)) + " at " + std::to_string(found.offset) + ": " +
           found.what();
}

/// The text of a result's value, or all of its error.
template <class T>
std::string described(const json::result<T>& outcome)
{
    if (!outcome) return described(outcome.error());
    if constexpr (std::is_void_v<T>) return "done";
    else return json::serialize(*outcome);
}
