// Finds the keys of a json::map_t, whatever the type of its values.
#pragma once

#include "../base/hash.hpp"

#include <new>
#include <string>
#include <utility>

namespace ts2cpp::json::detail
{
    /// The keys of a map's entries, which lie `stride` bytes apart.
    struct map_keys
    {
        const void* first;
        std::size_t stride;
        std::size_t count;

        TS2CPP_INLINE const std::string& operator[](std::size_t index) const
        {
            const void* const key = static_cast<const char*>(first) + index * stride;
            return *static_cast<const std::string*>(key);
        }

        TS2CPP_INLINE bool has_at(std::size_t index, std::string_view key) const
        {
            const std::string& held = (*this)[index];
            return held.size() == key.size() && same_bytes(held.data(), key.data(), key.size());
        }
    };

    /// One pointer, which is null while the map is small.
    class map_index
    {
    public:
        /// Up to here, comparing every key is faster than hashing.
        static constexpr std::size_t largest_unindexed = 8;

        struct place
        {
            std::size_t index; // The count of the keys for one that is absent.
            std::size_t slot;
            std::uint32_t hash;
        };

        map_index() = default;
        map_index(map_index&& other) noexcept { swap(other); }
        map_index& operator=(const map_index&) = delete;
        map_index& operator=(map_index&&) = delete;
        ~map_index() { clear(); }

        map_index(const map_index& other)
        {
            if (other.table_ == nullptr) return;
            table_ = allocate(other.table_->mask + 1);
            table_->seed = other.table_->seed;
            std::memcpy(cells(), other.cells(), (table_->mask + 1) * sizeof(slot));
        }

        void swap(map_index& other) noexcept { other.table_ = std::exchange(table_, other.table_); }

        void clear() noexcept
        {
            if (table_ != nullptr) ::operator delete(std::exchange(table_, nullptr));
        }

        TS2CPP_INLINE place locate(const map_keys& keys, std::string_view key) const
        {
            if (table_ != nullptr) return locate_by_hash(keys, key);
            std::size_t at = 0;
            while (at != keys.count && !keys.has_at(at, key)) ++at;
            return {at, 0, 0};
        }

        /// Comes before the locate() whose place is given to add().
        TS2CPP_INLINE void make_room(const map_keys& keys)
        {
            if (keys.count >= largest_unindexed && (table_ == nullptr || 2 * keys.count >= table_->mask)) build(keys);
        }

        /// Notes that an absent key has been added at the end.
        TS2CPP_INLINE void add(const place& found) noexcept
        {
            if (table_ != nullptr) cells()[found.slot] = {found.hash, static_cast<std::uint32_t>(found.index + 1)};
        }

        /// Takes constant time. The slots that follow may have been pushed on by this one, and so are placed again.
        void remove_last(const map_keys& keys) noexcept
        {
            if (table_ == nullptr) return;
            std::size_t at = locate_by_hash(keys, keys[keys.count - 1]).slot;
            cells()[at] = {};
            for (at = (at + 1) & table_->mask; cells()[at].position != 0; at = (at + 1) & table_->mask)
                insert(std::exchange(cells()[at], slot{}));
        }

        /// After entries have moved. A new table, since clearing the old one would cost as much as the map once held.
        void rebuild(const map_keys& keys)
        {
            clear();
            if (keys.count > largest_unindexed) build(keys);
        }

    private:
        struct slot
        {
            std::uint32_t hash;
            std::uint32_t position; // Counted from 1; 0 is a free slot.
        };

        /// The slots follow it.
        struct table
        {
            std::uint64_t seed;
            std::size_t mask;
        };

        slot* cells() const
        {
            void* const after = table_ + 1;
            return static_cast<slot*>(after);
        }

        static table* allocate(std::size_t count)
        {
            void* const block = ::operator new(sizeof(table) + count * sizeof(slot));
            std::memset(block, 0, sizeof(table) + count * sizeof(slot));
            // A heap address is a seed that the sender of a document does not know.
            return ::new (block) table{spread_seed(reinterpret_cast<std::uintptr_t>(block)), count - 1};
        }

        std::uint32_t hash_of(std::string_view key) const
        {
            return static_cast<std::uint32_t>(hash_with_secret(key, table_->seed));
        }

        TS2CPP_NOINLINE place locate_by_hash(const map_keys& keys, std::string_view key) const
        {
            const std::uint32_t hash = hash_of(key);
            std::size_t at = hash & table_->mask;
            for (; cells()[at].position != 0; at = (at + 1) & table_->mask)
                if (cells()[at].hash == hash && keys.has_at(cells()[at].position - 1, key))
                    return {cells()[at].position - 1, at, hash};
            return {keys.count, at, hash};
        }

        void insert(slot added) noexcept
        {
            std::size_t at = added.hash & table_->mask;
            while (cells()[at].position != 0) at = (at + 1) & table_->mask;
            cells()[at] = added;
        }

        TS2CPP_NOINLINE void build(const map_keys& keys)
        {
            std::size_t count = 32;
            while (count < 4 * keys.count) count *= 2;
            map_index old;
            old.table_ = std::exchange(table_, allocate(count));
            if (old.table_ == nullptr)
            {
                for (std::size_t i = 0; i < keys.count; ++i)
                    insert({hash_of(keys[i]), static_cast<std::uint32_t>(i + 1)});
                return;
            }
            table_->seed = old.table_->seed;
            for (std::size_t i = 0; i <= old.table_->mask; ++i)
                if (old.cells()[i].position != 0) insert(old.cells()[i]);
        }

        table* table_ = nullptr;
    };
}
