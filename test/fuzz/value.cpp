// json::value reads what nlohmann/json reads, and what it writes means the same to both.
#include "oracle.hpp"

#include <memory_resource>

namespace
{
    void check_writing(const json::value& parsed)
    {
        const std::string text = json::serialize(parsed);
        EXPECT(agrees(parsed, ask_oracle(text)));
        const auto again = json::parse<json::value>(json::serialize(parsed, {2}));
        EXPECT_SAME(json::serialize(again), text);
        const json::value copy = parsed; // NOLINT(performance-unnecessary-copy-initialization): it is under test
        EXPECT(copy == parsed);
        EXPECT_SAME(json::serialize(copy), text);
    }

    void check_verdict(const fuzz_input& input, const json::result<json::value>& parsed)
    {
        const json::parse_options options = input.options();
        const oracle theirs = ask_oracle(input.text, options.allow_comments);
        if (theirs.is_discarded()) EXPECT(!parsed || options.allow_trailing_commas || oracle_declines(input.text));
        else if (parsed) EXPECT(agrees(*parsed, theirs));
        else if (parsed.error().code == json::errc::duplicate_key) EXPECT(options.reject_duplicate_keys);
        // Only the comments of JSON with comments must be UTF-8.
        else if (parsed.error().code == json::errc::invalid_encoding) EXPECT(!oracle::accept(input.text));
        else EXPECT(parsed.error().code == json::errc::too_deep);
    }
}

void check(const fuzz_input& input)
{
    const json::parse_options options = input.options();
    const json::result<json::value> parsed = json::try_parse<json::value>(input.text, options);
    if (oracle_can_judge(input.text)) check_verdict(input, parsed);
    if (parsed) check_writing(*parsed);
    else EXPECT(parsed.error().offset <= input.text.size() && parsed.error().line > 0);

    // A number beyond the range of a double is JSON all the same.
    if (parsed || parsed.error().code != json::errc::out_of_range)
        EXPECT(json::accept(input.text, options) == parsed.has_value());

    std::pmr::monotonic_buffer_resource arena;
    EXPECT_SAME(described(json::try_parse<json::value>(input.text, arena, options)), described(parsed));
}
