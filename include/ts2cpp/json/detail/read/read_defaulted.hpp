// Members that start as their `@default`, as in edition 1. Only the constructor of their struct knows those values.
#pragma once

#include "../codec/heap_size.hpp"
#include "read_struct.hpp"

namespace ts2cpp::json::detail
{
    template <class T>
    TS2CPP_LOCAL const void* default_member(std::size_t index)
    {
        static T& defaults = *new T();
        return byte_of(&defaults, layout_in(table_of<storing, T>, &defaults).offsets[index]);
    }

    /// Gives a member the value that it has in `T{}`.
    template <class T, class Member, std::size_t Index>
    void restore_default(void* target)
    {
        *static_cast<Member*>(target) = *static_cast<const Member*>(default_member<T>(Index));
    }

    template <class Source, void (*Restore)(void*)>
    const void* read_defaulted(read_state& state, const void* start, void* target, const type_shape& self)
    {
        Source& in = static_cast<Source&>(state);
        const auto at = static_cast<position_in<Source>>(start);
        if ((self.kinds & only(kind::null)) == 0 && in.is(at, kind::null) && in.options.null_as_absent)
        {
            Restore(target);
            return in.read_null(at);
        }
        const bool was_reusing = std::exchange(in.is_reusing, true); // The default is earlier content.
        const void* const after = self.read(in, at, target, self);
        in.is_reusing = was_reusing;
        return after;
    }

    template <class Source, class T, class Member, std::size_t Index>
    constexpr defaulted_member describe_default()
    {
        if constexpr (members_of<T>[Index].use != defaulted) return {};
        else return {&read_defaulted<Source, &restore_default<T, Member, Index>>, &restore_default<T, Member, Index>};
    }

    template <class T, class Member, std::size_t Index>
    std::uint64_t heap_size_of_default()
    {
        if constexpr (members_of<T>[Index].use != defaulted) return 0;
        else return detail::heap_size(*static_cast<const Member*>(default_member<T>(Index)));
    }

    template <class Source, class T, class Members = member_types<T>,
              class Indices = std::make_index_sequence<field_count<T>>>
    struct TS2CPP_LOCAL struct_with_defaults;

    template <class Source, class T, class... Members, std::size_t... Index>
    struct struct_with_defaults<Source, T, type_list<Members...>, std::index_sequence<Index...>>
    {
        static constexpr defaulted_member members[] = {describe_default<Source, T, Members, Index>()...};

        /// Pays for what `T{}` allocates for its own defaults. Those of a required member count when that is read.
        static const void* read(read_state& in, const void* at, void* out, const type_shape& self)
        {
            static const std::uint64_t bytes = [] {
                std::uint64_t total = 0;
                for (const std::uint64_t size : {heap_size_of_default<T, Members, Index>()...}) total += size;
                return total;
            }();
            return in.spend(at, bytes) ? read_struct<Source, sizeof...(Index) / 64 + 1>(in, at, out, self) : nullptr;
        }
    };
}
