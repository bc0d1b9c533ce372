// The members of a struct as reading and writing go through them. One loop reads every struct and one writes it.
#pragma once

#include "../schema/key_index.hpp"
#include "../text/key_pattern.hpp"
#include "traits.hpp"

namespace ts2cpp::json::detail
{
    /// `Action` is what a reader or a writer does with one member.
    template <class Action>
    class struct_layout
    {
    public:
        struct field
        {
            key_pattern key;
            std::size_t offset; // 0 for a constant.
            Action action;
            const member* described;
        };

        /// The actions are left to be filled in.
        TS2CPP_COLD struct_layout(const storage& stored, span<member> members, span<std::string_view> forbidden_keys)
            : count(members.size)
        {
            const heap_block sample(stored);
            const std::size_t* const offsets = layout_in(stored, sample.get()).offsets;
            keys.reserve(count + forbidden_keys.size);
            fields.resize(count + 1);
            for (std::size_t i = 0; i < count; ++i)
            {
                fields[i] = {key_pattern(members[i].name), offsets[i], {}, &members[i]};
                keys.add(members[i].name, i);
            }
            for (const std::string_view key : forbidden_keys) keys.add(key, count);
            if (stored.parts.size > count) additional_offset = offsets[count];
        }

        const std::size_t count;
        /// One for each member, and one more whose key matches nothing.
        buffer<field> fields;
        /// A forbidden key gives `count`.
        key_index keys;
        std::size_t additional_offset = 0;
    };
}
