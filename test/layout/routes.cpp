// The short ways through a union: routes by its tag, the sieve of keys, and blocks that nodes share.
#include "routes.hpp"

#include <doctest/doctest.h>

#include <thread>

namespace routes
{
    /// A route is only taken where some text follows.
    const std::string padding(64, ' ');

    template <class T>
    std::string outcome_of(const json::result<T>& read)
    {
        return read ? json::serialize(*read) : read.error().path;
    }

    /// A tree takes no routes, and holds only the last of repeated keys.
    template <class T>
    std::string agreed(const std::string& text)
    {
        const std::string outcome = outcome_of(json::try_parse<T>(text + padding));
        CHECK(outcome == outcome_of(json::try_from_value<T>(json::parse<json::value>(text))));
        return outcome;
    }

    std::string leaf(std::size_t number)
    {
        return R"({"type":"leaf","text":"long enough for the heap )" + std::to_string(number) + "\"}";
    }

    TEST_CASE("a tag leads through the unions within a union")
    {
        const std::string nested = R"({"type":"call","callee":{"type":"make","callee":{"type":"super"}}})";
        CHECK(agreed<Term>(nested) == nested);
        CHECK(agreed<Term>(R"({"callee":{"callee":{"type":"super"},"type":"make"},"type":"call"})") == nested);
        CHECK(agreed<Term>(R"({"type":"call","callee":{"type":"make"}})") == "/callee/callee");
        CHECK(agreed<Term>(R"({"type":"call","callee":{"type":"maker"}})") == "/callee/type");
        CHECK(agreed<Term>(R"({"type":"call","text":"a","type":"leaf"})") == R"({"type":"leaf","text":"a"})");

        Term reused = json::parse<Term>(
            R"({"type":"call","callee":{"type":"make","note":"n","callee":{"type":"super"}},"rest":[]})");
        for (const std::string& text : {nested, leaf(1), nested})
        {
            REQUIRE(json::parse_into(reused, text + padding));
            CHECK(json::serialize(reused) == text);
        }
    }

    TEST_CASE("the order of trials does not decide among untagged alternatives")
    {
        const auto chosen = [](const std::string& text) {
            agreed<Entry>(text);
            return json::parse<Entry>(text).index();
        };
        CHECK(chosen(R"({"size":1,"name":"a"})") == 1);
        CHECK(chosen(R"({"size":1,"unit":"m"})") == 2);
        CHECK(chosen(R"({"name":"a","mark":1,"other":0})") == 3);
        // Each of two drops one key, and the first key favours the later one.
        CHECK(chosen(R"({"unit":"m","size":1,"name":"a"})") == 1);
        CHECK(chosen(R"({"name":"a","$ref":"b"})") == 0);
        // A dropped key that is repeated counts once.
        CHECK(chosen(R"({"name":"a","size":1,"unit":"m","unit":"m"})") == 1);
        CHECK(agreed<Entry>(R"({"size":1,"name":2})") == "/name");
    }

    TEST_CASE("lenient reading keeps the alternative that accepts, beside a key that is wrong for another")
    {
        const auto read = json::parse_lenient<Counted>(R"({"$ref":"a","size":[1,"x"]})");
        CHECK(json::serialize(read.value) == R"({"$ref":"a"})");
        REQUIRE(read.errors.size() == 1);
        CHECK(read.errors[0].path == "/size/1");
    }

    TEST_CASE("a dropped key is held to the widest of several index signatures too")
    {
        CHECK(agreed<Bag>(R"({"size":1,"x-a":"b"})") == "/x-a");
        CHECK(agreed<Bag>(R"({"size":1,"a":[]})") == "/a");
    }

    TEST_CASE("nodes that share a block outlive each other, on any thread")
    {
        constexpr std::size_t count = 1000;
        std::string text = "[";
        for (std::size_t i = 0; i < count; ++i) text += leaf(i) + (i + 1 < count ? "," : "]");
        auto terms = json::parse<std::vector<Term>>(text);
        const std::vector<Term> copies = terms;

        std::vector<Term> odd;
        for (std::size_t i = 1; i < count; i += 2) odd.push_back(std::move(terms[i]));
        const Term kept = std::move(terms[500]);
        std::thread other([&odd] { odd.clear(); });
        terms.clear();
        other.join();
        CHECK(json::serialize(kept) == leaf(500));
        CHECK(json::serialize(copies) == text);
    }
}
