// Function objects that make any type which can be written a key of the standard containers.
#pragma once

#include "detail/access/hash_value.hpp"

namespace ts2cpp::json
{
    /// Gives values that are == the same hash. It has no secret seed, and may differ between releases.
    struct hash
    {
        template <class T>
        std::size_t operator()(const T& item) const
        {
            return static_cast<std::size_t>(detail::spread_seed(detail::hash_of(item)));
        }
    };

    /// A total order, in which neither of two values is less exactly when they are ==. Structs compare member by
    /// member, unions first by their alternative, and maps and sets as if sorted. What is absent comes first, and NaN
    /// last, level with itself.
    struct less
    {
        template <class T>
        bool operator()(const T& a, const T& b) const
        {
            return detail::compare(a, b) < 0;
        }
    };
}
