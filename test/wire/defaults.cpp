#include "defaults.hpp"

#include <doctest/doctest.h>

#include <sstream>

namespace
{
    template <class T, class = void>
    constexpr bool is_testable = false;
    template <class T>
    constexpr bool is_testable<T, decltype(void(static_cast<bool>(std::declval<T&>())))> = true;
}

// Neither a change through `*` or `->` nor `if (member)` compiles.
static_assert(std::is_same_v<decltype(*std::declval<Options&>().size), const double&>);
static_assert(std::is_same_v<decltype(std::declval<Options&>().page.operator->()), const Size*>);
static_assert(!is_testable<decltype(Options::wraps)> && is_testable<decltype(Patch::wraps)>);
static_assert(sizeof(Options::branch) == sizeof(std::optional<std::string>) && sizeof(Options::wraps) == 2);
static_assert(std::is_same_v<decltype(Options::size), decltype(Other::size)>);

TEST_CASE("a default is there to read, and is written only when set")
{
    Options options;
    CHECK((*options.size == 20 && *options.wraps && options.branch->size() == 4 && options.tags->at(1) == "b"));
    CHECK((options.page->w == 4 && *options.page->h == 1 && !options.page.is_set()));
    CHECK(json::serialize(options) == "{}");
    options.size = 20;
    options.branch = "dev";
    options.page = {8, 9};
    options.tags.edit().push_back("c");
    CHECK(json::serialize(options) == R"({"size":20,"branch":"dev","tags":["a","b","c"],"page":{"w":8,"h":9}})");
    CHECK(Options().tags->size() == 2);
    options.size.reset();
    options.branch = std::nullopt;
    options.page = {};
    options.tags = std::optional<std::vector<std::string>>();
    CHECK((options == Options() && options.size == 20 && "main" == options.branch && options.branch != "dev"));
}

TEST_CASE("an initialiser sets a member, which still knows its default")
{
    Options options{3, false, "x"};
    CHECK(json::serialize(options) == R"({"size":3,"wraps":false,"branch":"x"})");
    options.size.reset();
    CHECK(*options.size == 20);
#if __cplusplus >= 202002L
    CHECK(json::serialize(Options{.wraps = true, .page = Size{.w = 2}}) == R"({"wraps":true,"page":{"w":2}})");
#endif
}

TEST_CASE("every kind of type has a default")
{
    Kinds kinds;
    CHECK((*kinds.ratio == 0.25 && *kinds.single == 0.1F && kinds.tiny == 200 && *kinds.huge == UINT64_MAX));
    CHECK((*kinds.least == INT64_MIN && kinds.blank->empty() && *kinds.odd == std::string("a\0\xC3\xA9", 4)));
    CHECK((kinds.sort == Sort::updated && kinds.codec == Codec::av1 && kinds.unlisted->unlisted() == "vp9"));
    CHECK((kinds.nothing == nullptr && kinds.something == "x" && kinds.maybe == false && kinds.none->empty()));
    CHECK((kinds.limits->at("a") == 1 && std::get<1>(*kinds.pair) == "x" && kinds.width->index() == 1));
    CHECK((json::serialize(kinds.extra) == R"({"k":[null]})" && kinds.size == "p" && kinds.default_size == "q"));
    kinds.something = nullptr;
    CHECK(json::serialize(kinds) == R"({"something":null})");
}

TEST_CASE("a default may be code, a JavaScript literal or a bare enumerator")
{
    const Spelled spelled;
    CHECK((spelled.fenced->w == 2 && spelled.ticked == 7 && spelled.quoted == R"(it's "so")"));
    CHECK((spelled.literal == Size{3, 5} && spelled.bare == Sort::updated));
    CHECK((spelled.numbers == std::vector<double>{1000, 255, -0.0025} && spelled.member == Speed::Fast &&
           !spelled.absent));
}

TEST_CASE("a default may be of the type that has it")
{
    Tree tree;
    CHECK((tree.children->at(0).name == "bud" && json::serialize(tree.filter) == R"({"not":{"term":"x"}})"));
    CHECK(json::serialize(tree.left) == R"({"name":"twig"})");
    tree.left.edit();
    CHECK(json::serialize(tree) == R"({"left":{"name":"twig"}})");
}

TEST_CASE("reading sets just the members that the document has")
{
    auto options = json::parse<Options>(R"({"size":20,"tags":[],"page":{"w":1}})");
    CHECK(json::serialize(options) == R"({"size":20,"tags":[],"page":{"w":1}})");
    json::parse_into(options, R"({"branch":"b"})").value();
    CHECK((json::serialize(options) == R"({"branch":"b"})" && options.tags->size() == 2));
    const auto drifted = json::parse_lenient<Options>(R"({"size":"big","wraps":false})");
    CHECK((json::serialize(drifted.value) == R"({"wraps":false})" && *drifted.value.size == 20));
    CHECK(drifted.errors.at(0).path == "/size");
}

TEST_CASE("a member that is set differs from one that is not")
{
    const Options unset;
    const Options same{20};
    CHECK((unset != same && unset.size != same.size && json::less()(unset, same) && !json::less()(same, unset)));
    CHECK((json::less()(unset.size, same.size) && json::hash()(same) == json::hash()(Options{20})));
}

TEST_CASE("a member that is assigned another reads as that one")
{
    Options options{1, false, "x"};
    const Other other;
    options.size = other.size;
    options.wraps = other.wraps;
    options.branch = other.branch;
    CHECK(json::serialize(options) == R"({"wraps":false})");
    CHECK(json::serialize(json::cast<Other>(Options{5})) == R"({"size":5})");
    CHECK(json::serialize(json::cast<Patch>(Options{5})) == R"({"size":5})");
}

TEST_CASE("pointers, patches and updates add no key of their own")
{
    Options options;
    CHECK(json::try_get(options, "/size").error().code == json::errc::missing_key);
    CHECK(json::find<double>(options, "/size") == nullptr);
    json::set(options, "/size", 2);
    CHECK(json::serialize(options) == R"({"size":2})");
    CHECK(json::update_text("{ \"wraps\": true }", options) == "{ \"size\": 2 }");
    options.wraps = true;
    CHECK(json::update_text("{ \"size\": 2.0 }", options) == "{ \"size\": 2.0, \"wraps\": true }");
}

TEST_CASE("objects that differ only in a default stay apart")
{
    const Twins twins;
    CHECK((*twins.a.n == 1 && *twins.b.n == 2 && !twins.c.n));
}

TEST_CASE("a member on the heap has a default too")
{
    Wide wide;
    CHECK((json::serialize(wide.pick) == R"({"k":9})" && *wide.parent == nullptr && (*wide.large)->size == 1));
    CHECK((json::tag(wide.pick) == 9 && json::holds<json::null_t>(wide.parent) && json::get_if<Options>(wide.large)));
    CHECK(json::match(wide.pick, [](const auto& picked) { return picked.k; }) == 9);
    wide.large = Options{2};
    wide.parent = nullptr;
    Wide copy = wide;
    copy.large.edit()->size = 3;
    CHECK(json::serialize(wide) == R"({"parent":null,"large":{"size":2}})");
    CHECK((wide < copy && std::hash<Wide>()(wide) != std::hash<Wide>()(copy)));
    copy = json::parse<Wide>(R"({"parent":{"pick":{"k":1}}})");
    std::ostringstream out;
    out << copy;
    CHECK(out.str() == R"({"parent":{"pick":{"k":1}}})");
}

TEST_CASE("the default of a schema may break its bounds, which a value that is set may not")
{
    auto blank = json::parse<Blank>("{}");
    CHECK((blank.name->empty() && *blank.count == 0 && blank.tags->size() == 1 && blank.home->street == "?"));
    CHECK(json::serialize(blank) == "{}");
    blank.tags.edit();
    CHECK(json::try_serialize(blank).error().path == "/tags");
    CHECK(json::try_parse<Blank>(R"({"home":{"street":"?"}})").error().path == "/home/street");
}
