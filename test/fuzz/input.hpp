#pragma once

#include <ts2cpp/json/options.hpp>

#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

/// A byte of choices, then the text. The text ends where its block does, so reading past it is caught.
struct fuzz_input
{
    std::uint8_t choices;
    std::string_view text;

    bool chose(int bit) const { return (choices >> bit & 1) != 0; }

    ts2cpp::json::parse_options options() const
    {
        ts2cpp::json::parse_options chosen;
        chosen.allow_comments = chose(0);
        chosen.allow_trailing_commas = chose(1);
        chosen.reject_duplicate_keys = chose(2);
        chosen.reject_unknown_keys = chose(3);
        chosen.null_as_absent = chose(4);
        if (chose(5)) chosen.max_depth = 4;
        return chosen;
    }

    /// Gives `feed` the text in chunks of sizes that follow from the input, each in a block of its own.
    template <class Feed>
    void in_chunks(Feed feed) const
    {
        std::minstd_rand sizes(static_cast<unsigned>(text.size() * 256 + choices + 1));
        for (std::string_view left = text; !left.empty();)
        {
            const std::string_view cut = left.substr(0, sizes() % (chose(7) ? 4 : 70));
            const std::vector<char> chunk(cut.begin(), cut.end());
            feed(std::string_view(chunk.data(), chunk.size()));
            left.remove_prefix(cut.size());
        }
    }
};

/// Each target defines this.
void check(const fuzz_input& input);
