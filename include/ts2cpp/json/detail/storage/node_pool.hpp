// The alternatives that the unions of one document keep on the heap share blocks of memory. That spares most calls of
// the allocator, and a tree then lies in the order in which it is walked. A block goes with the last of its nodes.
#pragma once

#include "../base/config.hpp"

#include <atomic>
#include <cstdint>
#include <cstring>
#include <new>

namespace ts2cpp::json::detail
{
    /// The nodes follow it. Values that share a block may be destroyed by different threads.
    struct alignas(8) node_block
    {
        std::atomic<std::uint32_t> users;

        TS2CPP_INLINE void release(std::uint32_t count) noexcept
        {
            if (users.fetch_sub(count, std::memory_order_acq_rel) == count) ::operator delete(this);
        }
    };

    /// `offset` is what node_pool::take() gave for the node, which is destroyed.
    TS2CPP_INLINE void release_node(void* node, std::uint16_t offset) noexcept
    {
        void* const block = static_cast<char*>(node) - offset;
        static_cast<node_block*>(block)->release(1);
    }

    class node_pool
    {
    public:
        /// This is the most that one node can keep from being freed. docs/layout.md states it.
        static constexpr std::size_t largest_block = 8192;
        static constexpr std::size_t largest_node = largest_block / 8;

        node_pool() = default;
        node_pool(const node_pool&) = delete;
        node_pool& operator=(const node_pool&) = delete;
        ~node_pool() { leave_block(); }

        /// Where a node of `size` bytes, a multiple of 8, can be made. It is all zeros. Null if there is no room.
        TS2CPP_INLINE void* room_for(std::size_t size) const
        {
            return size <= size_ - used_ ? start() + used_ : nullptr;
        }

        /// Counts the node that has been made there, and returns its offset, which is never 0.
        TS2CPP_INLINE std::uint16_t take(std::size_t size)
        {
            --spare_users_;
            used_ += size;
            return static_cast<std::uint16_t>(used_ - size);
        }

        /// Starts a block, if the nodes so far suggest that it will be filled. A small document gets none.
        TS2CPP_NOINLINE void* grow(std::size_t size)
        {
            const std::size_t share = total_ / 4 < largest_block - 8 ? total_ / 4 : largest_block - 8;
            const std::size_t wanted = share < 2 * size || size > largest_node ? 0 : share - share % size;
            total_ += wanted != 0 ? wanted : size;
            if (wanted == 0) return nullptr;
            void* const memory = ::operator new(sizeof(node_block) + wanted);
            std::memset(memory, 0, sizeof(node_block) + wanted);
            leave_block();
            // Counting more users than can fit spares an atomic step for each.
            block_ = ::new (memory) node_block{{largest_block}};
            spare_users_ = largest_block;
            used_ = sizeof(node_block);
            size_ = used_ + wanted;
            return start() + used_;
        }

    private:
        char* start() const { return reinterpret_cast<char*>(block_); }

        void leave_block() noexcept
        {
            if (block_ != nullptr) block_->release(spare_users_);
        }

        node_block* block_ = nullptr;
        std::size_t used_ = 0;
        std::size_t size_ = 0;
        std::size_t total_ = 0;
        std::uint32_t spare_users_ = 0;
    };
}
