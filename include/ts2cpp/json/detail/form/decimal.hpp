// Integers that are written as strings, since JavaScript would round a number.
#pragma once

#include "../read/read_scalar.hpp"
#include "../write/writer.hpp"

namespace ts2cpp::json::detail
{
    /// Reads digits as an integer is written: without a plus, leading zeros or `-0`. Returns false for any other text.
    inline bool parse_decimal(std::string_view text, integer& out)
    {
        const bool is_negative = !text.empty() && text[0] == '-';
        if (is_negative) text.remove_prefix(1);
        if (text.empty() || (text[0] == '0' && (is_negative || text.size() > 1))) return false;
        out.is = is_negative ? integer::outcome::negative : integer::outcome::positive;
        out.magnitude = 0;
        for (const char letter : text)
        {
            if (letter < '0' || letter > '9') return false;
            const auto digit = static_cast<std::uint64_t>(letter - '0');
            if (out.magnitude > (UINT64_MAX - digit) / 10) out.is = integer::outcome::too_large;
            out.magnitude = out.magnitude * 10 + digit;
        }
        return true;
    }

    /// A `string` with `@format int64` or `uint64`.
    struct decimal_form
    {
        static constexpr kind_set kinds = only(kind::string);

        template <class Source, class T>
        static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            std::string_view text;
            const position_in<Source> after = in.view_string(at, text);
            if (after == nullptr || in.has_refused(at)) return after;
            integer found;
            if (!parse_decimal(text, found))
                return refuse(in, at, errc::invalid_value, {"expected the decimal digits of an integer"});
            return reader<category::integer>::store(in, at, after, found, out);
        }

        template <class Sink, class T>
        static position_in<Sink> write(Sink& out, position_in<Sink> at, T item)
        {
            char digits[number_room];
            const char* end = nullptr;
            if constexpr (std::is_signed_v<T>) end = format_signed(digits, item);
            else end = format_unsigned(digits, item);
            return out.string(at, std::string_view(digits, distance(digits, end)));
        }
    };

    /// A `bigint`, which may also be given as a number.
    struct bigint_form : decimal_form
    {
        static constexpr kind_set kinds = only(kind::string) | only(kind::number);

        template <class Source, class T>
        static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            if (in.is(at, kind::string)) return decimal_form::read(in, at, out);
            if (!in.is(at, kind::number)) return refuse_kind(in, at, kinds);
            ++in.respelled;
            return reader<category::integer>::read<no_rule>(in, at, out);
        }
    };
}
