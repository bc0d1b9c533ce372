// The numbers of the file in TS2CPP_DIGITS, which digits.js writes.
#include <ts2cpp/json.hpp>

#include <doctest/doctest.h>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <fstream>

TEST_CASE("numbers have the bits and the digits that JavaScript gives them")
{
    std::ifstream table(std::getenv("TS2CPP_DIGITS"));
    std::string text;
    std::uint64_t expected_bits = 0;
    std::string expected_text;
    int count = 0;
    for (; table >> text >> expected_bits >> expected_text; ++count)
        // The quick paths need room after the number, and the careful ones run without it.
        for (const std::string& input : {text, text + std::string(40, ' ')})
        {
            const auto number = ts2cpp::json::parse<double>(input);
            std::uint64_t bits = 0;
            std::memcpy(&bits, &number, sizeof bits);
            if (bits != expected_bits || ts2cpp::json::serialize(number) != expected_text) FAIL(text);
        }
    CHECK(table.eof());
    CHECK(count > 30000);
}
