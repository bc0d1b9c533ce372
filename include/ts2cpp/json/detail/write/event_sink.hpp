// Typed values as a series of calls, for whatever is not text.
#pragma once

#include "../text/scan_number.hpp"
#include "writers.hpp"

namespace ts2cpp::json::detail
{
    /// Each function of `Handler` returns nothing, or the cause of a failure as a C string that is null on success.
    template <class Handler>
    class event_sink : public write_state
    {
    public:
        using position = Handler*;
        using write_state::write_state;

        static position prepare(position to) { return to; }
        position empty_array(position to) { return open_array(to) != nullptr ? close_array(to) : nullptr; }

        // clang-format off
        position null(position to) { return pass(to, [&] { return to->null(); }); }
        position boolean(position to, bool truth) { return pass(to, [&] { return to->boolean(truth); }); }
        position natural(position to, std::uint64_t number) { return pass(to, [&] { return to->natural(number); }); }
        position integer(position to, std::int64_t number) { return pass(to, [&] { return to->integer(number); }); }
        position floating(position to, double number) { return pass(to, [&] { return to->floating(number); }); }
        position string(position to, std::string_view text) { return is_utf8(text) ? pass(to, [&] { return to->string(text); }) : not_text(); }
        position key(position to, std::string_view name) { return is_utf8(name) ? pass(to, [&] { return to->key(name); }) : not_text(); }
        position key(position to, const key_pattern&, std::string_view name) { return pass(to, [&] { return to->key(name); }); }
        position open_array(position to) { return pass(to, [&] { return to->begin_array(); }); }
        position close_array(position to) { return pass(to, [&] { return to->end_array(); }); }
        position open_object(position to) { return pass(to, [&] { return to->begin_object(); }); }
        position close_object(position to) { return pass(to, [&] { return to->end_object(); }); }
        // clang-format on

        /// Gives the double that the float's text stands for: 0.1, not 0.10000000149011612.
        position floating(position to, float number)
        {
            char text[number_room];
            const char* const end = format_float(text, number);
            number_token token;
            syntax_fault unused;
            scan_number(text, end, token, unused);
            return floating(to, to_double(token, text, end));
        }

    private:
        position not_text() { return fail(errc::invalid_encoding, {not_utf8}); }

        template <class Call>
        position pass(position to, const Call& call)
        {
            if constexpr (std::is_void_v<decltype(call())>) call();
            else if (const char* const cause = call()) return fail(errc::invalid_value, {cause});
            return to;
        }
    };

    /// Hands `item` to `handler` piece by piece, with the checks of serialize().
    template <class Rule = no_rule, class Handler, class T>
    result<void> write_events(Handler& handler, const T& item, const serialize_options& options = {})
    {
        event_sink<Handler> out(options);
        return detail::write<Rule>(out, &handler, item) != nullptr ? result<void>() : out.failure();
    }
}
