// The reader of json::value.
#pragma once

#include "../source/look_ahead.hpp"
#include "reader.hpp"
#include "value_builder.hpp"

namespace ts2cpp::json::detail
{
    /// Adds a string or key. Text is decoded straight into the value's own storage, so that only that is allocated.
    template <class Source>
    TS2CPP_INLINE position_in<Source> build_string(Source& in, position_in<Source> at, value_builder& out)
    {
        if constexpr (Source::is_text)
        {
            const string_token token = scan_string(at, in.end, in.syntax);
            if (TS2CPP_UNLIKELY(token.after == nullptr)) return nullptr;
            const std::string_view content(at + 1, distance(at, token.after) - 2);
            if (TS2CPP_UNLIKELY(token.has_escapes)) out.escaped_string(at + 1, token.after - 1);
            else out.string(content);
            return token.after;
        }
        else
        {
            std::string_view text;
            at = in.view_string(at, text);
            out.string(text);
            return at;
        }
    }

    template <class Source>
    position_in<Source> build_array(Source& in, position_in<Source> at, value_builder& out);

    template <class Source>
    position_in<Source> build_object(Source& in, position_in<Source> at, value_builder& out);

    template <class Source>
    TS2CPP_INLINE position_in<Source> build_value(Source& in, position_in<Source> at, value_builder& out)
    {
        bool truth = false;
        number any;
        switch (in.kind_at(at))
        {
        case kind::null: out.null(); return in.read_null(at);
        case kind::boolean:
            at = in.read_boolean(at, truth);
            out.boolean(truth);
            return at;
        case kind::number:
            at = in.read_number(at, any);
            out.number(any);
            return at;
        case kind::string: return build_string(in, at, out);
        case kind::array: return build_array(in, at, out);
        default: return build_object(in, at, out);
        }
    }

    template <class Source>
    position_in<Source> build_array(Source& in, position_in<Source> at, value_builder& out)
    {
        out.begin_array();
        at = each_item(in, at, [&](position_in<Source> item) { return build_value(in, item, out); });
        if (at != nullptr) out.end_array();
        return at;
    }

    template <class Source>
    position_in<Source> build_object(Source& in, position_in<Source> at, value_builder& out)
    {
        out.begin_object();
        typename Source::cursor cursor{};
        auto next = in.open_object(at, cursor);
        for (; next.more; next = in.next_member(at, cursor))
        {
            if constexpr (Source::is_text)
            {
                at = build_string(in, next.at, out);
                if (TS2CPP_LIKELY(at != nullptr)) at = in.pass_colon(at);
            }
            else
            {
                std::string_view key;
                at = in.read_key(next.at, cursor, key);
                out.key(key);
            }
            if (TS2CPP_LIKELY(at != nullptr)) at = build_value(in, at, out);
            if (TS2CPP_UNLIKELY(at == nullptr)) return nullptr;
        }
        if (next.at != nullptr) out.end_object();
        return next.at;
    }

    template <class Source>
    TS2CPP_NOINLINE position_in<Source> read_value(Source& in, position_in<Source> at, value& out,
                                                   allocator source = {})
    {
        value_builder builder(in.budget, source);
        const position_in<Source> after = build_value(in, at, builder);
        if (!in.spend(at, 0)) return nullptr; // The builder has paid, or failed to.
        if (after != nullptr) out = builder.take();
        if (builder.has_duplicates()) in.has_duplicates = true;
        return after;
    }

    template <>
    struct reader<category::dynamic>
    {
        template <class Rule, class Source>
        static position_in<Source> read(Source& in, position_in<Source> at, value& out)
        {
            // Any value fits, so a deep trial need not build it.
            const bool is_container = in.is(at, kind::array) || in.is(at, kind::object);
            if (TS2CPP_UNLIKELY(in.trials >= deep_trial) && is_container)
            {
                ++in.unbuilt;
                return look_past(in, at);
            }
            return read_value(in, at, out);
        }
    };
}
