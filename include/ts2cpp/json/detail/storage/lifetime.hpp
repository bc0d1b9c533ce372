// Makes, moves and destroys values by their storage tables.
//
// A struct is an aggregate, so it lives as soon as its members do. A new value is zeros, and a moved one the same bytes
// elsewhere. The `finish_` functions see to the few parts for which that is not enough.
#pragma once

#include "node_pool.hpp"
#include "storage.hpp"

namespace ts2cpp::json::detail
{
    /// As `::new` does for the type.
    TS2CPP_INLINE void* allocate(const storage& type)
    {
#ifdef __cpp_aligned_new
        if (TS2CPP_UNLIKELY(type.alignment > __STDCPP_DEFAULT_NEW_ALIGNMENT__))
            return ::operator new(type.size, static_cast<std::align_val_t>(type.alignment));
#endif
        return ::operator new(type.size);
    }

    TS2CPP_INLINE void deallocate([[maybe_unused]] const storage& type, void* block) noexcept
    {
#ifdef __cpp_aligned_new
        if (TS2CPP_UNLIKELY(type.alignment > __STDCPP_DEFAULT_NEW_ALIGNMENT__))
            return ::operator delete(block, static_cast<std::align_val_t>(type.alignment));
#endif
        ::operator delete(block);
    }

    /// Memory for a value, which is given back unless it is taken.
    class heap_block
    {
    public:
        TS2CPP_INLINE explicit heap_block(const storage& type) : type_(type), block_(allocate(type)) {}
        heap_block(const heap_block&) = delete;
        heap_block& operator=(const heap_block&) = delete;
        TS2CPP_INLINE ~heap_block()
        {
            if (block_ != nullptr) deallocate(type_, block_);
        }

        void* get() const { return block_; }
        void* take() { return std::exchange(block_, nullptr); }

    private:
        const storage& type_;
        void* block_;
    };

    inline void destroy_parts(const storage& type, void* value) noexcept;

    TS2CPP_INLINE void destroy_string(void* value) noexcept
    {
        static_cast<std::string*>(value)->~basic_string();
    }

    inline void destroy_union(const storage& outermost, void* whole) noexcept;

    TS2CPP_INLINE void destroy_value(const storage& type, void* value) noexcept
    {
        if (type.form == storage_form::string) destroy_string(value);
        else if (type.form == storage_form::own_union) destroy_union(type, value);
        else if ((type.needs & needs::destroying) != 0) destroy_parts(type, value);
    }

    TS2CPP_NOINLINE inline void destroy_record(const storage& type, void* value) noexcept
    {
        const record_layout& layout = layout_in(type, value);
        const record_part* part = layout.strings;
        for (; part != layout.optionals; ++part) destroy_string(byte_of(value, part->offset));
        for (; part != layout.others; ++part)
            if (*byte_of(value, part->offset + part->flag) != 0)
                destroy_value(*part->type, byte_of(value, part->offset));
        for (; part != layout.end; ++part)
            if (part->is_pointer ? peek<std::uintptr_t>(byte_of(value, part->offset)) > absent_pointer
                                 : (part->needs & needs::destroying) != 0)
                destroy_value(*part->type, byte_of(value, part->offset));
    }

    /// The same as destroy_value(), for what is most often a struct.
    TS2CPP_INLINE void destroy_whole(const storage& type, void* value) noexcept
    {
        if ((type.needs & needs::destroying) == 0) return;
        if (type.form == storage_form::record) destroy_record(type, value);
        else destroy_parts(type, value);
    }

    /// Destroys a value on the heap, and frees its memory.
    TS2CPP_NOINLINE inline void delete_content(const storage& type, void* value) noexcept
    {
        destroy_whole(type, value);
        deallocate(type, value);
    }

    TS2CPP_INLINE void destroy_items(const storage& item, char* first, const char* last) noexcept
    {
        if ((item.needs & needs::destroying) != 0)
            for (; first != last; first += item.size) destroy_value(item, first);
    }

    TS2CPP_NOINLINE inline void destroy_vector(const storage& type, void* value) noexcept
    {
        const auto items = peek<raw_vector>(value);
        if (items.first == nullptr) return;
        destroy_items(*type.parts[0], items.first, items.last);
        ::operator delete(items.first);
    }

    inline void destroy_union(const storage& outermost, void* whole) noexcept
    {
        const storage* type = &outermost;
        auto tag = object_at<const union_tag>(whole, type->offset);
        for (; tag.where == placement::in_place; tag = object_at<const union_tag>(whole, type->offset))
        {
            type = &*type->parts[tag.index];
            if (type->form != storage_form::own_union) return destroy_value(*type, whole);
        }
        void* const node = tag.where == placement::on_heap ? peek<void*>(whole) : nullptr;
        if (node == nullptr) return;
        const storage& part = *type->parts[tag.index];
        destroy_whole(part, node);
        if (tag.block_offset != 0) release_node(node, tag.block_offset);
        else deallocate(part, node);
    }

    inline void destroy_parts(const storage& type, void* value) noexcept
    {
        switch (type.form)
        {
        case storage_form::opaque: return type.manage(storage_task::destroy, value, nullptr);
        case storage_form::string: return destroy_string(value);
        case storage_form::record: return destroy_record(type, value);
        case storage_form::optional:
        case storage_form::optional_pointer:
            if (content_in(type.form, value, type.offset) != nullptr) destroy_value(*type.parts[0], value);
            return;
        case storage_form::pointer:
            if (void* const content = peek<void*>(value)) delete_content(*type.parts[0], content);
            return;
        case storage_form::map: index_in(value).clear(); return destroy_vector(type, value);
        case storage_form::vector: return destroy_vector(type, value);
        case storage_form::entry:
            destroy_string(value);
            return destroy_value(*type.parts[0], byte_of(value, type.offset));
        case storage_form::own_union: return destroy_union(type, value);
        case storage_form::variant:
            if (const held_part held = held_in(type, value); held.address != nullptr)
                destroy_value(*type.parts[held.index], value);
        }
    }

    inline void finish_making(const storage& type, void* place);

    /// Puts `T()` at `place`.
    TS2CPP_INLINE void make_value(const storage& type, void* place)
    {
        std::memset(place, 0, type.size);
        if ((type.needs & needs::making) != 0) finish_making(type, place);
    }

    TS2CPP_INLINE void* new_value(const storage& type)
    {
        heap_block block(type);
        make_value(type, block.get());
        return block.take();
    }

    /// A value that lasts as long as this. A large one is on the heap, so that deep documents fit the stack.
    class scratch_value
    {
    public:
        explicit scratch_value(const storage& type) : type_(type)
        {
            if (type.size <= sizeof room_ && type.alignment <= 8) make_value(type, room_);
            else value_ = new_value(type);
        }
        scratch_value(const scratch_value&) = delete;
        scratch_value& operator=(const scratch_value&) = delete;
        ~scratch_value()
        {
            if (value_ == room_) destroy_value(type_, value_);
            else delete_content(type_, value_);
        }

        void* get() const { return value_; }

    private:
        const storage& type_;
        alignas(8) char room_[64];
        void* value_ = room_;
    };

    /// If a part throws, this destroys those that were made before it. New strings own nothing.
    struct record_in_making
    {
        void* place;
        const record_part* first;
        const record_part* next;

        TS2CPP_INLINE ~record_in_making()
        {
            for (; first != next; ++first) destroy_value(*first->type, byte_of(place, first->offset));
        }
    };

    TS2CPP_INLINE void finish_making_record(const storage& type, void* place)
    {
        const record_layout& layout = layout_in(type, place);
        for (const record_part* part = layout.strings; part != layout.optionals; ++part)
            ::new (byte_of(place, part->offset)) std::string();
        record_in_making made{place, layout.others, layout.others};
        for (; made.next != layout.zeros; ++made.next)
        {
            char* const part = byte_of(place, made.next->offset);
            if (made.next->type->form == storage_form::optional_pointer) poke(part, absent_pointer);
            else finish_making(*made.next->type, part);
        }
        made.first = made.next;
    }

    inline void finish_making(const storage& type, void* place)
    {
        if (type.manage != nullptr) return type.manage(storage_task::make, place, nullptr);
        if (type.form == storage_form::record) return finish_making_record(type, place);
        if (type.form == storage_form::optional_pointer) return poke(place, absent_pointer);
        if (type.form == storage_form::string || type.form == storage_form::entry) ::new (place) std::string();
        if (type.form == storage_form::string) return;
        const storage& first = *type.parts[0];
        if ((first.needs & needs::making) != 0)
            finish_making(first, byte_of(place, type.form == storage_form::entry ? type.offset : 0));
    }

    inline void finish_moving(const storage& type, void* place, void* from);

    TS2CPP_INLINE void relocate_string(void* place, void* from) noexcept
    {
        ::new (place) std::string(std::move(*static_cast<std::string*>(from)));
        destroy_string(from);
    }

    TS2CPP_INLINE void finish_moving_part(const storage& type, void* place, void* from, std::size_t offset)
    {
        if (type.form == storage_form::string) relocate_string(byte_of(place, offset), byte_of(from, offset));
        else if ((type.needs & needs::moving) != 0) finish_moving(type, byte_of(place, offset), byte_of(from, offset));
    }

    inline void finish_moving(const storage& type, void* place, void* from)
    {
        if (type.form == storage_form::record)
        {
            const record_layout& layout = layout_in(type, place);
            const record_part* part = layout.strings;
            for (; part != layout.optionals; ++part)
                relocate_string(byte_of(place, part->offset), byte_of(from, part->offset));
            for (; part != layout.others; ++part)
                if (*byte_of(place, part->offset + part->flag) != 0)
                    finish_moving_part(*part->type, place, from, part->offset);
            for (; part != layout.end; ++part)
                if ((part->needs & needs::moving) != 0) finish_moving_part(*part->type, place, from, part->offset);
        }
        else if (type.form == storage_form::opaque) type.manage(storage_task::relocate, place, from);
        else if (type.form == storage_form::string) relocate_string(place, from);
        else if (type.form == storage_form::entry)
        {
            relocate_string(place, from);
            finish_moving_part(*type.parts[0], place, from, type.offset);
        }
        else if (type.form == storage_form::optional)
        {
            if (*byte_of(place, type.offset) != 0) finish_moving_part(*type.parts[0], place, from, 0);
        }
        else if (const held_part held = held_in(type, place); held.address == place)
            finish_moving_part(*type.parts[held.index], place, from, 0);
    }

    /// Moves the items in `size` bytes, and ends the life of those at `from`.
    TS2CPP_INLINE void relocate_items(const storage& item, void* place, void* from, std::size_t size)
    {
        std::memcpy(place, from, size);
        if ((item.needs & needs::moving) != 0)
            for (std::size_t at = 0; at != size; at += item.size) finish_moving_part(item, place, from, at);
    }

    /// Gives a value that of `T()`.
    TS2CPP_NOINLINE inline void remake_value(const storage& type, void* value)
    {
        if (TS2CPP_UNLIKELY((type.needs & needs::care_in_making) != 0))
        {
            if ((type.needs & needs::care_in_moving) != 0) return type.manage(storage_task::remake, value, nullptr);
            const heap_block fresh(type);
            make_value(type, fresh.get());
            destroy_value(type, value);
            return relocate_items(type, value, fresh.get(), type.size);
        }
        destroy_value(type, value);
        make_value(type, value);
    }

    TS2CPP_INLINE void reset_value(const storage& type, void* value)
    {
        if (type.form != storage_form::optional || *byte_of(value, type.offset) != 0) remake_value(type, value);
    }
}
