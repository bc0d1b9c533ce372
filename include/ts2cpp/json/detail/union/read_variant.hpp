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
        const kind found = in.is(at, kind::object) ? kind::object : in.kind_at(at);
        const std::uint32_t only_one = self.by_kind.alternatives[static_cast<unsigned>(found)];
        if constexpr (IsAmbiguous)
        {
            if (only_one == kind_choice::several)
            {
                const auto choose = [&]()
                                        TS2CPP_INLINE_LAMBDA { return union_reader<Source>::read(in, at, out, self); };
                if constexpr (Source::is_text)
                    if (found == kind::object) return read_by_route(in, at, out, self, choose);
                return choose();
            }
        }
        if (only_one == kind_choice::none) return refuse_kind(in, at, self.kinds);
        return read_alternative(in, at, out, self, only_one);
    }
}
