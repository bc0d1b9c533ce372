// Which alternative of a union is chosen.
#include "unions.hpp"
#include "checks.hpp"
#include "even.hpp"

#include <ts2cpp/json/detail/parse/tree_source.hpp>

#include <map>

TEST_CASE("a tag decides wherever it stands, and the error is that alternative's own")
{
    CHECK(reread<Shape>(R"({"w":1,"x":{"kind":"dot"},"kind":"square"})") == R"({"kind":"square","w":1})");
    CHECK(reread<Shape>(R"({"r":1,"\u006bind":"d\u006ft"})") == R"({"kind":"dot","r":1})");
    CHECK(reread<Shape>(R"({"w":1,"kind":"dot"})") == "/r: missing required key");
    CHECK(reread<Shape>(R"({"kind":"star"})") == R"(/kind: expected "dot", "box" or "square", got "star")");
    CHECK(reread<Shape>(R"({"kind":[]})") == R"(/kind: expected "dot", "box" or "square", got array)");
    CHECK(reread<Shape>("{}") == R"(/kind: missing required key; expected "dot", "box" or "square")");
    CHECK(reread<Shape>(R"({"w":[},"kind":"box"})") == "/w: expected a value");
    CHECK(reread<Drawing>("1") == "expected string or object, got number");
    CHECK(json::validate<std::vector<Shape>>(R"([{"kind":"star"},{"kind":"dot"},{},{"kind":"dot","r":1},2])").size() ==
          4);
}

TEST_CASE("the last of repeated tags decides")
{
    CHECK(reread<Shape>(R"({"kind":"dot","r":1,"w":2,"kind":"box"})") == R"({"kind":"box","w":2})");
    CHECK(reread<Shape>(R"({"kind":"star","r":1,"kind":"dot"})") == R"({"kind":"dot","r":1})");
}

TEST_CASE("a member that a later one replaces has no say in the choice")
{
    const auto chosen = [](auto type, const std::string& text, const json::parse_options& options = {}) {
        using T = decltype(type);
        const T parsed = json::parse<T>(text, options);
        CHECK(written(parsed) == written(json::from_value<T>(json::parse<json::value>(text), options)));
        return parsed.index();
    };
    CHECK(chosen(Pair(), R"({"a":1,"b":"x","b":2})") == 1);
    CHECK(chosen(Deep(), R"({"p":{"a":1,"b":2},"p":{"a":1}})") == 0);
    CHECK(chosen(Held(), R"({"x":{"a":"x","a":1}})") == 0);
    CHECK(chosen(Counted(), R"({"x":{"a":"x","a":1}})") == 0);
    CHECK(chosen(Lossy(), R"({"q":1,"q":1,"q":1,"p":{"a":1}})") == 1);
    CHECK(chosen(Change(), R"({"kind":"other","edits":[],"uri":"u","kind":"create"})") == 1);
    CHECK(chosen(Change(), R"({"kind":null,"edits":[],"uri":"u","kind":"create"})",
                 with(&json::parse_options::null_as_absent)) == 1);
    std::string padding;
    for (int i = 0; i < 40; ++i) padding += "\"" + std::to_string(i) + "\":0,";
    CHECK(chosen(Pair(), "{" + padding + R"("a":1,"b":"x","\u0062":2})") == 1);
    CHECK(chosen(Pair(), "{" + padding + R"("a":1})") == 0);
    CHECK(chosen(Apart(), R"({"a":1,"b":"x","b":2})") == 0);
    CHECK(reread<Apart>(R"({"a":1,"b":2,"b":"x"})") == "/b: expected number, got string");
    CHECK(chosen(Optional(), R"({"x":1,"y":"y","y":2})") == 0);
    CHECK(chosen(Hook(), R"({"action":"renamed","title":1,"sender":"s","title":"t"})") == 0);
}

TEST_CASE("an open enum as a tag takes only the values that no alternative lists")
{
    CHECK(reread<Traffic>(R"({"kind":"plane"})") == "/wings: missing required key");
    CHECK(reread<Traffic>(R"({"kind":"ship","wheels":1})") == "/sails: missing required key");
    CHECK_KEPT(Traffic, R"({"kind":"van"})");
    CHECK(json::parse<Traffic>(R"({"kind":"cart","wheels":2})").index() == 0);
    CHECK(json::parse<Traffic>(R"({"kind":"raft","sails":1})").index() == 2);
    CHECK(json::try_parse<Traffic>(R"({"kind":1})").error().path == "/kind");
    CHECK(json::parse<Logged>(R"({"kind":"cart","note":""})").index() == 1);
    CHECK(json::parse<Logged>(R"({"kind":"cart"})").index() == 0);
}

TEST_CASE("annotations hold for values that a trial does not build")
{
    for (const char* const inner : {R"({"any":[1]})", R"({"any":[1,2]})", R"({"nest":[1]})", R"({"nest":[1,2]})"})
        CHECK_KEPT(Wrapped, nested(8, R"({"of":)", inner, "}"));
    CHECK_FALSE(json::try_parse<Wrapped>(R"({"any":[1]})"));
}

TEST_CASE("tags may be optional, nested, shared, several, or only on some alternatives")
{
    CHECK(json::parse<Drawing>(R"({"r":1,"kind":"dot"})").index() == 0);
    CHECK(reread<Drawing>(R"({"note":"n","r":1})") == R"({"note":"n"})");
    CHECK(reread<Drawing>(R"({"kind":null})", with(&json::parse_options::null_as_absent)) == "{}");
    CHECK(reread<Drawing>(R"({"kind":"box"})") == "/w: missing required key");
    CHECK(json::parse<Message>(R"({"command":"stop","type":"request"})").index() == 1);
    CHECK(reread<Message>(R"({"type":"request","command":"go"})") == "/speed: missing required key");
    CHECK(reread<Message>(R"({"type":"request","command":"fly"})") ==
          R"(/command: expected "go" or "stop", got "fly")");
    CHECK_KEPT(Message, R"({"type":"event","name":"n","body":1})");
    CHECK_KEPT(Outcome, R"({"ok":false,"code":2,"why":"w"})");
    CHECK(reread<Outcome>(R"({"code":2,"ok":false})") == "/why: missing required key");
    CHECK(json::parse<Change>(R"({"edits":[],"kind":"create","uri":"u"})").index() == 1);
    CHECK(reread<Change>(R"({"kind":"create"})") == "/uri: missing required key");
    CHECK(reread<Change>(R"({"kind":"other"})") == R"(/kind: expected "create", got "other")");
    CHECK(reread<Change>(R"({"edits":[1]})") == "/edits/0: expected string, got number");
}

TEST_CASE("without a tag, the fewest dropped keys win, and the first wins a tie")
{
    CHECK(json::parse<Pair>(R"({"a":1})").index() == 0);
    CHECK(json::parse<Pair>(R"({"a":1,"b":2,"c":3})").index() == 1);
    CHECK_KEPT(Deep, R"({"p":{"a":1,"b":2}})");
    CHECK(json::parse<Deep>(R"({"p":{"a":1},"x":1})").index() == 0);
    CHECK(reread<Lossy>(R"({"p":{"a":1,"b":2,"c":3}})") == R"({"p":{"a":1}})");
    CHECK(reread<Deep>(R"({"p":{"a":"x"}})") ==
          "no alternative accepts this object; for the closest, /p/a: expected number, got string");
    CHECK(json::try_parse<std::vector<Pair>>("[{}]").error().path == "/0");
    CHECK(json::parse<std::variant<std::int8_t, std::int64_t, double>>("300").index() == 1);
    Pair reused = AB{1, 2};
    REQUIRE(json::parse_into(reused, R"({"a":3})"));
    CHECK(reused == Pair(A{3}));
}

namespace
{
    /// As reread(), once validate() and a json::value have given the same answer.
    template <class T>
    std::string judged(std::string_view text, const json::parse_options& options = {})
    {
        const std::string outcome = reread<T>(text, options);
        const json::result<T> converted = json::try_from_value<T>(json::parse<json::value>(text), options);
        CHECK((converted ? written(*converted) : summary(converted.error())) == outcome);
        const std::vector<json::error> errors = json::validate<T>(text, options);
        CHECK((errors.empty() ? written(*converted) : summary(errors[0])) == outcome);
        return outcome;
    }
}

TEST_CASE("a dropped key must have a value that some remaining alternative accepts")
{
    CHECK(judged<Pair>(R"({"a":1,"b":"x"})") == "/b: expected number, got string");
    CHECK(judged<Apart>(R"({"a":1,"b":2,"new":[]})") == R"({"a":1})");
    CHECK(judged<Edit>(R"({"range":{"start":0},"text":"t","new":1})") == R"({"range":{"start":0},"text":"t"})");
    CHECK(json::try_parse<Edit>(R"({"range":{"start":-1},"text":"t"})").error().path == "/range/start");
    CHECK(judged<Edit>(R"({"range":{},"text":"t"})") == "/range/start: missing required key");
    CHECK(judged<Edit>(R"({"range":null,"text":"t"})") == "/range: expected object, got null");
    CHECK(judged<Edit>(R"({"range":null,"text":"t"})", with(&json::parse_options::null_as_absent)) ==
          R"({"text":"t"})");
    CHECK(judged<Linked>(R"({"a":1,"next":null})") == R"({"a":1})");
    CHECK(judged<Linked>(R"({"a":1,"next":{"a":1,"c":"x"}})") == "/next/c: expected number, got string");
    CHECK(judged<Linked>(R"({"a":1,"next":1})") == "/next: expected object or null, got number");
    CHECK(json::validate<std::vector<Apart>>(R"([{"a":1,"b":"x","c":"x"},{"a":1},{"a":1,"c":[]}])").size() == 3);
}

TEST_CASE("index signatures and forbidden keys declare keys too, and {} allows any")
{
    CHECK(judged<Indexed>(R"({"a":1,"b":"x"})") == R"({"a":1})");
    CHECK(judged<Indexed>(R"({"a":1,"b":true})") == "/b: expected string, got boolean");
    CHECK(judged<Prefixed>(R"({"p":{"x-a":1,"b":true}})") == R"({"p":{"x-a":1}})");
    CHECK(judged<Prefixed>(R"({"p":{"kind":"plain","x-a":1}})") == "/p/a: missing required key");
    CHECK(judged<Forbidding>(R"({"a":1,"b":true})") == "/b: this key must be absent");
    CHECK(judged<Exclusive>(R"({"a":1,"y":"y"})") == R"({"a":1})");
    CHECK(judged<Bare>(R"({"a":"x"})") == "{}");
}

TEST_CASE("where a tag matches, only an alternative that keeps it gets a turn")
{
    CHECK(judged<Hook>(R"({"action":"renamed","title":null,"sender":"s"})") == "/title: expected string, got null");
    CHECK(judged<Hook>(R"({"action":"renamed","sender":"s"})") == "/title: missing required key");
    CHECK(judged<Hook>(R"({"action":"renamed","title":"t","sender":"s","zen":1})") ==
          R"({"action":"renamed","title":"t","sender":"s"})");
    CHECK(judged<Loose>(R"({"kind":"exact","y":1})") == R"({"kind":"exact","y":1})");
    CHECK(judged<Loose>(R"({"kind":"exact","x":"x","y":1})") == "/x: expected number, got string");
    CHECK(judged<Loose>(R"({"kind":"exact","x":1,"y":"y"})") == "/y: expected number, got string");
    CHECK(judged<Loose>(R"({"kind":"other","x":"x","y":1})") == R"({"kind":"other","y":1})");
    CHECK(judged<Call>(R"({"command":"go","id":1})") ==
          R"(/type: missing required key; expected "request" or "event")");
    CHECK(judged<Call>(R"({"type":"event","command":"go","id":1})") == R"({"type":"event","id":1})");
    CHECK(judged<Moved>(R"({"kind":"cart","a":1})") == "/wheels: missing required key");
    CHECK(judged<Moved>(R"({"kind":"cart","wheels":1,"wings":"w"})") == R"({"kind":"cart","wheels":1})");
}

TEST_CASE("the tag of an alternative that another tag rules out is an unknown key")
{
    CHECK(judged<Overruled>(R"({"a":0,"kind":true})") == R"({"kind":true})");
    CHECK(judged<Overruled>(R"({"a":0,"kind":true,"other":1})") == "/other: expected string, got number");
    CHECK(judged<Retyped>(R"({"b":"a","a":[]})") == R"({"a":[]})");
    CHECK(judged<Unpaired>(R"({"command":"go","id":[]})") == R"({"id":[]})");
}

TEST_CASE("only the alternative that takes a tag gains by what it rules out")
{
    CHECK(judged<Overruled>(R"({"a":0,"kind":true,"n":"x"})") == R"(/kind: expected "a" or "b", got true)");
    CHECK(judged<Overruled>(R"({"a":0,"kind":"c"})") == R"(/kind: expected "a" or "b", got "c")");
}

TEST_CASE("where the tags of two alternatives match, the keys of both are checked")
{
    CHECK(judged<Rivals>(R"({"a":"a","b":true,"c":["x"],"d":null})") == "/c/0: expected number, got string");
    CHECK(judged<Rivals>(R"({"a":"a","c":["x"]})") == R"({"a":"a"})");
}

TEST_CASE("a tag beside an absent one is not dropped because some other alternative has its key")
{
    CHECK(judged<Stray>(R"({"b":true})") == R"(/a: missing required key; expected "a" or "b")");
}

TEST_CASE("an alternative that keeps one matching tag gets no turn if it drops another")
{
    CHECK(judged<Twice>(R"({"kind":"a","mode":1})") == "/size: missing required key");
    CHECK(judged<Twice>(R"({"kind":"a"})") == R"({"kind":"a"})");
    CHECK(judged<Twice>(R"({"kind":"b","mode":1})") == R"({"kind":"b"})");
}

TEST_CASE("a required member without values is no tag")
{
    CHECK(judged<Hollow>(R"({"a":[],"c":"x"})") == "/c: expected number, got string");
}

TEST_CASE("an optional literal that only one alternative names rules out no map")
{
    CHECK(judged<Moded>(R"({"mode":"a","z":"a"})") == "/z: expected number, got string");
    CHECK(judged<Moded>(R"({"mode":"a","z":1})") == R"({"mode":"a"})");
}

TEST_CASE("a union within a union cannot drop the tag of the outer one")
{
    CHECK(judged<Exact>(R"({"kind":"exact","y":1})") == "/z: missing required key");
    CHECK(judged<Exact>(R"({"kind":"exact","x":1,"y":"y"})") == R"({"kind":"exact","x":1})");
    CHECK(judged<Exact>(R"({"kind":"other","y":1})") == R"({"y":1})");
}

TEST_CASE("a tag that is absent or matches nothing makes no key unknown")
{
    CHECK(judged<Hook>(R"({"sender":"s","title":"t","new":1})") == R"({"sender":"s"})");
    CHECK(judged<Hook>(R"({"sender":"s","title":1})") == "/title: expected string, got number");
    CHECK(judged<Hook>(R"({"action":"moved","sender":"s"})") == R"(/action: expected "renamed", got "moved")");
    CHECK(judged<Optional>(R"({"x":1,"y":"y"})") == "/y: expected number, got string");
    CHECK(judged<Optional>(R"({"kind":"x","x":1,"y":"y"})") == R"({"kind":"x","x":1})");
}

TEST_CASE("a union within a union counts as its alternatives")
{
    CHECK(judged<Wider>(R"({"a":1,"b":"x"})") == R"({"a":1})");
    CHECK(judged<Wider>(R"({"a":1,"b":true})") == "/b: expected number or string, got boolean");
    CHECK(judged<Wider>(R"({"a":1,"c":true})") == "/c: expected number, got boolean");
    CHECK(judged<Both>(R"({"p":{"a":1,"b":"x"},"right":1})") == R"({"p":{"a":1},"right":1})");
}

TEST_CASE("keys are held to the other alternatives at any depth")
{
    CHECK(judged<Deep>(R"({"p":{"a":1,"b":"x"}})") == "/p/b: expected number, got string");
    CHECK(judged<Deep>(R"({"p":{"a":1,"c":"x"}})") == R"({"p":{"a":1}})");
    CHECK(judged<Lists>(R"([{"a":1},{"a":1,"b":"x"}])") == "/1/b: expected number, got string");
    CHECK(judged<Lists>(R"([{"a":1},{"a":1,"b":2}])") == R"([{"a":1},{"a":1}])");
    CHECK(judged<Rows>(R"([{"a":1,"b":"x"},""])") == "/0/b: expected number, got string");
    CHECK(judged<Inner>(R"({"p":{"kind":"dot","r":1,"w":"x"}})") == R"({"p":{"kind":"dot","r":1}})");
}

TEST_CASE("standard containers and codecs have their say")
{
    using Evens = std::variant<A, std::map<std::string, Even>>;
    CHECK(judged<Evens>(R"({"a":1,"b":2})") == R"({"a":1})");
    CHECK(json::try_parse<Evens>(R"({"a":1,"b":3})").error().path == "/b");
    using Sequences = std::variant<std::vector<bool>, std::pair<A, int>, std::tuple<AB, json::rest_t<int>>>;
    CHECK(judged<Sequences>(R"([{"a":1,"b":"x"},1])") == "/0/b: expected number, got string");
}

TEST_CASE("an unfilled box that stands for an endless value is refused")
{
    CHECK(json::try_serialize(Endless{}).error().code == json::errc::too_deep);
}

namespace
{
    /// A json::value as a tree that counts how often it is looked at.
    struct counting_tree
    {
        using node = json::value;
        using iterator = std::ptrdiff_t;
        static inline std::size_t looks = 0;

        static json::kind kind_of(const node& of) { return ++looks, of.kind(); }
        static bool boolean(const node& of) { return of.get<bool>(); }
        static json::detail::number number_of(const node& of) { return of.get<double>(); }
        static std::string_view string(const node& of) { return of.as_string(); }
        static iterator begin(const node&) { return 0; }
        static bool at_end(const node& of, iterator at) { return of.begin() + at == of.end(); }
        static void advance(const node&, iterator& at) { ++at; }
        static const node* item(const node& of, iterator at) { return &*(of.begin() + at); }
        static std::string_view key(const node& of, iterator at) { return (of.items().begin() + at)->first; }
    };

    template <class T>
    std::size_t work_for(std::size_t depth, const char* inner, const char* ending)
    {
        const auto tree = json::parse<json::value>(nested(depth, R"({"of":)", inner, ending));
        T out;
        counting_tree::looks = 0;
        json::detail::memory_budget budget(UINT64_MAX);
        CHECK(json::detail::read_tree<counting_tree>(&tree, out, {}, budget).has_value() == (inner[0] == 'n'));
        return counting_tree::looks;
    }

    template <class T>
    void check_linear_work(const char* ending)
    {
        for (const char* const inner : {"null", "true"})
            CHECK(work_for<T>(400, inner, ending) < 12 * work_for<T>(40, inner, ending));
    }

    template <class T>
    void check_linear(const char* ending)
    {
        CHECK_KEPT(T, nested(400, R"({"of":)", "null", ending));
        check_linear_work<T>(ending);
    }
}

TEST_CASE("nested unions take work in proportion to their depth")
{
    check_linear<Expr>(R"(,"right":1})");
    check_linear<Tagged>(R"(,"kind":"right"})");
    check_linear<Mixed>(R"(,"right":1})");
    check_linear_work<Expr>(R"(,"left":1,"right":1})");
    check_linear_work<Sides>(R"(,"self":1,"left":1,"right":1})");
    check_linear_work<Sides>(R"(,"left":1,"right":1})");
    check_linear_work<Shed>(R"(,"kept":1})");
    CHECK(reread<Expr>(nested(400, R"({"x":[],"of":)", "null", R"(,"left":1})")) ==
          nested(400, R"({"of":)", "null", R"(,"left":1})"));
    CHECK(json::try_parse<Expr>(nested(600, R"({"of":)", "null", R"(,"right":1})")).error().code ==
          json::errc::too_deep);
}
