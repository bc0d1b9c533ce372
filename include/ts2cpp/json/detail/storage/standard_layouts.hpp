// Where std::vector, std::optional and std::variant keep what. Their member functions would be compiled anew for each
// type of content, some sixty for a vector, and that is most of what a large protocol costs to compile.
//
// The ABIs of libstdc++ and of version 1 of libc++ fix these layouts. With any other library, and where a debug mode or
// a sanitizer keeps books on containers, the tables hold ordinary functions for each type instead.
#pragma once

#include "../base/config.hpp"

#include <cstring>
#include <type_traits>
#include <variant>

#if defined(__SANITIZE_ADDRESS__)
#define TS2CPP_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define TS2CPP_ADDRESS_SANITIZER
#endif
#endif

#if !defined(TS2CPP_PORTABLE) && !defined(_GLIBCXX_DEBUG) && !defined(_GLIBCXX_SANITIZE_VECTOR)
#if defined(__GLIBCXX__)
#define TS2CPP_KNOWN_LAYOUTS
#elif defined(_LIBCPP_ABI_VERSION) && !defined(TS2CPP_ADDRESS_SANITIZER) && !defined(_LIBCPP_ENABLE_DEBUG_MODE)
#if _LIBCPP_ABI_VERSION == 1
#define TS2CPP_KNOWN_LAYOUTS
#endif
#endif
#endif

// The namespace of tables and of the direct links between them. A program may have both kinds, as when only some of its
// files have a sanitizer, and the linker must not mix them.
#ifdef TS2CPP_KNOWN_LAYOUTS
#define TS2CPP_TABLES known_layouts
#else
#define TS2CPP_TABLES opaque_layouts
#endif

namespace ts2cpp::json::detail
{
#ifdef TS2CPP_KNOWN_LAYOUTS
    inline constexpr bool knows_layouts = true;
#else
    inline constexpr bool knows_layouts = false;
#endif

    /// Bytes are copied in and out, which no rule of aliasing lets the compiler move past an access of another type.
    template <class T>
    TS2CPP_INLINE T peek(const void* place)
    {
        T found;
        std::memcpy(static_cast<void*>(&found), place, sizeof found);
        return found;
    }

    template <class T>
    TS2CPP_INLINE void poke(void* place, const T& given)
    {
        std::memcpy(place, static_cast<const void*>(&given), sizeof given);
    }

    /// A std::vector. Its storage is from `::operator new`.
    struct raw_vector
    {
        char* first;
        char* last;
        char* limit;
    };

    // A std::optional is its content, and then a bool. A std::variant is a union of its alternatives, and then this.
    using variant_index = std::conditional_t<sizeof(std::variant<char>) == 2, unsigned char, unsigned>;

    inline constexpr variant_index valueless = static_cast<variant_index>(-1);

    constexpr std::size_t round_up(std::size_t size, std::size_t alignment)
    {
        return (size + alignment - 1) / alignment * alignment;
    }
}
