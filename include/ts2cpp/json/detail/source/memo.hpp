#pragma once

#include "../base/buffer.hpp"
#include "../base/hash.hpp"

namespace ts2cpp::json::detail
{
    struct choice;

    /// What is known of one value of a document.
    struct memo_entry
    {
        const void* after = nullptr; // Where reading goes on; null if the value was refused.
        std::size_t count = 0;
        std::size_t choice = 0;
        const detail::choice* among = nullptr; // Where the plan of a union gave `choice` its turn.
        std::size_t respelled = 0;
    };

    /// Entries by the position of a value and a key, such as the type that it was read as.
    class memo
    {
    public:
        const memo_entry* find(const void* at, std::uint64_t memo_key = 0) const
        {
            if (used_ == 0) return nullptr;
            const entry& found = slot_for(at, memo_key);
            return found.at != nullptr ? &found.known : nullptr;
        }

        /// The entry, which is added if it is new. It stays where it is until the next call.
        TS2CPP_NOINLINE memo_entry& note(const void* at, std::uint64_t memo_key = 0)
        {
            if (2 * used_ >= entries_.size()) grow();
            entry& found = slot_for(at, memo_key);
            if (found.at == nullptr) ++used_;
            found.at = at;
            found.memo_key = memo_key;
            return found.known;
        }

        /// Takes time in proportion to what was noted, so a table that is too large for that is let go.
        TS2CPP_NOINLINE void clear()
        {
            if (16 * used_ < entries_.size()) buffer<entry>().swap(entries_);
            for (entry& each : entries_) each = {};
            used_ = 0;
        }

        bool empty() const { return used_ == 0; }

    private:
        struct entry
        {
            const void* at = nullptr;
            std::uint64_t memo_key = 0;
            memo_entry known;
        };

        TS2CPP_NOINLINE entry& slot_for(const void* at, std::uint64_t memo_key) const
        {
            // After one multiplication, a sender could still space values so that their slots cluster at any address.
            const std::uint64_t hash =
                mix(mix(reinterpret_cast<std::uintptr_t>(at), 0x9E3779B97F4A7C15) ^ memo_key, 0xD6E8FEB86659FD93);
            for (auto index = static_cast<std::size_t>(hash);; ++index)
            {
                entry& candidate = entries_[index & (entries_.size() - 1)];
                if (candidate.at == nullptr || (candidate.at == at && candidate.memo_key == memo_key)) return candidate;
            }
        }

        void grow()
        {
            buffer<entry> other;
            other.resize(entries_.empty() ? 16 : 2 * entries_.size());
            entries_.swap(other);
            for (const entry& kept : other)
                if (kept.at != nullptr) slot_for(kept.at, kept.memo_key) = kept;
        }

        buffer<entry> entries_;
        std::size_t used_ = 0;
    };
}
