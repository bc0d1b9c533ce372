// Copies values by their tables. These are apart from the storage tables, since not every type can be copied.
#pragma once

#include "storage_of.hpp"

namespace ts2cpp::json::detail
{
    struct copy_table
    {
        const storage* type;
        const table_link<copy_table>* parts;
        void (*copy)(void* place, const void* from); // For an opaque type.
    };

    inline void finish_copying(const copy_table& table, void* place, const void* from);

    /// Puts a copy at `place`. If that throws, nothing is there.
    TS2CPP_INLINE void copy_value(const copy_table& table, void* place, const void* from)
    {
        if (table.copy != nullptr) return table.copy(place, from);
        std::memcpy(place, from, table.type->size);
        if ((table.type->needs & needs::destroying) != 0) finish_copying(table, place, from);
    }

    inline void* new_copy(const copy_table& table, const void* from)
    {
        heap_block block(*table.type);
        copy_value(table, block.get(), from);
        return block.take();
    }

    /// Calls `undo` unless it is dismissed, for which it needs no `try`.
    template <class Undo>
    struct unless_done
    {
        Undo undo;
        bool is_done = false;

        ~unless_done()
        {
            if (!is_done) undo();
        }
    };

    template <class Undo>
    unless_done(Undo) -> unless_done<Undo>;

    TS2CPP_INLINE void finish_copying_part(const copy_table& table, void* place, const void* from, std::size_t offset)
    {
        if ((table.type->needs & needs::destroying) != 0)
            finish_copying(table, byte_of(place, offset), byte_of(from, offset));
    }

    inline void finish_copying_record(const copy_table& table, void* place, const void* from)
    {
        const storage& type = *table.type;
        const std::size_t* const offsets = layout_in(type, from).offsets;
        std::size_t count = 0;
        unless_done guard{[&] {
            while (count-- != 0)
                if (!type.parts[count].is_null()) destroy_value(*type.parts[count], byte_of(place, offsets[count]));
        }};
        for (; count != type.parts.size; ++count)
            if (!table.parts[count].is_null()) finish_copying_part(*table.parts[count], place, from, offsets[count]);
        guard.is_done = true;
    }

    inline void finish_copying_vector(const copy_table& table, void* place, const void* from)
    {
        const auto items = peek<raw_vector>(from);
        const std::size_t size = distance(items.first, items.last);
        if (size == 0) return poke(place, raw_vector{});
        const copy_table& item = *table.parts[0];
        char* const first = static_cast<char*>(::operator new(size));
        std::memcpy(first, items.first, size);
        std::size_t done = 0;
        unless_done guard{[&] {
            destroy_items(*item.type, first, first + done);
            ::operator delete(first);
        }};
        for (; done != size; done += item.type->size) finish_copying_part(item, first, items.first, done);
        guard.is_done = true;
        poke(place, raw_vector{first, first + size, first + size});
    }

    /// `place` has the bytes of `from`, and gets its own of whatever those point to.
    inline void finish_copying(const copy_table& table, void* place, const void* from)
    {
        const storage& type = *table.type;
        switch (type.form)
        {
        case storage_form::opaque: return table.copy(place, from);
        case storage_form::string: ::new (place) std::string(*static_cast<const std::string*>(from)); return;
        case storage_form::record: return finish_copying_record(table, place, from);
        case storage_form::optional:
        case storage_form::optional_pointer:
            if (content_in(type.form, from, type.offset) != nullptr)
                finish_copying_part(*table.parts[0], place, from, 0);
            return;
        case storage_form::pointer:
            if (const void* const content = peek<void*>(from)) poke(place, new_copy(*table.parts[0], content));
            return;
        case storage_form::vector: return finish_copying_vector(table, place, from);
        case storage_form::map:
        {
            map_index index(index_in(from));
            finish_copying_vector(table, place, from);
            if (peek<char*>(place) == nullptr) index.clear(); // A map without storage is taken to own nothing.
            ::new (&index_in(place)) map_index(std::move(index));
            return;
        }
        case storage_form::entry:
        {
            std::string key(*static_cast<const std::string*>(from));
            finish_copying_part(*table.parts[0], place, from, type.offset);
            ::new (place) std::string(std::move(key));
            return;
        }
        case storage_form::variant:
        case storage_form::own_union:
        {
            const held_part held = held_in(type, from);
            if (type.form == storage_form::own_union) object_at<union_tag>(place, type.offset).block_offset = 0;
            if (held.address == from) finish_copying_part(*table.parts[held.index], place, from, 0);
            else if (held.address != nullptr) poke(place, new_copy(*table.parts[held.index], held.address));
        }
        }
    }

    template <class T>
    void copy_as(void* place, const void* from)
    {
        ::new (place) T(*static_cast<const T*>(from));
    }

    struct copying
    {
        using table = copy_table;

        template <class T, class Rule>
        static constexpr copy_table describe()
        {
            [[maybe_unused]] constexpr const storage* type = &table_of<storing, T>;
            if constexpr ((needs_of<T> & needs::destroying) == 0) return {type, nullptr, nullptr};
            else if constexpr (reflect<T>::as == generated::named) return describe<typename reflect<T>::base, Rule>();
            else if constexpr (form_of<T> == storage_form::opaque) return {type, nullptr, &copy_as<T>};
            else return {type, link_list<copying, typename stored_parts<T>::type>::all, nullptr};
        }
    };

    template <class T>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const copy_table table_of<copying, T, no_rule, if_holder<T>>{
        &table_of<storing, T>, &link_to<copying, stored_content<T>>, nullptr};
}
