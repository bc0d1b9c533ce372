// Every way of reading a generated type gives the same, and what was read survives a round trip.
#include "fuzz.hpp"
#include "schema.hpp"

namespace
{
    void check_round_trip(const Root& parsed)
    {
        const std::string text = json::serialize(parsed);
        json::parse_options exacting;
        exacting.reject_unknown_keys = exacting.reject_duplicate_keys = true;
        EXPECT_SAME(described(json::try_parse<Root>(text, exacting)), text);
        EXPECT(json::to_value(parsed).size() == json::parse<json::value>(text).size());
    }

    /// The reader of trees shares no scanning, skipping or looking ahead with that of text.
    void check_against_tree(const fuzz_input& input, const json::result<Root>& parsed)
    {
        json::parse_options options = input.options();
        const json::result<json::value> tree = json::try_parse<json::value>(input.text, options);
        if (!tree)
        {
            if (tree.error().code != json::errc::out_of_range) EXPECT_SAME(described(parsed), described(tree));
            return;
        }
        // A tree has neither the repeated keys nor all the digits of its text, so the text is made anew.
        const json::result<Root> from_text = json::try_parse<Root>(json::serialize(*tree), options);
        const json::result<Root> from_tree = json::try_from_value<Root>(*tree, options);
        if (from_text || from_tree) EXPECT_SAME(described(from_text), described(from_tree));
        else EXPECT_SAME(from_text.error().path, from_tree.error().path);
        if (parsed) EXPECT(from_text.has_value());
    }
}

void check(const fuzz_input& input)
{
    const json::parse_options options = input.options();
    const json::result<Root> parsed = json::try_parse<Root>(input.text, options);
    if (parsed) check_round_trip(*parsed);
    check_against_tree(input, parsed);

    const std::vector<json::error> violations = json::validate<Root>(input.text, options);
    EXPECT(violations.empty() == parsed.has_value());

    static const Root used = json::parse<Root>(R"({"shape":{"kind":"dot","r":1},"partly":["a",{"note":"b"}],
        "two":{"ok":true,"value":{"level":4}},"untagged":{"a":"x","c":[1]},"tree":{"a":[true]},"lists":[["a",1],["b"]],
        "strict":{"port":1,"cc":"a"},"open":{"id":1,"more":2},"headers":{"x-a":1},"action":"other"})");
    Root reused = used;
    const json::result<void> refilled = json::parse_into(reused, input.text, options);
    EXPECT_SAME(refilled ? json::serialize(reused) : described(refilled), described(parsed));
}
