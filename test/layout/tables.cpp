// Values that are made, moved, copied and destroyed by tables, against what the standard types do themselves.
#include "tables.hpp"

#include <doctest/doctest.h>

#include <cstdlib>
#include <deque>
#include <memory>

namespace detail = json::detail;

static long live_blocks = 0;
static long allocations_left = -1; // The one that makes this -1 throws.

// The compiler would see malloc() meet operator delete, and warn.
[[gnu::noinline]] void* operator new(std::size_t size)
{
    if (allocations_left >= 0 && allocations_left-- == 0) throw std::bad_alloc();
    ++live_blocks;
    return std::malloc(size + (size == 0));
}

[[gnu::noinline]] void operator delete(void* block) noexcept
{
    live_blocks -= block != nullptr;
    std::free(block);
}

void operator delete(void* block, std::size_t) noexcept
{
    operator delete(block);
}

/// Runs `work` with each of its allocations failing in turn, and then with none. Returns how many it makes.
template <class Work>
static long fail_each_allocation(Work work)
{
    work(); // What is worked out on first use stays.
    for (long allowed = 0;; ++allowed)
    {
        const long before = live_blocks;
        allocations_left = allowed;
        try
        {
            work();
        }
        catch (const std::bad_alloc&) // NOLINT(bugprone-empty-catch): `allocations_left` tells.
        {
        }
        const bool has_failed = std::exchange(allocations_left, -1) < 0;
        const long leaked = live_blocks - before;
        REQUIRE(leaked == 0);
        if (!has_failed) return allowed;
    }
}

template <class... T>
constexpr bool have_true_extents =
    ((detail::extent_of<T>.size == sizeof(T) && detail::extent_of<T>.alignment == alignof(T)) && ...);

template <class... T>
constexpr bool are_measured =
    have_true_extents<std::vector<T>..., json::rest_t<T>..., json::map_t<T>..., std::optional<T>...,
                      std::optional<json::nullable_t<T>>..., std::variant<T>..., std::variant<char, T>...,
                      std::variant<T...>, std::tuple<T>..., std::tuple<char, T, short>..., std::tuple<T...>>;

static_assert(are_measured<bool, double, long double, std::string, json::true_t, std::array<char, 3>, std::tuple<>,
                           std::optional<int>, std::tuple<char, double>, std::variant<char, double>, Twig, Assorted>);

static_assert(std::is_same_v<decltype(Settings::b), json::heap_optional_t<Twig>>);
static_assert(std::is_same_v<decltype(Settings::h), json::heap_optional_t<std::variant<std::string, double>>>);
static_assert(std::is_same_v<decltype(Settings::plain), std::optional<std::string>>);
static_assert(std::is_same_v<decltype(FewerSettings::b), std::optional<Twig>>);
static_assert(std::is_same_v<decltype(Everything::larges), json::heap_optional_t<std::vector<Bulky>>>);

static const std::string long_text = "a text that is too long to be inline";

/// Short strings point into themselves, and long ones own memory. Each kind is tried in every place.
static Everything everything(const std::string& text)
{
    const Twig leaf{text, 1};
    const Bulky large{text, "b", long_text, std::vector<std::string>{text, "t"}};
    Everything made;
    made.text = text;
    made.level = Pitch::high;
    made.leaf = leaf;
    made.large = large;
    made.either.emplace(large);
    made.nullable = text;
    made.few = leaf;
    made.wide = {leaf, large, text, std::vector<double>{1, 2}, true};
    made.wide.resize(40, leaf); // Enough to share blocks when they are read.
    made.larges = std::vector<Bulky>{large};
    made.row = {true, text, Pitch::low, leaf, {text, "rest"}};
    made.pair = {text, "second"};
    made.bits = {true, false};
    for (const char key : std::string("abcdefghij")) made.byName[key + text] = {};
    made.byName[text] = {leaf};
    made.anything = json::parse<json::value>("[\"" + text + "\",{}]");
    made.preset = text;
    made.next.emplace().either.emplace(nullptr);
    return made;
}

static const std::vector<Everything> samples{Everything{}, everything("short"), everything(long_text)};

template <class T>
static const detail::storage& storage_of()
{
    return *detail::link_to<detail::storing, T>;
}

template <class... T>
static bool are_made_alike()
{
    return ((*std::unique_ptr<T>(static_cast<T*>(detail::new_value(storage_of<T>()))) == T()) && ...);
}

TEST_CASE("a table makes what a constructor does")
{
    CHECK(are_made_alike<Everything, Settings, Assorted, decltype(Everything::row), std::variant<std::string, int>>());
}

TEST_CASE("a table copies, moves and destroys as the members' own functions do")
{
    for (const Everything& sample : samples)
    {
        const detail::storage& type = storage_of<Everything>();
        bool are_equal = true;
        fail_each_allocation([&] {
            const detail::heap_block first(type);
            detail::heap_block second(type);
            detail::copy_value(*detail::link_to<detail::copying, Everything>, first.get(), &sample);
            detail::relocate_items(type, second.get(), first.get(), type.size);
            std::memset(first.get(), 0xAB, type.size);
            const std::unique_ptr<Everything> moved(static_cast<Everything*>(second.take()));
            are_equal = are_equal && *moved == sample && moved->byName.contains("ashort") == (sample.text == "short");
        });
        CHECK(are_equal);
        fail_each_allocation([&] { detail::delete_content(type, new Everything(sample)); });
    }
}

TEST_CASE("a vector that was grown by a table is a std::vector")
{
    std::vector<Twig> leaves;
    for (int count = 0; count < 1500; ++count) leaves.push_back({count % 3 == 0 ? long_text : "short", count});
    auto read = json::parse<std::vector<Twig>>(json::serialize(leaves));
    CHECK(read == leaves);
    read.resize(read.capacity() + 1);
    json::parse_into(read, json::serialize(leaves)).value();
    CHECK(read == leaves);
}

TEST_CASE("reading leaks nothing and leaves a valid value, wherever memory runs out")
{
    const std::string text = json::serialize(samples);
    CHECK(json::parse<std::vector<Everything>>(text) == samples);
    CHECK(fail_each_allocation([&] { (void)json::parse<std::vector<Everything>>(text); }) > 50);
    fail_each_allocation([&] {
        std::vector<Everything> earlier{samples[2], samples[0]};
        json::parse_into(earlier, text).value();
    });
}

TEST_CASE("a value whose constructor and move may throw is replaced safely")
{
    using queue = std::tuple<std::deque<int>, int>;
    const detail::storage& type = storage_of<queue>();
    bool is_new = true;
    fail_each_allocation([&] {
        queue held{{1, 2}, 3};
        detail::remake_value(type, &held);
        is_new = is_new && held == queue();
    });
    CHECK(is_new);
}

template <class Tuple>
static void check_tuple(const Tuple& tuple, const char* text)
{
    CHECK(json::serialize(std::vector<Tuple>{tuple}) == "[" + json::serialize(tuple) + "]");
    CHECK(json::serialize(tuple) == text);
    CHECK(json::parse<Tuple>(text) == tuple);
}

TEST_CASE("the elements of a tuple are found, whatever their padding")
{
    check_tuple(std::tuple<bool, double, std::int16_t, bool>{true, 2, 3, false}, "[true,2,3,false]");
    check_tuple(std::tuple<bool, std::optional<double>, bool>{true, 2, true}, "[true,2,true]");
    check_tuple(std::tuple<bool, std::tuple<bool, double>>{true, {false, 2}}, "[true,[false,2]]");
    check_tuple(std::tuple<json::true_t, int, std::monostate>{{}, 255, {}}, "[true,255,null]");
    check_tuple(std::tuple<int, json::rest_t<int>, bool>{1, {2, 3}, true}, "[1,2,3,true]");
    check_tuple(std::tuple<int, std::optional<int>, json::rest_t<bool>>{1, {}, {}}, "[1]");

    const std::vector<std::tuple<std::optional<int>, std::optional<int>>> gap{{std::nullopt, 1}};
    CHECK(json::try_serialize(gap).error().path == "/0/0");
}

struct Ticket
{
    explicit Ticket(int given) : number(given) {}
    int number;
};

template <>
struct json::codec<Ticket>
{
    using wire_type = int;
    static int encode(const Ticket& id) { return id.number; }
    static result<Ticket> decode(int number) { return Ticket(number); }
};

template <>
struct json::codec<std::unique_ptr<int>>
{
    using wire_type = int;
    static int encode(const std::unique_ptr<int>& held) { return *held; }
    static result<std::unique_ptr<int>> decode(int number) { return std::make_unique<int>(number); }
};

template <>
struct json::codec<std::optional<std::vector<std::string>>>
{
    using wire_type = bool;
    static bool encode(const std::optional<std::vector<std::string>>& held) { return held.has_value(); }
    static result<std::optional<std::vector<std::string>>> decode(bool)
    {
        return std::optional<std::vector<std::string>>();
    }
};

TEST_CASE("a type needs only the functions that its use calls for")
{
    std::pair<Ticket, int> pair{Ticket(1), 2};
    json::parse_into(pair, "[3,4]").value();
    CHECK(json::serialize(std::vector<std::pair<Ticket, int>>{pair}) == "[[3,4]]");
    CHECK(json::serialize(json::parse<std::vector<std::unique_ptr<int>>>("[1,2]")) == "[1,2]");
    CHECK(json::serialize(std::vector<std::tuple<const int&, const char*>>{{pair.second, "a"}}) == R"([[4,"a"]])");
}

TEST_CASE("an optional member stands for its content, even if its type has a codec")
{
    const char* const text = R"({"a":"","b":"","c":"","tags":["t"]})";
    CHECK(json::serialize(json::parse<Bulky>(text)) == text);
}
