// Cuts a stream of bytes into messages, and frames messages for one.
#pragma once

#include "../../error.hpp"
#include "../../limits.hpp"
#include "headers.hpp"

#include <charconv>
#include <cstring>

namespace ts2cpp::rpc::detail
{
    enum class frame_format
    {
        content_length,
        lines,
        packets, // Each piece of input is one message. Output has a size_t before each, which the transport removes.
    };

    constexpr frame_format format_of(framing chosen)
    {
        return chosen == framing::lines ? frame_format::lines : frame_format::content_length;
    }

    inline void append_frame(std::string& out, frame_format format, std::string_view message)
    {
        const std::size_t size = message.size();
        if (format == frame_format::content_length)
        {
            out += "Content-Length: ";
            json::detail::append_count(out, size);
            out += "\r\n\r\n";
        }
        if (format == frame_format::packets) out.append(reinterpret_cast<const char*>(&size), sizeof size);
        out += message;
        if (format == frame_format::lines) out += '\n';
    }

    /// Takes the first message off output in the format `packets`.
    inline std::string_view take_packet(std::string_view& output)
    {
        std::size_t size = 0;
        std::memcpy(&size, output.data(), sizeof size);
        const std::string_view message = output.substr(sizeof size, size);
        output.remove_prefix(sizeof size + size);
        return message;
    }

    /// Empties a buffer, and gives back the memory that one large message made it take.
    inline void clear_buffer(std::string& buffer)
    {
        constexpr std::size_t kept_capacity = std::size_t{256} << 10;
        buffer.clear();
        if (buffer.capacity() > kept_capacity) buffer.shrink_to_fit();
    }

    inline error message_too_large(std::size_t limit)
    {
        return {errc::limit_exceeded, "A message is larger than the limit of " + std::to_string(limit) + " bytes"};
    }

    /// Holds only bytes that have arrived: a size that a header announces is never reserved.
    class framer
    {
    public:
        framer(frame_format format, std::size_t max_size) : format_(format), max_size_(max_size) {}

        void feed(std::string_view bytes)
        {
            if (bytes.empty()) return;
            buffer_.erase(0, std::exchange(start_, 0));
            buffer_ += bytes;
        }

        /// No more bytes will come.
        void finish() { finished_ = true; }

        /// The next whole message, valid until this framer is used again.
        std::optional<std::string_view> next()
        {
            if (failure_) return std::nullopt;
            const auto message = format_ == frame_format::content_length ? next_counted()
                                 : format_ == frame_format::lines        ? next_line()
                                                                         : next_packet();
            if (message || failure_) return message;
            if (finished_ && (header_size_ > 0 || !trim(unread()).empty())) fail("the input ends inside a message");
            if (unread().empty())
            {
                clear_buffer(buffer_);
                start_ = 0;
            }
            return std::nullopt;
        }

        /// Whether the headers of that message say that it is not in UTF-8.
        bool has_other_charset() const { return other_charset_; }

        /// Set once the stream is broken. There is no telling where the next message would start.
        const std::optional<error>& failure() const { return failure_; }

    private:
        static constexpr std::size_t max_header_size = 8192;

        std::string_view unread() const { return std::string_view(buffer_).substr(start_); }

        std::string_view take(std::size_t size)
        {
            const std::string_view taken = unread().substr(0, size);
            start_ += taken.size();
            searched_ = 0;
            return taken;
        }

        /// With its line end.
        std::optional<std::string_view> take_line()
        {
            const std::size_t end = unread().find('\n', searched_);
            if (end != std::string_view::npos) return take(end + 1);
            searched_ = unread().size();
            return std::nullopt;
        }

        void fail(const char* cause) { failure_.emplace(errc::parse_error, std::string("Parse error: ") + cause); }

        std::optional<std::string_view> within_limit(std::string_view message)
        {
            if (message.size() <= max_size_) return message;
            failure_ = message_too_large(max_size_);
            return std::nullopt;
        }

        std::optional<std::string_view> next_packet()
        {
            return unread().empty() ? std::nullopt : within_limit(take(unread().size()));
        }

        std::optional<std::string_view> next_line()
        {
            while (!unread().empty())
            {
                auto line = take_line();
                if (!line && finished_) line = take(unread().size());
                if (!line)
                {
                    // The last byte may be the first of a line end.
                    within_limit(unread().substr(1));
                    break;
                }
                // White space counts, as it does above, so that the verdict does not depend on how the input is cut.
                for (const char line_end : {'\n', '\r'})
                    if (!line->empty() && line->back() == line_end) line->remove_suffix(1);
                if (!within_limit(*line)) break;
                if (!trim(*line).empty()) return trim(*line);
            }
            return std::nullopt;
        }

        std::optional<std::string_view> next_counted()
        {
            while (!in_body_ && !failure_)
            {
                const auto line = take_line();
                if (header_size_ + line.value_or(unread()).size() > max_header_size) fail("the headers are too long");
                else if (!line) break;
                else read_header(*line);
            }
            if (!in_body_ || unread().size() < *length_) return std::nullopt;
            in_body_ = false;
            header_size_ = 0;
            const std::size_t length = *length_;
            length_.reset();
            return take(length);
        }

        void read_header(std::string_view line)
        {
            if (trim(line).empty())
            {
                in_body_ = length_.has_value();
                if (!in_body_ && header_size_ > 0) fail("the Content-Length header is missing");
                return;
            }
            if (header_size_ == 0) other_charset_ = false;
            header_size_ += line.size();
            const std::size_t colon = line.find(':');
            if (colon == std::string_view::npos || line[0] == '{' || line[0] == '[')
                fail("expected a header such as Content-Length");
            else if (equals_ignoring_case(line.substr(0, colon), "Content-Length"))
                read_length(trim(line.substr(colon + 1)));
            else if (equals_ignoring_case(line.substr(0, colon), "Content-Type") &&
                     names_other_charset(line.substr(colon + 1)))
                other_charset_ = true;
        }

        void read_length(std::string_view digits)
        {
            std::size_t length = 0;
            const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), length);
            if (problem == std::errc::invalid_argument || end != digits.data() + digits.size())
                fail("Content-Length is not a number of bytes");
            else if (problem != std::errc() || length > max_size_) failure_ = message_too_large(max_size_);
            else if (length_.value_or(length) != length) fail("two Content-Length headers disagree");
            length_ = length;
        }

        frame_format format_;
        std::size_t max_size_;
        std::string buffer_;
        std::size_t start_ = 0;
        std::size_t searched_ = 0; // So many unread bytes are known to hold no line end.
        std::size_t header_size_ = 0;
        std::optional<std::size_t> length_;
        bool in_body_ = false;
        bool other_charset_ = false;
        bool finished_ = false;
        std::optional<error> failure_;
    };
}
