#include "checks.hpp"
#include "fleet.hpp"

#include <fstream>
#include <random>
#include <sstream>

using json::value;
using chunks = std::vector<std::string_view>;

namespace
{
    std::string show(const json::error& problem)
    {
        return problem.what() + (" code " + std::to_string(static_cast<int>(problem.code))) + " offset " +
               std::to_string(problem.offset);
    }

    template <class T>
    std::string show(const json::result<T>& outcome)
    {
        return outcome ? json::serialize(*outcome) : show(outcome.error());
    }

    struct recorder
    {
        std::string log;
        std::string stop_at = "no such key";

        void null() { log += "null "; }
        void boolean(bool truth) { log += truth ? "true " : "false "; }
        void number(const value& number) { log += json::serialize(number) + ' '; }
        void string(std::string_view text) { log.append(text) += ' '; }
        void begin_array() { log += "[ "; }
        void end_array() { log += "] "; }
        void begin_object() { log += "{ "; }
        void end_object() { log += "} "; }
        bool key(std::string_view text) { return log.append(text) += ": ", text != stop_at; }
    };

    std::string events_of(const chunks& pieces, const json::parse_options& options)
    {
        recorder seen;
        json::sax_parser parser(seen, options);
        for (const std::string_view piece : pieces) (void)parser.feed(std::string(piece));
        const json::result<void> outcome = parser.finish();
        return seen.log + (outcome ? "" : show(outcome.error()));
    }

    template <class T>
    std::string streamed(const chunks& pieces, const json::parse_options& options)
    {
        json::stream_parser<T> parser(options);
        for (const std::string_view piece : pieces)
            if (const json::result<void> fed = parser.feed(std::string(piece)); !fed) return show(fed.error());
        return show(parser.finish());
    }

    template <class Parser>
    std::vector<std::string> items_of(Parser&& parser, const chunks& pieces)
    {
        std::vector<std::string> seen;
        for (std::size_t i = 0; i <= pieces.size(); ++i)
        {
            if (i == pieces.size()) parser.finish();
            else parser.feed(std::string(pieces[i]));
            while (const auto item = parser.next()) seen.push_back(show(*item));
        }
        return seen;
    }

    template <class Range>
    std::vector<std::string> list(Range&& range)
    {
        std::vector<std::string> seen;
        for (const auto& item : range) seen.push_back(item ? json::serialize(*item) : item.error().what());
        return seen;
    }

    chunks cut(std::string_view text, std::size_t size)
    {
        chunks pieces;
        for (std::size_t at = 0; at < text.size(); at += size) pieces.push_back(text.substr(at, size));
        return pieces;
    }

    /// Whether every reader makes the same of `text` however it is cut, and agrees with the reader of whole texts.
    void check_cuts(const std::string& text, const std::vector<chunks>& cuts, const json::parse_options& options)
    {
        CAPTURE(text);
        recorder whole;
        const json::result<bool> outcome = json::try_sax_parse(text, whole, options);
        const std::string events = whole.log + (outcome ? "" : show(outcome.error()));
        const std::string dynamic = show(json::try_parse<value>(text, options));
        const std::string typed = show(json::try_parse<std::vector<Row>>(text, options));
        const auto items = items_of(json::item_parser<Row>("", options), {text});
        const auto lines = items_of(json::line_parser<Row>(options), {text});
        // Events come in order, so they meet a huge number or a syntax error before a fault that parse() puts first.
        const bool is_ranked = dynamic.find("UTF-16") != std::string::npos ||
                               (!outcome && outcome.error().code == json::errc::out_of_range);
        if (!is_ranked) REQUIRE((outcome ? json::serialize(doc(text, options)) : show(outcome.error())) == dynamic);
        for (const chunks& pieces : cuts)
        {
            REQUIRE(events_of(pieces, options) == events);
            REQUIRE(streamed<value>(pieces, options) == dynamic);
            REQUIRE(streamed<std::vector<Row>>(pieces, options) == typed);
            REQUIRE(items_of(json::item_parser<Row>("", options), pieces) == items);
            REQUIRE(items_of(json::line_parser<Row>(options), pieces) == lines);
        }
    }

    std::string utf16(std::u16string_view text, bool is_big_endian)
    {
        std::string bytes;
        for (const char16_t unit : text)
            for (const int shift : {is_big_endian ? 8 : 0, is_big_endian ? 0 : 8})
                bytes += static_cast<char>(unit >> shift);
        return bytes;
    }

    const std::vector<std::string> samples = {
        // NOLINTNEXTLINE(bugprone-suspicious-missing-comma)
        "[{\"id\":1,\"tags\":[\"\xC3\xA9\xF0\x9F\x98\x80\",\"\\ud83d\\ude00\\n\"]},\r\n {\"tags\":[ "
        "],\"x\":{},\"id\":-20e0,\"port\":80}]\n",
        "\xEF\xBB\xBF{\"id\":1,\"tags\":[]}\r\n\n{\"id\":2,\"tags\":[],\"a\\u002fb\" : "
        "[null,true,false,{\"a\":1,\"a\":0.5}]}",
        "/* \xC3\xA9 */ [ // line\r{\"id\":3,\"tags\":[\"a\",],/**/},18446744073709551615,1e308,] //",
        utf16(u"\uFEFF[{\"id\":1,\r\n\"tags\":[\"\u00e9\U0001F600\"]},{\"id\":true}]", false),
        utf16(u"{\"id\":1,\"tags\":[\"\U0001F600\"]}\n[[[1]]]", true),
        "12.5e1",
        "",
    };

    json::parse_options options_from(std::size_t bits)
    {
        json::parse_options options;
        options.allow_comments = options.allow_trailing_commas = (bits & 1) != 0;
        options.reject_duplicate_keys = (bits & 2) != 0;
        if ((bits & 12) == 12) options.max_depth = 2;
        return options;
    }
}

TEST_CASE("events come in order, and the handler can stop them")
{
    recorder seen;
    CHECK(json::sax_parse(R"({"a":[1,-2.5,18446744073709551615,null,true],"b\n":"\u0041","c":{}})", seen));
    CHECK(seen.log == "{ a: [ 1 -2.5 18446744073709551615 null true ] b\n: A c: { } } ");
    seen = {"", "b"};
    CHECK(!json::sax_parse(R"({"a":1,"b":2, not JSON)", seen));
    CHECK(seen.log == "{ a: 1 b: ");
    CHECK_ERROR(json::sax_parse("{\"a\":[1,\n tru]}", json::sax_handler()), "/a/1: expected true (line 2, column 5)");
}

TEST_CASE("chunks are read as they come")
{
    recorder seen;
    json::sax_parser events(seen);
    CHECK(events.feed(R"([true,"ab)"));
    CHECK(seen.log == "[ true ");
    CHECK(events.feed(R"(c",12)"));
    CHECK(seen.log == "[ true abc ");
    CHECK(events.finish().error().code == json::errc::unexpected_end);
    CHECK(json::stream_parser<Row>().feed("{\"id\":1 2").error().column == 9);
}

TEST_CASE("every cut of every start of a sample gives the same result")
{
    for (const std::string& sample : samples)
    {
        std::vector<chunks> halves;
        for (std::size_t at = 0; at <= sample.size(); ++at)
        {
            halves.push_back({std::string_view(sample).substr(0, at), std::string_view(sample).substr(at)});
            const std::string start = sample.substr(0, at);
            check_cuts(start, {cut(start, 1)}, options_from(1));
        }
        check_cuts(sample, halves, options_from(0));
        check_cuts(sample, halves, options_from(3));
    }
}

TEST_CASE("random cuts of damaged samples give the same result")
{
    const std::string_view bytes("\"\\/*,:[]{}0e9-.\r\n \0\xC3\xA9\xF0\xFF\xD8t", 25);
    const char* const wanted = std::getenv("TS2CPP_SPLIT_RUNS");
    std::mt19937 random(6);
    for (long left = wanted != nullptr ? std::atol(wanted) : 1500; left > 0; --left)
    {
        std::string text = samples[random() % samples.size()];
        for (auto edits = 1 + random() % 2; edits > 0; --edits)
            text.replace(random() % (text.size() + 1), random() % 3, random() % 2, bytes[random() % bytes.size()]);
        chunks pieces;
        for (std::size_t at = 0; at < text.size(); at += pieces.back().size())
            pieces.push_back(std::string_view(text).substr(at, random() % 9));
        check_cuts(text, {pieces}, options_from(random()));
    }
}

TEST_CASE("a token far longer than its chunks is read")
{
    const std::string text =
        R"([{"id":1,"tags":[")" + std::string(300000, 'x') + "\"]}" + std::string(100000, ' ') + "]";
    check_cuts(text, {cut(text, 7)}, {});
}

TEST_CASE("a bad line is reported with its number, and reading goes on")
{
    std::istringstream lines(
        "{\"id\":1,\"tags\":[]}\r\n\n{\"id\":\"x\",\"tags\":[]}\n{\"id\":\n\"\xE9\"\n {\"id\":6,\"tags\":[]}");
    CHECK(list(json::read_lines<Row>(lines)) ==
          std::vector<std::string>{R"({"id":1,"tags":[]})", "/id: expected number, got string (line 3, column 7)",
                                   "expected a value, got the end of the text (line 4, column 7)",
                                   "the text is not valid UTF-8 (line 5, column 2)", R"({"id":6,"tags":[]})"});
    CHECK(list(json::read_lines(std::ifstream("absent.jsonl"))) ==
          std::vector<std::string>{"the stream cannot be read"});
    CHECK(list(json::read_lines(std::istringstream("1\r2\r"))).at(0) ==
          "expected the end of the text; lines must end with LF or CRLF (line 2, column 1)");
    CHECK(list(json::read_lines(std::istringstream(""))).empty());
}

TEST_CASE("items come from an array at any place in a document")
{
    using texts = std::vector<std::string>;
    const auto items = [](const char* text, const char* pointer) {
        return list(json::read_items<int>(std::istringstream(text), pointer));
    };
    CHECK(items("[1,\n\"x\",3]", "") == texts{"1", "/1: expected number, got string (line 2, column 1)", "3"});
    CHECK(items(R"({"a":[0],"b":{"rows":[1,2]},"c":[[3]]})", "/b/rows") == texts{"1", "2"});
    CHECK(items(R"([1,{"a":[0,x]},2])", "") == texts{"1", "/1/a: expected a value (line 1, column 12)"});
    CHECK(items("[1", "") == texts{"1", "expected ',' or ']', got the end of the text (line 1, column 3)"});
    CHECK(items("{}", "") == texts{"expected array, got object (line 1, column 1)"});
    CHECK(items("{}", "/rows") == texts{"/rows: the document has no such place"});
    CHECK(items(R"({"r":[1],"r":[2]})", "/r") == texts{"1", "/r: the key is repeated (line 1, column 14)"});
    CHECK(items("[]", "rows") == texts{"\"rows\" is not a JSON Pointer: it must be empty or start with /"});
    CHECK(items("[]", "").empty());
}

TEST_CASE_TEMPLATE("a drained serializer gives the text of serialize()", Document, value, Fleet)
{
    const auto document = json::parse<Document>(fleet_text);
    for (const int indent : {0, 2})
        for (const std::size_t room : {1U, 7U, 10000U})
        {
            json::stream_serializer serializer(document, {indent});
            std::string text;
            std::string chunk(room, '\0');
            while (!serializer.done())
            {
                const std::string_view piece = serializer.read(chunk.data(), room);
                REQUIRE((piece.size() == room || serializer.done()));
                REQUIRE(!piece.empty());
                text += piece;
            }
            CHECK(text == json::serialize(document, {indent}));
        }
}

TEST_CASE("a serializer gives nothing of a value that cannot be written")
{
    const std::vector<Row> rows = {{1, {}, 80}, {2, {}, 0}};
    json::stream_serializer serializer(rows);
    char chunk[4];
    CHECK(std::string(serializer.status().error().what()) == json::try_serialize(rows).error().what());
    CHECK(error_of([&] { serializer.read(chunk, sizeof chunk); }).path == "/1/port");
}

TEST_CASE("where comments are allowed, a line of comments is a blank line")
{
    json::parse_options lenient;
    lenient.allow_comments = true;
    std::string seen;
    for (const auto& line :
         json::read_lines<int>(std::istringstream("// a\n1 // b\n /**/ /**/\r\n/* open\n/**/2"), lenient))
        seen += line ? std::to_string(*line) : "(line " + std::to_string(line.error().line) + ")";
    CHECK(seen == "1(line 4)2");
}

TEST_CASE("a union cannot drop a wrong value of a stream")
{
    const chunks pieces = cut(R"([{"text":"t","at":"x"},{"text":"t","new":"x"}])", 3);
    CHECK(streamed<std::vector<Edit>>(pieces, {}).find("/0/at: expected number, got string") != std::string::npos);
    const std::vector<std::string> items = items_of(json::item_parser<Edit>(), pieces);
    REQUIRE(items.size() == 2);
    CHECK(items[0].find("/0/at: expected number, got string") != std::string::npos);
    CHECK(items[1] == R"({"text":"t"})");
}
