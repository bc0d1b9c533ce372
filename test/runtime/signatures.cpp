// Several index signatures hold on every way in and out.
#include "signatures.hpp"
#include "checks.hpp"

namespace
{
    template <class Outcome>
    std::string failure_of(const Outcome& outcome)
    {
        return outcome ? "none" : summary(outcome.error());
    }

    const std::string not_number = "/x-a: expected number, got string";
}

TEST_CASE("a text, a value and a reused target are held to each signature")
{
    const std::string wrong = R"({"id":"i","x-a":"s"})";
    CHECK(reread<Headers>(wrong) == not_number);
    CHECK(failure_of(json::try_from_value<Headers>(json::parse<json::value>(wrong))) == not_number);
    CHECK(json::validate<Headers>(R"({"id":"i","x-a":"s","b":"s","x-b":null,"c":null})").size() == 3);

    Home home = json::parse<Home>(R"({"sizes":{"1":1}})");
    CHECK(failure_of(json::parse_into(home, R"({"sizes":{"1":"s"}})")) == "/sizes/1: expected number, got string");
}

TEST_CASE("a key is unknown only if no signature that covers it declares it")
{
    const json::parse_options strict = with(&json::parse_options::reject_unknown_keys);
    const std::string dog = R"({"pets":{"1":{"name":"n","breed":"b"}}})";
    CHECK(reread<Home>(dog, strict) == dog);
    CHECK(reread<Home>(R"({"pets":{"k":{"name":"n","breed":"b"}}})", strict) == "/pets/k/breed: unknown key");
    CHECK(reread<Home>(R"({"pets":{"1":{"name":"n","breed":"b","age":1}}})", strict) == "/pets/1/age: unknown key");
}

TEST_CASE("a key that a union drops is held to each signature that covers it")
{
    CHECK(reread<Flags>(R"({"1":256,"x":null})") == "/1: expected boolean, got number");
    CHECK(reread<Flags>(R"({"\u0031":"\u0031","x":null})") == "/1: expected boolean, got string");
    CHECK(reread<Flags>(R"({"1":true,"a":256})") == "{}");
    CHECK(json::try_parse<Labelled>(R"({"of":{"x-1":"one"}})").error().path == "/of/x-1");
    CHECK_KEPT(Labelled, R"({"of":{"1":"one","x-1":"1"}})");
}

TEST_CASE("a value that breaks a signature is not written")
{
    Headers headers;
    headers.additional["a"] = "s";
    headers.additional["x-a"] = 1.0;
    CHECK(written(headers) == R"({"id":"","a":"s","x-a":1})");
    headers.additional["x-a"] = "s";
    CHECK(written(headers) == not_number);
    CHECK(failure_of(json::try_to_value(headers)) == not_number);

    Home home;
    home.pets.emplace()["1"] = Animal{"n"};
    CHECK(written(home) == "/pets/1/breed: missing required key");
    (*home.pets)["1"] = Dog{"\xFF", "b"};
    CHECK(written(home) == "/pets/1/name: the text is not valid UTF-8");
}

TEST_CASE("pointers and patches keep to the signatures")
{
    Headers headers = json::parse<Headers>(R"({"id":"i","a":1,"x-a":1})");
    CHECK(failure_of(json::try_set(headers, "/x-a", "s")) == not_number);
    CHECK(failure_of(json::try_set(headers, "/x-b", "s")) == "/x-b: expected number, got string");
    CHECK(failure_of(json::try_merge_patch(headers, json::parse<json::value>(R"({"x-a":"s"})"))) == not_number);
    json::set(headers, "/a", "s");
    *json::find<double>(headers, "/x-a") = 2;
    CHECK(written(headers) == R"({"id":"i","a":"s","x-a":2})");

    Home home = json::parse<Home>(R"({"pets":{"1":{"name":"n","breed":"b"}},"loose":{"k":{"name":"n"}}})");
    CHECK(failure_of(json::try_set(home, "/loose/k/name", 1)) == "/loose/k/name: expected string, got number");
    json::set(home, "/pets/1/breed", "c");
    CHECK(std::get<Dog>(home.pets->at("1")).breed == "c");
}

TEST_CASE("maps within maps take no exponential time")
{
    const std::string deep = nested(400, R"({"x":)", "1", "}");
    CHECK(reread<Tree>(deep) == deep);
    CHECK(reread<Tree>(nested(400, R"({"x":)", R"("s")", "}")) ==
          nested(400, "/x", "", "") + ": expected number or object, got string");

    Tree tree = json::parse<Tree>(R"({"a":{"x":1}})");
    std::get<Tree>(tree["a"])["x"] = "s";
    CHECK(written(tree) == "/a/x: expected number or object, got string");
}
