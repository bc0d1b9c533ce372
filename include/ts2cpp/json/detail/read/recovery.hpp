// Lenient reading. Readers fail as they always do, and the nearest struct, sequence or map then does without the value.
#pragma once

#include "../source/look_ahead.hpp"

namespace ts2cpp::json::detail
{
    /// Passes the value at `at`, which a reader has refused with `depth_left` levels to go. Returns null if reading
    /// cannot go on.
    template <class Source>
    TS2CPP_COLD position_in<Source> recover(Source& in, position_in<Source> at, std::size_t depth_left)
    {
        if (!in.can_recover()) return nullptr;
        in.depth_left = depth_left;
        const position_in<Source> after = look_past(in, at);
        // The text is not JSON, which the containers around this need not each find out again.
        if (after == nullptr) in.is_lenient = false;
        else in.tolerate_fault(at);
        return after;
    }

    template <class Source>
    position_in<Source> drop_or_recover(Source& in, std::string_view key, position_in<Source> item, bool is_strict)
    {
        const std::size_t depth_left = in.depth_left;
        const position_in<Source> after = drop_member(in, key, item, is_strict);
        return after != nullptr ? after : recover(in, item, depth_left);
    }
}
