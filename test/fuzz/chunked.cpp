// However a text is cut, each reader of chunks gives what it gives for the whole, and that agrees with try_parse().
#include "fuzz.hpp"

namespace
{
    /// Writes the events as JSON with a comma after every value.
    struct recorder
    {
        std::string text;

        void null() { text += "null,"; }
        void boolean(bool truth) { text += truth ? "true," : "false,"; }
        void number(const json::value& number) { text += json::serialize(number) + ','; }
        void string(std::string_view content) { text += json::serialize(content) + ','; }
        void key(std::string_view content) { text += json::serialize(content) + ':'; }
        void begin_array() { text += '['; }
        void end_array() { text += "],"; }
        void begin_object() { text += '{'; }
        void end_object() { text += "},"; }
    };

    void check_events(const fuzz_input& input, const json::result<json::value>& parsed)
    {
        recorder whole;
        const json::result<bool> sent = json::try_sax_parse(input.text, whole, input.options());
        EXPECT(sent.has_value() == parsed.has_value() || (sent && !json::accept(input.text)) ||
               (parsed && sent.error().code == json::errc::out_of_range));
        json::parse_options commas;
        commas.allow_trailing_commas = true;
        if (sent)
            EXPECT_SAME(described(json::try_parse<json::value>(whole.text.substr(0, whole.text.size() - 1), commas)),
                        described(parsed));

        recorder cut;
        json::sax_parser parser(cut, input.options());
        input.in_chunks([&](std::string_view chunk) { (void)parser.feed(chunk); });
        EXPECT_SAME(described(parser.finish()), sent ? "done" : described(sent.error()));
        EXPECT_SAME(cut.text, whole.text);
    }

    /// A line for each value or error that a line_parser or item_parser gives.
    template <class Parser>
    std::string items_of(Parser parser, const fuzz_input& input, bool is_cut)
    {
        std::string all;
        const auto feed = [&](std::string_view chunk) {
            parser.feed(chunk);
            while (const auto item = parser.next()) all += described(*item) + '\n';
        };
        if (is_cut) input.in_chunks(feed);
        else feed(input.text);
        parser.finish();
        while (const auto item = parser.next()) all += described(*item) + '\n';
        return all;
    }

    void check_items(const fuzz_input& input, const json::result<json::value>& parsed)
    {
        const json::parse_options options = input.options();
        const char* const pointer = input.chose(3) ? "/a" : "";
        const std::string items = items_of(json::item_parser<>(pointer, options), input, false);
        EXPECT_SAME(items_of(json::item_parser<>(pointer, options), input, true), items);
        if (parsed && parsed->is_array() && !input.chose(3))
        {
            std::string expected;
            for (const json::value& item : *parsed) expected += json::serialize(item) + '\n';
            EXPECT_SAME(items, expected);
        }
        EXPECT_SAME(items_of(json::line_parser<>(options), input, true),
                    items_of(json::line_parser<>(options), input, false));
    }

    void check_writing(const fuzz_input& input, const json::value& parsed)
    {
        const json::serialize_options options{input.choices % 3};
        json::stream_serializer serializer(parsed, options);
        std::string text;
        std::vector<char> chunk(1 + input.text.size() % 19);
        while (!serializer.done()) text += serializer.read(chunk.data(), chunk.size());
        EXPECT_SAME(text, json::serialize(parsed, options));
    }
}

void check(const fuzz_input& input)
{
    const json::result<json::value> parsed = json::try_parse<json::value>(input.text, input.options());
    json::stream_parser<> parser(input.options());
    input.in_chunks([&](std::string_view chunk) { (void)parser.feed(chunk); });
    EXPECT_SAME(described(parser.finish()), described(parsed));
    check_events(input, parsed);
    check_items(input, parsed);
    if (parsed) check_writing(input, *parsed);
}
