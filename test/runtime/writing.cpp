// Writing, and what it refuses.
#include "checks.hpp"
#include "wire.hpp"

#include <limits>

TEST_CASE("a value that would not read back is an error at its path")
{
    CHECK(written(Table{{{"a", {}}, {"caf\xE9", {}}}, {}, {}, {}}) == "/rows/1/name: the text is not valid UTF-8");
    CHECK(written(json::map_t<double>{{"a/b", std::numeric_limits<double>::infinity()}}) ==
          "/a~1b: JSON cannot hold NaN or infinity");
    CHECK(written(json::map_t<double>{{"\xC0", 1}}) == "the text is not valid UTF-8");
    CHECK(written(static_cast<Level>(3)) == "3 is no enumerator of Level");
    CHECK(written(Action(json::value(true))) == "this open enum cannot hold a value of kind boolean");
    CHECK(written(Open{"i", {{"id", 1}}}) == "/id: `additional` holds a key that the type declares");
    CHECK(written(Request{{{"y", 1}}}) == "/headers/y: the type has no key of this form");
    CHECK(written(std::tuple<std::optional<int>, std::optional<int>>(std::nullopt, 1)) ==
          "/0: an optional item is absent, but a later one is present");
    Server server;
    server.port = 70000;
    CHECK(written(server) == "/port: expected at most 65535, got 70000");
}

TEST_CASE("indented text is laid out as JSON.stringify lays it out")
{
    const auto document = json::parse<json::value>(R"({"a":[],"b":[1,{"c":{}},"x\"],:\\"]})");
    CHECK(written(document, {2}) ==
          "{\n  \"a\": [],\n  \"b\": [\n    1,\n    {\n      \"c\": {}\n    },\n    \"x\\\"],:\\\\\"\n  ]\n}");
}

TEST_CASE("serialize_into replaces a buffer of any size, and empties it on failure")
{
    const Table table{{{std::string(300, 'x'), 1}, {"\n", {}}}, {}, {}, {}};
    const std::string expected = R"({"rows":[{"name":")" + std::string(300, 'x') + R"(","n":1},{"name":"\n"}]})";
    for (std::size_t size = 0; size < 500; ++size)
    {
        std::string buffer(size, '?');
        REQUIRE(json::serialize_into(buffer, table));
        REQUIRE(buffer == expected);
    }
    std::string buffer = "earlier";
    CHECK_FALSE(json::serialize_into(buffer, Row{"\xFF", {}}));
    CHECK(buffer.empty());
}

TEST_CASE("reflection is constexpr")
{
    static_assert(json::type_name<Row> == "Row" && json::field_count<Row> == 2 && json::has_additional<Open>);
    static_assert(json::to_string(TableLevel::high) == "high" && json::from_string<Level>("High") == Level::High);
    static_assert(json::enum_values<Level>[1] == Level::High && json::category_of<Row> == json::category::structure);
    std::string fields;
    json::for_each_field(
        Row{}, [&](const json::field& field, const auto&) { (fields += field.name) += field.required ? "! " : "? "; });
    CHECK(fields == "name! n? ");
}

TEST_CASE("a cast leaves members behind, even for a strict type")
{
    Mirror mirror;
    mirror.host = "h";
    CHECK(written(json::cast<Server>(mirror)) == R"({"host":"h","port":8080})");
}

TEST_CASE("null compares with a nullable from either side")
{
    const json::nullable_t<std::string> text = "text";
    const json::nullable_t<std::string> none;
    CHECK((nullptr == none && none == nullptr && nullptr != text && text != nullptr && !(nullptr == text)));
}

TEST_CASE("a map can be assigned a part of itself")
{
    const std::string inner = R"({"a":{},"b":{},"c":{},"d":{},"e":{},"f":{},"g":{},"h":{},"i":{},"j":{}})";
    Folder folder = json::parse<Folder>(R"({"x":{"y":)" + inner + "}}");
    folder = folder["x"];
    folder = std::move(folder["y"]);
    CHECK(written(folder) == inner);
    CHECK(folder.erase("a") == 1);
    CHECK((folder.contains("j") && !folder.contains("a")));
}

#ifdef __SIZEOF_INT128__
static_assert(json::category_of<__int128_t> == json::category::unsupported &&
              !std::is_convertible_v<__int128_t, json::value>);
#endif
