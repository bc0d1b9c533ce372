// The writers of std::vector and json::map_t, which go by tables.
#pragma once

#include "write_collection.hpp"

namespace ts2cpp::json::detail
{
    /// `Item` is void, unless it is simple enough to have code of its own.
    template <class Sink, class Item>
    TS2CPP_NOINLINE position_in<Sink> write_all_items(Sink& out, position_in<Sink> start, const void* vector,
                                                      [[maybe_unused]] const type_writer<Sink>& self)
    {
        return enclose<kind::array>(out, start, [&](position_in<Sink> at) TS2CPP_INLINE_LAMBDA {
            const auto items = peek<raw_vector>(vector);
            [[maybe_unused]] const type_writer<Sink>* type = nullptr;
            std::size_t size = 0;
            if constexpr (std::is_void_v<Item>)
            {
                type = &*self.content;
                size = (type->stored != nullptr ? *type->stored : *self.stored->parts[0]).size;
            }
            else size = sizeof(Item);
            for (const char* item = items.first; item != items.last; item += size)
            {
                if constexpr (std::is_void_v<Item>) at = write_as(*type, out, out.prepare(at), item);
                else at = detail::write(out, out.prepare(at), object_at<const Item>(item));
                if (TS2CPP_UNLIKELY(at == nullptr))
                    return position_in<Sink>(out.failed_in(distance(items.first, item) / size));
            }
            return at;
        });
    }

    template <class Sink, class Item>
    position_in<Sink> write_vector(Sink& out, position_in<Sink> at, const void* vector, const type_writer<Sink>& self)
    {
        const auto items = peek<raw_vector>(vector);
        if (items.first == items.last && out.depth_left != 0) return out.empty_array(at);
        return write_all_items<Sink, Item>(out, at, vector, self);
    }

    template <class Sink>
    position_in<Sink> write_map_entries(Sink& out, position_in<Sink> at, const void* map, const type_writer<Sink>& self,
                                        const key_index* declared)
    {
        const auto entries = peek<raw_vector>(map);
        const storage& stored = *self.stored->parts[0];
        const type_writer<Sink>& type = *self.content;
        const bool checks_keys = declared != nullptr || self.keys.size != 0;
        for (const char* entry = entries.first; entry != entries.last; entry += stored.size)
        {
            const std::string_view key = object_at<const std::string>(entry);
            if (checks_keys && !check_key(out, key, self.keys, declared)) return nullptr;
            at = out.key(at, key);
            if (TS2CPP_UNLIKELY(at == nullptr)) return nullptr;
            at = write_as(type, out, at, entry + stored.offset);
            if (TS2CPP_UNLIKELY(at == nullptr)) return out.failed_in(key);
        }
        return at;
    }

    template <class Sink>
    position_in<Sink> write_map(Sink& out, position_in<Sink> start, const void* map, const type_writer<Sink>& self)
    {
        return enclose<kind::object>(out, start, [&](position_in<Sink> at) TS2CPP_INLINE_LAMBDA {
            return write_map_entries(out, at, map, self, nullptr);
        });
    }
}
