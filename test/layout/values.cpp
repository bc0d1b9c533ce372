// `<`, `<<` and std::hash of generated types. `older.hpp` is of edition 1, and has `Shared` too.
#include "values.hpp"
#include "../runtime/checks.hpp"
#include "older.hpp"

#include <algorithm>
#include <iomanip>
#include <limits>
#include <set>
#include <sstream>
#include <unordered_set>

template <class T>
static std::string shown(const T& item)
{
    std::ostringstream out;
    out << item;
    return out.str();
}

template <class T>
using less_than = decltype(std::declval<const T&>() < std::declval<const T&>());
template <class T>
using printing = decltype(std::declval<std::ostream&>() << std::declval<const T&>());

static_assert(!json::detail::has<less_than, Older> && !json::detail::has<printing, Older>);
static_assert(!json::detail::has<printing, OlderMood> && !json::detail::has<printing, std::optional<Older>>);

template <>
struct std::hash<Older>
{
    std::size_t operator()(const Older&) const { return 7; }
};

static bool operator<(const Ranked& a, const Ranked& b)
{
    return b.rank < a.rank;
}

static std::ostream& operator<<(std::ostream& out, const Ranked& ranked)
{
    return out << '#' << ranked.rank;
}

/// `ascending` holds no value twice.
template <class T>
static void check_keys(const std::vector<T>& ascending)
{
    const std::vector<T> copies(ascending.begin(), ascending.end());
    for (std::size_t i = 0; i < ascending.size(); ++i)
        for (std::size_t j = 0; j < ascending.size(); ++j)
        {
            const T& a = ascending[i];
            const T& b = copies[j];
            const bool orders[] = {(a < b), (a > b), a <= b, a >= b, a == b, json::less()(a, b)};
            const bool wanted[] = {(i < j), (i > j), i <= j, i >= j, i == j, (i < j)};
            CHECK(std::equal(std::begin(orders), std::end(orders), std::begin(wanted)));
            CHECK((std::hash<T>()(a) == std::hash<T>()(b)) == (i == j));
        }
}

TEST_CASE("order and hash agree with ==")
{
    check_keys<Point>({{-1, PointSide::right}, {0, PointSide::left}, {0, PointSide::right}});
    check_keys(json::parse<std::vector<Tree>>(R"([{"name":"a"}, {"name":"a","twin":{"name":""}},
        {"name":"a","kids":[]}, {"name":"b"}, {"x":0,"side":"left"}])"));
    check_keys(json::parse<std::vector<Mark>>(R"([{"x":0,"side":"left"}, 1, 5])"));
    check_keys(json::parse<std::vector<Action>>(R"(["fix", "move", "other"])"));
    check_keys<json::heap_optional_t<Point>>({std::nullopt, Point{1}, Point{2}});
    check_keys<json::union_t<Point, std::string>>({Point{1}, "", "a"});
    check_keys<Shared>({{1}, {2}});
    CHECK(std::hash<Point>()({-0.0}) == json::hash()(Point{0.0}));
    CHECK((std::set<Point>{{1}, {1}, {2}}.size() == 2 && std::unordered_set<Point>{{1}, {1}, {2}}.size() == 2));
    CHECK((std::vector<Point>{{1}} < std::vector<Point>{{2}} && std::tuple(Point{2}, 1) > std::tuple(Point{1}, 2)));
    CHECK((std::optional<Point>(Point{1}) <= Point{1} && std::hash<Older>()({}) == 7));
}

TEST_CASE("a program's own operators come first")
{
    CHECK((Ranked{2} < Ranked{1} && Ranked{1} > Ranked{2} && Ranked{2} <= Ranked{1} && Ranked{1} >= Ranked{2}));
    CHECK(shown(Ranked{2}) == "#2");
}

TEST_CASE("a struct prints as JSON, and an enum as its name")
{
    CHECK(shown(Point{1, PointSide::right}) == R"({"x":1,"side":"right"})");
    CHECK(shown(PointSide::left) + shown(Level::High) + shown(only::Flag::On) == "leftHighon");
    CHECK(shown(Action(Action::fix)) + shown(json::parse<Action>(R"("new")")) == "fixnew");
    CHECK(shown(Mark(Level::High)) + shown(Loop("a")) + shown(json::heap_optional_t<Point>()) == R"(5"a"null)");
    CHECK(shown(std::optional<Point>(Point{})) == shown(Point{}));
    std::ostringstream out;
    out << std::setw(6) << PointSide::left;
    CHECK(out.str() == "  left");
}

TEST_CASE("what cannot be serialized still prints")
{
    Wrong wrong{4, "a\xFF\xC3 \xC3\xA9\xE2\x82", static_cast<Level>(2), {std::nullopt, 2}, {{"y", 1}}, {}, {{}}};
    wrong.more.id = std::numeric_limits<double>::quiet_NaN();
    wrong.more.additional["id"] = std::numeric_limits<double>::infinity();
    const std::string mark = "\xEF\xBF\xBD";
    CHECK(shown(wrong) ==
          R"({"count":4,"text":"a)" + mark + mark + " \xC3\xA9" + mark + mark +
              R"(","level":2,"row":[null,2],"keys":{"y":1},"more":{"id":null,"id":null},"none":[null]})");
    CHECK(json::try_serialize(wrong).error().path == "/count");
    CHECK(shown(static_cast<Level>(-3)) == "-3");
    CHECK(shown(Loop(std::string(2000, '\x80'))).size() == 2 + 2000 * mark.size());
    CHECK(shown(Loop()).find(R"("(not printable: )") == 0);
}
