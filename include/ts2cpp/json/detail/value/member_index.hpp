#pragma once

#include "../base/hash.hpp"
#include "cell.hpp"

namespace ts2cpp::json::detail
{
    /// Finds keys in an object. The table holds positions counted from 1, and 0 in a free slot.
    class member_index
    {
    public:
        explicit member_index(const cell& object) noexcept
            : members_(object.block()), slot_count_(index_slots(capacity_of(object))),
              slots_(reinterpret_cast<std::uint32_t*>(members_ + 2 * capacity_of(object))),
              seed_(spread_seed(object.head))
        {
        }

        void clear() const noexcept
        {
            if (slot_count_ != 0) std::memset(slots_, 0, slot_count_ * sizeof *slots_);
        }

        /// The position of `key` among the first `size` members, or else `size`. With `Claim`, a new key is entered
        /// as standing at that position.
        template <bool Claim = false>
        TS2CPP_INLINE std::size_t find(const cell& key, std::size_t size) const noexcept
        {
            std::size_t at = 0;
            if (slot_count_ == 0)
            {
                while (at != size && !members_[2 * at].same_text(key)) ++at;
                return at;
            }
            const std::size_t mask = slot_count_ - 1;
            for (at = static_cast<std::size_t>(hash(key)) & mask; slots_[at] != 0; at = (at + 1) & mask)
                if (members_[2 * std::size_t{slots_[at] - 1}].same_text(key)) return slots_[at] - 1;
            if constexpr (Claim) slots_[at] = static_cast<std::uint32_t>(size + 1);
            return size;
        }

        void rebuild(std::size_t size) const noexcept
        {
            clear();
            for (std::size_t at = 0; slot_count_ != 0 && at != size; ++at) find<true>(members_[2 * at], at);
        }

    private:
        TS2CPP_INLINE std::uint64_t hash(const cell& key) const noexcept
        {

            return key.is_short() ? mix(key.head ^ seed_, key.tail ^ (seed_ * 0xD6E8FEB86659FD93))
                                  : hash_with_secret(key.text(), seed_);
        }

        cell* members_;
        std::size_t slot_count_;
        std::uint32_t* slots_;
        std::uint64_t seed_; // From the block's address, which the sender of a document does not know.
    };
}
