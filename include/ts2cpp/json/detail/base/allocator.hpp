// Where a json::value's storage comes from.
#pragma once

#include "config.hpp"

#include <cstddef>
#include <new>

namespace ts2cpp::json::detail
{
    /// The heap, or a std::pmr::memory_resource whose type is erased so that no header has to include it.
    struct allocator
    {
        static constexpr std::size_t alignment = 8;

        void* resource = nullptr;
        /// Allocates when `block` is null, and otherwise frees it.
        void* (*manage)(void* resource, void* block, std::size_t bytes) = nullptr;

        template <class Resource>
        static allocator of(Resource& source) noexcept
        {
            return {&source, [](void* erased, void* block, std::size_t bytes) -> void* {
                        if (block == nullptr) return static_cast<Resource*>(erased)->allocate(bytes, alignment);
                        static_cast<Resource*>(erased)->deallocate(block, bytes, alignment);
                        return nullptr;
                    }};
        }

        bool is_heap() const noexcept { return resource == nullptr; }

        TS2CPP_INLINE void* allocate(std::size_t bytes) const
        {
            return is_heap() ? ::operator new(bytes) : manage(resource, nullptr, bytes);
        }

        void release(void* block, std::size_t bytes) const noexcept
        {
            if (is_heap()) ::operator delete(block);
            else manage(resource, block, bytes);
        }
    };
}
