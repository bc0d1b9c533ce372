#pragma once

#include "detail/storage/map_index.hpp"
#include "detail/value/access_errors.hpp"

#include <initializer_list>
#include <tuple>
#include <vector>

namespace ts2cpp::json
{
    /// A map from strings to `T` that keeps its insertion order and finds a key in constant time. `T` may be
    /// incomplete where the map is declared. As with std::vector, inserting and erasing invalidate references.
    /// Do not change a key through an iterator.
    template <class T>
    class map_t
    {
    public:
        using key_type = std::string;
        using mapped_type = T;
        using value_type = std::pair<std::string, T>;
        using size_type = std::size_t;
        using iterator = typename std::vector<value_type>::iterator;
        using const_iterator = typename std::vector<value_type>::const_iterator;

        map_t() = default;
        map_t(const map_t&) = default;
        map_t(map_t&&) noexcept = default;
        ~map_t() = default;

        /// `other` may be a part of this map. If copying fails, the map is unchanged.
        map_t& operator=(const map_t& other)
        {
            if (this != &other) *this = map_t(other);
            return *this;
        }

        /// `other` may be a part of this map.
        map_t& operator=(map_t&& other) noexcept
        {
            map_t taken(std::move(other));
            entries_.swap(taken.entries_);
            index_.swap(taken.index_);
            return *this;
        }

        /// Of repeated keys, the last value is kept.
        map_t(std::initializer_list<value_type> entries)
        {
            for (const value_type& entry : entries) insert_or_assign(entry.first, entry.second);
        }

        /// These do what those of the standard containers do. The order is that of insertion.
        iterator begin() noexcept { return entries_.begin(); }
        iterator end() noexcept { return entries_.end(); }
        const_iterator begin() const noexcept { return entries_.begin(); }
        const_iterator end() const noexcept { return entries_.end(); }
        bool empty() const noexcept { return entries_.empty(); }
        size_type size() const noexcept { return entries_.size(); }
        void reserve(size_type count) { entries_.reserve(count); }

        void clear() noexcept
        {
            entries_.clear();
            index_.clear();
        }

        /// The entry with this key, or end().
        iterator find(std::string_view key) { return begin() + static_cast<std::ptrdiff_t>(locate(key).index); }
        const_iterator find(std::string_view key) const
        {
            return begin() + static_cast<std::ptrdiff_t>(locate(key).index);
        }
        bool contains(std::string_view key) const { return locate(key).index != size(); }
        size_type count(std::string_view key) const { return contains(key) ? 1 : 0; }

        /// The value with this key. Throws json::error if there is none.
        T& at(std::string_view key) { return entries_[existing(key)].second; }
        const T& at(std::string_view key) const { return entries_[existing(key)].second; }

        /// The value with this key, which is added at the end if it is new.
        T& operator[](std::string_view key) { return try_emplace(key).first->second; }

        /// Adds `T(arguments...)` unless the key is present. Returns the key's entry, and whether it is new.
        template <class... Arguments>
        std::pair<iterator, bool> try_emplace(std::string_view key, Arguments&&... arguments)
        {
            index_.make_room(keys());
            const detail::map_index::place found = locate(key);
            if (found.index != size()) return {begin() + static_cast<std::ptrdiff_t>(found.index), false};
            entries_.emplace_back(std::piecewise_construct, std::forward_as_tuple(key),
                                  std::forward_as_tuple(std::forward<Arguments>(arguments)...));
            index_.add(found);
            return {end() - 1, true};
        }

        /// The same as try_emplace().
        template <class... Arguments>
        std::pair<iterator, bool> emplace(std::string_view key, Arguments&&... arguments)
        {
            return try_emplace(key, std::forward<Arguments>(arguments)...);
        }

        /// Adds the entry unless its key is present.
        std::pair<iterator, bool> insert(value_type entry) { return try_emplace(entry.first, std::move(entry.second)); }

        /// Sets a key's value. A key that is present keeps its position.
        std::pair<iterator, bool> insert_or_assign(std::string_view key, T value)
        {
            const auto placed = try_emplace(key);
            placed.first->second = std::move(value);
            return placed;
        }

        /// Removes an entry and keeps the order of the rest, in linear time. Returns the entry after it.
        iterator erase(const_iterator position) { return erase(position, position + 1); }

        /// Removes a range of entries in the same way.
        iterator erase(const_iterator first, const_iterator last)
        {
            if (last == end() && last - first == 1) return erase_last();
            const auto next = entries_.erase(first, last);
            index_.rebuild(keys());
            return next;
        }

        /// Removes a key. Returns how many entries that removed.
        size_type erase(std::string_view key)
        {
            const const_iterator position = find(key);
            if (position == end()) return 0;
            erase(position);
            return 1;
        }

        /// Maps are equal when they hold the same entries, in any order.
        friend bool operator==(const map_t& a, const map_t& b)
        {
            if (a.size() != b.size()) return false;
            for (const value_type& entry : a)
            {
                const auto other = b.find(entry.first);
                if (other == b.end() || !(other->second == entry.second)) return false;
            }
            return true;
        }

        friend bool operator!=(const map_t& a, const map_t& b) { return !(a == b); }

    private:
        detail::map_keys keys() const { return {entries_.data(), sizeof(value_type), entries_.size()}; }
        detail::map_index::place locate(std::string_view key) const { return index_.locate(keys(), key); }

        size_type existing(std::string_view key) const
        {
            const size_type index = locate(key).index;
            if (index == size()) detail::raise_missing_key(key);
            return index;
        }

        iterator erase_last()
        {
            index_.remove_last(keys());
            entries_.pop_back();
            return end();
        }

        // storage_form::map has this layout too.
        std::vector<value_type> entries_;
        detail::map_index index_;
    };
}
