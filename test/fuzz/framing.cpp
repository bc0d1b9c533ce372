// A stream gives the same messages and the same failure however it is cut, and framed messages come back unchanged.
#include "fuzz.hpp"

#include <ts2cpp/rpc/detail/wire/framer.hpp>

namespace
{
    using ts2cpp::rpc::detail::frame_format;

    struct reading
    {
        std::vector<std::string> messages;
        std::string failure;
    };

    reading read(const fuzz_input& input, frame_format format, std::size_t limit, bool is_cut)
    {
        ts2cpp::rpc::detail::framer framer(format, limit);
        reading seen;
        const auto feed = [&](std::string_view chunk) {
            framer.feed(chunk);
            while (const auto message = framer.next()) seen.messages.emplace_back(*message);
        };
        if (is_cut) input.in_chunks(feed);
        else feed(input.text);
        framer.finish();
        feed({});
        if (framer.failure()) seen.failure = framer.failure()->message;
        return seen;
    }

    void check_round_trip(std::uint8_t choices, frame_format format, const std::vector<std::string>& messages)
    {
        std::string stream;
        for (const std::string& message : messages) ts2cpp::rpc::detail::append_frame(stream, format, message);
        const reading again = read({choices, stream}, format, stream.size(), true);
        EXPECT_SAME(again.failure, "");
        EXPECT(again.messages == messages);
    }
}

void check(const fuzz_input& input)
{
    const frame_format format = input.chose(0) ? frame_format::lines : frame_format::content_length;
    const std::size_t limit = input.chose(1) ? 7 : 1000;
    const reading whole = read(input, format, limit, false);
    const reading cut = read(input, format, limit, true);
    EXPECT_SAME(cut.failure, whole.failure);
    EXPECT(cut.messages == whole.messages);
    for (const std::string& message : whole.messages) EXPECT(message.size() <= limit);
    check_round_trip(input.choices, format, whole.messages);
    check_round_trip(input.choices, frame_format::content_length, {std::string(input.text), "", "{}"});
}
