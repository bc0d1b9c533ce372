// An optimised build under a small stack, failing allocations and oversized input.
#include "checks.hpp"
#include "unions.hpp"
#include "wire.hpp"

#include <cstdlib>
#include <list>
#include <malloc.h>
#include <map>
#include <pthread.h>
#include <set>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <unordered_map>

namespace
{
    long live_blocks = 0;
    long allocations_left = -1;
    std::size_t live_bytes = 0;
    std::size_t peak_bytes = 0;

    template <class Work>
    void on_small_stack(Work work)
    {
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, std::size_t{1} << 20);
        pthread_t thread;
        REQUIRE(pthread_create(
                    &thread, &attributes, [](void* self) -> void* { return (*static_cast<Work*>(self))(), nullptr; },
                    &work) == 0);
        pthread_join(thread, nullptr);
        pthread_attr_destroy(&attributes);
    }

    /// Whether `work` returns true in a process with 256 MB of address space and 20 seconds of processor time.
    template <class Work>
    bool holds_under_caps(Work work)
    {
        const pid_t child = fork();
        if (child == 0)
        {
            const rlimit memory = {256 << 20, 256 << 20};
            const rlimit seconds = {20, 20};
            const bool is_capped = setrlimit(RLIMIT_AS, &memory) == 0 && setrlimit(RLIMIT_CPU, &seconds) == 0;
            try
            {
                _exit(is_capped && work() ? 0 : 1);
            }
            catch (const std::bad_alloc&)
            {
                _exit(2);
            }
        }
        int status = -1;
        return waitpid(child, &status, 0) == child && status == 0;
    }

    /// Fails the first allocation of `work`, then the second, and so on. Returns how many blocks that left behind.
    template <class Work>
    long leaked_by(Work work)
    {
        work(); // The tables of a type are built once, and stay.
        const long before = live_blocks;
        for (long allowed = 0;; ++allowed)
        {
            allocations_left = allowed;
            try
            {
                work();
                allocations_left = -1;
                return allowed == 0 ? -1 : live_blocks - before;
            }
            catch (const std::bad_alloc&)
            {
                allocations_left = -1;
            }
        }
    }
}

TS2CPP_NOINLINE void* operator new(std::size_t size)
{
    void* const block = allocations_left == 0 ? nullptr : std::malloc(size);
    if (block == nullptr) throw std::bad_alloc();
    allocations_left -= allocations_left > 0 ? 1 : 0;
    ++live_blocks;
    live_bytes += malloc_usable_size(block);
    peak_bytes = std::max(peak_bytes, live_bytes);
    return block;
}

TS2CPP_NOINLINE void operator delete(void* block) noexcept
{
    live_blocks -= block != nullptr ? 1 : 0;
    live_bytes -= malloc_usable_size(block);
    std::free(block);
}

void operator delete(void* block, std::size_t) noexcept
{
    operator delete(block);
}

// Those with caps come first, while the process is still small.
TEST_CASE("past a limit, the refusal takes little memory and time")
{
    const auto is_too_deep = [](const auto& parsed) { return !parsed && parsed.error().code == json::errc::too_deep; };
    CHECK(holds_under_caps([&] { return is_too_deep(json::try_parse<json::value>(std::string(50 << 20, '['))); }));
    CHECK(holds_under_caps([&] { return is_too_deep(json::try_parse<Expr>(nested(5000000, R"({"of":)", "", ""))); }));
    CHECK(holds_under_caps([&] { return is_too_deep(json::try_parse<Tagged>(nested(5000000, R"({"of":)", "", ""))); }));
    CHECK(holds_under_caps([&] { return is_too_deep(json::try_serialize(Endless{})); }));
    CHECK(holds_under_caps(
        [] { return json::validate<std::vector<A>>("[" + nested(10000000, "{},", "{}]", "")).size() == 100; }));
}

// In the next three, quadratic work would outlast the cap on time by far.
TEST_CASE("keys that collide under one seed are spread under the seed in use")
{
    using json::detail::seeded_hash;
    constexpr std::size_t count = 300000;
    CHECK(holds_under_caps([] {
        // For a sender who guesses that the seed is 0, all of these start in one sixteenth of a table.
        std::string text = "{";
        for (std::size_t made = 0, number = 0; made < count; ++number)
        {
            const std::string key = "a long enough key " + std::to_string(number);
            if ((seeded_hash(key, 0) & 0xF0000) == 0) text += '"' + key + "\":0,", ++made;
        }
        text.back() = '}';
        return json::parse<json::map_t<int>>(text).size() == count && json::parse<json::value>(text).size() == count &&
               json::accept(text, with(&json::parse_options::reject_duplicate_keys)) &&
               json::parse<Lossy>(text).index() == 0;
    }));
    CHECK(holds_under_caps([] {
        // A first word that cancels the secret multiplies the rest of the key by zero.
        const std::uint64_t secret = json::detail::spread_seed(0);
        json::map_t<int> map;
        json::value object;
        for (std::uint64_t rest = 0; rest < count; ++rest)
        {
            char bytes[16];
            json::detail::store_word(bytes, secret);
            json::detail::store_word(bytes + 8, rest);
            const std::string_view key(bytes, sizeof bytes);
            if (seeded_hash(key, 0) != 0) return false;
            object[key] = map[key];
        }
        return map.size() == count && object.size() == count;
    }));
}

TEST_CASE("the tables that have no seed spread what is built against them")
{
    constexpr std::size_t count = 500000;
    CHECK(holds_under_caps([] {
        // After the memo's first multiplication, these positions agree in the low half and nearly so in the high half.
        json::detail::memo memoized;
        for (std::uint64_t made = 0, offset = 0; made < count; offset += 1 << 20)
            if ((json::detail::multiply(offset, 0x9E3779B97F4A7C15).high & 0xF0000) == 0)
                memoized.note(reinterpret_cast<const void*>(0x7F0012345678 + offset)).count = ++made;
        return memoized.find(reinterpret_cast<const void*>(0x7F0012345678))->count == 1;
    }));
    CHECK(holds_under_caps([] {
        // The names of a schema, with one size and the same first and last words.
        std::vector<std::string> names;
        for (std::size_t i = 0; i < count; ++i)
            names.push_back("messages." + std::to_string(count + i) + ".description");
        json::detail::key_index index;
        index.reserve(count);
        for (std::size_t i = 0; i < count; ++i) index.add(names[i], i);
        return index.find(names[7]) == 7 && index.find("messages.000000.description") == json::detail::not_found;
    }));
}

TEST_CASE_TEMPLATE("a key that is repeated after a large map does not pay for its size", Map, json::map_t<int>,
                   std::unordered_map<std::string, int>)
{
    CHECK(holds_under_caps([] {
        constexpr std::size_t count = 500000;
        std::string text = R"({"m":{)";
        for (std::size_t i = 0; i < count; ++i) text += '"' + std::to_string(i) + "\":0,";
        text.back() = '}';
        text += nested(count, R"(,"m":{"a":1},"m":{"b":2})", "}", "");
        return written(json::parse<json::map_t<Map>>(text)) == R"({"m":{"b":2}})";
    }));
}

TEST_CASE("the default depth is reached on a stack of 1 MiB, and one level more is refused")
{
    on_small_stack([] {
        CHECK_KEPT(Nest, nested(512, "[", "1", "]"));
        CHECK_KEPT(json::value, nested(512, "[", "1", "]"));
        CHECK_KEPT(Expr, nested(512, R"({"of":)", "null", R"(,"right":1})"));
        CHECK_KEPT(Tagged, nested(512, R"({"of":)", "null", R"(,"kind":"right"})"));
        CHECK(json::try_parse<Expr>(nested(512, R"({"of":)", "1", R"(,"right":1})")).error().code ==
              json::errc::no_alternative);
        CHECK(reread<Shed>(nested(512, R"({"of":)", "null", R"(,"kept":1})")) == R"({"kept":1})");
        CHECK(json::try_parse<Shed>(nested(512, R"({"of":)", "1", R"(,"kept":1})")).error().path ==
              nested(512, "/of", "", ""));
        CHECK(json::try_parse<Sides>(nested(512, R"({"of":)", "null", R"(,"self":1,"left":1,"right":1})")));
        CHECK(json::try_parse<Nest>(nested(513, "[", "1", "]")).error().code == json::errc::too_deep);
        CHECK(json::try_parse<Tagged>(nested(1000000, R"({"of":)", "", "")).error().code == json::errc::too_deep);
        CHECK(json::try_serialize(Endless{}).error().code == json::errc::too_deep);
    });
}

TEST_CASE("the stack that a level takes does not grow with its struct")
{
    static_assert(sizeof(Heavy) > 32000);
    on_small_stack([] {
        const auto is_kept = [](std::size_t depth, const std::string& before, const char* after) {
            const std::string start = R"({"kind":"heavy","name":"a")";
            const std::string text = nested(depth, start + before, start + "}", after);
            const auto heavy = json::parse<Heavy>(text);
            return json::serialize(heavy) == text && json::from_value<Heavy>(json::to_value(heavy)) == Heavy(heavy);
        };
        CHECK(is_kept(511, R"(,"of":)", "}"));
        CHECK(is_kept(255, R"(,"either":{"of":)", R"(,"right":1}})"));
        CHECK(is_kept(255, R"(,"list":[)", "]}"));
        CHECK(is_kept(255, R"(,"map":{"a":)", "}}"));
    });
}

TEST_CASE("a failed allocation leaks nothing")
{
    const std::string name = '"' + std::string(40, 'n') + '"';
    const std::string changes =
        "[" + nested(40, R"({"edits":[)" + name + "," + name + "]},", R"({"uri":"\n","kind":"create"})", "") + "]";
    const std::string chain = nested(12, R"({"of":)", "null", R"(,"right":1})");
    CHECK(leaked_by([&] { json::serialize(json::parse<std::vector<Change>>(changes), {2}); }) == 0);
    CHECK(leaked_by([&] { json::serialize(json::parse<Mixed>(chain)); }) == 0);
    CHECK(leaked_by([&] { json::validate<std::vector<Change>>(R"([{"edits":1,"edits":[2]},{"kind":3}])"); }) == 0);
}

// Quadratic work on any of these would outlast the time-out by far.
TEST_CASE("oversized numbers, keys and repeats are read in one sweep")
{
    constexpr std::size_t count = 1000000;
    CHECK(json::parse<double>("1." + std::string(5 * count, '3')) == 4.0 / 3);
    CHECK(json::parse<std::int64_t>("1" + std::string(5 * count, '0') + "e-5000000") == 1);
    CHECK(json::parse<A>("{" + nested(count, R"("a":"wrong",)", R"("a":1})", "")).a == 1);
    std::string keys = "{";
    for (std::size_t i = 0; i < count; ++i) keys += "\"same start " + std::to_string(count + i) + " same end\":0,";
    keys.back() = '}';
    CHECK(json::parse<json::map_t<int>>(keys, with(&json::parse_options::reject_duplicate_keys)).size() == count);
    json::parse_options all;
    all.max_errors = count;
    CHECK(json::validate<std::vector<A>>("[" + nested(count / 5, "{},", "{}]", ""), all).size() == count / 5 + 1);
}

namespace
{
    using Sparse = std::vector<std::variant<double, Wide>>;

    std::string list_of(std::size_t count, const std::string& item)
    {
        return "[" + nested(count - 1, item + ",", item, "") + "]";
    }

    std::string object_of(std::size_t count, const std::string& item)
    {
        std::string text;
        for (std::size_t i = 0; i < count; ++i) text += (i == 0 ? "{\"" : ",\"") + std::to_string(i) + "\":" + item;
        return text + "}";
    }

    json::parse_options within(std::size_t bytes)
    {
        json::parse_options options;
        options.max_memory = bytes;
        return options;
    }

    template <class Result>
    bool is_too_large(const Result& outcome)
    {
        return !outcome && outcome.error().code == json::errc::too_large;
    }

    /// Holds the limit to what operator new sees, for a new target and for one whose storage is reused.
    template <class T>
    void check_limit(const std::string& text)
    {
        CAPTURE(text.substr(0, 60));
        json::parse<T>(text); // Builds the tables.
        const std::size_t before = live_bytes;
        T held = json::parse<T>(text);
        const std::size_t size = live_bytes - before;

        CHECK(json::try_parse<T>(text, within(size * 2)).has_value());
        CHECK(json::parse_into(held, text, within(size * 2)).has_value());
        CHECK(is_too_large(json::try_parse<T>(text, within(size / 2))));
        CHECK(is_too_large(json::parse_into(held, text, within(size / 4))));

        const std::size_t start = live_bytes;
        peak_bytes = start;
        // Without the second pass, which finds the path of the error.
        const json::parse_options tight = within(size / 16);
        json::detail::text_source in(text, tight);
        T target{};
        CHECK(json::detail::read(in, text.data(), target) == nullptr);
        CHECK(peak_bytes - start <= size / 4);
    }
}

TEST_CASE("max_memory counts each kind of storage, and stops before it is allocated")
{
    const std::string long_text = '"' + std::string(200, 'x') + '"';
    check_limit<Sparse>(list_of(300, "0"));
    check_limit<std::vector<Sparse>>(list_of(300, "[0]"));
    check_limit<std::vector<std::vector<double>>>(list_of(300, list_of(50, "0")));
    check_limit<std::vector<bool>>(list_of(100000, "true"));
    check_limit<std::list<Wide>>(list_of(300, "{}"));
    check_limit<std::vector<std::set<double>>>(list_of(300, "[1,2,3,4,5,6,7,8]"));
    check_limit<std::tuple<double, json::rest_t<double>>>(list_of(10000, "0"));
    check_limit<std::vector<json::box_t<Wide>>>(list_of(300, "{}"));
    check_limit<json::map_t<Wide>>(object_of(300, "{}"));
    check_limit<std::map<std::string, Wide>>(object_of(300, "{}"));
    check_limit<std::vector<std::string>>(list_of(300, long_text));
    check_limit<std::string>("\"\\n" + std::string(100000, 'x') + '"');
    check_limit<std::vector<Preset>>(list_of(1024, "{}"));
    check_limit<json::value>(list_of(10000, "0"));
    check_limit<json::value>(list_of(300, long_text));
    check_limit<json::value>(object_of(10000, "0"));
    check_limit<json::value>(list_of(300, "{" + long_text + ":0}"));
    // What the first alternative took before it failed is given back.
    using Either = std::variant<std::vector<std::string>, std::vector<std::optional<std::string>>>;
    check_limit<std::vector<Either>>(list_of(100, "[" + nested(7, long_text + ",", "null]", "")));
}

TEST_CASE("max_memory names its place, and never decides a union")
{
    const auto refused = json::try_parse<json::map_t<Sparse>>(R"({"a":[],"b":[0,0,0]})", within(3 * sizeof(Wide)));
    CHECK(summary(refused.error()) ==
          "/b/2: the value would take more than max_memory, " + std::to_string(3 * sizeof(Wide)) + " bytes");
    CHECK(is_too_large(json::try_parse<std::variant<Sparse, std::vector<double>>>("[0,0]", within(100))));
    CHECK(json::try_parse<Sparse>("[0,0,", within(100)).error().code == json::errc::unexpected_end);
    const std::vector<json::error> found = json::validate<Sparse>("[null,0,0,null]", within(3 * sizeof(Wide)));
    REQUIRE(found.size() == 2);
    CHECK(found[1].code == json::errc::too_large);
    CHECK(json::try_parse<Sparse>("[0]", within(SIZE_MAX)).has_value());
    CHECK(json::try_parse<Row>(R"({"name":"short"})", within(0)).has_value());
}

TEST_CASE("the default of max_memory holds on every way in")
{
    // Each item would take 32 KB, and all of them 3 GB.
    using Huge = std::variant<double, std::array<double, 4096>>;
    using Items = std::vector<Huge>;
    const std::string text = list_of(100000, "0");
    const auto tree = json::parse<json::value>(text);
    CHECK(json::try_parse<Items>(text).error().message ==
          "the value would take more than max_memory, " + std::to_string((256 << 20) + 256 * text.size()) + " bytes");
    CHECK(json::try_from_value<Items>(tree).error().message ==
          "the value would take more than max_memory, " + std::to_string((256 << 20) + 256 * (text.size() + 1)) +
              " bytes");
    CHECK(is_too_large(json::try_get_all<Huge>(tree, "/*")));
    Items items;
    CHECK(is_too_large(json::try_merge_patch(items, tree)));

    const json::parse_options tight = within(100000);
    CHECK(is_too_large(json::try_from_value<Items>(tree, tight)));
    json::stream_parser<Items> whole(tight);
    CHECK(whole.feed(text).has_value());
    CHECK(is_too_large(whole.finish()));
    json::line_parser<Items> lines(tight);
    lines.feed(text + "\n[1]\n");
    CHECK(is_too_large(*lines.next()));
    CHECK(lines.next()->has_value());
    json::item_parser<Items> parts("", tight);
    parts.feed("[" + text + ",[1]]");
    parts.finish();
    CHECK(is_too_large(*parts.next()));
    CHECK(parts.next()->has_value());
}
