// What a union asks about the shapes of its alternatives.
#pragma once

#include "../read/type_shape.hpp"

namespace ts2cpp::json::detail
{
    /// The same for the same struct, whether or not it is in a box.
    inline const type_shape& shape_at(shape_link link)
    {
        const type_shape& found = *link;
        return found.is == type_shape::form::same ? shape_at(found.rest) : found;
    }

    /// The shape of a member or element that is there.
    inline const type_shape& shape_within(shape_link link)
    {
        const type_shape& found = shape_at(link);
        return found.is_optional ? shape_at(found.rest) : found;
    }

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
            if (object.parts[place].is_null()) return {nullptr, &object.members[place].constant};
            return {&shape_within(object.parts[place])};
        }
        for (const std::string_view forbidden : object.forbidden_keys)
            if (forbidden == key) return {&never_shape};
        if (object.rest.is_null() || (object.is_rest_key != nullptr && !object.is_rest_key(key))) return {};
        return {&shape_at(object.rest), nullptr, object.signatures.size != 0 ? &object : nullptr, key};
    }

    /// Adds the values of a type to `out`. Returns false if it has others than literals.
    TS2CPP_COLD inline bool list_literals(const type_shape& shape, buffer<const literal*>& out)
    {
        using form = type_shape::form;
        for (const literal& each : shape.literals) out.push_back(&each);
        if (shape.is == form::open_listed) out.push_back(&unlisted_literal);
        if (shape.is != form::either) return shape.is == form::listed || shape.is == form::open_listed;
        for (const shape_link part : shape.parts)
            if (!list_literals(shape_at(part), out)) return false;
        return true;
    }
}
