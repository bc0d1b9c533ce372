// Wire types beside a program's own codecs, the first edition, RPC and the adapters.
#include "earlier.hpp"
#include "uploads.hpp"

#include <doctest/doctest.h>
#include <ts2cpp/adapters/pugixml.hpp>
#include <ts2cpp/rpc.hpp>

#include <sstream>

template <class Duration>
struct ts2cpp::json::codec<std::chrono::time_point<std::chrono::system_clock, Duration>>
{
    using point = std::chrono::time_point<std::chrono::system_clock, Duration>;
    using wire_type = std::int64_t;

    static wire_type encode(point at) { return at.time_since_epoch().count(); }
    static result<point> decode(wire_type count) { return point(Duration(count)); }
};

template <>
struct ts2cpp::json::codec<std::vector<std::uint8_t>>
{
    using wire_type = std::string;

    static wire_type encode(const std::vector<std::uint8_t>& bytes) { return {bytes.begin(), bytes.end()}; }
    static result<std::vector<std::uint8_t>> decode(const wire_type& text)
    {
        return std::vector<std::uint8_t>(text.begin(), text.end());
    }
};

TEST_CASE("a program's own codecs hold everywhere but for the members that TypeScript calls a Date or bytes")
{
    const std::string text = R"({"at":5,"data":"a b","text":"soon","big":7})";
    CHECK(json::serialize(json::parse<Earlier>(text)) == text);
    CHECK(json::serialize(json::date_t(std::chrono::seconds(1))) == "1000000");
    CHECK(json::serialize(json::parse<Upload>(R"({"data":[1],"at":"2026-01-02"})")) ==
          R"({"data":"AQ==","at":"2026-01-02T00:00:00.000Z"})");
}

TEST_CASE("params and results have their forms")
{
    ts2cpp::rpc::endpoint server;
    server.on<Store::add>([](std::int64_t a, const json::rest_t<std::int64_t>& more) { return a + more.at(0); });
    server.on<Store::stamp>([](const json::bytes_t& data, std::optional<json::date_t> at) {
        return at.value_or(json::date_t()) + std::chrono::seconds(data.at(0));
    });
    server.on<Store::count>([](const Ports& ports) { return static_cast<double>(ports.size()); });
    const auto call = [&server](const std::string& method, const std::string& params) {
        const auto reply =
            server.handle(R"({"jsonrpc":"2.0","id":1,"method":")" + method + R"(","params":)" + params + "}");
        return json::parse<json::value>(*reply);
    };
    CHECK(call("add", R"(["9007199254740992", 1])").at("result") == "9007199254740993");
    CHECK(call("stamp", R"({"data":"AQ==","at":"2026-01-02"})").at("result") == "2026-01-02T00:00:01.000Z");
    CHECK(call("count", "[[1,2]]").at("result") == 2);
    CHECK(call("count", "[[1,2,3,4]]").at("error").at("code") == -32602);
}

TEST_CASE("XML knows that the digits of an id are a string")
{
    const auto upload = json::parse<Upload>(R"({"data":"1234","at":"2026-01-02","id":"5","serials":["6"]})");
    pugi::xml_document document;
    json::to_xml(document, "u", upload);
    std::ostringstream out;
    document.print(out, "", pugi::format_raw);
    CHECK(out.str() ==
          "<u><data>1234</data><at>2026-01-02T00:00:00.000Z</at><id>5</id><serials><item>6</item></serials></u>");
    CHECK(json::from_xml<Upload>(document) == upload);
}
