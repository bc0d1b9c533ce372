// An optimised build under a small stack, failing allocations and oversized input.
#include "checks.hpp"
#include "unions.hpp"

#include <cstdlib>
#include <pthread.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <unordered_map>

namespace
{
    long live_blocks = 0;
    long allocations_left = -1;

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
    return block;
}

TS2CPP_NOINLINE void operator delete(void* block) noexcept
{
    live_blocks -= block != nullptr ? 1 : 0;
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
