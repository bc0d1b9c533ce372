#pragma once

#include "../base/bits.hpp"

#include <new>
#include <string>

namespace ts2cpp::json::detail
{
    // `out.assign(p, size)` is a call into the library, and then one to memcpy. These do with less.

    /// Assigns bytes that can be read up to `end`, if they fit within the string object. A size that is known at
    /// compile time needs no call, so this takes too much and gives some back.
    TS2CPP_INLINE bool assign_short_string(std::string& out, const char* p, std::size_t size, const char* end)
    {
        const std::size_t in_place = std::string().capacity();
        if (size > in_place || out.capacity() != in_place || TS2CPP_UNLIKELY(distance(p, end) < in_place)) return false;
        out.~basic_string();
        (new (&out) std::string(p, in_place))->erase(size);
        return true;
    }

    TS2CPP_INLINE void assign_string(std::string& out, const char* p, std::size_t size)
    {
        if (size > out.capacity()) out = std::string(p, size);
        else if (size > out.size()) out.assign(p, size);
        else std::memcpy(out.erase(size).data(), p, size);
    }
}
