// The bytes of an input as UTF-8 text, and places in that text as people count them.
#pragma once

#include "../../error.hpp"
#include "../base/utf8.hpp"

namespace ts2cpp::json::detail
{
    /// JSON starts with an ASCII character, so UTF-16 shows in the first two bytes, with or without a byte-order mark.
    constexpr bool is_plain_utf8(std::string_view input)
    {
        return input.size() < 2 || (byte_at(input.data()) - 1 < 0xEE && input[1] != 0);
    }

    constexpr bool ends_line(std::string_view text, std::size_t at)
    {
        return text[at] == '\n' || (text[at] == '\r' && (at + 1 == text.size() || text[at + 1] != '\n'));
    }

    class decoded_input
    {
    public:
        TS2CPP_COLD explicit decoded_input(std::string_view input) : text(input)
        {
            if (is_plain_utf8(input)) return;
            const std::uint64_t first = load<2>(input.data());
            if (input.size() >= 3 && first == 0xBBEF && byte_at(&input[2]) == 0xBF) text.remove_prefix(mark_size_ = 3);
            else if (input.size() >= 4 && (first == 0 || load<2>(&input[2]) == 0))
                problem = "the text holds zero bytes as UTF-32 does; use UTF-8 or UTF-16";
            else if (first == 0xFEFF || first == 0xFFFE || input[0] == 0 || input[1] == 0)
            {
                mark_size_ = first == 0xFEFF || first == 0xFFFE ? 2 : 0;
                convert_utf16(input.substr(mark_size_), first == 0xFFFE || input[0] == 0);
            }
        }

        decoded_input(const decoded_input&) = delete;
        decoded_input& operator=(const decoded_input&) = delete;
        ~decoded_input() = default;

        std::string_view text;
        /// Why the input cannot be decoded past the end of `text`, or null.
        const char* problem = nullptr;

        bool is_utf16() const { return is_utf16_; }

        /// Valid UTF-8 in the encoding of `input`, from which this was made, and with its byte-order mark.
        std::string encode_like(std::string_view input, std::string_view utf8) const
        {
            std::string encoded(input.substr(0, mark_size_));
            if (!is_utf16_) return encoded.append(utf8);
            const auto add = [&](unsigned unit) {
                encoded += static_cast<char>(is_big_endian_ ? unit >> 8 : unit & 0xFF);
                encoded += static_cast<char>(is_big_endian_ ? unit & 0xFF : unit >> 8);
            };
            while (!utf8.empty())
            {
                const std::string_view character = first_character(utf8);
                const unsigned code_point = decode_utf8(character);
                if (code_point >= 0x10000) add(0xD800 + ((code_point - 0x10000) >> 10));
                add(code_point >= 0x10000 ? 0xDC00 + (code_point & 0x3FF) : code_point);
                utf8.remove_prefix(character.size());
            }
            return encoded;
        }

        /// `found` with the place that is `offset` bytes into `text`. Each call counts on from the one before.
        TS2CPP_COLD error with_location(const error& found, std::size_t offset)
        {
            for (; counted_ < offset; ++counted_) count(counted_, 1);
            if (counted_ > offset) count_back_to(offset);
            return {found.code, found.message, found.path, mark_size_ + (is_utf16_ ? 2 * units_ : offset),
                    line_,      column_};
        }

    private:
        /// `sign` is 1, or -1 as an unsigned number.
        void count(std::size_t at, std::size_t sign)
        {
            const unsigned byte = byte_at(&text[at]);
            if (is_continuation(byte)) return;
            units_ += byte >= 0xF0 ? 2 * sign : sign;
            line_ += ends_line(text, at) ? sign : 0;
            column_ = ends_line(text, at) ? 1 : column_ + sign;
        }

        void count_back_to(std::size_t offset)
        {
            const std::size_t line = line_;
            while (counted_ > offset) count(--counted_, ~std::size_t{0});
            if (line == line_) return;
            for (column_ = 1; offset > 0 && !ends_line(text, offset - 1); --offset)
                column_ += is_continuation(byte_at(&text[offset - 1])) ? 0U : 1U;
        }

        void convert_utf16(std::string_view input, bool is_big_endian)
        {
            const auto unit_at = [&](std::size_t at) {
                return (byte_at(&input[is_big_endian ? at : at + 1]) << 8) |
                       byte_at(&input[is_big_endian ? at + 1 : at]);
            };
            converted_.resize(input.size() / 2 * 3);
            char* out = converted_.data();
            std::size_t at = 0;
            for (; at + 2 <= input.size(); at += 2)
            {
                unsigned code_point = unit_at(at);
                if (is_high_surrogate(code_point) && at + 4 <= input.size() && is_low_surrogate(unit_at(at + 2)))
                    code_point = join_surrogates(code_point, unit_at(at += 2));
                else if (is_high_surrogate(code_point) || is_low_surrogate(code_point)) break;
                out = encode_utf8(out, code_point);
            }
            if (at != input.size()) problem = "the text starts as UTF-16 but is not valid UTF-16";
            text = {converted_.data(), distance(converted_.data(), out)};
            is_utf16_ = true;
            is_big_endian_ = is_big_endian;
        }

        std::string converted_;
        std::size_t mark_size_ = 0;
        bool is_utf16_ = false;
        bool is_big_endian_ = false;
        std::size_t counted_ = 0;
        std::size_t units_ = 0;
        std::size_t line_ = 1;
        std::size_t column_ = 1;
    };
}
