// Passes values that may be passed again. Their sizes are remembered, so that looking ahead at each level of a deep
// document takes linear time in all.
#pragma once

#include "../base/bits.hpp"
#include "traverse.hpp"

namespace ts2cpp::json::detail
{
    template <class Source>
    position_in<Source> measure_container(Source& in, position_in<Source> at, std::size_t& keys);

    /// Adds the keys within the value, at any depth, to `keys`.
    template <class Source>
    TS2CPP_INLINE position_in<Source> measure(Source& in, position_in<Source> at, std::size_t& keys)
    {
        return in.kind_at(at) >= kind::array ? measure_container(in, at, keys) : in.skip(at);
    }

    template <class Source>
    position_in<Source> measure_container(Source& in, position_in<Source> at, std::size_t& keys)
    {
        using position = position_in<Source>;
        std::size_t within = 0;
        if constexpr (Source::is_text)
        {
            if (const position after = in.passed.recall(at, keys)) return after;
        }
        else if (const memo_entry* const known = in.memoized.find(at))
        {
            keys += known->count;
            return at;
        }

        const auto visit = [&](position item) TS2CPP_INLINE_LAMBDA { return measure(in, item, within); };
        const position after = in.kind_at(at) == kind::array
                                   ? each_item(in, at, visit)
                                   : each_member(in, at, [&](std::string_view, position item) TS2CPP_INLINE_LAMBDA {
                                         ++within;
                                         return visit(item);
                                     });
        if (after == nullptr) return nullptr;
        if constexpr (Source::is_text) in.passed.remember(at, after, within);
        else in.memoized.note(at).count = within;
        keys += within;
        return after;
    }

    /// Passes a value that is to be read later.
    template <class Source>
    position_in<Source> look_past(Source& in, position_in<Source> at)
    {
        std::size_t unused = 0;
        return Source::is_text ? measure(in, at, unused) : in.skip(at);
    }

    /// For read_state::drop_counted.
    template <class Source>
    const void* drop_counted(read_state& state, const void* item)
    {
        return measure(static_cast<Source&>(state), static_cast<position_in<Source>>(item), state.dropped);
    }
}
