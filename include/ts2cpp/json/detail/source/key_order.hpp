// A writer keeps to one order of keys, even if it is not the declared one. So what followed a member in one object
// will probably follow it in the next.
#pragma once

#include "../base/config.hpp"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace ts2cpp::json::detail
{
    /// What one text has shown of its order. Structs may share slots, so whoever asks checks the answer.
    class key_order
    {
    public:
        /// Gives a struct the first of `count` slots in a row.
        static std::size_t reserve_slots(std::size_t count)
        {
            static std::atomic<std::size_t> next{0};
            return next.fetch_add(count, std::memory_order_relaxed);
        }

        /// Whether any key has come out of its declared order.
        TS2CPP_INLINE bool is_known() const { return is_known_; }

        /// Needs is_known().
        TS2CPP_INLINE std::size_t member_in(std::size_t slot) const { return members_[slot % slot_count]; }

        TS2CPP_INLINE void note(std::size_t slot, std::size_t member)
        {
            if (TS2CPP_UNLIKELY(!is_known_)) std::memset(members_, 0, slot_count);
            is_known_ = true;
            members_[slot % slot_count] = static_cast<std::uint8_t>(member);
        }

    private:
        static constexpr std::size_t slot_count = 1024;

        bool is_known_ = false;
        std::uint8_t members_[slot_count]; // Cleared at the first note, which most small texts never make.
    };
}
