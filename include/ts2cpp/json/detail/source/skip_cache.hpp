#pragma once

#include "../base/bits.hpp"
#include "../base/buffer.hpp"

namespace ts2cpp::json::detail
{
    /// The sizes of those arrays and objects of a text that were looked past. Each stretch of a few bytes has room for
    /// one that starts in it. Its neighbours are scanned again, which costs a constant factor at any depth.
    class skip_cache
    {
    public:
        explicit skip_cache(const char* start) : base_(start), reach_(start) {}

        /// Says that reading will not go back before `at`, so that memory is bounded by the largest union.
        TS2CPP_INLINE void forget_before(const char* at)
        {
            if (at < reach_) return;
            base_ = reach_ = at;
            entries_.clear();
        }

        /// The position after the container, whose keys are added to `keys`; null if it is not known.
        TS2CPP_INLINE const char* recall(const char* at, std::size_t& keys) const
        {
            const std::size_t offset = distance(base_, at);
            if (offset / granule >= entries_.size()) return nullptr;
            const entry& known = entries_[offset / granule];
            if (known.size == 0 || known.keys_and_place % granule != offset % granule) return nullptr;
            keys += known.keys_and_place / granule;
            return at + known.size;
        }

        TS2CPP_INLINE void remember(const char* at, const char* after, std::size_t keys)
        {
            constexpr std::uint32_t largest = 0xFFFFFFFF;
            if (at < base_ || distance(at, after) >= largest || keys >= largest / granule) return;
            const std::size_t offset = distance(base_, at);
            if (offset / granule >= entries_.size()) entries_.resize(offset / granule + 32);
            entries_[offset / granule] = {static_cast<std::uint32_t>(after - at),
                                          static_cast<std::uint32_t>(keys * granule + offset % granule)};
            if (after > reach_) reach_ = after;
        }

    private:
        static constexpr std::size_t granule = 8;

        struct entry
        {
            std::uint32_t size;
            std::uint32_t keys_and_place;
        };

        buffer<entry> entries_;
        const char* base_;
        const char* reach_;
    };
}
