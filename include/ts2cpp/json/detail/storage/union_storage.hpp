// The bytes of a json::union_t.
#pragma once

#include "extents.hpp"

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace ts2cpp::json::detail
{
    // clang-format off
    template <class... Alternatives> union_t<Alternatives...> union_within(const union_t<Alternatives...>*);
    std::uint64_t union_within(const void*);

    /// How many bytes a union sets aside for an alternative. It cannot ask for the size of one that may be incomplete.
    /// A header defines a struct that derives from a union before any union that holds it.
    template <class T> inline constexpr std::size_t room_for = sizeof(detail::union_within(static_cast<T*>(nullptr)));
    template <template <class...> class Template, class... T> inline constexpr std::size_t room_for<Template<T...>> = 8;
    template <class T, std::size_t Size> inline constexpr std::size_t room_for<std::array<T, Size>> = 8;
    template <class... T> inline constexpr std::size_t room_for<union_t<T...>> = sizeof(union_t<T...>);
    template <> inline constexpr std::size_t room_for<std::string> = sizeof(std::string);
    template <class T> inline constexpr std::size_t room_for<std::vector<T>> = sizeof(std::vector<char>);
    // clang-format on

    constexpr std::size_t largest(std::initializer_list<std::size_t> sizes)
    {
        std::size_t most = 0;
        for (const std::size_t size : sizes) most = size > most ? size : most;
        return most;
    }

    enum class placement : unsigned char
    {
        on_heap,  // The bytes are a pointer. A null one stands for a new first alternative, wherever that belongs.
        plain,    // In the bytes, which are all that there is to copy.
        in_place, // In the bytes, and with functions of its own.
    };

    template <class T, std::size_t Room>
    constexpr placement find_placement()
    {
        if constexpr (extent_of<T>.size > Room || extent_of<T>.alignment > 8) return placement::on_heap;
        else if constexpr (!std::is_nothrow_move_constructible_v<T> || !std::is_nothrow_default_constructible_v<T>)
            return placement::on_heap;
        else return std::is_trivially_copyable_v<T> ? placement::plain : placement::in_place;
    }

    /// Only the bodies of functions may ask, by when `T` is complete.
    template <class T, std::size_t Room>
    inline constexpr placement placement_of = find_placement<T, Room>();

    /// It follows the bytes of a union, and says what they hold.
    struct union_tag
    {
        std::uint32_t index = 0;
        placement where = placement::on_heap;
        /// Of an alternative in a node_block; 0 for one that has an allocation to itself.
        std::uint16_t block_offset = 0;
    };

    template <std::size_t Room>
    struct union_storage
    {
        union
        {
            void* pointer;
            alignas(8) unsigned char bytes[Room] = {};
        };
        union_tag tag;

        void* address() const noexcept
        {
            return tag.where == placement::on_heap ? pointer : const_cast<unsigned char*>(bytes);
        }
    };

    /// What a new union is seen to hold while it has not allocated its first alternative.
    template <class T>
    TS2CPP_LOCAL const T& shared_default()
    {
        static const T& made = *new T();
        return made;
    }

    /// The way in for the rest of the runtime.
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
    };

    /// What a union has allocated when it holds a `T`.
    template <class Union, class T>
    inline constexpr std::size_t alternative_bytes = 0;
    template <class... Alternatives, class T>
    inline constexpr std::size_t alternative_bytes<union_t<Alternatives...>, T> =
        placement_of<T, union_access::room<union_t<Alternatives...>>> == placement::on_heap ? sizeof(T) : 0;
}
