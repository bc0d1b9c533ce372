#pragma once

#include "detail/stream/event_reader.hpp"
#include "parse.hpp"

namespace ts2cpp::json
{
    /// Reads one `T` from chunks cut at any byte. However they are cut, the result or error is that of try_parse() on
    /// the whole. The text is kept until then, since choosing a union's alternative may take any of it; for bounded
    /// memory see item_parser and sax_parser.
    template <class T = value>
    class stream_parser
    {
    public:
        explicit stream_parser(const parse_options& options = {}) : checker_(options) {}

        /// Fails as soon as the text cannot be JSON, and from then on keeps nothing more.
        result<void> feed(std::string_view chunk)
        {
            if (has_failed()) return checker_.outcome;
            text_.append(chunk.data(), chunk.size());
            if (checker_.outcome) checker_.refill().feed(chunk);
            while (checker_.next(detail::passing::scalars) > detail::event::failed) continue;
            return has_failed() ? checker_.outcome : result<void>();
        }

        /// The value, once the input is over.
        result<T> finish() const
        {
            if (has_failed()) return checker_.outcome.error();
            return json::try_parse<T>(text_, checker_.options);
        }

    private:
        /// In UTF-16, a fault of encoding further on would come before one of syntax.
        bool has_failed() const { return !checker_.outcome && !checker_.input().is_utf16(); }

        detail::event_reader_for<T> checker_;
        std::string text_;
    };
}
