#include "uploads.hpp"

#include <doctest/doctest.h>

#include <set>
#include <sstream>
#include <unordered_set>

using namespace std::chrono_literals;

namespace
{
    /// What a text is written back as, or else the path of its error.
    template <class T>
    std::string again(std::string_view text)
    {
        const json::result<T> read = json::try_parse<T>(text);
        return read ? json::serialize(*read) : "error at " + read.error().path;
    }

    template <class T>
    bool keeps(std::string_view text)
    {
        return again<T>(text) == text;
    }

    template <class T>
    std::string streamed(const T& item)
    {
        json::stream_serializer writer(item);
        std::string text;
        char chunk[7];
        while (!writer.done()) text += writer.read(chunk, sizeof chunk);
        return text;
    }

    constexpr std::string_view upload_text =
        R"({"data":"AAH/","at":"2026-01-02T03:04:05.006Z","big":"-9007199254740993","id":"5","serials":["18446744073709551615"]})";
    constexpr std::string_view deep_text =
        R"({"dates":{"items":["1970-01-01T00:00:00.000Z"],"last":null},"bigs":{"items":["1"],"last":"2"},)"
        R"("ids":{"items":["3"],"last":"4"},"row":["5","1969-12-31T23:59:59.999999Z","AA==","6"],"pair":["7","8"],)"
        R"("table":{"k":["9"]},"frozen":{"data":"AQ==","at":"2000-01-01T00:00:00.000Z","big":"1","id":"2"},)"
        R"("wrapped":{"id":["1"],"name":["n"],"owner":[9007199254740993],"count":[3]},"open":{"name":"1","more":"2"}})";
}

static_assert(
    std::is_same_v<json::date_t, std::chrono::time_point<std::chrono::system_clock, std::chrono::microseconds>>);
static_assert(std::is_same_v<json::detail::member_types<Sized>,
                             json::detail::type_list<std::int32_t, std::uint8_t, float, std::uint64_t, std::int64_t,
                                                     std::variant<std::int32_t, std::string>, std::string>>);
static_assert(std::is_same_v<decltype(Binary::either)::value_type, json::bytes_t>);
static_assert(std::is_same_v<decltype(Binary::singles)::value_type, std::vector<float>>);
static_assert(std::is_same_v<decltype(Mixed::five)::value_type, std::int64_t>);
static_assert(std::is_same_v<json::base_of<array>, std::array<double, 2>>);
static_assert(std::is_same_v<decltype(Mixed::proto)::value_type, std::int64_t>);

TEST_CASE("bytes, dates and ids have a type and a form of their own")
{
    const auto upload = json::parse<Upload>(upload_text);
    CHECK((upload.data == json::bytes_t{0, 1, 255} && upload.at->time_since_epoch() == 1767323045006ms));
    CHECK((upload.big == -9007199254740993 && upload.id == 5 && upload.serials->at(0) == UINT64_MAX));
    CHECK(json::serialize(upload) == upload_text);
    CHECK(again<Upload>(R"({"data":[0,1,255],"at":"2026-01-02","big":7})") ==
          R"({"data":"AAH/","at":"2026-01-02T00:00:00.000Z","big":"7"})");
    CHECK(keeps<Binary>(R"({"raw":"AA==","like":"","shorts":[-1],"clamped":[255],"singles":[0.1],"longs":["1"]})"));
    CHECK(keeps<Deep>(deep_text));
    CHECK(again<json::bytes_t>("[104,105]") == json::serialize(json::bytes_t("hi")));
    CHECK(again<Moments>(R"(["1970-01-01T01:00:00+01:00"])") == R"(["1970-01-01T00:00:00.000Z"])");
}

TEST_CASE("a wrong one is an error that names its place and cause")
{
    for (const char* id : {"5", R"("")", R"("05")", R"("-0")", R"("+5")", R"("5.0")", R"(" 5")",
                           R"("9223372036854775808")", R"("184467440737095516160")"})
        CHECK(again<Upload>(std::string(R"({"id":)") + id + "}") == "error at /id");
    CHECK(again<Upload>(R"({"serials":["-1"]})") == "error at /serials/0");
    CHECK(again<Upload>(R"({"data":[1,256]})") == "error at /data/1");
    const auto errors = json::validate<Upload>(R"({"data":"a!","at":"2026-01-02T03:04:05","big":true})");
    REQUIRE(errors.size() == 3);
    CHECK(errors[1].message == "the time needs Z or an offset such as +01:00");
    CHECK(errors[2].message == "expected number or string, got boolean");
    CHECK(json::try_serialize(Upload{{}, (json::date_t::max)()}).error().path == "/at");
    json::parse_options tight;
    tight.max_memory = 2;
    CHECK(json::try_parse<Upload>(R"({"data":"AAH/"})", tight).error().code == json::errc::too_large);
    const auto drifted = json::parse_lenient<Upload>(R"({"data":[1,256,3],"at":"soon","big":"1"})");
    CHECK((json::serialize(drifted.value) == R"({"big":"1"})" && drifted.errors.size() == 2));
}

TEST_CASE("a union prefers the alternative that writes a value back as it was")
{
    for (const char* text :
         {R"({"textFirst":"2026-01-02","dateFirst":"2026-01-02","numberFirst":5,"bigFirst":5,"blob":[1],"note":"hi"})",
          R"({"numberFirst":"5","bigFirst":"5","blob":"AQ==","zero":0,"same":"1","proto":"2","nested":{"n":1}})",
          R"({"zero":"0","nested":{"n":"1"},"tagged":{"kind":"b","data":["1"]},"rival":{"v":[{"k":1}]},"five":"5"})"})
        CHECK(again<Mixed>(text) == text);
    const auto mixed =
        json::parse<Mixed>(R"({"textFirst":"2026-01-02T00:00:00.000Z","dateFirst":"2026-01-02T00:00:00.000Z"})");
    CHECK((json::holds<std::string>(*mixed.textFirst) && json::holds<json::date_t>(*mixed.dateFirst)));
    CHECK(again<Mixed>(R"({"same":1,"proto":2,"rival":{"v":[1],"y":0},"five":5})") ==
          R"({"same":"1","proto":"2","rival":{"v":"AQ=="},"five":"5"})");
    CHECK(again<Mixed>(R"({"five":"6"})") == "error at /five");
    // To keep a key counts for more.
    CHECK(json::parse<Mixed>(R"({"fuller":{"at":"2026-01-02","until":"2026-01-03","why":""}})").fuller->index() == 1);
}

TEST_CASE("bounds hold for the integer, and count bytes")
{
    CHECK(keeps<Bounded>(R"({"big":"1","id":"9","key":"AAA="})"));
    CHECK(json::validate<Bounded>(R"({"big":"0","id":"10","key":"AAAA"})").size() == 3);
    CHECK(json::try_serialize(Bounded{1, 9, json::bytes_t()}).error().path == "/key");
}

TEST_CASE("each has defaults")
{
    const Preset preset;
    CHECK(json::serialize(*preset.since) == R"("2020-02-29T11:00:00.000Z")");
    CHECK((preset.big == 9007199254740993 && preset.id == 7 && preset.magic->size() == 3 && preset.ports->at(0) == 80));
    CHECK((json::holds<double>(preset.mixed->at(0)) && json::holds<std::int64_t>(preset.mixed->at(1))));
    CHECK(json::serialize(Preset{{}, 1, 2}) == R"({"big":"1","id":"2"})");
}

TEST_CASE("values, streams, pointers and updates use the same forms")
{
    auto upload = json::parse<Upload>(upload_text);
    CHECK(json::to_value(upload) == json::parse<json::value>(upload_text));
    CHECK(json::from_value<Upload>(json::to_value(upload)) == upload);
    CHECK(streamed(json::parse<Deep>(deep_text)) == deep_text);
    CHECK(streamed(Ids{1, 2}) == R"(["1","2"])");
    CHECK((json::get(upload, "/big") == "-9007199254740993" && json::get<std::int64_t>(upload, "/id") == 5));
    CHECK(json::serialize(json::get(upload, "/serials")) == R"(["18446744073709551615"])");
    json::set(upload, "/serials/-", "1");
    json::set(upload, "/at", json::date_t(1s));
    CHECK((upload.serials->back() == 1 && upload.at == json::date_t(1s)));

    const std::string text = R"({"data": [1], "at": "2026-01-02", "big": 7})";
    upload = json::parse<Upload>(text);
    upload.big = 8;
    CHECK(json::update_text(text, upload) == R"({"data": [1], "at": "2026-01-02", "big": "8"})");
    upload.data->push_back(2);
    CHECK(json::update_text(text, upload) == R"({"data": "AQI=", "at": "2026-01-02", "big": "8"})");
}

TEST_CASE("dates are ordered by time and bytes by value, not by their texts")
{
    CHECK(json::less()(Upload{{}, json::date_t(0us)}, Upload{{}, json::date_t(1us)}));
    CHECK(json::less()(Upload{json::bytes_t{0}}, Upload{json::bytes_t{255}}));
    CHECK(json::hash()(json::parse<Upload>(upload_text)) == json::hash()(json::parse<Upload>(upload_text)));
}

TEST_CASE("an alias with constraints checks them")
{
    CHECK(
        (keeps<Ports>("[1,2,3]") && again<Ports>("[1,2,3,4]") == "error at " && again<Ports>("[0]") == "error at /0"));
    CHECK((again<OnePort>("[1,2]") == "error at " && again<OnePort>("[0]") == "error at /0"));
    CHECK(again<Routes>(R"({"a":[0]})") == "error at /a/0");
    CHECK((again<Span>("[1,0]") == "error at /1" && again<Target>(R"(["",0])") == "error at /1"));
    CHECK((again<Address>("0") == "error at " && again<MaybePort>("0") == "error at " && keeps<MaybePort>("null")));
    CHECK(again<Extensions>(R"({"x-a":"","b":1})") == R"({"x-a":""})");
    CHECK((again<Ids>(R"([1,"2"])") == R"(["1","2"])" && again<Key>(R"("AAAA")") == "error at "));
    CHECK(again<Branch>(R"({"branches":[{"branches":[]},{"branches":[]},{"branches":[]}]})") == "error at /branches");
    CHECK(json::try_serialize(Ports{0}).error().path == "/0");
}

TEST_CASE("such an alias is used like what it stands for")
{
    const std::vector<double> plain{80, 443};
    Ports ports = plain;
    CHECK((ports == plain && ports == Ports{80, 443} && Ports(2, 1.0).size() == 2));
    ports = {1};
    Server server{plain, {1, 2}};
    server.ports = std::vector<double>{8};
    CHECK(json::serialize(server) == R"({"ports":[8],"span":[1,2],"level":1})");
    Address address = 80.0;
    address = "host";
    CHECK(json::match(address, [](double) { return false; }, [](const std::string& name) { return name == "host"; }));
    MaybePort port = 80;
    CHECK((port == 80 && (port = nullptr) == nullptr));
    const auto [host, number] = Target{"h", 1};
    const auto [first, last] = server.span;
    CHECK((host == "h" && number == 1 && first == 1 && last == 2));
}

TEST_CASE("such an alias has the operators of a generated type, whatever its base")
{
    Place place = 80.0;
    place = Upload{json::bytes_t{1}, json::date_t(), 2};
    CHECK((json::holds<Upload>(place) && again<Place>("0") == "error at " && again<Nest>("[[],[]]") == "error at "));
    CHECK((std::set<Ports>{{1}, {2}, {1}}.size() == 2 && std::unordered_set<Span>{{1, 2}, {1, 2}}.size() == 1));
    CHECK(std::unordered_set<json::bytes_t>{{1}, {1}}.size() == 1);
    std::ostringstream out;
    out << Ids{1} << Ports{0} << place;
    CHECK(out.str() == R"(["1"][0]{"data":"AQ==","at":"1970-01-01T00:00:00.000Z","big":"2"})");
}

TEST_CASE("alternatives that are one scalar are that scalar, with the checks of any of them")
{
    for (const char* text : {R"({"n":-1,"text":"ab","big":"1"})", R"({"n":5,"text":"","big":"5"})",
                             R"({"n":10,"text":"abcd"})", R"({"n":20,"text":"10%"})"})
        CHECK(keeps<Either>(text));
    for (const char* text : {R"({"n":0})", R"({"n":6})", R"({"n":21})", R"({"text":"a"})", R"({"text":"abc"})",
                             R"({"text":"abcdef"})", R"({"text":"10000%"})", R"({"big":"3"})"})
        CHECK(json::try_parse<Either>(text).error().code == json::errc::constraint);
    Either either;
    either.n = 15;
    either.text = "";
    either.big = 5;
    CHECK((json::serialize(either) == R"({"n":15,"text":"","big":"5"})" && *either.given == 5));
    either.big = 3;
    CHECK(json::try_serialize(either).error().message == "expected at most 1, got 3; or expected at least 5, got 3");
}

TEST_CASE("a type that a union has twice is found in either place, and held to the rules of its place")
{
    using list = json::array_t<json::integer_t>;
    auto either = json::parse<Either>(R"({"lists":[10]})");
    CHECK((either.lists->index() == 1 && json::get_if<list>(*either.lists)->at(0) == 10));
    CHECK(json::match(*either.lists, [](const list& items) { return items.size(); }) == 1);
    either.lists->emplace<0>(list{10});
    CHECK(json::try_serialize(either).error().path == "/lists/0");
}
