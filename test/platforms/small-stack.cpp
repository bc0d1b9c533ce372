// On Emscripten's default stack, the deepest value that is allowed fits, and a deeper one is an error.
#include "nested.hpp"

#include <cstdio>

namespace
{
    std::string nested(std::size_t depth, const char* before, const char* inner, const char* after)
    {
        std::string text;
        for (std::size_t i = 0; i < depth; ++i) text += before;
        text += inner;
        for (std::size_t i = 0; i < depth; ++i) text += after;
        return text;
    }

    template <class T>
    bool holds(const char* before, const char* inner, const char* after)
    {
        const std::string deepest = nested(json::parse_options().max_depth - 1, before, inner, after);
        const T read = json::parse<T>(deepest);
        return json::serialize(T(read)) == deepest &&
               json::try_parse<T>(nested(10000, before, inner, after)).error().code == json::errc::too_deep;
    }

    bool refuses_to_write_past_the_limit()
    {
        json::value deep;
        json::value* inner = &deep;
        for (int i = 0; i < 1000; ++i) inner = &(*inner)["a"];
        return json::try_serialize(deep).error().code == json::errc::too_deep;
    }
}

int main()
{
    const bool all_hold = holds<json::value>("[", "[]", "]") && holds<json::value>(R"({"a":)", "{}", "}") &&
                          holds<Chain>(R"({"next":)", "{}", "}") && holds<Term>(R"({"of":)", "[]", "}") &&
                          holds<Term>("[", "[]", "]") && refuses_to_write_past_the_limit();
    std::printf("%zu %zu %s\n", json::parse_options().max_depth, json::serialize_options().max_depth,
                all_hold ? "ok" : "wrong");
}
