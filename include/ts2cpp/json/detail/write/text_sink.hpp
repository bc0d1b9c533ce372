// Compact JSON text, at the end of a string. Every value is followed by a comma, which a closing bracket takes back.
#pragma once

#include "../text/key_pattern.hpp"
#include "write_state.hpp"

namespace ts2cpp::json::detail
{
    class text_sink : public write_state
    {
    public:
        using position = char*;

        /// Writes from `start` on. What the string holds past that is room that need not be cleared again.
        text_sink(std::string& text, std::size_t start, const serialize_options& options)
            : write_state(options), text_(text), start_(start), kept_(start), limit_(text.data() + text.size())
        {
        }

        text_sink(const text_sink&) = delete;
        text_sink& operator=(const text_sink&) = delete;

        /// Without finish(), nothing that was written stays.
        ~text_sink() { text_.resize(kept_); }

        position begin() { return prepare(text_.data() + start_); }
        void finish(position p) { kept_ = distance(text_.data(), p) - 1; }

        /// Comes before each value but one that follows a key. It makes room for a key and a number, so that writers
        /// of scalars need no check, and no stack frame.
        TS2CPP_INLINE position prepare(position p) { return room(p, key_pattern::room + number_room); }

        TS2CPP_INLINE position null(position p) { return put(p, "null,   ", 5); }
        TS2CPP_INLINE position boolean(position p, bool truth)
        {
            return put(p, truth ? "true,   " : "false,  ", truth ? 5 : 6);
        }
        TS2CPP_INLINE position natural(position p, std::uint64_t number) { return comma(format_unsigned(p, number)); }
        TS2CPP_INLINE position integer(position p, std::int64_t number) { return comma(format_signed(p, number)); }
        TS2CPP_INLINE position floating(position p, double number) { return comma(format_double(p, number)); }
        TS2CPP_INLINE position floating(position p, float number) { return comma(format_float(p, number)); }
        position string(position p, std::string_view text) { return quote_view(p, text, ','); }
        TS2CPP_NOINLINE position string(position p, const std::string& text) { return quote(p, text, ','); }
        TS2CPP_NOINLINE position key(position p, std::string_view name)
        {
            return (p = quote_view(p, name, ':')) != nullptr ? prepare(p) : nullptr;
        }

        TS2CPP_INLINE position key(position p, const key_pattern& prepared, const std::string_view& name)
        {
            if (TS2CPP_UNLIKELY(prepared.size == 0)) return key(p, name);
            p = prepare(p);
            std::memcpy(p, prepared.bytes, key_pattern::room);
            return p + prepared.size;
        }

        TS2CPP_INLINE static position empty_array(position p) { return put(p, "[],     ", 3); }
        TS2CPP_INLINE position open_array(position p) { return open(p, '['); }
        TS2CPP_INLINE position open_object(position p) { return open(p, '{'); }
        TS2CPP_INLINE position close_array(position p) { return close(p, ']'); }
        TS2CPP_INLINE position close_object(position p) { return close(p, '}'); }

    private:
        TS2CPP_INLINE position room(position p, std::size_t size)
        {
            return TS2CPP_LIKELY(distance(p, limit_) >= size) ? p : grow(p, size);
        }

        /// A string clears what it grows by, so within its capacity it grows in small steps.
        TS2CPP_NOINLINE position grow(position p, std::size_t size)
        {
            const std::size_t used = distance(text_.data(), p);
            const std::size_t wanted = used + size + (used - start_ < 4096 ? 256 : 4096);
            if (used + size > text_.capacity())
            {
                text_.resize(used); // What lies beyond need not be copied.
                text_.reserve(wanted + used);
            }
            text_.resize(wanted < text_.capacity() ? wanted : text_.capacity());
            limit_ = text_.data() + text_.size();
            return text_.data() + used;
        }

        TS2CPP_INLINE static position comma(position p)
        {
            *p = ',';
            return p + 1;
        }

        TS2CPP_INLINE static position put(position p, const char* eight_bytes, std::size_t size)
        {
            std::memcpy(p, eight_bytes, 8);
            return p + size;
        }

        TS2CPP_INLINE static position open(position p, char bracket)
        {
            *p = bracket;
            return p + 1;
        }

        TS2CPP_INLINE position close(position p, char bracket)
        {
            p = room(p, 2);
            if (TS2CPP_LIKELY(p[-1] == ','))
            {
                p[-1] = bracket;
                return comma(p);
            }
            *p = bracket;
            return comma(p + 1);
        }

        TS2CPP_INLINE position quote(position p, std::string_view text, char next)
        {
            if (TS2CPP_UNLIKELY(distance(p, limit_) < text.size() + 3 ||
                                !copy_plain_ascii(p + 1, text.data(), text.size())))
                return quote_slowly(p, text, next);
            *p = '"';
            return end_quote(p + 1 + text.size(), next);
        }

        TS2CPP_NOINLINE position quote_view(position p, std::string_view text, char next)
        {
            return quote(p, text, next);
        }

        TS2CPP_INLINE static position end_quote(position p, char next)
        {
            p[0] = '"';
            p[1] = next;
            return p + 2;
        }

        /// Takes the text piece by piece into a padded buffer, where whole blocks can be read up to its last byte.
        TS2CPP_NOINLINE position quote_slowly(position p, std::string_view text, char next)
        {
            constexpr std::size_t piece_size = 512;
            constexpr std::size_t block_size = 32;
            char piece[piece_size + block_size];
            p = room(p, 3);
            *p++ = '"';
            while (!text.empty())
            {
                const std::size_t size = text.size() < piece_size ? text.size() : piece_size;
                std::memcpy(piece, text.data(), size);
                std::memset(piece + size, '"', block_size);
                p = room(p, 6 * size + block_size);
                const char* from = piece;
                for (;; p = escape(p, byte_at(from++)))
                {
                    const std::size_t plain = distance(from, skip_plain_text(from, piece + size + block_size));
                    for (std::size_t at = 0; at < plain; at += block_size) std::memcpy(p + at, from + at, block_size);
                    p += plain;
                    from += plain;
                    if (from == piece + size || byte_at(from) >= 0x80) break;
                }
                // A character that the end of a piece cut in two is whole at the start of the next.
                if (from == piece)
                {
                    if (!is_printing) return fail(errc::invalid_encoding, {not_utf8});
                    p = encode_utf8(p, replacement_character);
                    ++from;
                }
                text.remove_prefix(distance(piece, from));
            }
            return end_quote(p, next);
        }

        static position escape(position p, unsigned byte)
        {
            p[0] = '\\';
            p[1] = byte < 0x20 ? "uuuuuuuubtnufruuuuuuuuuuuuuuuuuu"[byte] : static_cast<char>(byte);
            if (p[1] != 'u') return p + 2;
            p[2] = p[3] = '0';
            p[4] = byte < 0x10 ? '0' : '1';
            p[5] = "0123456789abcdef"[byte & 15];
            return p + 6;
        }

        std::string& text_;
        const std::size_t start_;
        std::size_t kept_;
        char* limit_;
    };
}
