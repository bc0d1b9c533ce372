// Heap optionals and json::union_t, as a program uses them and on each way in and out.
#include "holders.hpp"
#include "../runtime/checks.hpp"

template <class A, class B>
constexpr bool same = std::is_same_v<A, B>;

template <class T>
constexpr bool is_own_union = json::detail::is_own_union<T>;

static_assert(same<decltype(Holder::text), std::optional<std::string>>);
static_assert(same<decltype(Holder::little), std::optional<Small>>);
static_assert(same<decltype(Holder::smallOrNull), std::optional<json::nullable_t<Small>>>);
static_assert(same<decltype(Holder::large), json::heap_optional_t<Large>>);
static_assert(same<decltype(Holder::either), json::heap_nullable_t<Large>>);
static_assert(same<decltype(Holder::row), std::optional<std::tuple<double, json::heap_optional_t<Large>>>>);
static_assert(same<decltype(Add::left), Expr> && same<decltype(Ring::next), json::heap_nullable_t<Ring>>);
static_assert(sizeof(Link::next) == sizeof(void*) && sizeof(Holder::named) == sizeof(void*));
static_assert(sizeof(Ring) == 2 * sizeof(void*) && sizeof(Expr) <= 16);
static_assert(same<Few, std::variant<std::string, double, Small>> && !is_own_union<Eight> && is_own_union<Nine>);
static_assert(std::is_nothrow_move_constructible_v<Expr> && std::is_nothrow_move_assignable_v<Link>);
static_assert(!std::is_constructible_v<Expr, Spread> && !std::is_constructible_v<Mixed, std::nullptr_t>);
static_assert(!std::is_constructible_v<Byte, double> && !std::is_constructible_v<Byte, bool>);
static_assert(!std::is_constructible_v<Mixed, int*>);

static const char* const call_text =
    R"({"kind":"call","callee":{"kind":"name","id":"f"},"args":[{"kind":"spread","of":{"kind":"this"}},)"
    R"({"kind":"add","left":{"kind":"num","value":1},"right":{"kind":"num","value":2}}],"extra":null})";

TEST_CASE("a heap optional is used like a std::optional")
{
    Link link{"a", Link{"b", {{"c"}}}};
    CHECK(link.next->next.value().name == "c");
    const Link& kept = *link.next;
    link.next = Link{"d"};
    CHECK(kept.name == "d");
    link.next = {"e", Link{"f"}};
    CHECK(written(link) == R"({"name":"a","next":{"name":"e","next":{"name":"f"}}})");
    link.next = {};
    CHECK(!link.next.has_value());
    CHECK(link.next.value_or(Link{"other"}).name == "other");
    CHECK_THROWS_AS(link.next.value(), std::bad_optional_access);
    link.next.emplace().name = "g";
    CHECK(link.next.value_or(Link{}).name == "g");

    Link copy = link;
    copy.next->name = "h";
    CHECK(link.next->name == "g");
    const Link moved = std::move(copy);
    CHECK(!copy.next); // NOLINT(bugprone-use-after-move)
    link.next = std::nullopt;
    CHECK((link.next == std::nullopt && std::nullopt != moved.next && moved.next != link.next));
    CHECK((moved.next == Link{"h"} && Link{"x"} != moved.next && link.next != Link{}));
}

TEST_CASE("a heap optional converts to, and compares with, a std::optional")
{
    std::optional<Large> plain;
    Holder holder;
    CHECK((holder.large == plain && plain == holder.large && holder.either == plain));
    plain = Large{"a", "b", 1};
    CHECK((holder.large != plain && plain != holder.either));
    holder.large = plain;
    holder.either = std::move(plain);
    const std::optional<Large> back = holder.large;
    json::nullable_t<Large> nullable = holder.either;
    CHECK((back == holder.large && nullable == holder.either && holder.either == holder.large && back->n == 1));
    holder.either = nullptr;
    nullable = holder.either;
    plain = holder.large;
    CHECK((nullable == nullptr && holder.either == nullptr && nullptr == holder.either && plain->a == "a"));

    const json::heap_optional_t<int> none;
    const json::heap_optional_t<int> one = 1;
    CHECK((none < one && one < 2 && 0 < one && none < 0 && one >= std::optional<int>(1) && std::nullopt < one));
}

TEST_CASE("absent, null and a value stay apart in one pointer")
{
    Ring ring;
    CHECK(written(ring) == R"({"next":null})");
    const json::nullable_t<Ring> copied = ring.next; // Since C++20, Ring(ring.next) is a Ring.
    const json::nullable_t<Ring> direct(ring.next);
    CHECK((!copied && !direct));
    ring.back = nullptr;
    CHECK((ring.back && *ring.back == nullptr && ring.back != std::nullopt && ring.back == ring.next));
    CHECK(written(Ring(ring)) == R"({"next":null,"back":null})");
    const std::optional<json::nullable_t<Ring>> plain = ring.back;
    CHECK((plain && !*plain));
    ring.back = Ring{};
    CHECK(written(Ring(ring)) == R"({"next":null,"back":{"next":null}})");
    ring.back = plain;
    CHECK((ring.back && !*ring.back));
    ring.back = {};
    CHECK(!ring.back);
    ring.back = json::nullable_t<Ring>();
    CHECK((ring.back && !*ring.back));
    ring.back = std::move(ring.next);
    CHECK((ring.back && !*ring.back));
}

TEST_CASE("a holder may be assigned a part of itself")
{
    const auto chain = [] { return Link{"a", Link{"b", Link{"c", Link{"d"}}}}; };
    const Link shorter{"a", Link{"c", Link{"d"}}};
    Link links[] = {chain(), chain(), chain(), chain(), chain()};
    links[0].next = links[0].next->next;
    links[1].next = std::move(links[1].next->next);
    links[2].next = *links[2].next->next;
    links[3].next = std::move(*links[3].next->next);
    links[4].next.emplace(*links[4].next->next);
    for (const Link& each : links) CHECK(each == shorter);
    links[0].next = links[0];
    CHECK(links[0] == Link{"a", shorter});

    Expr copied = json::parse<Expr>(call_text);
    Expr moved = copied;
    Expr unwrapped = copied;
    copied = json::get_if<Call>(copied)->callee;
    moved = std::move(json::get_if<Call>(moved)->callee);
    unwrapped = *json::get_if<Name>(json::get_if<Call>(unwrapped)->callee);
    CHECK((copied == Expr(Name{"f"}) && moved == copied && unwrapped == copied));

    Mixed in_place = std::vector<Link>{{std::string(40, 'x')}};
    in_place = json::get_if<std::vector<Link>>(in_place)->front().name;
    CHECK(in_place == Mixed(std::string(40, 'x')));
}

TEST_CASE("a union is built from what any alternative is")
{
    const Expr sum = Add{Num{1}, Call{Name{"f"}, {This{}, Spread{Name{"x"}}}, Num{2}}};
    CHECK(json::tag(sum) == "add");
    const Call& call = *json::get_if<Call>(json::get_if<Add>(sum)->right);
    CHECK((json::holds<Leaf>(call.callee) && json::holds<This>(call.args[0]) && json::holds<Num>(call.extra)));
    CHECK(json::match(call.args[1], [](const Spread&) { return 1; }, [](const auto&) { return 2; }) == 1);

    const std::vector<Outer> all = {"a", std::string_view("b"), 1, 2.5f, true, Num{3}, nullptr, Large{}};
    CHECK(written(all) == R"(["a","b",1,2.5,true,{"kind":"num","value":3},null,{"a":"","b":"","n":0}])");
    CHECK((json::holds<std::int64_t>(Count(1)) && json::holds<double>(Count(1.0))));
    CHECK(written(Byte(255)) == "255");
    CHECK_THROWS_AS(Byte(256), json::error);
    CHECK_THROWS_AS(Byte(-1), json::error);

    CHECK(written(Cons(std::pair(1.0, Cons(std::tuple(2.0, nullptr))))) == "[1,[2,null]]");

    Mixed mixed;
    mixed.emplace<Large>().n = 4;
    Mixed other = "text";
    mixed.swap(other);
    CHECK((json::get_if<Large>(other)->n == 4 && mixed.index() == 0 && mixed.emplace<1>(2.0) == 2));
}

TEST_CASE("a new or moved-from union holds its first alternative")
{
    Mixed mixed = Large{};
    const Mixed taken = std::move(mixed);
    CHECK((mixed == Mixed("") && mixed != taken)); // NOLINT(bugprone-use-after-move)

    const Expr endless;
    Expr touched;
    json::get_if<Add>(json::get_if<Add>(touched)->left)->right = {};
    CHECK((touched == endless && json::hash()(touched) == json::hash()(endless)));
    CHECK((!json::less()(touched, endless) && !json::less()(endless, touched)));
    json::get_if<Add>(touched)->right = This{};
    CHECK((touched != endless && json::holds<Add>(json::get_if<Add>(endless)->right)));
    CHECK(json::try_serialize(endless).error().code == json::errc::too_deep);
}

TEST_CASE("holders are read and written")
{
    CHECK_KEPT(Expr, call_text);
    CHECK_KEPT(Holder, R"({"large":{"a":"","b":"","n":1},"named":null,"either":null,"row":[1,{"a":"","b":"","n":2}]})");
    CHECK_KEPT(Query, R"({"not":{"not":{"term":"x","boost":2}}})");
    CHECK_KEPT(Nine, R"({"i":2})");
    CHECK_KEPT(Cons, "[1,[2,null]]");
    CHECK_KEPT(Chain, "[[[]]]");
    CHECK_KEPT(Pairs, R"([["a","b"],"c"])");
    CHECK_KEPT(Limited, R"({"choice":"ab","named":{"x":"y","big_x":{"a":"","b":"","n":1}}})");
    CHECK(reread<Limited>(R"({"choice":"abc","named":{}})") == "/choice: expected at most 2 characters, got 3");
    CHECK(reread<Limited>(R"({"choice":"","named":{"big_x":"y"}})") == "/named/big_x: expected object, got string");
    CHECK(reread<Link>(R"({"name":"","next":{"name":1}})") == "/next/name: expected string, got number");
    CHECK(reread<Link>(R"({"name":"","next":null})", with(&json::parse_options::null_as_absent)) == R"({"name":""})");
    CHECK(written(Expr(Add{This{}, Num{-1}})) == "/right/value: expected at least 0, got -1");
    CHECK(Holder().preset->a == "x");

    Expr reused = json::parse<Expr>(call_text);
    for (const char* text : {R"({"kind":"call","callee":{"kind":"this"},"args":[]})", R"({"kind":"this"})", call_text})
    {
        REQUIRE(json::parse_into(reused, text));
        CHECK(written(reused) == text);
    }

    const auto lenient = json::parse_lenient<Holder>(R"({"large":7,"named":{"a":"x"},"either":[]})");
    CHECK(written(lenient.value) == R"({"named":{"a":"x","b":"","n":0},"either":null})");
    CHECK(lenient.errors.size() == 4);
}

TEST_CASE("what is on the heap counts for max_memory")
{
    const auto fits = [](auto sample, const std::string& text, std::size_t bytes) {
        json::parse_options options;
        options.max_memory = bytes;
        return static_cast<bool>(json::try_parse<decltype(sample)>(text, options));
    };
    const std::string rings = nested(10, R"({"next":null,"back":)", "null", "}");
    CHECK((fits(Ring(), rings, 9 * sizeof(Ring)) && !fits(Ring(), rings, 9 * sizeof(Ring) - 1)));
    const std::string links = nested(10, R"({"name":"","next":)", R"({"name":""})", "}");
    CHECK((fits(Link(), links, 10 * sizeof(Link)) && !fits(Link(), links, 10 * sizeof(Link) - 1)));
    const std::string pairs = nested(10, R"(["",)", R"("")", "]");
    CHECK((fits(Pairs(), pairs, 20 * sizeof(Pairs)) && !fits(Pairs(), pairs, 20 * sizeof(Pairs) - 1)));
}

TEST_CASE("documents see through holders")
{
    Expr call = json::from_value<Expr>(json::parse<json::value>(call_text));
    CHECK(written(json::to_value(call)) == call_text);
    CHECK(*json::find<double>(std::as_const(call), "/args/1/right/value") == 2);
    REQUIRE(json::try_set(call, "/args/1/right/value", 5));
    CHECK(json::try_set(call, "/args/1/right/value", -5).error().path == "/args/1/right/value");
    std::string changed = call_text;
    changed[changed.find('2')] = '5';
    CHECK(json::update_text(call_text, call) == changed);

    std::string streamed;
    json::stream_serializer pieces(call);
    for (char piece[7]; !pieces.done();) streamed += pieces.read(piece, sizeof piece);
    CHECK(streamed == changed);

    Link link{"a"};
    REQUIRE(json::try_set(link, "/next", Link{"b"}));
    CHECK(json::cast<Link>(link) == Link{"a", Link{"b"}});

    Expr fresh;
    *json::find<Expr>(fresh, "/left") = This{};
    CHECK(json::tag(json::get_if<Add>(fresh)->left) == "this");
    const Expr untouched;
    CHECK(json::holds<Add>(json::get_if<Add>(untouched)->left));
}
