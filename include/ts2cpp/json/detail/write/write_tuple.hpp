// The writer of std::tuple that goes by tables.
#pragma once

#include "write_collection.hpp"

namespace ts2cpp::json::detail
{
    /// `count` is how many items of the tuple have been written.
    template <class Sink>
    position_in<Sink> write_rest(Sink& out, position_in<Sink> at, const raw_vector& items,
                                 const type_writer<Sink>& rest, std::size_t& count)
    {
        const type_writer<Sink>& type = *rest.content;
        const std::size_t size = (*rest.stored->parts[0]).size;
        for (const char* item = items.first; item != items.last; item += size, ++count)
        {
            at = write_as(type, out, out.prepare(at), item);
            if (TS2CPP_UNLIKELY(at == nullptr)) return out.failed_in(count);
        }
        return at;
    }

    template <class Sink>
    position_in<Sink> write_tuple(Sink& out, position_in<Sink> start, const void* tuple, const type_writer<Sink>& self)
    {
        return enclose<kind::array>(out, start, [&](position_in<Sink> at) -> position_in<Sink> {
            const tuple_layout& layout = *self.elements;
            const std::size_t* const offsets = layout_in(*self.stored, tuple).offsets;
            std::size_t count = 0;
            for (std::size_t i = 0; i != layout.size && at != nullptr; ++i)
            {
                const type_writer<Sink>& type = *self.parts[i];
                const void* const element = byte_of(tuple, offsets[i]);
                if (TS2CPP_UNLIKELY(i == layout.rest))
                {
                    const auto items = peek<raw_vector>(element);
                    if (items.first != items.last && (at = fill_gap(out, at, i, count)) != nullptr)
                        at = write_rest(out, at, items, type, count);
                    continue;
                }
                if (TS2CPP_UNLIKELY(layout.may_omit(i)))
                {
                    if (content_in(type.stored->form, element, type.stored->offset) == nullptr) continue;
                    if (count < i && (at = fill_gap(out, at, i, count)) == nullptr) break;
                }
                at = write_as(type, out, out.prepare(at), element);
                if (TS2CPP_UNLIKELY(at == nullptr)) return out.failed_in(count);
                ++count;
            }
            return at;
        });
    }
}
