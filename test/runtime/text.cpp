// The grammar of JSON and its encodings. TS2CPP_VERDICTS names a file of texts that others have judged.
#include "checks.hpp"
#include "wire.hpp"

#include <fstream>

namespace
{
    std::string from_hex(std::string_view hex)
    {
        std::string bytes;
        for (std::size_t i = 0; i < hex.size(); i += 2)
            bytes += static_cast<char>(std::stoi(std::string(hex.substr(i, 2)), nullptr, 16));
        return bytes;
    }

    std::string utf16(std::u16string_view text, bool is_big_endian)
    {
        std::string bytes;
        for (const char16_t unit : text)
            for (const bool high : {is_big_endian, !is_big_endian})
                bytes += static_cast<char>(high ? unit >> 8 : unit & 0xFF);
        return bytes;
    }

    /// Whether events and chunks of one byte give `verdict` too.
    bool streams_agree(std::string_view text, bool verdict)
    {
        json::sax_handler ignoring;
        json::sax_parser events(ignoring);
        json::stream_parser<> chunks;
        for (const char& byte : text) (void)events.feed({&byte, 1}), (void)chunks.feed({&byte, 1});
        return json::try_sax_parse(text, ignoring).has_value() == verdict && events.finish().has_value() == verdict &&
               chunks.finish().has_value() == verdict;
    }

    /// The verdict is "no", "either", "yes", or "same" with the value as JSON.stringify writes it.
    bool agrees(const std::string& verdict, const std::string& text, const std::string& expected)
    {
        const std::vector<char> exact(text.begin(), text.end());
        const bool is_accepted = json::accept({exact.data(), exact.size()});
        const auto parsed = json::try_parse<json::value>({exact.data(), exact.size()});
        const bool is_skipped =
            json::try_parse<Row>(R"({"name":"","x":)" + text + "}" + std::string(40, ' ')).has_value();
        const bool is_table = json::validate<Table>(text).empty();
        if (is_table != json::try_parse<Table>(text).has_value() || (is_table && !is_accepted)) return false;
        if (!streams_agree(text, parsed.has_value())) return false;
        if (verdict == "either") return true;
        if (verdict == "no") return !is_accepted && !parsed && is_skipped == json::accept(R"({"x":)" + text + "}");
        if (!is_accepted || !parsed || !is_skipped) return false;
        return verdict == "yes" ||
               (*parsed == json::parse<json::value>(expected) && reread<Table>(text) == reread<Table>(expected));
    }
}

TEST_CASE("texts are judged as JSON.parse and JSONTestSuite judge them")
{
    std::ifstream file(std::getenv("TS2CPP_VERDICTS"));
    std::size_t count = 0;
    for (std::string verdict, text, expected; file >> verdict >> text >> expected; ++count)
        if (!agrees(verdict, from_hex(text.substr(1)), from_hex(expected.substr(1))))
            FAIL_CHECK(verdict << ": " << from_hex(text.substr(1)));
    CHECK(count > 1000);
}

TEST_CASE("UTF-8 is checked wherever in a string it stands, in both directions")
{
    const char* const valid[] = {"\xC2\x80",     "\xDF\xBF",         "\xE0\xA0\x80",     "\xED\x9F\xBF",
                                 "\xEF\xBF\xBF", "\xF0\x90\x80\x80", "\xF4\x8F\xBF\xBF", "\x7F"};
    const char* const invalid[] = {"\x80",         "\xC1\xBF",         "\xC2",
                                   "\xC2\x80\x80", "\xE0\x9F\xBF",     "\xED\xA0\x80",
                                   "\xE1\x80",     "\xF0\x8F\xBF\xBF", "\xF4\x90\x80\x80",
                                   "\xF1\x80\x80", "\xF5\x80\x80\x80", "\xFF"};
    for (const char* const start : {"", "é"})
    {
        for (std::size_t before = 0; before < 530; before += before == 40 ? 460 : 1)
        {
            for (const std::size_t after : {0U, 1U, 3U, 20U})
            {
                const auto around = [&](const char* middle) {
                    return start + std::string(before, 'a') + middle + std::string(after, 'z');
                };
                for (const char* const middle : valid)
                    REQUIRE(reread<std::string>('"' + around(middle) + '"') == '"' + around(middle) + '"');
                REQUIRE(written(around("\"\x01\n")) == '"' + around("\\\"\\u0001\\n") + '"');
                REQUIRE(json::parse<std::string>('"' + around("\\\\\\u00e9\\n") + '"') == around("\\é\n"));
                for (const char* const middle : invalid)
                {
                    REQUIRE(reread<std::string>('"' + around(middle) + '"') == "the text is not valid UTF-8");
                    REQUIRE(written(around(middle)) == "the text is not valid UTF-8");
                }
            }
        }
    }
}

TEST_CASE("escapes")
{
    CHECK(json::parse<std::string>(R"("\"\\\/\b\f\n\r\t\u00e9\uD83D\ude00")") == "\"\\/\b\f\n\r\té😀");
    CHECK(json::parse<std::string>(R"("\ud83d\n\ude00\ud83d")") == "\xEF\xBF\xBD\n\xEF\xBF\xBD\xEF\xBF\xBD");
    CHECK_KEPT(std::string, R"("\u0000\u000b\u001f\b\f\n\r\t\"\\/")");
}

TEST_CASE("a byte-order mark is skipped and UTF-16 is converted")
{
    CHECK(reread<Row>("\xEF\xBB\xBF{\"name\":\"é\"}") == R"({"name":"é"})");
    for (const bool is_big_endian : {false, true})
    {
        CHECK(json::parse<Row>(utf16(u"\uFEFF{\"name\":\"é😀\"}", is_big_endian)).name == "é😀");
        CHECK(json::parse<Row>(utf16(u"{\"name\":\"é😀\"}", is_big_endian)).name == "é😀");
        const json::error found = json::try_parse<Row>(utf16(u"\uFEFF{\"😀\":0,\"name\":1}", is_big_endian)).error();
        CHECK(found.column == 15);
        CHECK(found.offset == 32);
        CHECK(json::try_parse<Row>(utf16(u"{}", is_big_endian) + ' ').error().code == json::errc::invalid_encoding);
    }
    CHECK(json::try_parse<int>(std::string_view("\xFF\xFE\0\0\x31\0\0\0", 8)).error().code ==
          json::errc::invalid_encoding);
    CHECK(json::try_parse<int>(std::string_view()).error().code == json::errc::unexpected_end);
}
