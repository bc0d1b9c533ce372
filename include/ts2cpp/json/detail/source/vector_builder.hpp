// Builds a std::vector by the storage table of its items. The first of them wait on the stack until their number is
// known, so that most vectors are allocated once and at their exact size.
#pragma once

#include "read_state.hpp"

#include "../storage/lifetime.hpp"

namespace ts2cpp::json::detail
{
    /// Stands for a vector until it ends, and pays for all the room that the vector is given.
    class vector_builder
    {
    public:
        TS2CPP_INLINE vector_builder(read_state& in, void* vector, const storage& item)
            : in_(in), vector_(vector), item_(item), items_(peek<raw_vector>(vector))
        {
        }

        vector_builder(const vector_builder&) = delete;
        vector_builder& operator=(const vector_builder&) = delete;

        /// Without finish(), staged items are lost.
        TS2CPP_INLINE ~vector_builder()
        {
            if (TS2CPP_UNLIKELY(is_staged())) discard();
            else poke(vector_, items_);
        }

        char* first() const { return items_.first; }
        char* last() const { return items_.last; }
        std::size_t capacity_in_bytes() const { return distance(items_.first, items_.limit); }
        bool is_staged() const { return staged_from_ != not_found; }

        /// Takes half of the room that is left, if the vector has none. Arrays within an item are staged above it, and
        /// are gone before the next one is added.
        TS2CPP_INLINE void stage()
        {
            staging_area& room = in_.staging;
            if (items_.first != nullptr || item_.size > staging_area::size / 16) return;
            staged_from_ = room.used;
            const std::size_t start = (room.used + 15) & ~std::size_t{15};
            items_ = {room.bytes + start, room.bytes + start, room.bytes + start + (staging_area::size - start) / 2};
        }

        /// Says that the array starts at `start`, in a text that goes on to `end`.
        void lies_in(const char* start, const char* end)
        {
            text_start_ = start;
            text_end_ = end;
        }

        /// The place for one more item of `size` bytes, which counts once it is made and add() is called. Null if that
        /// passes the limit on memory.
        TS2CPP_INLINE char* make_room(const void* at, std::size_t size)
        {
            if (TS2CPP_UNLIKELY(distance(items_.last, items_.limit) < size) && !grow(at)) return nullptr;
            return items_.last;
        }

        TS2CPP_INLINE void add(std::size_t size)
        {
            items_.last += size;
            if (is_staged()) in_.staging.used = distance(in_.staging.bytes, items_.last);
        }

        /// Destroys the items from `from` on.
        TS2CPP_NOINLINE void cut(char* from) { destroy_items(item_, from, std::exchange(items_.last, from)); }

        /// Returns false if the limit on memory is passed.
        TS2CPP_INLINE bool finish(const void* at)
        {
            if (!is_staged()) return TS2CPP_LIKELY(!has_guessed_) || shrink(at);
            const std::size_t size = distance(items_.first, items_.last);
            if (TS2CPP_UNLIKELY(size == 0)) return true;
            if (!in_.spend(at, size)) return false;
            move_to_heap(size);
            return true;
        }

    private:
        /// A long array is often most of its text. So it gets the room that it would need if it went on to the end of
        /// that, within bounds, and its items are moved less often than by doubling.
        std::size_t next_capacity(const void* at, std::size_t size)
        {
            if (text_start_ == nullptr || size < staging_area::size / 4 || size > in_.budget.left() / 64)
                return 2 * size;
            const std::size_t so_far = distance(text_start_, static_cast<const char*>(at));
            const std::size_t eighths = distance(text_start_, text_end_) / (so_far / 8 + 1) + 1;
            has_guessed_ = true;
            return round_up(size / 8 * (eighths < 12 ? 12 : eighths < 64 ? eighths : 64), item_.size);
        }

        /// Gives back what was guessed beyond the room that doubling could have left.
        TS2CPP_NOINLINE bool shrink(const void* at)
        {
            const std::size_t size = distance(items_.first, items_.last);
            const std::size_t capacity = capacity_in_bytes();
            if (capacity <= 2 * size) return true;
            if (!in_.spend(at, size)) return false;
            char* const earlier = items_.first;
            move_to_heap(size);
            ::operator delete(earlier);
            in_.budget.give_back(capacity);
            return true;
        }

        TS2CPP_NOINLINE bool grow(const void* at)
        {
            const std::size_t size = distance(items_.first, items_.last);
            const std::size_t capacity = size == 0 ? item_.size : next_capacity(at, size);
            char* const earlier = is_staged() ? nullptr : items_.first;
            if (!in_.spend(at, earlier != nullptr ? capacity - size : capacity)) return false;
            move_to_heap(capacity);
            ::operator delete(earlier);
            return true;
        }

        TS2CPP_INLINE void move_to_heap(std::size_t capacity)
        {
            const std::size_t size = distance(items_.first, items_.last);
            char* const block = static_cast<char*>(::operator new(capacity));
            if (size != 0) relocate_items(item_, block, items_.first, size);
            items_ = {block, block + size, block + capacity};
            if (is_staged()) in_.staging.used = std::exchange(staged_from_, not_found);
        }

        TS2CPP_NOINLINE void discard()
        {
            cut(items_.first);
            in_.staging.used = staged_from_;
        }

        read_state& in_;
        void* const vector_;
        const storage& item_;
        raw_vector items_;
        std::size_t staged_from_ = not_found; // What was in use before.
        const char* text_start_ = nullptr;
        const char* text_end_ = nullptr;
        bool has_guessed_ = false;
    };
}
