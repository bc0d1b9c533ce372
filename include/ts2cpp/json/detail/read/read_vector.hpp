// The readers of std::vector and json::map_t, which go by tables.
#pragma once

#include "../source/vector_builder.hpp"
#include "part_reader.hpp"

namespace ts2cpp::json::detail
{
    /// Adds an item, and reads it.
    template <class Source, class Part>
    TS2CPP_INLINE position_in<Source> read_new_item(Source& in, position_in<Source> at, vector_builder& items,
                                                    const Part& item)
    {
        char* const place = items.make_room(at, item.size());
        if (TS2CPP_UNLIKELY(place == nullptr)) return nullptr;
        item.make(place);
        items.add(item.size());
        return item.read(in, at, place);
    }

    /// Reads into the items that are there already, which keep their storage, and pays for that.
    template <class Source, class Part>
    TS2CPP_INLINE void reuse_items(Source& in, position_in<Source> at, step<position_in<Source>>& next,
                                   typename Source::cursor& cursor, vector_builder& items, const Part& item)
    {
        char* kept = items.first();
        // Only new items can be left out again.
        for (char* const last = in.is_lenient ? kept : items.last(); kept != last && next.more; kept += item.size())
        {
            const position_in<Source> after = item.read(in, next.at, kept);
            if (TS2CPP_LIKELY(after != nullptr)) next = in.next_item(after, cursor);
            else next = {};
        }
        if (kept != items.last()) items.cut(kept);
        if (!in.spend(at, next.more ? items.capacity_in_bytes() : distance(items.first(), kept))) next = {};
    }

    template <class Source, class Part>
    TS2CPP_NOINLINE position_in<Source> read_items(Source& in, position_in<Source> at, void* out,
                                                   const type_shape& self)
    {
        const Part item(*self.rest);
        vector_builder items(in, out, *item.shape.stored);
        typename Source::cursor cursor{};
        auto next = in.open_array(at, cursor);
        const std::size_t depth_left = in.depth_left;
        if (items.first() != nullptr) reuse_items(in, at, next, cursor, items, item);
        else if (next.more) items.stage();
        if constexpr (Source::is_text) items.lies_in(at, in.end);
        while (next.more)
        {
            position_in<Source> after = read_new_item(in, next.at, items, item);
            if (TS2CPP_UNLIKELY(after == nullptr))
            {
                after = recover(in, next.at, depth_left);
                if (after == nullptr) return nullptr;
                items.cut(items.last() - item.size());
            }
            next = in.next_item(after, cursor);
        }
        return next.at != nullptr && items.finish(at) ? next.at : nullptr;
    }

    template <class Source, class Part>
    const void* read_vector(read_state& state, const void* start, void* out, const type_shape& self)
    {
        Source& in = static_cast<Source&>(state);
        const auto at = static_cast<position_in<Source>>(start);
        if constexpr (Source::is_text)
            if (const position_in<Source> after = in.pass_empty_array(at))
                if (peek<char*>(out) == peek<char*>(byte_of(out, sizeof(char*)))) return after;
        return read_items<Source, Part>(in, at, out, self);
    }

    /// For the rest element of a tuple.
    template <class Source>
    const void* append_to_vector(read_state& state, const void* at, void* out, const type_shape& self)
    {
        const any_part<Source> item(*self.rest);
        vector_builder items(state, out, *item.shape.stored);
        return read_new_item(static_cast<Source&>(state), static_cast<position_in<Source>>(at), items, item);
    }

    /// Stands for a map_t until it ends.
    template <class Source>
    class map_builder
    {
    public:
        using position = position_in<Source>;

        TS2CPP_INLINE map_builder(Source& in, void* map, const type_shape& self)
            : in_(in), self_(self), entry_(*self.stored->parts[0]), value_(*self.rest), index_(index_in(map)),
              entries_(in, map, entry_)
        {
        }

        map_builder(const map_builder&) = delete;
        map_builder& operator=(const map_builder&) = delete;

        TS2CPP_INLINE ~map_builder()
        {
            if (TS2CPP_UNLIKELY(entries_.is_staged())) index_.clear();
        }

        TS2CPP_INLINE position read_all(position at)
        {
            // Entries that are there already keep their storage for as long as the keys agree.
            char* kept = entries_.first();
            char* stale = entries_.last();
            if (kept == nullptr) entries_.stage();
            else if (!in_.spend(at, entries_.capacity_in_bytes())) return nullptr;
            const position end = each_member(in_, at, [&](std::string_view key, position item) TS2CPP_INLINE_LAMBDA {
                if (kept == stale) return read_entry(key, item, false);
                if (object_at<std::string>(kept) == key && !in_.is_lenient && self_.is_rest_key == nullptr)
                    return reuse_entry(std::exchange(kept, kept + entry_.size), item);
                forget_from(kept);
                stale = kept;
                return read_entry(key, item, false);
            });
            if (kept != stale) forget_from(kept);
            return end != nullptr && entries_.finish(at) ? end : nullptr;
        }

        /// Reads one member of an object into a new entry, or into the one that has its key.
        TS2CPP_NOINLINE position read_entry(std::string_view key, position item, bool is_strict)
        {
            if (self_.is_rest_key != nullptr && !self_.is_rest_key(key))
                return drop_or_recover(in_, key, item, is_strict);
            const map_keys before = keys();
            index_.make_room(before);
            const map_index::place found = index_.locate(before, key);
            const bool is_new = found.index == before.count;
            if (TS2CPP_UNLIKELY(!is_new)) in_.note_duplicate();
            else if (!add_entry(key, item, found)) return nullptr;

            const std::size_t depth_left = in_.depth_left;
            const position after =
                read_as(value_, in_, item, entries_.first() + found.index * entry_.size + entry_.offset);
            if (TS2CPP_LIKELY(after != nullptr)) return after;
            // A text with a repeated key is read again without the earlier entry, which would be slow to erase.
            if (is_new && in_.can_recover())
            {
                index_.remove_last(keys());
                entries_.cut(entries_.last() - entry_.size);
            }
            return recover(in_, item, depth_left);
        }

    private:
        TS2CPP_INLINE map_keys keys() const
        {
            return {entries_.first(), entry_.size, distance(entries_.first(), entries_.last()) / entry_.size};
        }

        /// What an entry takes beside its place: its key, and its share of the index.
        TS2CPP_INLINE static std::size_t bytes_beside(std::size_t index, std::string_view key)
        {
            return string_heap_size(key.size()) + (index < map_index::largest_unindexed ? 0 : node_links);
        }

        TS2CPP_INLINE bool add_entry(std::string_view key, position item, const map_index::place& found)
        {
            if (!in_.spend(item, bytes_beside(found.index, key))) return false;
            char* const place = entries_.make_room(item, entry_.size);
            if (TS2CPP_UNLIKELY(place == nullptr)) return false;
            // Neither may be left half made if the other throws.
            struct entry_key
            {
                char* place;
                TS2CPP_INLINE ~entry_key()
                {
                    if (place != nullptr) destroy_string(place);
                }
            };
            ::new (place) std::string(key.data(), key.size());
            entry_key made{place};
            make_value(*value_.stored, place + entry_.offset);
            made.place = nullptr;
            entries_.add(entry_.size);
            index_.add(found);
            return true;
        }

        TS2CPP_INLINE position reuse_entry(char* entry, position item)
        {
            const std::size_t index = distance(entries_.first(), entry) / entry_.size;
            if (!in_.spend(item, bytes_beside(index, object_at<std::string>(entry)))) return nullptr;
            return read_as(value_, in_, item, entry + entry_.offset);
        }

        TS2CPP_NOINLINE void forget_from(char* entry)
        {
            entries_.cut(entry);
            index_.rebuild(keys());
        }

        Source& in_;
        const type_shape& self_;
        const storage& entry_;
        const type_shape& value_;
        map_index& index_;
        vector_builder entries_;
    };

    template <class Source>
    const void* read_map(read_state& state, const void* at, void* out, const type_shape& self)
    {
        return map_builder<Source>(static_cast<Source&>(state), out, self)
            .read_all(static_cast<position_in<Source>>(at));
    }

    /// For the `additional` of a struct.
    template <class Source>
    const void* add_to_map(read_state& state, std::string_view key, const void* item, void* out, const type_shape& self,
                           bool is_strict)
    {
        return map_builder<Source>(static_cast<Source&>(state), out, self)
            .read_entry(key, static_cast<position_in<Source>>(item), is_strict);
    }
}
