// Where the token and the value of a report of progress stand: see envelope_traits::progress_in_meta.
#pragma once

#include "../../envelope.hpp"
#include "raw_json.hpp"

namespace ts2cpp::rpc::detail
{
    /// The token under which a request asks for reports. Empty if it has none.
    inline std::string_view requested_token(const envelope_traits& traits, std::string_view params)
    {
        if (!traits.progress_in_meta) return find_member(params, "workDoneToken");
        const std::string_view token = find_member(find_member(params, "_meta"), "progressToken");
        return has_kind(token, json::kind::string) || has_kind(token, json::kind::number) ? token : std::string_view();
    }

    /// An object, as ts2cpp writes one, with the member `key` added or replaced. Absent text counts as `{}`.
    TS2CPP_COLD inline std::string with_member(std::string_view object, std::string_view key, std::string_view value)
    {
        std::string text = "{";
        const auto add = [&text](std::string_view name, std::string_view item) {
            append_string(text, name);
            text.append(":").append(item).append(",");
        };
        add(key, value);
        if (has_kind(object, json::kind::object))
            (void)json::detail::split(object, permissive_options(), [&](std::string_view name, std::string_view item) {
                if (name != key) add(name, item);
            });
        text.back() = '}';
        return text;
    }

    /// Params that ask for reports under `token`, where that stands in `_meta`.
    TS2CPP_COLD inline std::string with_token_in_meta(std::string_view params, std::string_view token)
    {
        return with_member(params, "_meta", with_member(find_member(params, "_meta"), "progressToken", token));
    }

    /// The params of a report. Empty if the protocol has no place for such a value.
    inline std::string report_params(const envelope_traits& traits, std::string_view token, const std::string& value)
    {
        if (!traits.progress_in_meta) return "{\"token\":" + std::string(token) + ",\"value\":" + value + '}';
        const std::string members = has_kind(value, json::kind::number) ? "{\"progress\":" + value + '}' : value;
        return has_kind(find_member(members, "progress"), json::kind::number)
                   ? with_member(members, "progressToken", token)
                   : std::string();
    }

    /// Some libraries send the `token` and `value` of a report by position.
    inline std::string_view report_param(std::string_view params, std::string_view key, std::size_t position)
    {
        return has_kind(params, json::kind::array) ? find_item(params, position) : find_member(params, key);
    }

    inline std::string_view token_of_report(const envelope_traits& traits, std::string_view params)
    {
        return report_param(params, traits.progress_in_meta ? "progressToken" : "token", 0);
    }

    inline std::string_view value_of_report(const envelope_traits& traits, std::string_view params)
    {
        return traits.progress_in_meta ? params : report_param(params, "value", 1);
    }
}
