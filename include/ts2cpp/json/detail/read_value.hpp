// The reader of json::value.
#pragma once

#include "reader.hpp"
#include "value_builder.hpp"

namespace ts2cpp::json::detail
{
    template <class Source>
    position_in<Source> build_value(Source& in, position_in<Source> at, value_builder& out)
    {
        using position = position_in<Source>;
        std::string_view text;
        bool truth = false;
        number any;
        switch (in.kind_at(at))
        {
        case kind::null: return out.null(), in.read_null(at);
        case kind::string: return at = in.view_string(at, text), out.string(text), at;
        case kind::boolean: return at = in.read_boolean(at, truth), out.boolean(truth), at;
        case kind::number:
            at = in.read_number(at, any);
            if (any.held == number::form::floating) out.number(any.floating);
            else if (any.held == number::form::natural) out.number(any.bits);
            else out.number(static_cast<std::int64_t>(any.bits));
            return at;
        case kind::array:
            out.begin_array();
            at = each_item(in, at, [&](position item) { return build_value(in, item, out); });
            if (at != nullptr) out.end_array();
            return at;
        default:
            out.begin_object();
            at = each_member(
                in, at, [&](std::string_view key, position item) { return out.key(key), build_value(in, item, out); });
            if (at != nullptr) out.end_object();
            return at;
        }
    }

    template <class Source>
    TS2CPP_NOINLINE position_in<Source> read_value(Source& in, position_in<Source> at, value& out)
    {
        value_builder builder;
        at = build_value(in, at, builder);
        if (at != nullptr) out = builder.take();
        return at;
    }

    template <>
    struct reader<category::dynamic>
    {
        template <class Rule, class Source>
        static position_in<Source> read(Source& in, position_in<Source> at, value& out)
        {
            // Any value fits, so a deep trial need not build it.
            const bool is_container = in.is(at, kind::array) || in.is(at, kind::object);
            if (TS2CPP_UNLIKELY(in.trials >= deep_trial) && is_container && std::is_same_v<Rule, no_rule>)
                return ++in.hollows, look_past(in, at);
            return read_value(in, at, out);
        }
    };
}
