// Number conversion, against <charconv> where that has it. TS2CPP_NUMBER_SAMPLES sets how many values each test draws.
#include <ts2cpp/json.hpp>

#include <doctest/doctest.h>

#include <charconv>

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

    template <class T, class Bits>
    T from_bits(Bits bits)
    {
        T number = 0;
        std::memcpy(&number, &bits, sizeof number);
        return number;
    }

    /// Calls `visit` with the same doubles, floats and long decimals on every platform.
    template <class Visitor>
    void visit_fixed_samples(Visitor visit)
    {
        std::mt19937_64 random(5);
        for (std::uint64_t field = 0; field < 2047; ++field)
        {
            const std::uint64_t bits = random();
            visit(from_bits<double>(field << 52));
            visit(from_bits<double>((field << 52) | (bits >> 12)));
            visit(from_bits<float>(static_cast<std::uint32_t>(bits % 0x7F800000)));
            const std::string digits = std::to_string(bits) + std::to_string(random() >> (field % 64));
            visit("0." + digits.substr(0, 1 + field % 40) + "e" + std::to_string(static_cast<int>(field % 630) - 322));
        }
    }

#ifdef __cpp_lib_to_chars
    template <class T>
    T from_chars(const std::string& text)
    {
        T number{};
        std::from_chars(text.data(), text.data() + text.size(), number);
        return number;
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
        const auto number = from_bits<double>(bits);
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

    /// Every digit of `odd` * 2^exponent.
    std::string in_full(std::uint64_t odd, int exponent)
    {
        std::string digits = std::to_string(odd);
        for (int left = std::abs(exponent); left > 0; --left)
        {
            int carry = 0;
            for (std::size_t at = digits.size(); at-- > 0; carry /= 10)
            {
                carry += (digits[at] - '0') * (exponent < 0 ? 5 : 2);
                digits[at] = static_cast<char>('0' + carry % 10);
            }
            if (carry != 0) digits.insert(0, 1, static_cast<char>('0' + carry));
        }
        return digits;
    }
#endif
}

#ifdef __cpp_lib_to_chars
TEST_CASE("the fixed samples are converted as <charconv> does")
{
    visit_fixed_samples([](const auto& sample) {
        if constexpr (std::is_class_v<std::decay_t<decltype(sample)>>)
            REQUIRE(reads_as(sample, from_chars<double>(sample)));
        else REQUIRE(is_written_shortest(sample));
    });
}

TEST_CASE("a decimal at or next to the midpoint of two doubles is rounded by its last digit")
{
    std::mt19937_64 random(6);
    for (int exponent = -1075; exponent < 970; exponent += exponent < -1070 ? 1 : 23)
    {
        const std::uint64_t odd = exponent == -1075 ? 3 : (random() >> 11) | (std::uint64_t{1} << 53) | 1;
        const std::string digits = in_full(odd, exponent);
        const std::string scale = "e" + std::to_string(exponent < 0 ? exponent : 0);
        std::string less = digits + "." + std::string(900, '9');
        less[digits.size() - 1] = static_cast<char>(digits.back() == '0' ? '0' : digits.back() - 1);
        for (const std::string& text : {digits, less, digits + "." + std::string(900, '0') + "1"})
            REQUIRE(reads_as(text + scale, from_chars<double>(text + scale)));
    }
}

TEST_CASE("a decimal of sixteen places that is as near to a midpoint as can be is rounded to the right side")
{
    constexpr std::uint64_t fives = 152587890625; // 5^16
    std::mt19937_64 random(7);
    for (int exponent = -14; exponent < 10; ++exponent)
    {
        // The midpoints are odd * 2^(exponent - 53), so the nearest digits times 2^(37 - exponent) are odd * 5^16 ± 1.
        std::uint64_t inverse = 1;
        for (int left = 37 - exponent; left > 0; --left) inverse = (inverse + inverse % 2 * fives) / 2;
        const auto least = static_cast<std::uint64_t>(std::ldexp(65536.0, exponent));
        for (int turn = 0; turn < 200; ++turn)
        {
            const std::uint64_t digits =
                (least + random() % least) * fives + (turn % 2 == 0 ? inverse : fives - inverse);
            std::string text = std::to_string(digits);
            if (text.size() < 17) text.insert(0, 17 - text.size(), '0');
            text.insert(text.size() - 16, ".");
            if (!reads_as(text, from_chars<double>(text))) FAIL(text);
        }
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
    for (const char* text :
         {"9007199254740993", "9007199254740993.0", "9007199254740995.00", "4503599627370496.5", "4503599627370497.5",
          "9007199254740993.00000000000000000000001", "2.2250738585072011e-308", "1.7976931348623158e308", "-0", "-0.0",
          "-0.000000000", "0.50000000", "999.9999999999999999", "1000.00000000", "0.0000000000000001"})
        CHECK(reads_as(text, from_chars<double>(text)));
}

TEST_CASE("floats are written with the shortest digits, and read back")
{
    std::mt19937_64 random(3);
    for (long turn = 0, count = sample_count() / 10; turn < count; ++turn)
    {
        const auto number = from_bits<float>(static_cast<std::uint32_t>(random()));
        if (std::isfinite(number) && !is_written_shortest(number)) FAIL(json::serialize(number));
    }
    for (std::uint32_t field = 0; field < 255; ++field) REQUIRE(is_written_shortest(from_bits<float>(field << 23)));
}
#endif

TEST_CASE("the digits are the same on every platform")
{
    std::uint32_t digest = 0;
    visit_fixed_samples([&digest](const auto& sample) {
        std::string text;
        if constexpr (std::is_class_v<std::decay_t<decltype(sample)>>)
            text = json::serialize(json::parse<double>(sample));
        else text = json::serialize(sample);
        for (const char c : text) digest = digest * 31 + static_cast<unsigned char>(c);
    });
    CHECK(digest == 106078389U); // Of what the first test holds to <charconv>.
}

TEST_CASE("the ends of the range of a double")
{
    CHECK(reads_as("1e-999", 0.0));
    CHECK(reads_as("2.4703282292062327e-324", 0.0));
    CHECK(reads_as("2.4703282292062328e-324", from_bits<double>(std::uint64_t{1})));
    CHECK(reads_as("1.7976931348623158e308", DBL_MAX));
    CHECK(json::try_parse<double>("1.7976931348623159e308").error().code == json::errc::out_of_range);
    CHECK(json::try_parse<double>("9999999999999999999e308").error().code == json::errc::out_of_range);
    CHECK(reads_as("0." + std::string(100000, '0') + "25e100001", 2.5));
}

TEST_CASE("floats are rounded once")
{
    CHECK(reads_as("7.0064923216240854e-46", from_bits<float>(std::uint32_t{1})));
    CHECK(reads_as("7.0064923216240853e-46", 0.0F));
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

TEST_CASE("the quick paths refuse what is no number")
{
    for (const std::string start : {"", "-"})
    {
        for (const char* rest :
             {"",      "00", "01",   "012345678", "0123456789",  "01.5",        "1.",
              "1.e5",  ".5", "1..5", "1.5.5",     "1.12345678.", "1.12345678e", "1.1234567890123456e+",
              "12e",   "1:", "12:",  "1/",        "1.12345678:", "1.12345678/", "1.12345678\xB1",
              "12\xB1"})
        {
            const std::string text = start + rest + std::string(50, ' ');
            CAPTURE(text);
            CHECK(!json::try_parse<double>(text).has_value());
            CHECK(!json::try_parse<std::int64_t>(text).has_value());
        }
    }
}

TEST_CASE("numbers are laid out as JSON.stringify lays them out")
{
    const std::string text = "[0,3,0.1,-1.5,1234567.125,12345678.125,123456789012345.6,100000000000000000000,1e+21,1."
                             "5e+300,0.000001,0.00000123,1e-7,5e-324]";
    CHECK(json::serialize(json::parse<std::vector<double>>(text)) == text);
}
