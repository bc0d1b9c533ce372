// The table by which a type is read from one kind of source. Unions also compare their alternatives by it.
#pragma once

#include "../codec/traits.hpp"
#include "../source/traverse.hpp"

namespace ts2cpp::json::detail
{
    inline constexpr literal null_literal{};

    /// Stands for the values that an open enum does not list.
    inline constexpr literal unlisted_literal{kind::object, {}, 0};

    using shape_link = table_link<type_shape>;

    /// Reads the value at a position into `out`, and returns the position after it. The state is that of the source
    /// for which the shape was made.
    using shape_reader = const void* (*)(read_state&, const void* at, void* out, const type_shape& self);

    struct signature_shape
    {
        bool (*covers)(std::string_view key);
        shape_link type;
    };

    /// For a member that starts as its `@default`, in edition 1.
    struct defaulted_member
    {
        shape_reader read;
        void (*restore)(void*);
    };

    /// Which alternative each kind of value is, as far as the kind alone decides.
    struct kind_choice
    {
        static constexpr std::uint32_t none = 0xFFFFFFFF;
        static constexpr std::uint32_t several = none - 1;

        std::uint32_t alternatives[6] = {none, none, none, none, none, none};

        constexpr kind_choice() = default;

        constexpr kind_choice(std::initializer_list<kind_set> kinds)
        {
            std::uint32_t index = 0;
            for (const kind_set taken : kinds)
            {
                for (unsigned each = 0; (taken >> each) != 0; ++each)
                    if (((taken >> each) & 1) != 0) alternatives[each] = alternatives[each] == none ? index : several;
                ++index;
            }
        }

        constexpr bool is_ambiguous(kind of) const { return alternatives[static_cast<unsigned>(of)] == several; }
    };

    struct shape_fields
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
            same, // To a union, it is `rest`.
        };

        shape_reader read = nullptr;
        const storage* stored = nullptr;
        /// Also the content of an optional or nullable, and the base of a named type.
        shape_link rest;
        form is = form::scalar;
        kind_set kinds = 0;
        bool is_optional = false;
        bool is_strict = false;
        span<shape_link> parts; // Null for a constant member. That of `additional` follows the last.
        /// Within a struct or tuple: reads an optional that is present, or one more item of a rest element.
        shape_reader read_within = nullptr;

        span<constraint> constraints; // Of a type that is_simply_checked.

        span<literal> literals;
        const void* enumerators = nullptr; // One for each of `literals`.

        kind_choice by_kind;
        void* (*select)(void* variant, std::size_t index) = nullptr; // For a variant whose storage is opaque.

        const tuple_layout* elements = nullptr;

        span<member> members;
        span<std::string_view> forbidden_keys;
        const defaulted_member* defaults = nullptr; // One for each member, if any has a default.

        bool (*is_rest_key)(std::string_view) = nullptr; // Null if every key is.
        span<signature_shape> signatures;                // Only if there are several.
        /// Reads one member of an object into a map.
        const void* (*read_entry)(read_state&, std::string_view key, const void* item, void* out,
                                  const type_shape& self, bool is_strict) = nullptr;
    };

    /// The job of making the tables for a source: see parse/shape_of.hpp.
    template <class Source>
    struct reading
    {
        using table = type_shape;

        template <class T, class Rule>
        static constexpr shape_fields describe();
    };

    template <class Source>
    TS2CPP_INLINE position_in<Source> read_as(const type_shape& shape, Source& in, position_in<Source> at, void* out)
    {
        return static_cast<position_in<Source>>(shape.read(in, at, out, shape));
    }

    constexpr shape_fields plain_shape(shape_fields::form is, kind_set kinds)
    {
        shape_fields made;
        made.is = is;
        made.kinds = kinds;
        return made;
    }

    inline const type_shape never_shape{plain_shape(shape_fields::form::listed, 0)};
    inline const type_shape any_shape{plain_shape(shape_fields::form::anything, every_kind)};
}
