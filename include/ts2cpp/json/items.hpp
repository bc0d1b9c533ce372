// Typed items from JSON Lines or from one huge array, in memory bounded by the largest item.
#pragma once

#include "detail/pointer/pointer_steps.hpp"
#include "detail/stream/event_reader.hpp"
#include "detail/stream/stream_range.hpp"
#include "parse.hpp"

namespace ts2cpp::json
{
    /// Reads a `T` from each line of JSON Lines that arrive in chunks. Blank lines are skipped, and with
    /// `allow_comments` so are those that hold only comments.
    template <class T = value>
    class line_parser
    {
    public:
        explicit line_parser(const parse_options& options = {}) : options_(options) {}

        /// Adds input, cut at any byte. Call next() until it gives nothing before feeding again.
        void feed(std::string_view chunk) { input_.feed(chunk); }

        /// Says that the input is over, after which next() gives the rest. No feed() may follow.
        void finish() { input_.finish(); }

        /// The next line's value or error, or nothing if there is no whole line. An error has the line's number, and
        /// the lines after it can still be read.
        std::optional<result<T>> next()
        {
            for (std::string_view line; find_line(line);)
            {
                std::optional<result<T>> item;
                if (line.find_first_not_of(" \t\r") != std::string_view::npos)
                    item = json::try_parse<T>(line, options_);
                if (item && !*item && holds_only_comments(line)) item.reset();
                if (item && !*item) item = with_location(item->error(), line);
                input_.consume(searched_);
                searched_ = 0;
                if (item) return item;
            }
            if (input_.is_broken() && !std::exchange(has_reported_decoding_error_, true))
                return input_.decoding_error();
            return std::nullopt;
        }

    private:
        bool holds_only_comments(std::string_view line) const
        {
            return options_.allow_comments && line[line.find_first_not_of(" \t\r")] == '/' &&
                   json::accept(std::string(line) + "\nnull", options_);
        }

        error with_location(error found, std::string_view line)
        {
            if (found.code == errc::syntax && line.find('\r') < line.size() - 1)
                found.message += "; lines must end with LF or CRLF";
            return input_.with_location(found, found.offset < line.size() ? found.offset : line.size());
        }

        /// Leaves `searched_` past the line's break.
        bool find_line(std::string_view& line)
        {
            const std::string_view window = input_.window();
            const std::size_t stop = window.find('\n', searched_);
            const bool is_found = stop != std::string_view::npos;
            searched_ = is_found ? stop + 1 : window.size();
            line = window.substr(0, stop);
            return is_found || (input_.is_complete() && !line.empty());
        }

        parse_options options_;
        detail::chunk_input input_;
        std::size_t searched_ = 0;
        bool has_reported_decoding_error_ = false;
    };

    /// Reads a `T` from each item of an array in a document that arrives in chunks.
    template <class T = value>
    class item_parser
    {
    public:
        /// `pointer` says where the array is. The rest of the document is only checked.
        explicit item_parser(std::string_view pointer = "", const parse_options& options = {})
            : reader_(options), pointer_(pointer)
        {
            reader_.outcome = detail::check_pointer(pointer);
            for (const char c : pointer) depth_ += c == '/' ? 1U : 0U;
        }

        /// Adds input, cut at any byte. Call next() until it gives nothing before feeding again.
        void feed(std::string_view chunk)
        {
            if (reader_.outcome) reader_.refill().feed(chunk);
        }

        /// Says that the input is over, after which next() gives the rest. No feed() may follow.
        void finish() { reader_.refill().finish(); }

        /// The next item's value or error, or nothing if there is no whole item. Reading goes on after an item that is
        /// no `T`; text that is not JSON is the last error.
        std::optional<result<T>> next()
        {
            using detail::event;
            while (!is_over_)
            {
                const event seen = reader_.next(is_inside_ && reader_.depth() > depth_ ? detail::passing::whole
                                                                                       : detail::passing::scalars);
                if (seen == event::needs_input) break;
                if (seen == event::passed && is_inside_) return read_item();
                if (seen == event::end_array && reader_.depth() == depth_) is_inside_ = false;
                if (seen == event::arrived && reader_.depth() == depth_ && reader_.path() == pointer_) enter();
                is_over_ = seen == event::ended || !reader_.outcome;
                if (!reader_.outcome) return reader_.outcome.error();
                if (is_over_ && !was_found_)
                    return error(errc::missing_key, "the document has no such place", pointer_);
            }
            return std::nullopt;
        }

    private:
        void enter()
        {
            // Items already given cannot be taken back in favour of a later member.
            if (was_found_)
                reader_.outcome = reader_.with_location({errc::duplicate_key, detail::repeated_key, pointer_}, 0);
            else if (reader_.next_kind() != kind::array)
                reader_.outcome = reader_.with_location(
                    {errc::wrong_type, std::string("expected array, got ").append(kind_name(reader_.next_kind())),
                     pointer_},
                    0);
            is_inside_ = was_found_ = true;
        }

        result<T> read_item()
        {
            result<T> item = json::try_parse<T>(reader_.text, reader_.options);
            return item ? std::move(item)
                        : reader_.with_location(detail::with_prefix(reader_.path(), item.error()), item.error().offset);
        }

        detail::event_reader_for<T> reader_;
        std::string pointer_;
        std::size_t depth_ = 0;
        bool was_found_ = false;
        bool is_inside_ = false;
        bool is_over_ = false;
    };

    /// A single-pass range with a json::result<T> for each line of a std::istream; see line_parser.
    template <class T = value, class Stream>
    auto read_lines(Stream&& stream, const parse_options& options = {})
    {
        return detail::stream_range<T, line_parser<T>, Stream>(std::forward<Stream>(stream), options);
    }

    /// A single-pass range with a json::result<T> for each item of an array in a std::istream; see item_parser.
    template <class T = value, class Stream>
    auto read_items(Stream&& stream, std::string_view pointer = "", const parse_options& options = {})
    {
        return detail::stream_range<T, item_parser<T>, Stream>(std::forward<Stream>(stream), pointer, options);
    }
}
