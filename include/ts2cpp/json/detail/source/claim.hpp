#pragma once

#include <string_view>

namespace ts2cpp::json::detail
{
    class read_state;
    struct literal;
    struct type_shape;

    /// Reads a value as some type, and forgets it.
    using value_check = const void* (*)(read_state&, const void*);

    /// A type, or the one value of a constant member. Neither is set for a key that is not declared.
    struct claimed_type
    {
        const type_shape* shape = nullptr;
        const literal* constant = nullptr;
        value_check check = nullptr; // Only for the value of a key, unless a list of literals says all.
        /// A map with several index signatures. The value must fit each one that covers `key`.
        const type_shape* signature_map = nullptr;
        std::string_view key = {};

        bool is_declared() const { return shape != nullptr || constant != nullptr; }
    };

    /// One of the types that the alternatives of a union give to a value.
    struct claim
    {
        claimed_type type;
        /// The value is known to fit one of the claims that have this set.
        bool may_have_read;
        /// Otherwise it can only speak for a value, since it would drop a tag that matches.
        bool may_object;
        /// A tag contradicts it.
        bool is_out = false;
    };
}
