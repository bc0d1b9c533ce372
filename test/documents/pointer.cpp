#include "checks.hpp"
#include "fleet.hpp"

#include <map>
#include <set>

using json::value;

namespace
{
    template <class Document>
    Document fleet()
    {
        return json::parse<Document>(fleet_text);
    }
}

TEST_CASE("the examples of RFC 6901")
{
    const value example =
        doc(R"({"foo":["bar","baz"],"":0,"a/b":1,"c%d":2,"e^f":3,"g|h":4,"i\\j":5,"k\"l":6," ":7,"m~n":8})");
    CHECK(json::get(example, "") == example);
    CHECK(json::get(example, "/foo") == value{"bar", "baz"});
    CHECK(json::get<std::string>(example, "/foo/0") == "bar");
    int expected = 0;
    for (const char* pointer : {"/", "/a~1b", "/c%d", "/e^f", "/g|h", "/i\\j", "/k\"l", "/ ", "/m~0n"})
        CHECK(json::get<int>(example, pointer) == expected++);
    CHECK(json::get<int>(doc(R"({"~1":1,"/":2})"), "/~01") == 1);
    CHECK(json::get<int>(doc(R"({"a":1,"a\u0000b":2})"), std::string_view("/a\0b", 4)) == 2);
    CHECK(json::get<int>(doc(R"({"-":1,"01":2})"), "/01") == 2);
    CHECK(json::try_get(example, "#/foo").error().code == json::errc::invalid_pointer);
}

TEST_CASE_TEMPLATE("a pointer that leads nowhere is an error", Document, value, Fleet)
{
    auto document = fleet<Document>();
    CHECK_ERROR(json::get(document, "rows"), "\"rows\" is not a JSON Pointer: it must be empty or start with /");
    CHECK_ERROR(json::set(document, "/a~2", 1), "\"/a~2\" is not a JSON Pointer: write ~ as ~0, and / in a key as ~1");
    CHECK(error_of([&] { json::find(document, "/~"); }).code == json::errc::invalid_pointer);
    CHECK_ERROR(json::get(document, "/nope/x"), "/nope: no such key");
    CHECK_ERROR(json::get(document, "/rows/0/port"), "/rows/0/port: no such key");
    CHECK_ERROR(json::get(document, "/rows/-"), "/rows/-: no such item");
    CHECK_ERROR(json::get(document, "/rows/18446744073709551616"), "/rows/18446744073709551616: no such item");
    CHECK_ERROR(json::get(document, "/rows/01"), "/rows/01: not an array index");
    CHECK_ERROR(json::get(document, "/owner/0"), "/owner: expected array or object, got string");
    CHECK_ERROR(json::get<Row>(document, "/chain/next"), "/chain/next/id: missing required key");
    CHECK_ERROR(json::get<int>(document, "/rows/0/tags/0"), "/rows/0/tags/0: expected number, got string");
    CHECK_ERROR(json::set(document, "/grid/4", value::array()), "/grid/4: no such item");
    CHECK_ERROR(json::set(document, "/chain/next/next/name", "x"), "/chain/next/next: no such key");
    CHECK(json::find(document, "/nope") == nullptr);
    CHECK(json::serialize(document) == fleet_text);
}

TEST_CASE("every pointer means the same in a struct as in its JSON")
{
    const auto typed = fleet<Fleet>();
    const auto dynamic = fleet<value>();
    std::size_t visited = 0;
    for (std::string pattern = "/*"; pattern.size() <= 8; pattern += "/*")
    {
        CHECK(json::get_all(typed, pattern) == json::get_all(dynamic, pattern));
        json::for_each_match(dynamic, pattern, [&](const value& expected, const std::string& pointer) {
            Fleet copy = typed;
            json::set(copy, pointer, expected);
            CHECK(json::get(typed, pointer) == expected);
            CHECK(static_cast<bool>(copy == typed));
            ++visited;
        });
    }
    CHECK(visited == 46);
}

TEST_CASE_TEMPLATE("set replaces, adds and appends", Document, value, Fleet)
{
    const value changes = {{"/rows/0/port", 8},
                           {"/rows/0/tags/-", "b"},
                           {"/rows/2", {{"id", 3}, {"tags", {"c"}}}},
                           {"/flags/0", false},
                           {"/flags/-", true},
                           {"/shape/kind", "box"},
                           {"/shape/label", "l"},
                           {"/pair/1", 9},
                           {"/tail/-", 5},
                           {"/scores/~0", 3},
                           {"/note", "n"},
                           {"/extra/deep/1", 6},
                           {"/chain/next/next", {{"name", "c"}}},
                           {"/a~1b/new", 3}};
    auto document = fleet<Document>();
    for (const auto& [pointer, item] : changes.items()) json::set(document, pointer, item);
    CHECK(
        json::serialize(document) ==
        R"({"owner":"o","rows":[{"id":1,"tags":["a","b"],"port":8},{"id":2,"tags":[],"port":80},{"id":3,"tags":["c"]}],)"
        R"("grid":[[0,0],[0,0],[0,0]],"flags":[false,true],"shape":{"kind":"box","r":1,"label":"l"},"pair":["p",9],)"
        R"("tail":["t",3,4,5],"scores":{"x":1,"*":2,"~":3},"note":"n","extra":{"deep":[5,6]},)"
        R"("chain":{"name":"a","next":{"name":"b","next":{"name":"c"}}},"a/b":{"size":1,"more":2,"new":3}})");
    json::set(document, "/rows/1", Row{7, {}, {}});
    CHECK(json::get<Row>(document, "/rows/1").id == 7);
}

TEST_CASE("set validates what it puts in a struct, and changes nothing on failure")
{
    auto typed = fleet<Fleet>();
    const auto refusal = [&typed](const char* pointer, const value& item) {
        const json::error problem = json::try_set(typed, pointer, item).error();
        return std::pair(problem.code, problem.path);
    };
    using expect = std::pair<json::errc, std::string>;
    CHECK(refusal("/rows/0/port", 70000) == expect(json::errc::constraint, "/rows/0/port"));
    CHECK(refusal("/rows/1/port", nullptr) == expect(json::errc::wrong_type, "/rows/1/port"));
    CHECK(refusal("/rows/0/id", "x") == expect(json::errc::wrong_type, "/rows/0/id"));
    CHECK(refusal("/rows/0/typo", 1) == expect(json::errc::unknown_key, "/rows/0/typo"));
    CHECK(refusal("/rows/-", {{"id", 1}}) == expect(json::errc::missing_key, "/rows/-/tags"));
    CHECK(refusal("/scores/y", true) == expect(json::errc::wrong_type, "/scores/y"));
    CHECK(refusal("/pair/-", 1).first == json::errc::wrong_length);
    CHECK(refusal("/shape/kind", "ring").second == "/shape/kind");
    CHECK(json::serialize(typed) == fleet_text);
    json::set(typed, "/rows/0/tags", {"a", "b", "c"});
    CHECK(refusal("/rows/0/tags/-", "d") == expect(json::errc::constraint, "/rows/0/tags"));
}

TEST_CASE("structs that are not yet valid can be filled in")
{
    std::vector<Fleet> fleets(2); // Their owners are too short.
    json::set(fleets, "/0/chain/name", "first");
    CHECK(json::find(fleets, "/0/typo") == nullptr);
    json::set_each(fleets, "/*/owner", {"a", "b"});
    CHECK(fleets[0].chain.name == "first");
    CHECK(fleets[1].owner == "b");
}

TEST_CASE("pointers reach into standard containers")
{
    using Mixed = std::tuple<std::map<std::string, std::optional<int>>, std::set<int>>;
    auto mixed = json::parse<Mixed>(R"([{"a":null},[2]])");
    CHECK(json::get(mixed, "/0/a") == nullptr);
    json::set(mixed, "/0/b", 1);
    json::set(mixed, "/1/-", 1);
    CHECK(json::serialize(mixed) == R"([{"a":null,"b":1},[1,2]])");
}

TEST_CASE("find gives the address of a part")
{
    auto typed = fleet<Fleet>();
    CHECK(json::find<double>(typed, "/rows/1/port") == &*typed.rows[1].port);
    CHECK(json::find<ShapeDot>(std::as_const(typed), "/shape") == &std::get<ShapeDot>(typed.shape));
    CHECK(json::find(typed, "/extra/deep") == &typed.extra["deep"]);
    CHECK(json::find<int>(typed, "/owner") == nullptr);
    CHECK(json::find<double>(typed, "/rows/0/port") == nullptr);
}

TEST_CASE_TEMPLATE("wildcards visit and assign many places", Document, value, Fleet)
{
    auto document = fleet<Document>();
    json::set_all(document, "/grid/*/1", [](std::size_t index) { return index + 1; });
    json::set_all(document, "/rows/*/port", 443);
    json::set_each(document, "/rows/*/id", std::vector<int>{10, 20});
    json::set_each(document, "/grid/*/0", {7, 8, 9});
    CHECK(json::get(document, "/grid") == doc("[[7,1],[8,2],[9,3]]"));
    CHECK(json::get(document, "/rows") == doc(R"([{"id":10,"tags":["a"],"port":443},{"id":20,"tags":[],"port":443}])"));
    CHECK(json::get_all<std::string>(document, "/rows/*/tags/0") == std::vector<std::string>{"a"});
    CHECK(json::get_all<int>(document, "/scores/*") == std::vector{1, 2});
    CHECK(json::get_all<int>(document, "/scores/~2") == std::vector{2});

    const Document before = document;
    CHECK_ERROR(json::get_all(document, "/typo/*"), "/typo: no such key");
    CHECK_ERROR(json::get_all(document, "/typo"), "/typo: no such key");
    CHECK_ERROR(json::get_all(document, "/owner/*"), "/owner: expected array or object, got string");
    CHECK_ERROR(json::set_each(document, "/rows/*/id", {1}), "/rows/*/id matches 2 places, but there are items for 1");
    CHECK_ERROR(json::set_all(document, "/rows/*/tags/1", "z"), "/rows/1/tags/1: no such item");
    CHECK(static_cast<bool>(document == before));
}

TEST_CASE("a visitor gets references into a range of structs")
{
    auto rows = fleet<Fleet>().rows;
    json::for_each_match<std::int32_t>(rows, "/*/id", [](std::int32_t& id) { id *= 5; });
    json::for_each_match<double>(rows, "/*/port", [](double& port) { ++port; });
    CHECK(json::serialize(rows) == R"([{"id":5,"tags":["a"]},{"id":10,"tags":[],"port":81}])");
    CHECK(json::try_for_each_match<bool>(rows, "/*/id", [](bool&) {}).error().path == "/0/id");
}

TEST_CASE("the examples of RFC 7396")
{
    const value examples = doc(R"([
        [{"a":"b"}, {"a":"c"}, {"a":"c"}], [{"a":"b"}, {"b":"c"}, {"a":"b","b":"c"}], [{"a":"b"}, {"a":null}, {}],
        [{"a":"b","b":"c"}, {"a":null}, {"b":"c"}], [{"a":["b"]}, {"a":"c"}, {"a":"c"}], [{"a":"c"}, {"a":["b"]}, {"a":["b"]}],
        [{"a":{"b":"c"}}, {"a":{"b":"d","c":null}}, {"a":{"b":"d"}}], [{"a":[{"b":"c"}]}, {"a":[1]}, {"a":[1]}],
        [["a","b"], ["c","d"], ["c","d"]], [{"a":"b"}, ["c"], ["c"]], [{"a":"foo"}, null, null], [{"a":"foo"}, "bar", "bar"],
        [{"e":null}, {"a":1}, {"e":null,"a":1}], [[1,2], {"a":"b","c":null}, {"a":"b"}],
        [{}, {"a":{"bb":{"ccc":null}}}, {"a":{"bb":{}}}],
        [{"a":"b","c":{"d":"e","f":"g"}}, {"a":"z","c":{"f":null}}, {"a":"z","c":{"d":"e"}}],
        [{"title":"Goodbye!","author":{"givenName":"John","familyName":"Doe"},"tags":["example","sample"],"content":"This will be unchanged"},
         {"title":"Hello!","phoneNumber":"+01-123-456-7890","author":{"familyName":null},"tags":["example"]},
         {"title":"Hello!","author":{"givenName":"John"},"tags":["example"],"content":"This will be unchanged","phoneNumber":"+01-123-456-7890"}]
    ])");
    for (const value& example : examples)
    {
        value target = example[0];
        json::merge_patch(target, example[1]);
        CHECK(json::serialize(target) == json::serialize(example[2]));
    }
}

TEST_CASE_TEMPLATE("a patch applies in full or not at all", Document, value, Row)
{
    auto row = json::parse<Document>(R"({"id":1,"tags":["a","b"]})");
    json::patch(row, doc(R"([{"op":"test","path":"/id","value":1.0}, {"op":"copy","from":"/id","path":"/port"},
        {"op":"add","path":"/tags/1","value":"c"}, {"op":"move","from":"/tags/0","path":"/tags/-"},
        {"op":"remove","path":"/tags/1"}, {"op":"replace","path":"/id","value":2}])"));
    const std::string patched = R"({"id":2,"tags":["c","a"],"port":1})";
    CHECK(json::serialize(row) == patched);

    const auto second = [&row](const std::string& operation) {
        json::patch(row, doc(R"([{"op":"remove","path":"/port"},)" + operation + "]"));
    };
    CHECK_ERROR(second(R"({"op":"test","path":"/id","value":3})"),
                "/id: the value differs, in patch operation 1 (test)");
    CHECK_ERROR(second(R"({"op":"add","path":"/tags/3","value":3})"),
                "/tags/3: no such item, in patch operation 1 (add)");
    CHECK_ERROR(second(R"({"op":"move","from":"/port","path":"/id"})"),
                "/port: no such key, in patch operation 1 (move)");
    CHECK_ERROR(second(R"({"op":"move","from":"/tags","path":"/tags/0"})"),
                "/1/path: a value cannot be moved into itself");
    CHECK_ERROR(second(R"({"op":"spam","path":""})"), "/1/op: expected add, remove, replace, move, copy or test");
    CHECK_ERROR(second(R"({"op":"add","path":""})"), "/1/value: this patch operation needs a value");
    CHECK_ERROR(second(R"({"op":"copy","path":""})"), "/1/from: a patch operation needs a string here");
    CHECK_ERROR(second(R"({"op":"remove","path":""})"), "/1/path: the whole document cannot be removed");
    CHECK_ERROR(second("7"), "/1: a patch operation must be an object");
    CHECK_ERROR(json::patch(row, value::object()), "a JSON Patch must be an array of operations");
    CHECK(json::serialize(row) == patched);
}

TEST_CASE("a patched struct must still be valid")
{
    Row row{1, {}, 80};
    CHECK(json::try_merge_patch(row, {{"id", nullptr}, {"port", 81}}).error().path == "/id");
    CHECK(json::try_merge_patch(row, {{"typo", 1}}).error().code == json::errc::unknown_key);
    CHECK(json::try_patch(row, doc(R"([{"op":"replace","path":"/port","value":0}])")).error().code ==
          json::errc::constraint);
    CHECK(row.port == 80);
    json::merge_patch(row, {{"port", nullptr}, {"id", 2}});
    CHECK(json::serialize(row) == R"({"id":2,"tags":[]})");
}

TEST_CASE("a patch that keeps doubling the document is refused")
{
    json::value document = json::value::array({std::string(1000, 'x')});
    const auto doublings = [](std::size_t count) {
        return std::vector<json::value>(count, doc(R"({"op":"copy","from":"","path":"/-"})"));
    };
    CHECK(json::try_patch(document, doublings(60)).error().code == json::errc::out_of_range);
    CHECK(document.size() == 1);
    json::patch(document, doublings(10));
    CHECK(document.size() == 11);
}
