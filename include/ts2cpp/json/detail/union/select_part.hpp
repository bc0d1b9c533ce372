// Makes a union hold the alternative that is about to be read.
#pragma once

#include "../source/read_state.hpp"
#include "../storage/lifetime.hpp"

namespace ts2cpp::json::detail
{
    /// Makes an alternative on the heap, and sets the offset in `tag` if it shares a block.
    TS2CPP_INLINE void* new_node(read_state& in, const storage& part, union_tag& tag)
    {
        const std::size_t size = (part.size + 7) & ~std::size_t{7};
        void* place = part.alignment <= 8 ? in.nodes.room_for(size) : nullptr;
        if (TS2CPP_UNLIKELY(place == nullptr))
        {
            // A trial that is thrown away leaves holes in a block, which max_memory does not count.
            if (part.alignment <= 8 && in.budget.refunded() <= in.budget.used() / 4) place = in.nodes.grow(size);
            if (place == nullptr) return new_value(part);
        }
        if (part.form == storage_form::record && part.manage == nullptr) finish_making_record(part, place);
        else if ((part.needs & needs::making) != 0) finish_making(part, place);
        tag.block_offset = in.nodes.take(size);
        return place;
    }

    /// Returns the address of alternative `index`, which is stored as `part`. One that it holds already is kept.
    TS2CPP_INLINE void* select_part(read_state& in, const storage& type, void* whole, std::size_t index,
                                    const storage& part)
    {
        const held_part held = held_in(type, whole);
        if (held.address != nullptr && held.index == index) return held.address;
        if (type.form == storage_form::variant)
        {
            if ((type.needs & needs::destroying) != 0) destroy_parts(type, whole);
            poke(byte_of(whole, type.offset), valueless); // It stays so if making throws.
            make_value(part, whole);
            poke(byte_of(whole, type.offset), static_cast<variant_index>(index));
            return whole;
        }
        union_tag tag{static_cast<std::uint32_t>(index), type.placements[index]};
        // It may throw, so it comes first.
        void* const made = tag.where == placement::on_heap ? new_node(in, part, tag) : whole;
        if (held.address != nullptr) destroy_union(type, whole);
        if (tag.where == placement::on_heap) poke(whole, made);
        else make_value(part, whole);
        object_at<union_tag>(whole, type.offset) = tag;
        return made;
    }
}
