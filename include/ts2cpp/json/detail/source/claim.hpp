#pragma once

#include <string_view>

namespace ts2cpp::json::detail
{
    struct literal;
    struct shape_fields;
    template <class Description>
    struct with_plan;
    using type_shape = with_plan<shape_fields>;

    /// A type, or the one value of a constant member. Neither is set for a key that is not declared.
    struct claimed_type
    {
        const type_shape* shape = nullptr;
        const literal* constant = nullptr;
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
