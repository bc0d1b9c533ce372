// Room on the stack where the items of an array wait until their number is known, so that most vectors are allocated
// once and at their exact size.
#pragma once

#include "../base/config.hpp"

#include <cstddef>
#include <iterator>
#include <new>

namespace ts2cpp::json::detail
{
    struct staging_area
    {
        static constexpr std::size_t size = 8192;

        staging_area() {} // NOLINT: leaves the bytes as they are.

        std::size_t used = 0;
        alignas(std::max_align_t) unsigned char bytes[size];
    };

    /// The items of one array. Arrays within an item are staged above it, and gone before the next one is added.
    template <class T>
    class staged_items
    {
    public:
        static constexpr bool is_possible =
            alignof(T) <= alignof(std::max_align_t) && sizeof(T) <= staging_area::size / 16;

        /// Takes at most half of the room that is left.
        explicit staged_items(staging_area& room)
            : room_(room), used_before_(room.used), start_((room.used + alignof(T) - 1) / alignof(T) * alignof(T)),
              limit_(start_ + (staging_area::size - start_) / 2)
        {
            room.used = start_;
        }

        staged_items(const staged_items&) = delete;
        staged_items& operator=(const staged_items&) = delete;

        ~staged_items()
        {
            for (std::size_t i = 0; i < count_; ++i) items()[i].~T();
            room_.used = used_before_;
        }

        std::size_t size() const { return count_; }
        bool is_full() const { return room_.used + sizeof(T) > limit_; }

        TS2CPP_INLINE T& add()
        {
            T* const item = new (room_.bytes + room_.used) T();
            room_.used += sizeof(T);
            ++count_;
            return *item;
        }

        template <class Vector>
        void move_to(Vector& out)
        {
            out = Vector(std::make_move_iterator(items()), std::make_move_iterator(items() + count_));
        }

    private:
        T* items() const { return reinterpret_cast<T*>(room_.bytes + start_); }

        staging_area& room_;
        const std::size_t used_before_;
        const std::size_t start_;
        const std::size_t limit_;
        std::size_t count_ = 0;
    };
}
