#pragma once

#include "config.hpp"

#include <cstddef>
#include <cstring>
#include <new>
#include <utility>

namespace ts2cpp::json::detail
{
    /// The storage of every `buffer`, so that its code exists once.
    class raw_buffer
    {
    public:
        raw_buffer() = default;
        raw_buffer(const raw_buffer&) = delete;
        raw_buffer& operator=(const raw_buffer&) = delete;
        ~raw_buffer()
        {
            if (bytes_ != nullptr) ::operator delete(bytes_);
        }

        std::size_t size() const { return size_; }
        bool empty() const { return size_ == 0; }
        void clear() { size_ = 0; }

        void swap(raw_buffer& other) noexcept
        {
            std::swap(bytes_, other.bytes_);
            std::swap(size_, other.size_);
            std::swap(capacity_, other.capacity_);
        }

    protected:
        TS2CPP_NOINLINE void grow(std::size_t wanted, std::size_t item_size)
        {
            const std::size_t capacity = wanted > 2 * capacity_ ? wanted : 2 * capacity_;
            void* const larger = ::operator new(capacity * item_size);
            if (size_ != 0) std::memcpy(larger, bytes_, size_ * item_size);
            ::operator delete(std::exchange(bytes_, larger));
            capacity_ = capacity;
        }

        void* bytes_ = nullptr;
        std::size_t size_ = 0;
        std::size_t capacity_ = 0;
    };

    /// A growing array of trivially copyable items. Each std::vector that the runtime used instead would add to the
    /// compile time of every file that includes it.
    template <class T>
    class buffer : public raw_buffer
    {
    public:
        T* begin() const { return static_cast<T*>(bytes_); }
        T* end() const { return begin() + size_; }
        T& operator[](std::size_t index) const { return begin()[index]; }
        T& back() const { return begin()[size_ - 1]; }

        void push_back(T item)
        {
            if (size_ == capacity_) grow(size_ + 4, sizeof(T));
            new (begin() + size_++) T(item);
        }

        /// New items are value-initialised.
        void resize(std::size_t count)
        {
            if (count > capacity_) grow(count, sizeof(T));
            for (T *item = begin() + size_, *const last = begin() + count; item < last; ++item) new (item) T();
            size_ = count;
        }
    };
}
