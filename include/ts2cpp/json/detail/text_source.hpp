// The grammar of JSON text. A position always points at a byte with which a value can start.
#pragma once

#include "assign.hpp"
#include "key_pattern.hpp"
#include "outline.hpp"
#include "scan_number.hpp"
#include "traverse.hpp"

namespace ts2cpp::json::detail
{
    class text_source : public read_state
    {
    public:
        using position = const char*;
        static constexpr bool is_text = true;

        struct cursor
        {
        };

        text_source(std::string_view text, const parse_options& chosen)
            : read_state(chosen), end(text.data() + text.size()), passed(text.data())
        {
        }

        const char* const end;
        syntax_fault syntax;
        outline passed;

        static kind kind_at(position at) { return static_cast<kind>(value_starts.kinds[byte_at(at)]); }

        TS2CPP_INLINE static bool is(position at, kind wanted)
        {
            switch (wanted)
            {
            case kind::null: return *at == 'n';
            case kind::string: return *at == '"';
            case kind::array: return *at == '[';
            case kind::object: return *at == '{';
            default: return kind_at(at) == wanted;
            }
        }

        /// The position of the value at or after `p`.
        TS2CPP_INLINE position value_from(const char* p) { return TS2CPP_LIKELY(starts_value(p)) ? p : seek_value(p); }

        /// Checks that nothing but white space follows the document.
        bool finish(const char* p)
        {
            if (p != end) p = skip_gap(p);
            if (p != nullptr && p != end) fail(p, "expected the end of the text");
            return p == end;
        }

        TS2CPP_INLINE position read_null(position at)
        {
            if (TS2CPP_LIKELY(has_word(at, "null"))) return at + 4;
            return *at == 'n' ? misspelt(at) : refuse_kind(*this, at, only(kind::null));
        }

        TS2CPP_INLINE position read_boolean(position at, bool& out)
        {
            // Which of the two it is cannot be predicted, so no branch asks.
            const bool is_false = *at == 'f';
            const char* const last_four = at + (is_false ? 1 : 0);
            out = !is_false;
            if (TS2CPP_LIKELY(has_word(last_four, &"truealse"[is_false ? 4 : 0]))) return last_four + 4;
            return is(at, kind::boolean) ? misspelt(at) : refuse_kind(*this, at, only(kind::boolean));
        }

        TS2CPP_INLINE position read_double(position at, double& out)
        {
            const position after = quick_fraction(at, end, out);
            return TS2CPP_LIKELY(after != nullptr) ? after : read_any_double(at, out);
        }

        /// Reads an integer from 0 if that is easy, and otherwise returns null without a fault.
        TS2CPP_INLINE position try_natural(position at, std::uint64_t& out) const
        {
            return quick_natural(at, end, out);
        }

        /// The float nearest to the number that was read from [at, after) as `wide`.
        float narrow(position at, position after, double wide)
        {
            if (TS2CPP_LIKELY(!may_be_between_floats(wide))) return static_cast<float>(wide);
            number_token token;
            scan_number(at, after, token, syntax);
            return exact_decimal<float>(token.is_negative ? at + 1 : at, after, token.exponent) *
                   (token.is_negative ? -1.0F : 1.0F);
        }

        TS2CPP_INLINE position read_integer(position at, integer& out)
        {
            number_token token;
            const position after = scan_number(at, end, token, syntax);
            if (TS2CPP_UNLIKELY(after == nullptr)) return not_a_number(at);
            out = to_integer(token, at);
            return after;
        }

        TS2CPP_INLINE position read_number(position at, number& out)
        {
            number_token token;
            const position after = scan_number(at, end, token, syntax);
            if (TS2CPP_UNLIKELY(after == nullptr)) return not_a_number(at);
            out = to_number(token, at, after);
            return TS2CPP_LIKELY(is_finite(out.floating)) ? after : refuse_infinite(*this, at);
        }

        TS2CPP_INLINE position read_string(position at, std::string& out)
        {
            if (TS2CPP_UNLIKELY(*at != '"')) return refuse_kind(*this, at, only(kind::string));
            const string_token token = scan_string(at, end, syntax);
            if (TS2CPP_UNLIKELY(token.after == nullptr)) return nullptr;
            if (TS2CPP_UNLIKELY(token.has_escapes)) decode(at, token.after, out);
            else assign(out, at + 1, distance(at, token.after) - 2, end);
            return token.after;
        }

        /// The view lasts until the next one is taken, or the next key is read.
        TS2CPP_INLINE position view_string(position at, std::string_view& out)
        {
            if (TS2CPP_UNLIKELY(*at != '"')) return refuse_kind(*this, at, only(kind::string));
            const string_token token = scan_string(at, end, syntax);
            if (TS2CPP_UNLIKELY(token.after == nullptr)) return nullptr;
            out = TS2CPP_UNLIKELY(token.has_escapes) ? decode(at, token.after, scratch_)
                                                     : std::string_view(at + 1, distance(at, token.after) - 2);
            return token.after;
        }

        /// Whether a view or key is a part of the text, and so lasts as long.
        bool is_in_text(std::string_view view) const { return view.data() != scratch_.data(); }

        TS2CPP_INLINE step<position> open_array(position at, cursor&) { return open<'[', ']'>(at); }
        TS2CPP_INLINE step<position> next_item(position after, cursor&) { return advance<']'>(after); }
        TS2CPP_INLINE step<position> open_object(position at, cursor&) { return open<'{', '}'>(at); }
        TS2CPP_INLINE step<position> next_member(position after, cursor&) { return advance<'}'>(after); }

        /// Reads the key that a step within an object arrived at, and returns the position of its value.
        TS2CPP_INLINE position read_key(position at, cursor&, std::string_view& key)
        {
            const char* const p = view_string(at, key);
            return TS2CPP_LIKELY(p != nullptr) ? pass_colon(p) : nullptr;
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

        /// Checks a value without keeping it.
        TS2CPP_NOINLINE position skip(position at)
        {
            if (*at == '"') return scan_string(at, end, syntax).after;
            if (*at == '{')
                return each_member(*this, at, [this](std::string_view, position item) { return skip(item); });
            if (*at == '[') return each_item(*this, at, [this](position item) { return skip(item); });
            if (*at == 'n') return read_null(at);
            bool truth = false;
            number_token token;
            return is(at, kind::boolean) ? read_boolean(at, truth) : scan_number(at, end, token, syntax);
        }

    private:
        TS2CPP_INLINE bool starts_value(const char* p) const
        {
            return p != end && value_starts.kinds[byte_at(p)] != start_table::none;
        }
        TS2CPP_INLINE bool has_word(const char* p, const char* letters) const
        {
            return end - p >= 4 && load<4>(p) == load<4>(letters);
        }

        template <char Close>
        TS2CPP_INLINE bool starts_entry(const char* p) const
        {
            return Close == ']' ? starts_value(p) : p != end && *p == '"';
        }

        template <char Open, char Close>
        TS2CPP_INLINE step<position> open(position at)
        {
            if (TS2CPP_UNLIKELY(*at != Open || depth_left == 0))
                return {cannot_open(at, kind_starting_with(Open)), false};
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

        TS2CPP_INLINE step<position> close(const char* bracket)
        {
            ++depth_left;
            return {bracket + 1, false};
        }

        TS2CPP_NOINLINE position read_any_double(position at, double& out)
        {
            std::uint64_t natural = 0;
            const position after = try_natural(at, natural);
            if (after == nullptr) return read_unusual_double(at, out);
            out = static_cast<double>(natural);
            return after;
        }

        TS2CPP_NOINLINE position read_unusual_double(position at, double& out)
        {
            number any;
            at = read_number(at, any);
            out = any.nearest_double();
            return at;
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

        TS2CPP_NOINLINE static std::string_view decode(position at, position after, std::string& out)
        {
            out.resize(distance(at, after) - 2);
            out.resize(distance(out.data(), unescape(at + 1, after - 1, out.data())));
            return out;
        }

        TS2CPP_COLD position fail(const char* p, const char* cause)
        {
            const bool is_not_text = p != end && byte_at(p) >= 0x80 && multibyte_size(p, end) == 0;
            return is_not_text ? syntax.set(p, end, not_utf8, errc::invalid_encoding) : syntax.set(p, end, cause);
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

        TS2CPP_COLD position misspelt(position at)
        {
            const char* const cause = *at == 'n' ? "expected null" : *at == 't' ? "expected true" : "expected false";
            const char* letter = cause + sizeof "expected";
            while (at != end && *at == *letter++) ++at;
            return fail(at, cause);
        }

        TS2CPP_COLD position not_a_number(position at)
        {
            if (is(at, kind::number)) return nullptr;
            syntax = {};
            return refuse_kind(*this, at, only(kind::number));
        }

        TS2CPP_COLD position cannot_open(position at, kind wanted)
        {
            return is(at, wanted) ? syntax.set(at, end, nested_too_deep, errc::too_deep)
                                  : refuse_kind(*this, at, only(wanted));
        }

        std::string scratch_;
    };
}
