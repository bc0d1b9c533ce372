// json::parse_lenient.
#include "checks.hpp"
#include "fleet.hpp"

#include <set>

namespace
{
    /// What is read, and then the path of each error.
    template <class T>
    std::string leniently(std::string_view text, const json::parse_options& options = {})
    {
        const json::lenient_result<T> read = json::parse_lenient<T>(text, options);
        std::string summary = json::serialize(read.value);
        for (const json::error& each : read.errors) summary += ' ' + each.path;
        CHECK(json::try_parse<T>(text, options).has_value() == (read.errors.empty() && !read.has_more_errors));
        return summary + (read.has_more_errors ? " and more" : "");
    }
}

TEST_CASE("lenient reading does without the innermost thing that is wrong")
{
    CHECK(leniently<Fleet>(fleet_text) == fleet_text);
    CHECK(leniently<Row>(R"({"id":1.5,"tags":["a",1,"b"],"port":0})") ==
          R"({"id":0,"tags":["a","b"]} /id /tags/1 /port)");
    CHECK(leniently<Row>(R"({"tags":["a","b","c","d"]})") == R"({"id":0,"tags":[]} /tags /id)");
    CHECK(leniently<Profile>(R"({"size":"big","names":{"a":"x","b":[1],"c":"y"},"rows":[7,{"id":2}]})") ==
          R"({"size":12,"rows":[{"id":2,"tags":[]}],"names":{"a":"x","c":"y"}} /size /names/b /rows/0 /rows/1/tags)");
    CHECK(leniently<Link>(R"({"name":"a","next":{"next":[]}})") ==
          R"({"name":"a","next":{"name":""}} /next/next /next/name)");
    CHECK(leniently<Sealed>(R"({"x":[1],"id":2})") == R"({"id":2} /x)");
    CHECK(leniently<Leaf>(R"({"op":"root","version":1,"n":2})") == R"({"op":"leaf","version":1,"n":2} /op)");
    CHECK(leniently<std::set<int>>("[2,null,1]") == "[1,2] /1");
    CHECK(leniently<std::vector<bool>>("[true,0,false]") == "[true,false] /1");
    CHECK(leniently<std::vector<std::pair<int, int>>>(R"([[1,2],[3],[4,"x"],[5,6]])") == "[[1,2],[5,6]] /1 /2/1");
    CHECK(leniently<std::pair<int, int>>(R"([1,"x"])") == "[0,0] /1");
    CHECK(leniently<Row>("[]") == R"({"id":0,"tags":[]} )");
}

TEST_CASE("a lenient union follows its tag, and is not guessed without one")
{
    CHECK(leniently<std::vector<Shape>>(R"([{"r":"x","kind":"box","label":"l"},{"kind":"oval"},{"r":1}])") ==
          R"([{"kind":"box","r":0,"label":"l"}] /0/r /1/kind /2/kind)");
    CHECK(leniently<Activity>(R"({"action":"asked","team":"t","at":null})") ==
          R"({"action":"asked","team":"t","at":0} /at)");
    CHECK(leniently<std::vector<Edit>>(R"([{"text":1},{"text":"a"}])") == R"([{"text":"a"}] /0)");
}

TEST_CASE("only the last of repeated keys counts in lenient reading")
{
    CHECK(leniently<Row>(R"({"id":"x","id":1,"tags":["a"],"tags":0})") == R"({"id":1,"tags":[]} /tags)");
    CHECK(leniently<json::map_t<int>>(R"({"a":1,"b":null,"a":null,"b":2})") == R"({"b":2} /a)");
}

TEST_CASE("lenient reading lists max_errors errors and reads on, but passes no other limit")
{
    json::parse_options options;
    options.max_errors = 2;
    CHECK(leniently<std::vector<int>>("[null,1,null]", options) == "[1] /0 /2");
    CHECK(leniently<std::vector<int>>("[null,null,null,1]", options) == "[1] /0 /1 and more");
    options.max_errors = 0;
    CHECK(leniently<std::vector<int>>("[null,1]", options) == "[1] and more");

    json::value entries;
    for (int i = 0; i < 3000; ++i) entries[std::to_string(i)] = i % 3 == 0 ? json::value(i) : json::value("x");
    const auto read = json::parse_lenient<json::map_t<int>>(json::serialize(entries));
    CHECK(read.value.size() == 1000);
    for (int i = 0; i < 3000; ++i) REQUIRE(read.value.contains(std::to_string(i)) == (i % 3 == 0));

    const auto failure = [](const char* text, const json::parse_options& chosen) {
        return json::try_parse_lenient<Row>(text, chosen).error().code;
    };
    CHECK(failure(R"({"id":"x","tags":[1,)", {}) == json::errc::unexpected_end);
    CHECK(failure(R"({"id":"x"} 1)", {}) == json::errc::syntax);
    options = {};
    options.max_depth = 2;
    CHECK(failure(R"({"id":[[1]]})", options) == json::errc::too_deep);
    options.max_memory = 8;
    CHECK(failure(R"({"id":"x","tags":["a"]})", options) == json::errc::too_large);
}
