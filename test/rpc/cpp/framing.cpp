#include "support.hpp"

namespace framing
{
    using rpc::detail::frame_format;

    /// The messages in a stream that arrives in these pieces, and then the code of its error, if any.
    std::vector<std::string> cut(frame_format format, const std::vector<std::string>& pieces)
    {
        rpc::detail::framer framer(format, 16);
        std::vector<std::string> found;
        const auto drain = [&] {
            while (const auto message = framer.next()) found.emplace_back(*message);
        };
        for (const std::string& piece : pieces) framer.feed(piece), drain();
        framer.finish();
        drain();
        if (framer.failure()) found.push_back(std::to_string(framer.failure()->code));
        return found;
    }

    void check_every_cut(frame_format format, const std::string& stream, const std::vector<std::string>& expected)
    {
        CAPTURE(stream);
        std::vector<std::string> bytes;
        for (std::size_t at = 0; at <= stream.size(); ++at)
        {
            CHECK(cut(format, {stream.substr(0, at), stream.substr(at)}) == expected);
            bytes.push_back(stream.substr(at, 1));
        }
        CHECK(cut(format, bytes) == expected);
    }

    TEST_CASE("frames that are joined together, or cut at any byte")
    {
        check_every_cut(frame_format::content_length,
                        "Content-Length: 4\r\n\r\n\"é\""
                        "content-type: a; charset=utf-8\r\nCONTENT-LENGTH:3\r\nX: y\r\n\r\n[\n]"
                        "\r\nContent-Length: 0\r\n\r\n"
                        "Content-Length:  16 \n\n1234567890123456\r\n",
                        {"\"é\"", "[\n]", "", "1234567890123456"});
        check_every_cut(frame_format::lines, "{}\n\n \r\n1234567890123456\r\n[1]", {"{}", "1234567890123456", "[1]"});
    }

    TEST_CASE("a broken frame ends the stream, after the messages before it")
    {
        const std::string good = "Content-Length: 1\r\n\r\n7";
        for (const std::string length : {"-1", "", "+1", "1x", "0x1", "1.0", "1 1", "1\r\nContent-Length: 2"})
            check_every_cut(frame_format::content_length, good + "Content-Length: " + length + "\r\n\r\n7" + good,
                            {"7", "-32700"});
        for (const std::string length : {"17", "18446744073709551615", "99999999999999999999999"})
            check_every_cut(frame_format::content_length, good + "Content-Length: " + length + "\r\n", {"7", "-32052"});
        for (const char* rest : {"Content-Type: a\r\n\r\n7", "{\"a\":1}\n", "Content-Le", "Content-Length: 2\r\n\r\n",
                                 "Content-Length: 2\r\n\r\n7"})
            check_every_cut(frame_format::content_length, good + rest, {"7", "-32700"});
        for (const std::string line : {"12345678901234567", "  123456789012345  ", "                  "})
            check_every_cut(frame_format::lines, "7\n" + line + "\n8\n", {"7", "-32052"});
    }

    TEST_CASE("endless headers and lines are refused before they end")
    {
        for (const frame_format format : {frame_format::content_length, frame_format::lines})
        {
            rpc::detail::framer framer(format, 16);
            framer.feed(std::string(9000, 'x'));
            CHECK(!framer.next());
            CHECK(framer.failure().has_value());
        }
    }
}
