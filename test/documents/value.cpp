#include "checks.hpp"

#include <algorithm>
#include <map>
#include <memory_resource>
#include <numeric>
#include <random>
#include <sstream>

namespace json = ts2cpp::json;
using json::value;

namespace
{
    std::size_t heap_allocations = 0;

    /// Remembers what it has handed out, and can run out.
    struct counting_resource : std::pmr::memory_resource
    {
        std::map<void*, std::size_t> live;
        std::size_t allowed = static_cast<std::size_t>(-1);

        void* do_allocate(std::size_t bytes, std::size_t) override
        {
            if (allowed-- == 0) throw std::bad_alloc();
            return live.emplace(std::malloc(bytes), bytes).first->first;
        }

        void do_deallocate(void* block, std::size_t bytes, std::size_t) override
        {
            CHECK(live.at(block) == bytes);
            live.erase(block);
            std::free(block);
        }

        bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
    };

    /// Needs every kind of storage: long and escaped text, a hashed object, a long array, and depth.
    std::string demanding_text()
    {
        std::string text =
            R"({"a key that is too long to be inline":"an escaped\n\u00e9 text)" + std::string(3000, 'x') + "\"";
        for (int i = 0; i < 300; ++i)
            text += ",\"k\\t" + std::to_string(i % 290) + "\":[1.5,\"a string that is not short\"]";
        return text + ",\"long\":0." + std::string(900, '3') + ",\"deep\":" + std::string(400, '[') +
               std::string(400, ']') + "}";
    }
}

void* operator new(std::size_t bytes)
{
    ++heap_allocations;
    if (void* const block = std::malloc(bytes)) return block;
    throw std::bad_alloc();
}

void* operator new(std::size_t bytes, const std::nothrow_t&) noexcept
{
    return std::malloc(bytes);
}
void operator delete(void* block) noexcept
{
    std::free(block);
}
void operator delete(void* block, std::size_t) noexcept
{
    std::free(block);
}

TEST_CASE("braced lists make objects and arrays")
{
    const value pair = value::array({"k", 1});
    CHECK(json::serialize(value{{"z", 1}, {"a", {true, nullptr, 2.5}}, {"o", {{"x", "y"}}}}) ==
          R"({"z":1,"a":[true,null,2.5],"o":{"x":"y"}})");
    CHECK(json::serialize(value{"k", 1}) == R"(["k",1])");
    CHECK(json::serialize(value{{"tags", {"a"}}}) == R"({"tags":["a"]})");
    CHECK(json::serialize(value{pair, pair}) == R"([["k",1],["k",1]])");
    CHECK(json::serialize(value::array({{"k", 1}})) == R"([["k",1]])");
    CHECK(json::serialize(value{value::array(), value::object()}) == "[[],{}]");
    CHECK(value{pair} == pair);
    CHECK(value(std::vector<int>{1, 2}) == doc("[1,2]"));
    CHECK(value(json::object_t{{"a", 1}}).get<json::object_t>().at("a") == 1);
}

TEST_CASE("wrong access is an error that names the cause")
{
    const value v = doc(R"({"n":1.5,"s":"x","a":[0],"big":18446744073709551615,"low":-129,"huge":1e300})");
    CHECK_ERROR(v["s"].get<int>(), "expected number, got string");
    CHECK_ERROR(v["n"].get<bool>(), "expected boolean, got number");
    CHECK_ERROR(v["n"].as_string(), "expected string, got number");
    CHECK_ERROR(v["n"].size(), "expected array or object, got number");
    CHECK_ERROR(v["s"].begin(), "expected array or object, got string");
    CHECK_ERROR(v["a"].items(), "expected object, got array");
    CHECK_ERROR(v["a"].begin().key(), "expected object, got array");
    CHECK_ERROR(v[0], "expected array, got object");
    CHECK_ERROR(v["a/b"], "/a~1b: no such key");
    CHECK_ERROR(v["a"][1], "/1: no such item");
    CHECK_ERROR(v["n"] < v["s"], "expected number, got string");
    CHECK_ERROR(value(v).erase(value(v).size()), "expected array, got object");
    CHECK_ERROR(v["n"].get<int>(), "the type asked for cannot hold 1.5");
    CHECK_ERROR(v["low"].get<std::int8_t>(), "the type asked for cannot hold -129");
    CHECK_ERROR(v["low"].get<std::uint64_t>(), "the type asked for cannot hold -129");
    CHECK_ERROR(v["big"].get<std::int64_t>(), "the type asked for cannot hold 18446744073709551615");
    CHECK(error_of([&] { v["huge"].get<float>(); }).code == json::errc::out_of_range);
    CHECK(error_of([&] { v["huge"].get<std::uint64_t>(); }).code == json::errc::out_of_range);
    CHECK(!v["s"].contains("s"));
}

TEST_CASE("integers are exact and compare exactly with doubles")
{
    const char* const text = "[9007199254740993,-9223372036854775808,18446744073709551615,-0]";
    CHECK(json::serialize(doc(text)) ==
          "[9007199254740993,-9223372036854775808,18446744073709551615," + json::serialize(-0.0) + "]");
    CHECK(doc(text)[0].get<std::int64_t>() == 9007199254740993);
    CHECK(doc("3e0").get<int>() == 3);
    CHECK(doc("3.0") == 3);
    const value rising = {-1e19,  INT64_MIN,        INT64_MIN + 1,  -0.5,       0,
                          0x1p53, 9007199254740993, UINT64_MAX - 1, UINT64_MAX, 0x1p64};
    for (std::size_t i = 0; i < rising.size(); ++i)
        for (std::size_t j = 0; j < rising.size(); ++j)
        {
            CHECK((rising[i] < rising[j]) == (i < j));
            CHECK((rising[i] == rising[j]) == (i == j));
        }
}

TEST_CASE("a digit far down a long number still decides how it rounds")
{
    const std::string halfway = "9007199254740993." + std::string(2000, '0');
    CHECK(doc(halfway) == 9007199254740992);
    CHECK(doc(halfway + "10") == 9007199254740994);
    CHECK(doc("0." + std::string(2000, '0') + "25e2001") == 2.5);
}

TEST_CASE("strings and keys of every size keep their bytes")
{
    for (std::string text; text.size() < 40; text += text.size() == 9 ? '\0' : static_cast<char>('A' + text.size()))
    {
        const value object = doc(json::serialize(value{{text, text}}));
        CHECK(object.at(text).as_string() == text);
        CHECK(object.at(text).as_string().data()[text.size()] == '\0');
        CHECK(!object.contains(text + '\0'));
    }
}

TEST_CASE("keys act as strings, and iterators work with <algorithm>")
{
    std::ostringstream shown;
    for (auto& [key, item] : doc(R"({"z":1,"a key that is not short":2,"z":3})").items())
    {
        const std::string copy = key;
        shown << key << (key == copy) << "<" + key << item.get<int>() << ' ';
    }
    CHECK(shown.str() == "z1<z3 a key that is not short1<a key that is not short2 ");

    value list = {5, 1.5, 4, 4, 2};
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
    std::reverse(list.begin(), list.end());
    std::copy_n(value{"x"}.cbegin(), 1, std::back_inserter(list));
    CHECK(json::serialize(list) == R"([5,4,2,1.5,"x"])");

    const value object = {{"a", 1}, {"b", 7}, {"c", 2}};
    CHECK(std::max_element(object.begin(), object.end()).key() == "b");
    CHECK(std::accumulate(object.begin(), object.end(), 0,
                          [](int sum, const value& n) { return sum + n.get<int>(); }) == 10);
    CHECK(object.find("d") == object.end());
    CHECK(object == value{{"c", 2.0}, {"a", 1}, {"b", 7}});
    CHECK(object != value{{"d", 2}, {"a", 1}, {"b", 7}});
}

TEST_CASE("a value may be assigned a part of itself")
{
    value v = {{"inner", {{"text", "short"}}}};
    v = std::move(v["inner"]);
    for (int i = 0; i < 40; ++i) v["copy" + std::to_string(i)] = v["text"];
    value full = doc(R"({"a":"key"})");
    full[full["a"].as_string()] = 1;
    CHECK(v.at("copy39") == "short");
    CHECK(json::serialize(full) == R"({"a":"key","key":1})");
}

TEST_CASE_TEMPLATE("random edits agree with a list of pairs", Object, value, json::object_t)
{
    std::mt19937 random(1);
    auto object = json::parse<Object>("{}");
    std::vector<std::pair<std::string, int>> model;
    for (int step = 0; step < 3000; ++step)
    {
        const std::string key =
            std::string(random() % 3 * 8, 'k') + std::to_string(random() % (step % 1000 < 500 ? 4 : 40));
        const auto found =
            std::find_if(model.begin(), model.end(), [&](const auto& entry) { return entry.first == key; });
        REQUIRE(object.contains(key) == (found != model.end()));
        if (random() % 3 == 0)
        {
            REQUIRE(object.erase(key) == (found != model.end() ? 1 : 0));
            if (found != model.end()) model.erase(found);
        }
        else
        {
            object[key] = step;
            (found != model.end() ? *found : model.emplace_back(key, 0)).second = step;
        }
        if (step % 50 != 0) continue;
        std::string expected;
        for (const auto& [name, number] : model) expected += ",\"" + name + "\":" + std::to_string(number);
        REQUIRE(json::serialize(object) == '{' + expected.erase(0, 1) + '}');
        object = step % 100 == 0 ? Object(object) : json::parse<Object>(json::serialize(object));
    }
}

TEST_CASE("no depth overflows the stack")
{
    const auto nest = [](value inner) {
        for (int level = 0; level < 100000; ++level) inner = {0, {{"a", std::move(inner)}, {"b", value::array()}}};
        return inner;
    };
    const value deep = nest(1);
    CHECK(static_cast<bool>(value(deep) == deep));
    CHECK(static_cast<bool>(nest(2) != deep));
    CHECK(json::try_serialize(deep).error().code == json::errc::too_deep);
}

TEST_CASE("parsing into a large enough buffer does not touch the heap")
{
    const std::string text = demanding_text();
    std::vector<char> buffer(200000);
    std::pmr::monotonic_buffer_resource arena(buffer.data(), buffer.size(), std::pmr::null_memory_resource());
    const std::size_t before = heap_allocations;
    const value parsed = json::parse<value>(text, arena);
    const std::size_t after = heap_allocations;
    CHECK(after == before);
    CHECK(parsed == doc(text));
    CHECK(heap_allocations > after);
}

TEST_CASE("a resource gets back all that it gave, whatever happens")
{
    counting_resource resource;
    const std::string text = demanding_text();
    value copy;
    {
        value parsed = json::parse<value>(text, &resource);
        CHECK(resource.live.size() > 500);
        parsed["k\t1"].push_back("grown onto the heap, this one");
        parsed.erase("k\t2");
        copy = parsed;
    }
    CHECK(resource.live.empty());
    CHECK(copy["k\t1"].size() == 3);
    CHECK(!json::try_parse<value>(text.substr(0, text.size() - 9), resource));
    for (std::size_t allowed = 0; allowed < 600; allowed += 1 + allowed / 20)
    {
        resource.allowed = allowed;
        CHECK_THROWS_AS((void)json::parse<value>(text, resource), std::bad_alloc);
    }
    CHECK(resource.live.empty());
}
