// The wire rules of structs, collections and annotations.
#include "checks.hpp"
#include "wire.hpp"

#include <deque>
#include <map>
#include <set>

TEST_CASE("an error gives its path, cause, line, column and offset")
{
    const std::string text = "{\"rows\":[{\"name\":\"a\"},\r\n {\"é\":1,\"name\":7}]}";
    const json::error found = json::try_parse<Table>(text).error();
    CHECK(std::string(found.what()) == "/rows/1/name: expected string, got number (line 2, column 16)");
    CHECK(found.code == json::errc::wrong_type);
    CHECK(found.offset == text.find('7'));
    CHECK(reread<Table>(R"({"rows":[{}]})") == "/rows/0/name: missing required key");
    CHECK(reread<Table>(R"({"rows":[],"byName":{"a/b~":[]}})") == "/byName/a~1b~0: expected object, got array");
    CHECK(reread<Table>(R"({"rows":[],"note":1})") == "/note: expected string or null, got number");
    CHECK(reread<Table>(R"({"rows":[],"level":"mid"})") == R"(/level: expected "low" or "high", got "mid")");
    CHECK(reread<Table>(R"({"rows":7,"x":[1 2]})") == "/x: expected ',' or ']'");
}

TEST_CASE("a key's control characters are in an error's path, but not in its text")
{
    const json::error found = json::try_parse<json::map_t<int>>(R"({"a\u0000\nb":true})").error();
    CHECK(found.path == std::string("/a\0\nb", 5));
    CHECK(std::string(found.what()) == "/a??b: expected number, got boolean (line 1, column 15)");
}

TEST_CASE("keys match in any order and spelling")
{
    CHECK_KEPT(Keys, R"({"a\"b":1,"é/~":2,"a key that is too long for one wide comparison":3,"":4})");
    CHECK(reread<Keys>(R"({"":4,"a key that is too long for one wide comparison":3,"\u00e9\/~":2,"a\u0022b":1})") ==
          R"({"a\"b":1,"é/~":2,"a key that is too long for one wide comparison":3,"":4})");
    CHECK(reread<Row>(" {\n\t\"n\" : 1 , \"nam\":0, \"names\":0, \"name\": \"x\" } ") == R"({"name":"x","n":1})");
    CHECK(reread<Empty>(R"({"a":{"b":[]}})") == "{}");
}

TEST_CASE("the order of keys in one object does not change how the next is read")
{
    const std::vector<std::string> members = {R"("rows":[{"n":1,"name":"a"}])",
                                              R"("rows":[{"name":"b"}])",
                                              R"("byName":{})",
                                              R"("note":null)",
                                              R"( "note": "n")",
                                              R"("note":7)",
                                              R"("x":1)",
                                              ""};
    const auto after = [](const std::string& first, const std::string& second) {
        const auto tables = json::try_parse<std::vector<Table>>("[" + first + "," + second + "]");
        return tables ? written(tables->back()) : summary(tables.error());
    };
    for (std::size_t choice = 0; choice < 512; ++choice)
    {
        const std::string second =
            "{" + members[choice % 8] + "," + members[choice / 8 % 8] + "," + members[choice / 64] + "}";
        const std::string expected = after(R"({"rows":[]})", second);
        CAPTURE(second);
        CHECK(after(R"({"note":null,"byName":{},"rows":[],"level":"low"})", second) == expected);
        CHECK(after(R"({"note":null,"byName":{},"rows":[],"rows":[]})", second) == expected);
    }
    json::parse_options shallow;
    shallow.max_depth = 3;
    const auto chain = [](std::size_t links) { return nested(links, R"({"next":)", "{}", R"(,"label":""})"); };
    CHECK(reread<Link>(chain(2), shallow) == nested(2, R"({"label":"","next":)", "{}", "}"));
    CHECK(reread<Link>(chain(4), shallow) == "/next/next/next: arrays and objects are nested deeper than max_depth");
}

TEST_CASE("the last of repeated keys wins, whatever the earlier ones hold")
{
    CHECK(reread<Table>(R"({"rows":[{"name":"a","n":1},{"name":"b"}],"rows":[{"name":"c"}]})") ==
          R"({"rows":[{"name":"c"}]})");
    CHECK(reread<Table>(R"({"rows":[],"byName":{"k":{"name":"a","n":1},"k":{"name":"b"}}})") ==
          R"({"rows":[],"byName":{"k":{"name":"b"}}})");
    CHECK(reread<Row>(R"({"name":{"a":1,"a":2},"n":"x","name":[],"n":2,"name":"z"})") == R"({"name":"z","n":2})");
    CHECK(reread<Row>("{\"name\":1/*,*/,\"name\":\"z\"}", with(&json::parse_options::allow_comments)) ==
          R"({"name":"z"})");
    CHECK(json::try_parse<Row>("{\"name\":\n1,\"name\":2}").error().line == 2);
}

TEST_CASE("each option changes one thing")
{
    using options = json::parse_options;
    CHECK(reread<Row>(R"({"name":"","x":1})", with(&options::reject_unknown_keys)) == "/x: unknown key");
    CHECK(reread<Row>(R"({"name":"","x":{"a":1,"\u0061":1}})", with(&options::reject_duplicate_keys)) ==
          "/x/a: the key is repeated");
    CHECK(reread<Row>(R"({"name":"","x":[{"a":1},{"a":1}]})", with(&options::reject_duplicate_keys)) ==
          R"({"name":""})");
    CHECK(reread<Row>(R"({"name":"","n":null})") == "/n: expected number, got null");
    CHECK(reread<Table>(R"({"rows":[],"note":null,"level":null})", with(&options::null_as_absent)) ==
          R"({"rows":[],"note":null})");
    CHECK(reread<Server>(R"({"host":"","port":1,"port":null})", with(&options::null_as_absent)) ==
          R"({"host":"","port":8080})");
    CHECK(reread<Row>("//a\n{/**/\"name\"/*b*/:/***/\"\"//\r}//", with(&options::allow_comments)) == R"({"name":""})");
    CHECK(reread<Row>("{\"name\":\"\"}/*", with(&options::allow_comments)) ==
          "expected the end of the comment, got the end of the text");
    CHECK(reread<Table>(R"({"rows":[{"name":"",} , ],})", with(&options::allow_trailing_commas)) ==
          R"({"rows":[{"name":""}]})");
    CHECK_FALSE(json::accept("[,]", with(&options::allow_trailing_commas)));
    options shallow;
    shallow.max_depth = 1;
    CHECK(reread<Table>(R"({"rows":[]})", shallow) == "/rows: arrays and objects are nested deeper than max_depth");
    CHECK(reread<Link>(R"({"label":"","next":{"label":""}})", shallow) ==
          "/next: arrays and objects are nested deeper than max_depth");
}

TEST_CASE("parse_into leaves nothing of the earlier value, and keeps its storage")
{
    const char* const texts[] = {
        R"({"rows":[{"name":"a name that is too long to be held in place","n":1},{"name":"b"}],"byName":{"x":{"name":"","n":2},"y":{"name":""}},"note":"n"})",
        R"({"rows":[{"name":"a shorter name, but also on the heap"}],"byName":{"x":{"name":""},"z":{"name":""},"y":{"name":""}},"note":null})",
        R"({"rows":[{"name":"c"},{"name":"d"},{"name":"e"}],"byName":{},"level":"low"})", R"({"rows":[]})"};
    for (const char* const first : texts)
    {
        for (const char* const second : texts)
        {
            Table table = json::parse<Table>(first);
            REQUIRE(json::parse_into(table, second));
            CHECK(written(table) == second);
        }
    }
    Table table = json::parse<Table>(texts[0]);
    const void* const storage = table.rows[0].name.data();
    REQUIRE(json::parse_into(table, texts[1]));
    CHECK(static_cast<const void*>(table.rows[0].name.data()) == storage);
    Server server = json::parse<Server>(R"({"host":"","port":1})");
    REQUIRE(json::parse_into(server, R"({"host":""})"));
    CHECK(server.port == 8080);
}

TEST_CASE("arrays of every length keep their items")
{
    Table table;
    for (int count = 0; count < 300; count += 1 + count / 16)
    {
        while (table.rows.size() < static_cast<std::size_t>(count))
            table.rows.push_back({std::string(table.rows.size(), 'x'), count});
        REQUIRE(json::parse<Table>(json::serialize(table)) == table);
    }
}

TEST_CASE("tuples, maps and open types")
{
    CHECK_KEPT(Tuples, R"({"some":["a"],"middle":["a",true,false,1],"point":[1,2]})");
    CHECK_KEPT(Tuples, R"({"some":["a",1],"middle":["a",1]})");
    CHECK(reread<Tuples>(R"({"some":["a",null]})") == "/some/1: expected number, got null");
    CHECK(reread<Tuples>(R"({"some":["a",1,2]})") == "/some: expected at most 2 items, got 3");
    CHECK(reread<Tuples>(R"({"middle":["a"]})") == "/middle: expected at least 2 items, got 1");
    CHECK(reread<Tuples>(R"({"middle":["a",1,2]})") == "/middle/1: expected boolean, got number");
    CHECK(reread<Tuples>(R"({"point":[1]})") == "/point: expected 2 items, got 1");
    CHECK(reread<Open>(R"({"z":[1],"id":"i","a":null})") == R"({"id":"i","z":[1],"a":null})");
    CHECK(reread<Open>(R"({"id":"i","secret":1})") == "/secret: this key must be absent");
    CHECK(reread<Request>(R"({"headers":{"x-a":1,"y":"dropped"}})") == R"({"headers":{"x-a":1}})");
    CHECK_KEPT(std::vector<Action>, R"(["fix","future"])");
    CHECK(reread<Action>("1") == "expected string, got number");
    CHECK(reread<Level>("4.0") == "4");
    CHECK(reread<Level>("2") == "expected 1 or 4, got 2");
    using standard = std::map<std::string, std::pair<std::set<int>, std::deque<std::optional<bool>>>>;
    CHECK(reread<standard>(R"({"b":[[2,1],[null,true]],"a":[[],[]]})") == R"({"a":[[],[]],"b":[[1,2],[null,true]]})");
    CHECK(reread<json::never_t>("null") == "expected no value, got null");
}

TEST_CASE("integers are exact however they are written")
{
    CHECK(reread<std::vector<std::int64_t>>("[3.0,3e2,1.5e1,-0,100e-2,0e999999999999999999999,9007199254740993.000]") ==
          "[3,300,15,0,1,0,9007199254740993]");
    CHECK(reread<std::uint64_t>("1844674407370955161.5e1") == "18446744073709551615");
    CHECK(reread<std::uint64_t>("18446744073709551616") == "expected an integer from 0 to 18446744073709551615");
    CHECK(reread<std::int8_t>("-129") == "expected an integer from -128 to 127");
    CHECK(reread<std::int8_t>("128") == "expected an integer from -128 to 127");
    CHECK(reread<std::int64_t>("1.0000000000000000000001") == "expected an integer, got a fraction");
    CHECK(reread<double>("1e999") == "the number is beyond the range of a double");
    for (const char* const text : {"01", "-", "1.", ".5", "1.e1", "1e", "-01.5", "00.5", "+1", "1.5.5", "12345678x"})
    {
        CHECK_FALSE(json::try_parse<double>(text + std::string(40, ' ')));
        CHECK_FALSE(json::try_parse<std::int64_t>(text + std::string(40, ' ')));
    }
}

TEST_CASE("validate reports every violation, up to its cap")
{
    const std::string text =
        "{\"port\":0,\"cc\":\"éüx\",\"weights\":[256,\"x\",1],\n\"ratio\":0,\"width\":\"px\",\"workers\":3,\"x\":{}}";
    std::string all;
    for (const json::error& found : json::validate<Server>(text)) (all += found.what()) += '\n';
    CHECK(all == "/port: expected at least 1, got 0 (line 1, column 9)\n"
                 "/cc: expected at most 2 characters, got 3 (line 1, column 16)\n"
                 "/weights/0: expected an integer from 0 to 255 (line 1, column 33)\n"
                 "/weights/1: expected number, got string (line 1, column 37)\n"
                 "/ratio: expected more than 0, got 0 (line 2, column 9)\n"
                 "/width: expected a string like `${number}px`, got \"px\" (line 2, column 19)\n"
                 "/workers: expected an even number (line 2, column 34)\n"
                 "/x: unknown key (line 2, column 40)\n"
                 "/host: missing required key (line 1, column 1)\n");
    json::parse_options few;
    few.max_errors = 2;
    CHECK(json::validate<Server>(text, few).size() == 2);
    CHECK(json::validate<Server>("[]").size() == 1);
    CHECK(json::validate<Server>(R"({"host":"","port":"x","weights":[]})").size() == 2);
    CHECK(json::validate<Server>(R"({"port":0,)").at(0).code == json::errc::unexpected_end);
    CHECK(json::validate<Server>(R"({"host":"","cc":"éü","width":"1.5px","workers":2})").empty());
}

#ifdef __cpp_exceptions
TEST_CASE("parse and serialize throw")
{
    CHECK_THROWS_WITH_AS(json::parse<Row>("{}"), "/name: missing required key (line 1, column 1)", json::error);
    CHECK_THROWS_WITH_AS(json::serialize(Row{"\xFF", {}}), "/name: the text is not valid UTF-8", json::error);
}
#endif
