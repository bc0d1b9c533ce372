// Compact JSON text, at the end of a string. Every value is followed by a comma, which a closing bracket takes back.
#pragma once

#include "key_pattern.hpp"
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

        position begin() { return text_.data() + start_; }
        void finish(position p) { kept_ = distance(text_.data(), p) - 1; }

        TS2CPP_INLINE position null(position p) { return put(p, "null,   ", 5); }
        TS2CPP_INLINE position boolean(position p, bool truth)
        {
            return put(p, truth ? "true,   " : "false,  ", truth ? 5 : 6);
        }
        TS2CPP_INLINE position natural(position p, std::uint64_t number)
        {
            return comma(format_unsigned(room(p, number_room), number));
        }
        TS2CPP_INLINE position integer(position p, std::int64_t number)
        {
            return comma(format_signed(room(p, number_room), number));
        }
        TS2CPP_INLINE position floating(position p, double number)
        {
            return comma(format_double(room(p, number_room), number));
        }
        TS2CPP_INLINE position floating(position p, float number)
        {
            return comma(format_float(room(p, number_room), number));
        }
        TS2CPP_INLINE position string(position p, std::string_view text) { return quote(p, text, ','); }
        TS2CPP_INLINE position key(position p, std::string_view name) { return quote(p, name, ':'); }

        TS2CPP_INLINE position key(position p, const key_pattern& prepared, const std::string_view& name)
        {
            if (TS2CPP_UNLIKELY(prepared.size == 0)) return key(p, name);
            p = room(p, key_pattern::room);
            std::memcpy(p, prepared.bytes, key_pattern::room);
            return p + prepared.size;
        }

        TS2CPP_INLINE position open_array(position p) { return open(p, '['); }
        TS2CPP_INLINE position open_object(position p) { return open(p, '{'); }
        TS2CPP_INLINE position close_array(position p) { return close(p, ']'); }
        TS2CPP_INLINE position close_object(position p) { return close(p, '}'); }

    private:
        TS2CPP_INLINE position room(position p, std::size_t size)
        {
            return TS2CPP_LIKELY(distance(p, limit_) >= size) ? p : grow(p, size);
        }

        /// A string clears what it grows by, so it grows in step with what has been written, even within its capacity.
        TS2CPP_NOINLINE position grow(position p, std::size_t size)
        {
            const std::size_t used = distance(text_.data(), p);
            const std::size_t wanted = used + size + (used - start_) + 256;
            const bool fits = used + size <= text_.capacity();
            text_.resize(used); // What lies beyond need not be copied.
            text_.resize(fits && wanted > text_.capacity() ? text_.capacity() : wanted);
            limit_ = text_.data() + text_.size();
            return text_.data() + used;
        }

        TS2CPP_INLINE static position comma(position p)
        {
            *p = ',';
            return p + 1;
        }

        TS2CPP_INLINE position put(position p, const char* eight_bytes, std::size_t size)
        {
            p = room(p, 8);
            std::memcpy(p, eight_bytes, 8);
            return p + size;
        }

        TS2CPP_INLINE position open(position p, char bracket)
        {
            p = room(p, 1);
            *p = bracket;
            return p + 1;
        }

        TS2CPP_INLINE position close(position p, char bracket)
        {
            p = room(p, 2);
            p -= p[-1] == ',' ? 1 : 0;
            *p = bracket;
            return comma(p + 1);
        }

        TS2CPP_NOINLINE position quote(position p, std::string_view text, char next)
        {
            if (TS2CPP_UNLIKELY(distance(p, limit_) < text.size() + 3 || !copy_plain_ascii(p + 1, text.data(), text.size())))
                return quote_with_care(p, text, next);
            *p = '"';
            return end_quote(p + 1 + text.size(), next);
        }

        TS2CPP_INLINE static position end_quote(position p, char next)
        {
            p[0] = '"';
            p[1] = next;
            return p + 2;
        }

        /// Copies the text first and checks the copy, after which there is room to read whole blocks.
        TS2CPP_NOINLINE position quote_with_care(position p, std::string_view text, char next)
        {
            constexpr std::size_t piece_size = 256;
            p = room(p, 3);
            *p++ = '"';
            while (!text.empty())
            {
                const std::size_t size = text.size() < piece_size ? text.size() : piece_size;
                p = room(p, size + 32);
                std::memcpy(p, text.data(), size);
                p[size] = '"';
                const std::size_t plain = distance(p, skip_plain_text(p, limit_));
                p += plain;
                text.remove_prefix(plain);
                if (plain == size) continue;
                if (byte_at(text.data()) < 0x80)
                {
                    p = escape(p, byte_at(text.data()));
                    text.remove_prefix(1);
                }
                // Otherwise the piece may only have ended within a character.
                else if (plain == 0) return fail(errc::invalid_encoding, {not_utf8});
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
