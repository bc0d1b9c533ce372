// What stands between the values of a JSON text: brackets, commas, colons, expected keys, white space and comments.
#pragma once

#include "../text/key_pattern.hpp"
#include "../text/tokens.hpp"
#include "read_state.hpp"

namespace ts2cpp::json::detail
{
    class punctuation : public read_state
    {
    public:
        /// Always points at a byte with which a value can start.
        using position = const char*;

        punctuation(std::string_view text, const parse_options& chosen)
            : read_state(chosen, text.size()), end(text.data() + text.size())
        {
        }

        const char* const end;
        syntax_fault syntax;

        /// The position of the value at or after `p`.
        TS2CPP_INLINE position value_from(const char* p) { return TS2CPP_LIKELY(starts_value(p)) ? p : seek_value(p); }

        /// Checks that nothing but white space follows the document.
        bool finish(const char* p)
        {
            if (p != end) p = skip_gap(p);
            if (p != nullptr && p != end) fail(p, "expected the end of the text");
            return p == end;
        }

        /// The position of a member's value, from the end of its key.
        TS2CPP_INLINE position pass_colon(const char* p)
        {
            return TS2CPP_LIKELY(p != end && *p == ':') ? value_from(p + 1) : seek_colon(p);
        }

        /// Whether the key that a step arrived at is surely this one. If so, pass_key() reads it.
        TS2CPP_INLINE bool has_key(position at, const key_pattern& key) const
        {
            return TS2CPP_LIKELY(distance(at, end) > key_pattern::room) && key.is_at(at);
        }

        /// `size` is that of the key_pattern.
        TS2CPP_INLINE position pass_key(position at, std::size_t size)
        {
            at += size;
            return TS2CPP_LIKELY(starts_value(at)) ? at : at != end && *at == ' ' ? value_from(at + 1) : seek_value(at);
        }

        /// The position of a member's value, if `p` is at `separator` and the key follows with no white space; else
        /// null.
        TS2CPP_INLINE position pass_compact_key(const char* p, char separator, const key_pattern& key) const
        {
            const std::size_t left = distance(p, end);
            const bool is_there = TS2CPP_LIKELY(left >= key_pattern::room + 2)
                                      ? *p == separator && key.is_at(p + 1)
                                      : left >= key.size + 2 && *p == separator && key.is_exactly_at(p + 1);
            if (!is_there) return nullptr;
            p += key.size + 1;
            return TS2CPP_LIKELY(value_starts.kinds[byte_at(p)] != start_table::none) ? p : nullptr;
        }

        /// The position after the array at `at` if it is written `[]`; else null.
        TS2CPP_INLINE position pass_empty_array(position at) const
        {
            return end - at >= 2 && load<2>(at) == load<2>("[]") && depth_left != 0 ? at + 2 : nullptr;
        }

    protected:
        /// The first step within the array or object whose bracket is at `at`.
        template <char Close>
        TS2CPP_INLINE step<position> enter(position at)
        {
            if (++at != end && *at == Close) return {at + 1, false};
            --depth_left;
            return TS2CPP_LIKELY(starts_entry<Close>(at)) ? step<position>{at, true} : seek_entry(at, Close, true);
        }

        template <char Close>
        TS2CPP_INLINE step<position> advance(const char* p)
        {
            if (TS2CPP_LIKELY(p != end))
            {
                if (*p == ',')
                    return TS2CPP_LIKELY(starts_entry<Close>(p + 1))
                               ? step<position>{p + 1, true}
                               : seek_entry(p + 1, Close, options.allow_trailing_commas);
                if (TS2CPP_LIKELY(*p == Close)) return close(p);
            }
            return seek_separator(p, Close);
        }

        TS2CPP_COLD position fail(const char* p, const char* cause)
        {
            const bool is_not_text = p != end && byte_at(p) >= 0x80 && multibyte_size(p, end) == 0;
            return is_not_text ? syntax.set(p, end, not_utf8, errc::invalid_encoding) : syntax.set(p, end, cause);
        }

    private:
        TS2CPP_INLINE bool starts_value(const char* p) const
        {
            return p != end && value_starts.kinds[byte_at(p)] != start_table::none;
        }

        template <char Close>
        TS2CPP_INLINE bool starts_entry(const char* p) const
        {
            return Close == ']' ? starts_value(p) : p != end && *p == '"';
        }

        TS2CPP_INLINE step<position> close(const char* bracket)
        {
            ++depth_left;
            return {bracket + 1, false};
        }

        // What follows is reached only where there is white space, a comment or a mistake.

        TS2CPP_INLINE const char* skip_gap(const char* p)
        {
            p = skip_white_space(p, end);
            return TS2CPP_UNLIKELY(p != end && *p == '/') ? skip_comments(p) : p;
        }

        TS2CPP_COLD const char* skip_comments(const char* p)
        {
            if (!options.allow_comments) return syntax.set(p, end, "comments are not allowed without allow_comments");
            while (p != nullptr && p != end && (*p == '/' || is_white_space(*p)))
                p = *p == '/' ? skip_comment(p, end, syntax) : p + 1;
            return p;
        }

        TS2CPP_NOINLINE position seek_value(const char* p)
        {
            if (p != end && *p == ' ' && starts_value(p + 1)) return p + 1;
            p = skip_gap(p);
            return p == nullptr || starts_value(p) ? p : no_value(p);
        }

        TS2CPP_COLD position seek_colon(const char* p)
        {
            p = skip_gap(p);
            if (p == nullptr) return nullptr;
            return p != end && *p == ':' ? seek_value(p + 1) : fail(p, "expected ':'");
        }

        TS2CPP_NOINLINE step<position> seek_entry(const char* p, char closer, bool may_close)
        {
            p = skip_gap(p);
            if (p == nullptr) return {nullptr, false};
            if (closer == ']' ? starts_entry<']'>(p) : starts_entry<'}'>(p)) return {p, true};
            if (may_close && p != end && *p == closer) return close(p);
            if (p != end && *p == closer)
                return {fail(p, "a trailing comma is not allowed without allow_trailing_commas"), false};
            return {closer == ']' ? no_value(p) : fail(p, "expected a key in double quotes"), false};
        }

        TS2CPP_NOINLINE step<position> seek_separator(const char* p, char closer)
        {
            p = skip_gap(p);
            if (p == nullptr) return {nullptr, false};
            if (p != end && *p == closer) return close(p);
            if (p != end && *p == ',') return seek_entry(p + 1, closer, options.allow_trailing_commas);
            return {fail(p, closer == ']' ? "expected ',' or ']'" : "expected ',' or '}'"), false};
        }

        /// Names the usual causes. Only one byte is looked at, so the error is the same wherever the text is cut.
        TS2CPP_COLD position no_value(const char* p)
        {
            switch (p != end ? *p : 0)
            {
            case 'N':
            case 'I': return fail(p, "expected a value; JSON has no NaN, Infinity or other bare words");
            case '\'': return fail(p, "expected a value; a string needs double quotes");
            case '`': return fail(p, "expected a value, got a backtick as of a Markdown fence");
            default: return fail(p, "expected a value");
            }
        }
    };
}
