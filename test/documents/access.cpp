// json::match and its kin, json::hash and json::less.
#include "checks.hpp"
#include "fleet.hpp"

#include <cmath>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace own
{
    template <class T>
    int tag(const T&)
    {
        return 7;
    }

    /// Unqualified calls find the program's and the standard library's functions, as before there were ours.
    bool is_undisturbed(const std::variant<json::value, int>& held)
    {
        using std::get_if;
        return tag(held) == 7 && get_if<int>(&held) != nullptr;
    }
}

TEST_CASE("a union is used through its boxes, names and nulls")
{
    auto any = json::parse<Anything>(R"({"version":1,"op":"flop","of":{"op":"leaf","version":1,"n":2}})");
    CHECK(json::holds<Flip>(any));
    CHECK(json::holds<Term>(any));
    CHECK(!json::holds<Scalar>(any));
    CHECK(json::get_if<Leaf>(any) == nullptr);
    json::get_if<Leaf>(json::get_if<Flip>(any)->of)->n = 3;
    static_assert(std::is_same_v<decltype(json::get_if<Flip>(std::as_const(any))), const Flip*>);

    Term& inner = *json::get_if<Flip>(any)->of;
    double unused = 0;
    json::match(inner, [](Leaf& leaf) -> double& { return leaf.n; }, [&](Flip&) -> double& { return unused; }) += 1;
    CHECK(json::get_if<Leaf>(inner)->n == 4);
    CHECK(json::holds<std::nullptr_t>(json::parse<Anything>("null")));
    CHECK(json::holds<std::nullopt_t>(std::optional<Term>()));
    CHECK(own::is_undisturbed(std::variant<json::value, int>(std::in_place_index<1>)));
}

TEST_CASE("match prefers the case that names an alternative, and converts no scalar")
{
    const auto describe = [](const char* text) {
        return json::match(
            json::parse<Anything>(text), [](const auto&) { return "other"; }, [](const Term&) { return "term"; },
            [](std::string_view) { return "string"; }, [](double) { return std::string("number"); },
            [](const Leaf&) { return "leaf"; });
    };
    CHECK(describe(R"({"op":"leaf","version":1,"n":2})") == "leaf");
    CHECK(describe(R"({"version":1,"op":"flip","of":{"op":"leaf","version":1,"n":2}})") == "term");
    CHECK(describe("\"a\"") == "string");
    CHECK(describe("1") == "number");
    CHECK(describe("true") == "other");
    CHECK(describe("null") == "other");
}

TEST_CASE("the tag is the key that tells the structs apart")
{
    CHECK(json::tag(json::parse<Anything>(R"({"version":1,"op":"flop","of":{"op":"leaf","version":1,"n":2}})")) ==
          "flop");
    CHECK(json::tag(Term(Leaf{})) == "leaf");
    CHECK(json::tag(json::parse<Anything>("1")).empty());
    CHECK(json::tag(json::parse<Coded>(R"({"code":2,"why":""})")) == 2);
}

namespace
{
    /// Holds json::less and json::hash to ==, on every pair and triple.
    template <class T>
    void check_keys(const std::vector<T>& items, std::size_t distinct)
    {
        const json::less less;
        for (const T& a : items)
            for (const T& b : items)
            {
                REQUIRE((less(a, b) ? 1 : 0) + (less(b, a) ? 1 : 0) + (a == b ? 1 : 0) == 1);
                REQUIRE((json::hash()(a) == json::hash()(b)) == (a == b));
                for (const T& c : items)
                    if (less(a, b) && less(b, c)) REQUIRE(less(a, c));
            }
        CHECK(std::set<T, json::less>(items.begin(), items.end()).size() == distinct);
    }
}

TEST_CASE("hash and less agree with ==")
{
    check_keys(json::parse<std::vector<json::value>>(
                   R"([null, false, true, 0, -0.0, 2, 2.0, -1, 0.5, "", "a", [], [1], [1,2], [2,1], {},)"
                   R"({"a":1,"b":[2]}, {"b":[2.0],"a":1}, {"a":2,"b":[1]}, {"a":1}])"),
               17);

    std::vector<Fleet> fleets(12, json::parse<Fleet>(fleet_text));
    fleets[1].scores = {{"*", 2}, {"x", 1}};
    fleets[2].grid[0][0] = -0.0;
    fleets[3].rows[1].port.reset();
    fleets[4].flags.push_back(false);
    fleets[5].shape = ShapeBox{1, std::nullopt};
    fleets[6].note = "";
    fleets[7].chain.next.reset();
    fleets[8].a_b.additional["more"] = 3;
    std::get<1>(fleets[9].tail).clear();
    std::get<1>(fleets[10].pair) = 1;
    fleets[11].extra = nullptr;
    check_keys(fleets, 10);

    std::vector<json::box_t<Link>> boxes(3);
    boxes[1]->name = "";
    boxes[2]->name = "a";
    check_keys(boxes, 2);
    check_keys<std::unordered_set<int>>({{1, 2, 100}, {100, 2, 1}, {1, 2}}, 2);

    const json::less less;
    CHECK(less(json::value(9007199254740992.0), json::value(9007199254740993U)));
    CHECK((less(HUGE_VAL, std::nan("")) && !less(std::nan(""), std::nan(""))));
    CHECK(std::unordered_map<Link, int, json::hash>{{Link{"a", {}}, 1}}.count(Link{"a", {}}) == 1);
}
