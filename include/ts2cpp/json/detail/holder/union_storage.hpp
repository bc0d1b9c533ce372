// The bytes of a json::union_t, and the functions of its tables. Each depends on one alternative and not on the union,
// so unions share them.
#pragma once

#include "holders.hpp"

#include <cstdint>
#include <cstring>
#include <new>
#include <string>
#include <vector>

namespace ts2cpp::json::detail
{
    // clang-format off
    /// How many bytes a union sets aside for an alternative. It cannot ask for the size of one that may be incomplete.
    template <class T> inline constexpr std::size_t room_for = 8;
    template <> inline constexpr std::size_t room_for<std::string> = sizeof(std::string);
    template <class T> inline constexpr std::size_t room_for<std::vector<T>> = sizeof(std::vector<char>);
    template <class... T> inline constexpr std::size_t room_for<union_t<T...>> = sizeof(union_t<T...>);
    // clang-format on

    constexpr std::size_t largest(std::initializer_list<std::size_t> sizes)
    {
        std::size_t most = 0;
        for (const std::size_t size : sizes) most = size > most ? size : most;
        return most;
    }

    enum class placement : unsigned char
    {
        on_heap,  // The bytes are a pointer. Only that of a new union is null.
        plain,    // In the bytes, which are all that there is to copy.
        in_place, // In the bytes, and with functions of its own.
    };

    template <class T, std::size_t Room>
    constexpr placement find_placement()
    {
        if constexpr (sizeof(T) > Room || alignof(T) > 8) return placement::on_heap;
        else if constexpr (!std::is_nothrow_move_constructible_v<T> || !std::is_nothrow_default_constructible_v<T>)
            return placement::on_heap;
        else return std::is_trivially_copyable_v<T> ? placement::plain : placement::in_place;
    }

    /// Only the bodies of functions may ask, by when `T` is complete.
    template <class T, std::size_t Room>
    inline constexpr placement placement_of = find_placement<T, Room>();

    template <std::size_t Room>
    struct union_storage
    {
        union
        {
            void* pointer;
            alignas(8) unsigned char bytes[Room] = {};
        };
        std::uint32_t index = 0;
        placement where = placement::on_heap;

        void* address() const noexcept
        {
            return where == placement::on_heap ? pointer : const_cast<unsigned char*>(bytes);
        }
    };

    // Below, `place` is where the bytes of a union start, and `held` is the address of an alternative.

    template <class T, placement Where>
    void destroy_held(void* held) noexcept
    {
        if constexpr (Where == placement::on_heap) delete static_cast<T*>(held);
        else static_cast<T*>(held)->~T();
    }

    /// Returns the copy's address.
    template <class T, placement Where>
    void* copy_held([[maybe_unused]] void* place, const void* held)
    {
        if constexpr (Where == placement::on_heap) return new T(*static_cast<const T*>(held));
        else return ::new (place) T(*static_cast<const T*>(held));
    }

    /// Moves an alternative, and destroys what is left of it.
    template <class T>
    void relocate_held(void* place, void* held) noexcept
    {
        ::new (place) T(std::move(*static_cast<T*>(held)));
        static_cast<T*>(held)->~T();
    }

    using relocator = void (*)(void*, void*) noexcept;

    // clang-format off
    template <class T, placement Where> TS2CPP_LOCAL inline constexpr relocator relocator_of = nullptr;
    template <class T> TS2CPP_LOCAL inline constexpr relocator relocator_of<T, placement::in_place> = &relocate_held<T>;
    // clang-format on

    template <class T>
    bool equal_held(const void* a, const void* b)
    {
        return *static_cast<const T*>(a) == *static_cast<const T*>(b);
    }

    /// What a new union is seen to hold while it has not allocated its first alternative.
    template <class T>
    TS2CPP_LOCAL const T& shared_default()
    {
        static const T& made = *new T();
        return made;
    }

    /// The way in for readers and writers.
    struct union_access
    {
        template <class Union>
        static constexpr std::size_t room = Union::room;

        /// Whether the union stands for a first alternative that it has not allocated. That may be an endless value.
        template <class Union>
        static bool is_unmade(const Union& whole) noexcept
        {
            return whole.storage_.address() == nullptr;
        }

        /// The address of the alternative, which is only for reading unless the union is mutable.
        template <class Union>
        static auto* address(Union& whole)
        {
            return whole.address();
        }

        /// Makes the union hold a `T`, its alternative `index`, and keeps one that it holds already.
        template <class T, class Union>
        static T& select(Union& whole, std::uint32_t index)
        {
            auto& storage = whole.storage_;
            if (storage.index == index && storage.address() != nullptr) return *static_cast<T*>(storage.address());
            constexpr placement where = placement_of<T, Union::room>;
            T* made = nullptr;
            if constexpr (where == placement::on_heap) made = new T(); // It may throw, so it comes first.
            whole.destroy();
            if constexpr (where == placement::on_heap) storage.pointer = made;
            else made = ::new (static_cast<void*>(storage.bytes)) T();
            storage.index = index;
            storage.where = where;
            return *made;
        }
    };

    /// What a union has allocated when it holds a `T`.
    template <class Union, class T>
    inline constexpr std::size_t alternative_bytes = 0;
    template <class... Alternatives, class T>
    inline constexpr std::size_t alternative_bytes<union_t<Alternatives...>, T> =
        placement_of<T, union_access::room<union_t<Alternatives...>>> == placement::on_heap ? sizeof(T) : 0;
}
