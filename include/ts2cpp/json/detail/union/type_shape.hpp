// A type as data, so that a union can compare its alternatives without a template for each.
#pragma once

#include "../base/buffer.hpp"
#include "../schema/schema.hpp"
#include "../source/claim.hpp"

namespace ts2cpp::json::detail
{
    inline constexpr literal null_literal{};

    /// Stands for the values that an open enum does not list.
    inline constexpr literal unlisted_literal{kind::object, {}, 0};

    /// A function, since the shapes of types that contain each other cannot all be constants that point at each other.
    using shape_link = const type_shape& (*)();

    struct signature_shape
    {
        bool (*covers)(std::string_view key);
        shape_link type;
        value_check check;
    };

    struct type_shape
    {
        enum class form : unsigned char
        {
            scalar,
            listed,      // One of `literals`.
            open_listed, // One of `literals`, or another value of their kind.
            object,      // `parts` are the types of `members`, and `rest` is that of an index signature.
            array,       // `parts` are the first items, and `rest` is each further one.
            either,      // One of `parts`.
            coded,       // Its one part, as far as a codec agrees.
            anything,
        };

        form is = form::scalar;
        kind_set kinds = 0;
        span<literal> literals;
        span<shape_link> parts; // Null for a constant member.
        shape_link rest = nullptr;
        span<member> members;
        span<std::string_view> forbidden_keys;
        bool (*is_rest_key)(std::string_view) = nullptr; // Null if every key is.
        const value_check* member_checks = nullptr;
        value_check rest_check = nullptr;
        span<signature_shape> signatures; // Only if there are several.
    };

    constexpr type_shape plain_shape(type_shape::form is, kind_set kinds, span<literal> literals = {})
    {
        type_shape made;
        made.is = is;
        made.kinds = kinds;
        made.literals = literals;
        return made;
    }

    inline constexpr type_shape never_shape = plain_shape(type_shape::form::listed, 0);
    inline constexpr type_shape any_shape = plain_shape(type_shape::form::anything, every_kind);

    /// The place of a key among the members of an object; their count if it is none of them.
    TS2CPP_NOINLINE inline std::size_t index_of_key(const type_shape& object, std::string_view key)
    {
        std::size_t place = 0;
        while (place < object.members.size && object.members[place].name != key) ++place;
        return place;
    }

    TS2CPP_NOINLINE inline claimed_type type_of_key(const type_shape& object, std::string_view key)
    {
        if (object.is != type_shape::form::object) return {&any_shape};
        if (const std::size_t place = index_of_key(object, key); place < object.members.size)
        {
            if (object.parts[place] == nullptr) return {nullptr, &object.members[place].constant};
            return {&object.parts[place](), nullptr, object.member_checks[place]};
        }
        for (const std::string_view forbidden : object.forbidden_keys)
            if (forbidden == key) return {&never_shape};
        if (object.rest == nullptr || (object.is_rest_key != nullptr && !object.is_rest_key(key))) return {};
        return {&object.rest(), nullptr, object.rest_check, object.signatures.size != 0 ? &object : nullptr, key};
    }

    /// Adds the values of a type to `out`. Returns false if it has others than literals.
    TS2CPP_COLD inline bool list_literals(const type_shape& shape, buffer<const literal*>& out)
    {
        using form = type_shape::form;
        for (const literal& each : shape.literals) out.push_back(&each);
        if (shape.is == form::open_listed) out.push_back(&unlisted_literal);
        if (shape.is != form::either) return shape.is == form::listed || shape.is == form::open_listed;
        for (const shape_link part : shape.parts)
            if (!list_literals(part(), out)) return false;
        return true;
    }
}
