// Walks over the containers of any source.
#pragma once

#include "read_state.hpp"

namespace ts2cpp::json::detail
{
    template <class Source>
    using position_in = typename Source::position;

    /// Calls `visit(item)`, which returns the position after the item, for each item of the array at `at`.
    template <class Source, class Visitor>
    TS2CPP_INLINE position_in<Source> each_item(Source& in, position_in<Source> at, Visitor&& visit)
    {
        typename Source::cursor cursor{};
        auto next = in.open_array(at, cursor);
        while (next.more)
        {
            const position_in<Source> after = visit(next.at);
            if (TS2CPP_UNLIKELY(after == nullptr)) return nullptr;
            next = in.next_item(after, cursor);
        }
        return next.at;
    }

    /// Calls `visit(key, item)` for each member of the object at `at`. The key lasts until the item is read.
    template <class Source, class Visitor>
    TS2CPP_INLINE position_in<Source> each_member(Source& in, position_in<Source> at, Visitor&& visit)
    {
        typename Source::cursor cursor{};
        auto next = in.open_object(at, cursor);
        while (next.more)
        {
            std::string_view key;
            const position_in<Source> item = in.read_key(next.at, cursor, key);
            const position_in<Source> after = TS2CPP_LIKELY(item != nullptr) ? visit(key, item) : nullptr;
            if (TS2CPP_UNLIKELY(after == nullptr)) return nullptr;
            next = in.next_member(after, cursor);
        }
        return next.at;
    }

    struct extent
    {
        std::size_t keys = 0;
        std::size_t values = 0;
    };

    /// Passes a value that may be passed again, and adds its size to `total`. Containers are remembered, so that
    /// looking ahead at each level of a deep document takes linear time in all.
    template <class Source>
    position_in<Source> measure(Source& in, position_in<Source> at, extent& total)
    {
        using position = position_in<Source>;
        constexpr std::size_t worth_remembering = 8;
        const kind found = in.kind_at(at);
        ++total.values;
        if (found != kind::array && found != kind::object) return in.skip(at);
        if (const finding* const known = in.findings.find(at))
        {
            total.keys += known->count;
            total.values += worth_remembering;
            return static_cast<position>(known->after);
        }
        const extent before = total;
        const position after = found == kind::array
                                   ? each_item(in, at, [&](position item) { return measure(in, item, total); })
                                   : each_member(in, at, [&](std::string_view, position item) {
                                         ++total.keys;
                                         return measure(in, item, total);
                                     });
        if (after != nullptr && total.values - before.values >= worth_remembering)
            in.findings.note(at) = {after, total.keys - before.keys};
        return after;
    }

    /// Passes a value that is looked past, to be read later.
    template <class Source>
    position_in<Source> look_past(Source& in, position_in<Source> at)
    {
        extent unused;
        return Source::is_text ? measure(in, at, unused) : in.skip(at);
    }

    /// Passes the value of a key that its type does not declare.
    template <class Source>
    position_in<Source> drop_member(Source& in, position_in<Source> item, bool is_strict)
    {
        if (is_strict || in.options.reject_unknown_keys) return refuse(in, item, errc::unknown_key, {"unknown key"});
        if (in.silence == 0) return in.skip(item);
        extent lost{1, 0};
        const position_in<Source> after = measure(in, item, lost);
        in.dropped += lost.keys;
        return after;
    }
}
