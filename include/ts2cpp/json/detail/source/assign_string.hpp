#pragma once

#include "../base/bits.hpp"

#include <new>
#include <string>

namespace ts2cpp::json::detail
{
    /// `out.assign(p, size)`, for bytes that can be read up to `end`. That is a call into the library, and then one to
    /// memcpy; a size that is known at compile time needs neither, so a short string takes too much and gives some
    /// back.
    TS2CPP_INLINE void assign_string(std::string& out, const char* p, std::size_t size, const char* end)
    {
        const std::size_t in_place = std::string().capacity();
        if (size <= in_place && out.capacity() == in_place && TS2CPP_LIKELY(distance(p, end) >= in_place))
        {
            out.~basic_string();
            (new (&out) std::string(p, in_place))->erase(size);
        }
        else if (size > out.capacity()) out = std::string(p, size);
        else if (size > out.size()) out.assign(p, size);
        else std::memcpy(out.erase(size).data(), p, size);
    }
}
