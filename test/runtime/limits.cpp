// An optimised build under a small stack, failing allocations and oversized input.
#include "checks.hpp"
#include "unions.hpp"

#include <cstdlib>
#include <pthread.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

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

// This comes first, while the process is still small.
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

TEST_CASE("the default depth is reached on a stack of 1 MiB, and one level more is refused")
{
    on_small_stack([] {
        CHECK_KEPT(Nest, nested(512, "[", "1", "]"));
        CHECK_KEPT(json::value, nested(512, "[", "1", "]"));
        CHECK_KEPT(Expr, nested(512, R"({"of":)", "null", R"(,"right":1})"));
        CHECK_KEPT(Tagged, nested(512, R"({"of":)", "null", R"(,"kind":"right"})"));
        CHECK(json::try_parse<Expr>(nested(512, R"({"of":)", "1", R"(,"right":1})")).error().code ==
              json::errc::no_alternative);
        CHECK(json::try_parse<Nest>(nested(513, "[", "1", "]")).error().code == json::errc::too_deep);
        CHECK(json::try_parse<Tagged>(nested(1000000, R"({"of":)", "", "")).error().code == json::errc::too_deep);
        CHECK(json::try_serialize(Endless{}).error().code == json::errc::too_deep);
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
