// Number conversion against <charconv>. TS2CPP_NUMBER_SAMPLES sets how many values each test draws.
#include <ts2cpp/json.hpp>

#include <doctest/doctest.h>

#include <charconv>
#include <clocale>
#include <cmath>
#include <random>

namespace json = ts2cpp::json;

namespace
{
    long sample_count()
    {
        const char* const chosen = std::getenv("TS2CPP_NUMBER_SAMPLES");
        return chosen != nullptr ? std::atol(chosen) : 200000;
    }

    template <class T>
    T from_chars(const std::string& text)
    {
#ifdef __cpp_lib_to_chars
        T number{};
        std::from_chars(text.data(), text.data() + text.size(), number);
        return number;
#else // libc++ 19 reads only integers.
        static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
        if constexpr (std::is_same_v<T, float>) return strtof_l(text.c_str(), nullptr, plain);
        else return strtod_l(text.c_str(), nullptr, plain);
#endif
    }

    /// The digits of a number, less its sign, point, exponent and outer zeros.
    std::string digits_of(std::string_view text)
    {
        std::string digits;
        for (const char c : text.substr(0, text.find('e')))
            if (c >= '0' && c <= '9' && (c != '0' || !digits.empty())) digits += c;
        return digits.erase(digits.find_last_not_of('0') + 1);
    }

    template <class T>
    bool same_bits(T a, T b)
    {
        return a == b && std::signbit(a) == std::signbit(b);
    }

    /// The quick paths need room after the number, and the careful ones run without it.
    template <class T>
    bool reads_as(const std::string& text, T expected)
    {
        return same_bits(json::parse<T>(text), expected) &&
               same_bits(json::parse<T>(text + std::string(40, ' ')), expected);
    }

    template <class T>
    bool is_written_shortest(T number)
    {
        char expected[40] = {};
        std::to_chars(expected, expected + sizeof expected, number, std::chars_format::scientific);
        const std::string text = json::serialize(number);
        return digits_of(text) == digits_of(expected) && same_bits(from_chars<T>(text), number) &&
               reads_as(text, number);
    }

    /// Any bits at all, magnitudes that documents hold, and short decimals, in turn.
    double draw_double(std::mt19937_64& random, long turn)
    {
        std::uint64_t bits = random();
        if (turn % 4 == 1) bits = (bits & 0x800FFFFFFFFFFFFF) | ((860 + random() % 330) << 52);
        if (turn % 4 == 2)
            bits = (bits & (0x800FFFFFFFFFFFFF >> (random() % 52) << (random() % 52) & 0x800FFFFFFFFFFFFF)) |
                   ((995 + random() % 90) << 52);
        if (turn % 4 == 3)
            return static_cast<double>(bits >> (random() % 64)) / std::pow(10.0, static_cast<double>(random() % 20));
        double number = 0;
        std::memcpy(&number, &bits, sizeof number);
        return std::isfinite(number) ? number : 0;
    }

    std::string draw_decimal(std::mt19937_64& random)
    {
        const auto digits = [&](std::uint64_t count) {
            std::string text;
            while (count-- > 0) text += static_cast<char>('0' + random() % 10);
            return text;
        };
        std::string text = random() % 2 == 0 ? "-" : "";
        text += random() % 4 == 0
                    ? "0"
                    : static_cast<char>('1' + random() % 9) + digits(random() % (random() % 4 == 0 ? 22 : 4));
        if (random() % 8 != 0) text += "." + digits(1 + random() % 22);
        if (random() % 4 == 0) text += "e" + std::to_string(static_cast<int>(random() % 500) - 250);
        return text;
    }
}

TEST_CASE("doubles are written with the shortest digits, and read back")
{
    std::mt19937_64 random(1);
    for (long turn = 0, count = sample_count(); turn < count; ++turn)
        if (const double number = draw_double(random, turn); !is_written_shortest(number))
            FAIL(json::serialize(number));
    for (int exponent = -1074; exponent < 1024; ++exponent)
        for (const double towards : {0.0, std::ldexp(1.0, exponent), HUGE_VAL})
            REQUIRE(is_written_shortest(std::nextafter(std::ldexp(1.0, exponent), towards)));
}

TEST_CASE("decimals are rounded correctly")
{
    std::mt19937_64 random(2);
    for (long turn = 0, count = sample_count(); turn < count; ++turn)
        if (const std::string text = draw_decimal(random); !reads_as(text, from_chars<double>(text))) FAIL(text);
    for (const char* text : {"9007199254740993", "9007199254740993.0", "9007199254740995.00", "4503599627370496.5",
                             "4503599627370497.5", "9007199254740993.00000000000000000000001",
                             "2.2250738585072011e-308", "1.7976931348623158e308", "-0", "-0.0"})
        CHECK(reads_as(text, from_chars<double>(text)));
    CHECK(reads_as("1e-999", 0.0));
    CHECK(reads_as("0." + std::string(100000, '0') + "25e100001", 2.5));
}

TEST_CASE("floats are rounded once")
{
    std::mt19937_64 random(3);
    for (long turn = 0, count = sample_count() / 10; turn < count; ++turn)
    {
        const auto bits = static_cast<std::uint32_t>(random());
        float number = 0;
        std::memcpy(&number, &bits, sizeof number);
        if (std::isfinite(number) && !is_written_shortest(number)) FAIL(json::serialize(number));
    }
    CHECK(reads_as("1.00000005960464477539062500000001", 1.0000001F));
    CHECK(reads_as("1.000000059604644775390625", 1.0F));
    CHECK(json::try_parse<float>("3.5e38").error().code == json::errc::out_of_range);
}

TEST_CASE("integers of every length are exact")
{
    std::mt19937_64 random(4);
    for (long turn = 0, count = sample_count(); turn < count; ++turn)
    {
        const std::uint64_t natural = random() >> (random() % 64);
        const auto negative = static_cast<std::int64_t>(0 - natural / 2);
        const std::string text =
            json::serialize(std::tuple(natural, negative)) + std::string(turn % 2 == 0 ? 0 : 30, ' ');
        if (text.find("[" + std::to_string(natural) + "," + std::to_string(negative) + "]") != 0) FAIL(text);
        if (json::parse<std::tuple<std::uint64_t, std::int64_t>>(text) != std::tuple(natural, negative)) FAIL(text);
    }
    CHECK(json::parse<std::int64_t>("-9223372036854775808") == INT64_MIN);
}

TEST_CASE("numbers are laid out as JSON.stringify lays them out")
{
    const std::string text = "[0,3,0.1,-1.5,1234567.125,12345678.125,123456789012345.6,100000000000000000000,1e+21,1."
                             "5e+300,0.000001,0.00000123,1e-7,5e-324]";
    CHECK(json::serialize(json::parse<std::vector<double>>(text)) == text);
}
