// How a type lies in memory, as a table, and the ways to the parts of a value.
#pragma once

#include "map_index.hpp"
#include "standard_layouts.hpp"
#include "table_link.hpp"
#include "union_storage.hpp"

namespace ts2cpp::json::detail
{
    enum class storage_form : unsigned char
    {
        opaque,           // `manage` does all that it needs.
        string,           // std::string
        record,           // A generated struct, or a tuple.
        optional,         // Its part, and a bool at `offset`.
        pointer,          // To its part on the heap, or null.
        optional_pointer, // Its part, which is a `pointer`, or else `absent_pointer`.
        vector,           // A raw_vector of its part.
        map,              // A raw_vector of its part, which is an `entry`, and a map_index.
        entry,            // A std::string, and its part at `offset`.
        variant,          // One of its parts, and a variant_index at `offset`.
        own_union,        // One of its parts or a pointer to that, and a union_tag at `offset`.
    };

    /// What a type needs beyond the work on its bytes.
    namespace needs
    {
        inline constexpr unsigned making = 1;     // A new value is not all zeros.
        inline constexpr unsigned moving = 2;     // It may point into itself.
        inline constexpr unsigned destroying = 4; // It may own something, so copies are not just bytes either.
        inline constexpr unsigned care_in_making = 8;
        inline constexpr unsigned care_in_moving = 16; // Both are for what may throw.
        inline constexpr unsigned arguments = 32;      // There is no `T()`.
        inline constexpr unsigned functions = making | moving | destroying;
    }

    enum class storage_task : unsigned char
    {
        make,
        relocate,
        destroy,
        remake, // Only for what needs care in moving.
    };

    struct storage;

    /// A part of a record that needs something. Of an optional, it is the content.
    struct record_part
    {
        const storage* type;
        std::size_t offset;
        std::uint32_t flag;  // How far behind the content of an optional its bool lies.
        unsigned char needs; // That of `type`, which so need not be loaded.
        bool is_pointer;     // It owns nothing while its first word is null or `absent_pointer`.
    };

    /// C++17 has no way from a member to its offset at compile time, so this is filled in on first use. It lies in
    /// static memory, since a destructor may be that use.
    struct record_layout
    {
        std::atomic<bool> is_ready;
        std::atomic<bool> is_begun;
        std::size_t* offsets;
        /// In runs: strings, optionals, the others that need making, and the rest.
        record_part* strings;
        record_part* optionals;
        record_part* others;
        record_part* zeros;
        record_part* end;
    };

    struct storage
    {
        storage_form form = storage_form::opaque;
        unsigned char needs = 0;
        std::size_t size = 0;
        std::size_t alignment = 0;
        std::size_t offset = 0;
        span<table_link<storage>> parts;
        const placement* placements = nullptr; // Of the parts of an own_union.
        /// Relocating also destroys `from`. A record has this if only its constructor knows what it starts as, and
        /// so has any type whose move may throw.
        void (*manage)(storage_task, void* place, void* from) = nullptr;
        /// Structs and tuples have these even if they are opaque. `locate` takes the memory for one, alive or not.
        record_layout* layout = nullptr;
        void (*locate)(void*) = nullptr;
    };

    /// Where `x?: T | null` is absent, the pointer of its nullable has this value, which no object has.
    inline constexpr std::uintptr_t absent_pointer = 1;

    TS2CPP_INLINE char* byte_of(const void* object, std::size_t offset)
    {
        return static_cast<char*>(const_cast<void*>(object)) + offset;
    }

    template <class T>
    TS2CPP_INLINE T& object_at(const void* object, std::size_t offset = 0)
    {
        void* const place = byte_of(object, offset);
        return *static_cast<T*>(place);
    }

    TS2CPP_INLINE const record_layout& layout_in(const storage& record, const void* object)
    {
        if (TS2CPP_UNLIKELY(!record.layout->is_ready.load(std::memory_order_acquire)))
            record.locate(const_cast<void*>(object));
        return *record.layout;
    }

    /// The content of an optional of this form, or null. `size` is that of the content.
    TS2CPP_INLINE void* content_in(storage_form form, const void* optional, std::size_t size)
    {
        if (form == storage_form::pointer) return peek<void*>(optional);
        const bool is_there = form == storage_form::optional ? *byte_of(optional, size) != 0
                                                             : peek<std::uintptr_t>(optional) != absent_pointer;
        return is_there ? const_cast<void*>(optional) : nullptr;
    }

    /// Which alternative a union holds, and where. The address is null for a variant without a value, and for an
    /// own_union that has not yet allocated its first alternative.
    struct held_part
    {
        std::size_t index;
        void* address;
    };

    TS2CPP_INLINE held_part held_in(const storage& type, const void* whole)
    {
        if (type.form == storage_form::variant)
        {
            const auto index = peek<variant_index>(byte_of(whole, type.offset));
            return {index, index != valueless ? const_cast<void*>(whole) : nullptr};
        }
        const auto& tag = object_at<const union_tag>(whole, type.offset);
        return {tag.index, tag.where == placement::on_heap ? peek<void*>(whole) : const_cast<void*>(whole)};
    }

    /// What a union allocates for its alternative `index`, which is stored as `part`.
    TS2CPP_INLINE std::size_t heap_bytes_of(const storage& whole, std::size_t index, const storage& part)
    {
        return whole.form == storage_form::own_union && whole.placements[index] == placement::on_heap ? part.size : 0;
    }

    TS2CPP_INLINE map_index& index_in(const void* map)
    {
        return object_at<map_index>(map, sizeof(raw_vector));
    }

    /// Fills in the layout of a record from the addresses of its parts. `offsets` and `room` have a place for each.
    TS2CPP_COLD inline void lay_out(const storage& record, const void* object, const void* const* addresses,
                                    std::size_t* offsets, record_part* room)
    {
        record_layout& layout = *record.layout;
        layout.offsets = offsets;
        record_part** const starts[] = {&layout.strings, &layout.optionals, &layout.others, &layout.zeros};
        for (unsigned run = 0; run < 4; ++run)
        {
            *starts[run] = room;
            for (std::size_t i = 0; i < record.parts.size; ++i)
            {
                if (record.parts[i].is_null()) continue;
                offsets[i] = reinterpret_cast<std::uintptr_t>(addresses[i]) - reinterpret_cast<std::uintptr_t>(object);
                const storage& part = *record.parts[i];
                const unsigned own_run = part.form == storage_form::string     ? 0
                                         : part.form == storage_form::optional ? 1
                                         : (part.needs & needs::making) != 0   ? 2
                                                                               : 3;
                if (own_run != run || (part.needs & needs::functions) == 0) continue;
                const storage& type = run == 1 ? *part.parts[0] : part;
                const bool is_pointer = type.form == storage_form::pointer || type.form == storage_form::vector ||
                                        type.form == storage_form::map || type.form == storage_form::optional_pointer;
                *room++ = {&type, offsets[i], static_cast<std::uint32_t>(part.offset), type.needs, is_pointer};
            }
        }
        layout.end = room;
        layout.is_ready.store(true, std::memory_order_release);
    }

    /// The same, unless another thread does so, for which this then waits.
    TS2CPP_COLD inline void lay_out_once(const storage& record, const void* object, const void* const* addresses,
                                         std::size_t* offsets, record_part* room)
    {
        if (!record.layout->is_begun.exchange(true)) lay_out(record, object, addresses, offsets, room);
        while (!record.layout->is_ready.load(std::memory_order_acquire))
        {
        }
    }

    /// For a tuple that is_reversed_struct.
    TS2CPP_COLD inline void find_reversed(const storage& tuple, const void* object, const void** addresses)
    {
        std::size_t end = 0;
        for (std::size_t i = tuple.parts.size; i-- != 0;)
        {
            const storage& element = *tuple.parts[i];
            addresses[i] = byte_of(object, round_up(end, element.alignment));
            end = round_up(end, element.alignment) + element.size;
        }
    }
}
