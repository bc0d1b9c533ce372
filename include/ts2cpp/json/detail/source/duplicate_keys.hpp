// A quick look for repeated keys, in a part of a text that no reader has kept all of.
#pragma once

#include "traverse.hpp"

namespace ts2cpp::json::detail
{
    /// Passes a value that is valid JSON. Returns null if two keys of an object within it have the same hash.
    template <class Source>
    position_in<Source> skip_if_unique(Source& in, position_in<Source> at)
    {
        using position = position_in<Source>;
        if (in.is(at, kind::array)) return each_item(in, at, [&in](position item) { return skip_if_unique(in, item); });
        if (!in.is(at, kind::object)) return in.skip(at);
        // Most objects are small, and need no table.
        constexpr std::size_t few = 16;
        std::uint64_t first[few];
        std::size_t count = 0;
        memo others;
        return each_member(in, at, [&](std::string_view key, position item) -> position {
            const std::uint64_t hash = seeded_hash(key, reinterpret_cast<std::uintptr_t>(&in));
            for (std::size_t i = 0; i < count; ++i)
                if (first[i] == hash) return nullptr;
            if (count < few) first[count++] = hash;
            else if (others.note(at, hash).count++ != 0) return nullptr;
            return skip_if_unique(in, item);
        });
    }

    template <class Source>
    void check_duplicate_keys(Source& in, position_in<Source> at)
    {
        if (in.has_duplicates || in.options.reject_duplicate_keys) return;
        const std::size_t depth_left = in.depth_left;
        in.has_duplicates = skip_if_unique(in, at) == nullptr;
        in.depth_left = depth_left;
    }
}
