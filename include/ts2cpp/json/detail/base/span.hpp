#pragma once

#include <cstddef>

namespace ts2cpp::json::detail
{
    template <class T>
    struct span
    {
        const T* data = nullptr;
        std::size_t size = 0;

        constexpr span() = default;
        constexpr span(const T* first, std::size_t count) : data(first), size(count) {}

        template <std::size_t Size>
        constexpr span(const T (&items)[Size]) : data(items), size(Size)
        {
        }

        constexpr const T* begin() const { return data; }
        constexpr const T* end() const { return data + size; }
        constexpr const T& operator[](std::size_t index) const { return data[index]; }
    };
}
