// Dates, which JSON holds as text. A generated header includes this if it needs it, as <chrono> is slow to compile.
#pragma once

#include "detail/form/date_text.hpp"
#include "parse.hpp"
#include "serialize.hpp"

#include <chrono>

namespace ts2cpp::json
{
    /// `Date`. For the present: `std::chrono::time_point_cast<json::date_t::duration>(json::date_t::clock::now())`.
    using date_t = std::chrono::time_point<std::chrono::system_clock, std::chrono::microseconds>;

    namespace detail
    {
        struct date_form
        {
            static constexpr kind_set kinds = only(kind::string);

            template <class Source>
            static position_in<Source> read(Source& in, position_in<Source> at, date_t& out)
            {
                std::string_view text;
                const position_in<Source> after = in.view_string(at, text);
                if (after == nullptr || in.has_refused(at)) return after;
                std::int64_t micros = 0;
                if (const char* const cause = date_parser(text).parse(micros))
                    return refuse(in, at, errc::invalid_value, {cause});
                if (in.trials != 0 && formatted_date(micros).view() != text) ++in.respelled;
                out = date_t(date_t::duration(micros));
                return after;
            }

            template <class Sink>
            static position_in<Sink> write(Sink& out, position_in<Sink> at, date_t item)
            {
                const std::int64_t micros = item.time_since_epoch().count();
                return is_date(micros) ? out.string(at, formatted_date(micros).view())
                                       : fail_or_null(out, at, errc::out_of_range, beyond_dates);
            }
        };

        template <>
        struct fallback_codec<date_t> : own_codec
        {
            using wire_type = std::string;
            using own_rule = in_form<date_form>;

            static std::string encode(date_t date) { return std::string(formatted_date(content(date)).view()); }

            static result<date_t> decode(std::string_view text)
            {
                std::int64_t micros = 0;
                if (const char* const cause = date_parser(text).parse(micros)) return error(errc::invalid_value, cause);
                return date_t(date_t::duration(micros));
            }

            static std::int64_t content(date_t date) { return date.time_since_epoch().count(); }
        };
    }
}
