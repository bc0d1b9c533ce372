// The one pointer of a heap optional.
#pragma once

#include "../storage/copying.hpp"

#include <cstdint>

namespace ts2cpp::json::detail
{
    template <class T>
    struct heap_slot
    {
        T* held = nullptr;

        /// Not a destructor, which the `{}` of a member would instantiate, and with it the tables of all that `T`
        /// holds.
        void release() const noexcept
        {
            if (held != nullptr) delete_content(*link_to<storing, T>, held);
        }

        T* get() const noexcept { return held; }
        void swap(heap_slot& other) noexcept { other.held = std::exchange(held, other.held); }

        /// For both, the slot must be empty.
        template <class... Arguments>
        void fill(Arguments&&... arguments)
        {
            held = ::new T(std::forward<Arguments>(arguments)...);
        }
        void copy(const T& content)
        {
            held = static_cast<T*>(new_copy(*link_to<copying, T>, __builtin_addressof(content)));
        }
    };

    /// `x?: T | null` needs no second pointer: where it is absent, that of the nullable has a value that no object has.
    template <class T>
    struct heap_slot<heap_nullable_t<T>>
    {
        heap_nullable_t<T> inner;

        heap_slot() noexcept { inner.slot_.held = absent(); }

        /// This also runs if the constructor of the optional throws.
        ~heap_slot()
        {
            if (inner.slot_.held == absent()) inner.slot_.held = nullptr;
        }

        void release() const noexcept {}

        heap_nullable_t<T>* get() const noexcept
        {
            return inner.slot_.held != absent() ? const_cast<heap_nullable_t<T>*>(&inner) : nullptr;
        }
        void swap(heap_slot& other) noexcept { inner.slot_.swap(other.inner.slot_); }

        template <class... Arguments>
        void fill(Arguments&&... arguments)
        {
            auto made = heap_nullable_t<T>(std::forward<Arguments>(arguments)...);
            inner.slot_.held = std::exchange(made.slot_.held, nullptr);
        }

        void copy(const heap_nullable_t<T>& content) { fill(content); }

    private:
        static T* absent() noexcept
        {
            return reinterpret_cast<T*>(absent_pointer); // NOLINT(performance-no-int-to-ptr)
        }
    };

    // clang-format off
    /// What a present optional or nullable has allocated for its content.
    template <class Optional> inline constexpr std::size_t content_bytes = 0;
    template <class T> inline constexpr std::size_t content_bytes<heap_optional_t<T>> = sizeof(T);
    template <class T> inline constexpr std::size_t content_bytes<heap_nullable_t<T>> = sizeof(T);
    template <class T> inline constexpr std::size_t content_bytes<heap_optional_t<heap_nullable_t<T>>> = 0;
    // clang-format on
}
