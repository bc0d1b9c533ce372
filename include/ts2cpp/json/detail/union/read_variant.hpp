// The reader of variants. Where the kind of the value does not decide, it asks union_reader.
#pragma once

#include "union_reader.hpp"

namespace ts2cpp::json::detail
{
    template <class Source, bool IsAmbiguous>
    const void* read_union(read_state& state, const void* start, void* out, const type_shape& self)
    {
        Source& in = static_cast<Source&>(state);
        const auto at = static_cast<position_in<Source>>(start);
        if constexpr (IsAmbiguous && Source::is_text)
        {
            if (const tag_route* const route =
                    in.is(at, kind::object) ? union_reader<Source>::find_route(in, at, self) : nullptr)
            {
                in.has_chosen = true;
                in.tagged_at = at;
                return follow_route(in, at, out, *route);
            }
        }
        const std::uint32_t only_one = self.by_kind.alternatives[static_cast<unsigned>(in.kind_at(at))];
        if constexpr (IsAmbiguous)
            if (only_one == kind_choice::several) return union_reader<Source>::read(in, at, out, self);
        if (only_one == kind_choice::none) return refuse_kind(in, at, self.kinds);
        return read_alternative(in, at, out, self, only_one);
    }
}
