// Bytes that arrive in chunks, as a window of UTF-8 text that knows its place in the whole.
#pragma once

#include "../text/encoding.hpp"

namespace ts2cpp::json::detail
{
    class chunk_input
    {
    public:
        chunk_input() = default;
        chunk_input(const chunk_input&) = delete;
        chunk_input& operator=(const chunk_input&) = delete;
        ~chunk_input() = default;

        /// Adds bytes, cut anywhere. Views of the window do not survive this.
        void feed(std::string_view chunk)
        {
            if (is_finished_) raise({errc::invalid_value, "feed() was called after finish()"});
            if (problem_ != nullptr) return;
            if (2 * start_ >= text_.size()) forget_consumed();
            (encoding_ == encoding::utf8 ? buffer_ : undecoded_).append(chunk.data(), chunk.size());
            decode();
        }

        /// Says that no more bytes will come.
        void finish()
        {
            if (!std::exchange(is_finished_, true) && problem_ == nullptr) decode();
        }

        /// Takes a whole input in the place of feed() and finish(). UTF-8 is not copied.
        void borrow(std::string_view whole)
        {
            if (whole.empty() || !is_plain_utf8(whole))
            {
                feed(whole);
                finish();
                return;
            }
            text_ = whole;
            is_finished_ = true;
        }

        /// The text not yet consumed. Until the end of the input, it stops at the end of a character.
        std::string_view window() const { return text_.substr(start_); }
        const char* start() const { return text_.data() + start_; }
        void consume(std::size_t count) { start_ += count; }

        bool is_finished() const { return is_finished_; }
        bool is_utf16() const { return encoding_ > encoding::utf8; }
        /// Whether the window reaches the end of the input.
        bool is_complete() const { return is_finished_ && problem_ == nullptr; }
        /// Whether what follows the window cannot be decoded.
        bool is_broken() const { return problem_ != nullptr; }
        error decoding_error() { return with_location({errc::invalid_encoding, problem_}, window().size()); }

        /// `found` with the place that is `offset` bytes into the window. No call may go back before an earlier one.
        TS2CPP_COLD error with_location(const error& found, std::size_t offset)
        {
            count_to(start_ + offset);
            return {found.code, found.message, found.path, offset_, line_, column_};
        }

    private:
        enum class encoding : unsigned char
        {
            unknown,
            utf8,
            utf16_little,
            utf16_big,
        };

        void decode()
        {
            if (encoding_ == encoding::unknown &&
                (undecoded_.size() >= 4 || is_finished_ || (undecoded_.size() >= 2 && is_plain_utf8(undecoded_))))
                detect();
            if (is_utf16()) convert_utf16();
            text_ = buffer_;
            if (encoding_ == encoding::utf8 && !is_finished_) text_.remove_suffix(unfinished_character());
        }

        /// Learns the encoding from where decoded_input finds the text to start.
        void detect()
        {
            decoded_input first(std::string_view(undecoded_).substr(0, 4));
            offset_ = first.with_location({errc::syntax, {}}, 0).offset;
            problem_ = first.is_utf16() ? nullptr : first.problem;
            if (first.is_utf16())
                encoding_ =
                    undecoded_[0] == '\xFE' || undecoded_[0] == '\0' ? encoding::utf16_big : encoding::utf16_little;
            else if (problem_ == nullptr)
            {
                encoding_ = encoding::utf8;
                buffer_.assign(undecoded_, offset_);
            }
            undecoded_.erase(0, is_utf16() ? offset_ : std::string::npos);
        }

        void convert_utf16()
        {
            const bool is_big = encoding_ == encoding::utf16_big;
            std::size_t size = undecoded_.size();
            if (!is_finished_) size -= size % 2;
            if (!is_finished_ && size != 0 && is_high_surrogate(byte_at(&undecoded_[size - (is_big ? 2 : 1)]) << 8))
                size -= 2;
            // A mark and a space make the piece unmistakable.
            const std::string piece =
                std::string(is_big ? "\xFE\xFF\0 " : "\xFF\xFE \0", 4).append(undecoded_, 0, size);
            const decoded_input decoded(piece);
            buffer_.append(decoded.text.substr(1));
            problem_ = decoded.problem;
            undecoded_.erase(0, size);
        }

        /// How many bytes at the end may be the start of a longer character.
        std::size_t unfinished_character() const
        {
            for (std::size_t back = 1; back <= 3 && back <= text_.size() - start_; ++back)
            {
                const unsigned byte = byte_at(&text_[text_.size() - back]);
                if (!is_continuation(byte)) return byte >= (0xFF80U >> back & 0xFF) ? back : 0;
            }
            return 0;
        }

        void forget_consumed()
        {
            count_to(start_);
            buffer_.erase(0, start_);
            counted_ -= start_;
            start_ = 0;
        }

        /// Every byte of a stream passes through here, so the common case is left to memchr.
        void count_to(std::size_t stop)
        {
            if (stop <= counted_) return;
            const std::string_view passed = text_.substr(counted_, stop - counted_);
            std::size_t line_start = 0;
            for (const char breaker : {'\n', '\r'})
                for (std::size_t at = passed.find(breaker); at != std::string_view::npos;
                     at = passed.find(breaker, at + 1))
                {
                    if (!ends_line(text_, counted_ + at)) continue;
                    ++line_;
                    if (at >= line_start) line_start = at + 1;
                }
            column_ = (line_start == 0 ? column_ : 1) + count_code_points(passed.substr(line_start));
            if (!is_utf16()) offset_ += passed.size();
            else
                for (const char& c : passed)
                    offset_ += is_continuation(byte_at(&c)) ? 0U : byte_at(&c) >= 0xF0 ? 4U : 2U;
            counted_ = stop;
        }

        std::string undecoded_;
        std::string buffer_;
        std::string_view text_ = buffer_;
        std::size_t start_ = 0;
        encoding encoding_ = encoding::unknown;
        bool is_finished_ = false;
        const char* problem_ = nullptr;

        // The place of the byte `counted_` of the text.
        std::size_t counted_ = 0;
        std::size_t offset_ = 0;
        std::size_t line_ = 1;
        std::size_t column_ = 1;
    };
}
