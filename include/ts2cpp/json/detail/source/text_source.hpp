// The values of a JSON text.
#pragma once

#include "../codec/heap_size.hpp"
#include "../text/scan_number.hpp"
#include "assign_string.hpp"
#include "key_order.hpp"
#include "punctuation.hpp"
#include "skip_cache.hpp"
#include "traverse.hpp"

namespace ts2cpp::json::detail
{
    class text_source : public punctuation
    {
    public:
        static constexpr bool is_text = true;

        struct cursor
        {
        };

        text_source(std::string_view text, const parse_options& chosen) : punctuation(text, chosen), passed(text.data())
        {
        }

        skip_cache passed;
        key_order order;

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
            const position after = quick_double(at, end, out);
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
            const std::size_t size = distance(at, token.after) - 2;
            if (TS2CPP_LIKELY(!token.has_escapes) && assign_short_string(out, at + 1, size, end)) return token.after;
            if (!spend(at, string_heap_size(size))) return nullptr;
            if (TS2CPP_UNLIKELY(token.has_escapes)) decode(at, token.after, out);
            else assign_string(out, at + 1, size);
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
        TS2CPP_INLINE bool has_word(const char* p, const char* letters) const
        {
            return end - p >= 4 && load<4>(p) == load<4>(letters);
        }

        template <char Open, char Close>
        TS2CPP_INLINE step<position> open(position at)
        {
            if (TS2CPP_UNLIKELY(*at != Open || depth_left == 0))
                return {cannot_open(at, kind_starting_with(Open)), false};
            return enter<Close>(at);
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

        TS2CPP_NOINLINE static std::string_view decode(position at, position after, std::string& out)
        {
            out.resize(distance(at, after) - 2);
            out.resize(distance(out.data(), unescape(at + 1, after - 1, out.data())));
            return out;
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
