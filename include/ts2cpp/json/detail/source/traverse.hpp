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

    /// Passes the value of a key that its type does not declare. `is_new` says that the object has not had it before.
    template <class Source>
    position_in<Source> drop_member(Source& in, std::string_view key, position_in<Source> item, bool is_strict,
                                    bool is_new = false)
    {
        if ((is_strict && in.enforces_strict) || (in.options.reject_unknown_keys && !in.is_checking_signature))
            return refuse(in, item, errc::unknown_key, {"unknown key"});
        ++in.dropped;
        if (!is_new || in.kind_at(item) >= kind::array) ++in.unchecked;
        if (in.depth_left == in.innermost.depth_left && in.innermost.keys->find(key) != not_found)
            in.innermost.is_suspect = true;
        return in.muted == 0 ? in.skip(item) : static_cast<position_in<Source>>(in.drop_counted(in, item));
    }
}
