#pragma once

#include <doctest/doctest.h>
#include <ts2cpp/json.hpp>

#include <ostream>

/// The json::error that `action` throws. Fails the test if there is none.
template <class Action>
ts2cpp::json::error error_of(Action action)
{
    try
    {
        action();
    }
    catch (const ts2cpp::json::error& thrown)
    {
        return thrown;
    }
    FAIL("no json::error was thrown");
    std::abort();
}

#define CHECK_ERROR(action, text) CHECK(std::string(error_of([&] { (void)(action); }).what()) == (text))

inline ts2cpp::json::value doc(std::string_view text, const ts2cpp::json::parse_options& options = {})
{
    return ts2cpp::json::parse<ts2cpp::json::value>(text, options);
}

template <>
struct doctest::StringMaker<ts2cpp::json::value>
{
    static String convert(const ts2cpp::json::value& shown) { return ts2cpp::json::serialize(shown).c_str(); }
};

/// A Fleet of fixtures/fleet.ts, as it is written.
inline constexpr const char* fleet_text =
    R"({"owner":"o","rows":[{"id":1,"tags":["a"]},{"id":2,"tags":[],"port":80}],)"
    R"("grid":[[0,0],[0,0],[0,0]],"flags":[true],"shape":{"kind":"dot","r":1},"pair":["p",2],)"
    R"("tail":["t",3,4],"scores":{"x":1,"*":2},"note":null,"extra":{"deep":[5]},)"
    R"("chain":{"name":"a","next":{"name":"b"}},"a/b":{"size":1,"more":2}})";
