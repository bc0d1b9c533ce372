// Finds the keys and literals of a schema. The tables are built on first use and never change or go away.
#pragma once

#include "../base/bits.hpp"
#include "../base/buffer.hpp"
#include "schema.hpp"

namespace ts2cpp::json::detail
{
    inline constexpr std::size_t not_found = ~std::size_t{0};

    /// The schema chose what is stored, so a plain hash does: no document can lengthen a search.
    class key_index
    {
    public:
        TS2CPP_COLD void reserve(std::size_t count)
        {
            for (shift_ = 62; (std::size_t{1} << (64 - shift_)) < 4 * count;) --shift_;
            slots_.resize(std::size_t{1} << (64 - shift_));
        }

        /// The key's bytes must outlive the index. A key that is present keeps its first index.
        TS2CPP_COLD void add(std::string_view key, std::size_t index)
        {
            slot& place = slot_for(key);
            if (place.index == not_found) place = {ends_of(key), key, index};
        }

        TS2CPP_INLINE std::size_t find(std::string_view key) const { return slot_for(key).index; }

    private:
        /// The first and last eight bytes, which with its size are all of most keys.
        struct key_ends
        {
            std::uint64_t first = 0;
            std::uint64_t last = 0;
        };

        struct slot
        {
            key_ends ends;
            std::string_view key;
            std::size_t index = not_found;
        };

        TS2CPP_INLINE static key_ends ends_of(std::string_view key)
        {
            const char* const p = key.data();
            const std::size_t size = key.size();
            if (size >= 8) return {load<8>(p), load<8>(p + size - 8)};
            if (size >= 4) return {load<4>(p), load<4>(p + size - 4)};
            return size == 0 ? key_ends{} : key_ends{byte_at(p) | (byte_at(p + size / 2) << 8), byte_at(p + size - 1)};
        }

        TS2CPP_INLINE slot& slot_for(std::string_view key) const
        {
            const key_ends ends = ends_of(key);
            std::uint64_t hash = (ends.first + key.size()) * 0x9E3779B97F4A7C15 + ends.last * 0xD6E8FEB86659FD93;
            // Long names often differ only in the middle.
            for (std::size_t at = 8; at + 8 < key.size(); at += 8)
                hash = (hash ^ (hash >> 32) ^ load<8>(key.data() + at)) * 0x9E3779B97F4A7C15;
            for (auto at = static_cast<std::size_t>(hash >> shift_);; at = (at + 1) & (slots_.size() - 1))
            {
                slot& place = slots_[at];
                const bool is_alike =
                    place.ends.first == ends.first && place.ends.last == ends.last && place.key.size() == key.size();
                if (is_alike && (key.size() <= 16 || same_bytes(place.key.data() + 8, key.data() + 8, key.size() - 8)))
                    return place;
                if (place.index == not_found) return place;
            }
        }

        buffer<slot> slots_;
        unsigned shift_ = 0;
    };

    /// Finds a value among literals, which must outlive the index.
    class literal_index
    {
    public:
        TS2CPP_COLD explicit literal_index(span<literal> all) : literals(all)
        {
            strings_.reserve(all.size);
            for (std::size_t i = 0; i < all.size; ++i)
                if (all[i].type == kind::string) strings_.add(all[i].text, i);
        }

        const span<literal> literals;

        TS2CPP_INLINE std::size_t find(const literal& wanted) const
        {
            return wanted.type == kind::string ? strings_.find(wanted.text) : find_other(wanted);
        }

    private:
        TS2CPP_NOINLINE std::size_t find_other(const literal& wanted) const
        {
            // Numeric enums most often count up by one.
            const double guess = literals.size != 0 ? wanted.number - literals[0].number : -1;
            if (guess >= 0 && guess < static_cast<double>(literals.size) &&
                literals[static_cast<std::size_t>(guess)] == wanted)
                return static_cast<std::size_t>(guess);
            for (std::size_t i = 0; i < literals.size; ++i)
                if (literals[i] == wanted) return i;
            return not_found;
        }

        key_index strings_;
    };
}
