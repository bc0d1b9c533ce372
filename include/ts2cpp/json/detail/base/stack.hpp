// How deep values may nest by default.
#pragma once

#include <cstddef>

#ifdef __EMSCRIPTEN__
#include <emscripten/stack.h>
#endif

namespace ts2cpp::json::detail
{
    /// `wanted`, or fewer levels of `level_size` bytes on Emscripten. Its stack has 64 KB unless the link asks for
    /// more, and an overflow there need not trap.
    constexpr std::size_t depth_within_stack(std::size_t wanted, [[maybe_unused]] std::size_t level_size)
    {
#ifdef __EMSCRIPTEN__
        constexpr std::size_t reserved = 16 << 10; // For the caller and the reader's own state.
        std::size_t size = 64 << 10;
        if (!__builtin_is_constant_evaluated()) size = emscripten_stack_get_base() - emscripten_stack_get_end();
        const std::size_t levels = (size > 2 * reserved ? size - reserved : size / 2) / level_size;
        if (levels < wanted) return levels;
#endif
        return wanted;
    }
}
