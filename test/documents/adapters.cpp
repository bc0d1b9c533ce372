#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include "checks.hpp"

#include <boost/json.hpp>
#include <nlohmann/json.hpp>

using json = nlohmann::json;

#include "mapping.hpp"

#include <ts2cpp/adapters/boost_json.hpp>
#include <ts2cpp/adapters/nlohmann.hpp>
#include <ts2cpp/adapters/pugixml.hpp>

#include <sstream>

namespace tj = ts2cpp::json;
using api::Every;
using nlohmann::ordered_json;

namespace
{
    const char* const valid[] = {
        "{}",
        R"({"number":0.1,"big":-9223372036854775808,"natural":9007199254740993,"small":-128,"single":0.1,"flag":false,"nothing":null})",
        R"({"number":3,"text":"","maybe":null,"list":[],"lists":[[],[null,1e+300]],"point":[1,2],"pair":["p"],"tail":["1",2,3]})",
        R"({"text":" <a href=\"&amp;\"> ]]>\n\u00e9\ud83d\ude00 ","maybe":"null","list":["","  ","\r\n","\u0000\u0001","\uffff","1"],"pair":["p",1],"scalar":"\ufeff1"})",
        R"({"map":{"z":1,"":"1","a b":true,"1st":"true","a/b~":"","\u00e9":"x","x:y":" 1 ","\t\"<":1,"\r":2," ":3,"member":4,"item":5}})",
        R"({"anything":{"item":[[],{},"",null,"1",1,{"item":1}]},"record":{},"mixed":{"size":1,"b":2,"a":3},"content-type":"t"})",
        R"({"anything":null,"make":"1","level":4,"action":"unheard of","scalar":"false","shape":{"kind":"word","size":"7"},"untagged":{"a":1,"b":2}})",
        R"({"make":2,"action":"fix","scalar":0,"shape":{"kind":"dot","size":7},"untagged":{"item":"x"},"strict":{"port":1}})",
        R"({"maybe":"","untagged":["x"],"link":{"name":"a","next":{"name":"b"}},"tree":["a",[],{},{"k":[["b"]]}]})",
        R"({"even":2,"evens":{"a":4,"b":"4"}})",
    };

    const char* const invalid[] = {
        R"({"number":"x"})",       R"({"small":128})",
        R"({"big":1.5})",          R"({"text":null})",
        R"({"forbidden":1})",      R"({"point":[1,2,3]})",
        R"({"make":"Fiat"})",      R"({"positive":0})",
        R"({"strict":{"x":1}})",   R"({"map":{"a/b":[]}})",
        R"({"untagged":{"b":1}})", R"({"shape":{"kind":"dot","size":"x"}})",
        R"({"lists":[[1,true]]})", R"({"link":{"name":"a","next":{}}})",
        R"({"even":3})",           R"({"even":"2"})",
        R"({"evens":{"a":5}})",
    };

    std::string text_of(const pugi::xml_document& document,
                        unsigned format = pugi::format_raw | pugi::format_no_declaration)
    {
        std::ostringstream text;
        document.save(text, "  ", format);
        return text.str();
    }

    template <class T>
    T from_xml_text(const std::string& text)
    {
        pugi::xml_document document;
        REQUIRE(document.load_string(text.c_str()));
        return tj::from_xml<T>(document);
    }

    /// XML in which every element states its kind.
    void write_explicit(pugi::xml_node element, const tj::value& source)
    {
        element.append_attribute("type") = std::string(tj::kind_name(source.kind())).c_str();
        if (source.is_string()) element.text() = source.get<std::string>().c_str();
        else if (!source.is_array() && !source.is_object()) element.text() = tj::serialize(source).c_str();
        else
            for (auto part = source.begin(); part != source.end(); ++part)
            {
                pugi::xml_node child = element.append_child("item");
                if (source.is_object()) child.append_attribute("key") = std::string(part.key()).c_str();
                write_explicit(child, *part);
            }
    }
}

TEST_CASE("every row of the mapping round-trips through every adapter and format")
{
    for (const char* text : valid)
    {
        CAPTURE(text);
        const auto original = tj::parse<Every>(text);
        const std::string expected = tj::serialize(original);
        const ordered_json tree = original;
        CHECK(tree.dump() == ordered_json::parse(text).dump());
        for (const ordered_json& copy : {tree, ordered_json::from_cbor(ordered_json::to_cbor(tree)),
                                         ordered_json::from_msgpack(ordered_json::to_msgpack(tree)),
                                         ordered_json::from_bson(ordered_json::to_bson(tree)),
                                         ordered_json::from_ubjson(ordered_json::to_ubjson(tree))})
            CHECK(tj::serialize(copy.get<Every>()) == expected);
        CHECK(static_cast<bool>(json(original).get<Every>() == original));

        const boost::json::value boosted = boost::json::value_from(original);
        CHECK(ordered_json::parse(boost::json::serialize(boosted)) == tree);
        CHECK(tj::serialize(boost::json::value_to<Every>(boosted)) == expected);

        pugi::xml_document document;
        tj::to_xml(document, "every", original);
        CHECK(tj::serialize(from_xml_text<Every>(text_of(document))) == expected);
        CHECK(tj::serialize(from_xml_text<Every>(text_of(document, pugi::format_indent))) == expected);
    }
}

TEST_CASE("a union cannot drop a wrong value of a tree")
{
    const auto outcome = [](const auto& convert) -> std::string {
        try
        {
            return tj::serialize(convert());
        }
        catch (const tj::error& problem)
        {
            return problem.path;
        }
    };
    for (const auto& [text, expected] : {std::pair(R"({"untagged":{"a":1,"b":"x"}})", "/untagged/b"),
                                         std::pair(R"({"untagged":{"a":1,"c":"x"}})", R"({"untagged":{"a":1}})")})
    {
        const json tree = json::parse(text);
        const boost::json::value boosted = boost::json::parse(text);
        CHECK(outcome([&] { return tree.get<Every>(); }) == expected);
        CHECK(outcome([&] { return boost::json::value_to<Every>(boosted); }) == expected);
    }
}

TEST_CASE("every row of the mapping goes through pointers and the chunked serializer")
{
    for (const char* text : valid)
    {
        const auto original = tj::parse<Every>(text);
        const tj::value dynamic = tj::to_value(original);
        Every copy = original;
        for (const char* pattern : {"/*", "/*/*", "/*/*/*"})
        {
            CHECK(tj::get_all(original, pattern) == tj::get_all(dynamic, pattern));
            tj::set_each(copy, pattern, tj::get_all(dynamic, pattern));
        }
        std::string chunk(1000, '\0');
        CHECK(tj::stream_serializer(copy).read(chunk.data(), chunk.size()) == tj::serialize(original));
    }
}

TEST_CASE("every adapter refuses what parse() refuses, in the same words")
{
    for (const char* text : invalid)
    {
        const tj::error whole = tj::try_parse<Every>(text).error();
        const std::string expected = whole.path + ": " + whole.message;
        pugi::xml_document document;
        write_explicit(document.append_child("every"), doc(text));
        CHECK_ERROR(json::parse(text).get<Every>(), expected);
        CHECK_ERROR(boost::json::value_to<Every>(boost::json::parse(text)), expected);
        CHECK_ERROR(tj::from_xml<Every>(document), expected);
    }
}

TEST_CASE("aliases, enums and containers convert too")
{
    CHECK(json(api::Level::High) == 4);
    CHECK(json(api::Scalar("s")) == "s");
    CHECK(std::get<bool>(json(true).get<api::Scalar>()));
    CHECK(json::parse(R"({"kind":"word","size":""})").get<api::Shape>().index() == 1);
    CHECK(json::parse("[1,{}]").get<tj::value>() == doc("[1,{}]"));
    CHECK(json(std::optional(api::Level::High)) == 4);
    CHECK(json(4).get<std::optional<api::Level>>() == api::Level::High);
    CHECK(!json().get<std::optional<api::Level>>());
    CHECK(json{{"level", api::Level::Low}}.dump() == R"({"level":1})");
    CHECK(error_of([] { json::parse("[1,2]").get<std::vector<api::Level>>(); }).path == "/1");
    CHECK(error_of([] { boost::json::value_to<std::vector<api::Level>>(boost::json::parse("[1,2]")); }).path == "/1");
    CHECK(boost::json::value_to<api::Shape>(boost::json::value_from(api::Shape(api::ShapeWord{"w"}))).index() == 1);
    CHECK(boost::json::value_from(api::Level::High) == 4);
}

TEST_CASE("what a format cannot hold is an error")
{
    Every odd;
    odd.natural = UINT64_MAX;
    CHECK(json::from_cbor(json::to_cbor(odd)).get<Every>().natural == UINT64_MAX);
    CHECK(json::from_msgpack(json::to_msgpack(odd)).get<Every>().natural == UINT64_MAX);
    CHECK(json::from_ubjson(json::to_ubjson(odd)).get<Every>().natural == UINT64_MAX);
    CHECK_THROWS_WITH(json::to_bson(odd), doctest::Contains("cannot be represented by BSON"));
    CHECK_THROWS_WITH(json::to_bson(api::Level::Low), doctest::Contains("top-level type must be object"));
    CHECK_THROWS_WITH(json::to_bson(tj::parse<Every>(R"({"map":{"\u0000":1}})")), doctest::Contains("U+0000"));

    odd.number = NAN;
    pugi::xml_document document;
    CHECK(tj::try_to_nlohmann(odd).error().path == "/number");
    CHECK(tj::try_to_boost_json(odd).error().path == "/number");
    CHECK(tj::try_to_xml(document, "every", odd).error().path == "/number");
    CHECK(!document.first_child());

    CHECK_ERROR((json{{"anything", {json::binary({1})}}}.get<Every>()), "/anything/0: JSON has no binary values");
    CHECK(tj::try_from_nlohmann<Every>(json{{"text", "\xE9"}}).error().code == tj::errc::invalid_encoding);
    CHECK(tj::try_from_nlohmann<Every>(json{{"anything", {INFINITY}}}).error().path == "/anything/0");
    CHECK(tj::try_from_nlohmann<tj::value>(json::parse(std::string(600, '[') + std::string(600, ']'))).error().code ==
          tj::errc::too_deep);
}

TEST_CASE("XML has one element for each member, and attributes only where they are needed")
{
    pugi::xml_document document;
    tj::to_xml(document, "every",
               tj::parse<Every>(R"({"number":1,"text":"2","maybe":null,"list":["a"],"map":{"a b":"3"}})"));
    CHECK(text_of(document) ==
          R"(<every><number>1</number><text>2</text><maybe type="null"/><list><item>a</item></list>)"
          R"(<map><member key="a b" type="string">3</member></map></every>)");
}

TEST_CASE("XML written by hand is read by its type")
{
    const auto read = [](const std::string& inside) {
        return tj::serialize(from_xml_text<Every>("<?xml version='1.0'?><e xmlns='urn:e'>" + inside + "</e>"));
    };
    CHECK(read("<number> 1.5 </number><text>0<![CDATA[<]]>7</text><!-- c --><list><tag>1</tag><tag/></list><map/>") ==
          R"({"number":1.5,"text":"0<7","list":["1",""],"map":{}})");
    CHECK_ERROR(read("<number>one</number>"), "/number: expected number, got string");
    CHECK_ERROR(read("<text>a</text><text>b</text>"), "/text: the key is repeated");
    CHECK_ERROR(read("<link>lost<name/></link>"), "/link: an element of type object cannot hold text");
    CHECK_ERROR(read("<flag type='boolean'>1</flag>"), "/flag: the text does not match the type attribute, boolean");
    CHECK(error_of([&] { read("<text type='date'/>"); }).path == "/text");
    CHECK_ERROR(tj::from_xml<Every>(pugi::xml_node()), "there is no XML element to read");
}
