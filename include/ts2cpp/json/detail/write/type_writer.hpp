// The table by which a type is written to one kind of sink.
#pragma once

#include "../codec/traits.hpp"
#include "../schema/key_index.hpp"

namespace ts2cpp::json::detail
{
    template <class Sink>
    using position_in = typename Sink::position;

    template <class Sink>
    struct writer_fields;

    template <class Sink>
    using type_writer = with_plan<writer_fields<Sink>>;

    template <class Sink>
    struct writer_fields
    {
        position_in<Sink> (*write)(Sink&, position_in<Sink>, const void* item, const type_writer<Sink>& self) = nullptr;
        const storage* stored = nullptr; // Null for a type that has functions of its own.
        /// The items of a vector, the values of a map, the content of an optional, or the base of a named type.
        table_link<type_writer<Sink>> content;
        /// Alternatives, or members. That of a constant is null, and that of `additional` follows the last.
        span<table_link<type_writer<Sink>>> parts;
        /// Where the storage does not tell: what an optional or a union holds. The address is null if it holds nothing.
        held_part (*held)(const void*) = nullptr;

        span<member> members;
        span<std::string_view> forbidden_keys;
        /// Writes the entries of a map, and refuses those whose key is `declared`, if that is set.
        position_in<Sink> (*write_entries)(Sink&, position_in<Sink>, const void* map, const type_writer<Sink>& self,
                                           const key_index* declared) = nullptr;
        span<constraint> keys;        // Empty if a map may hold any.
        span<constraint> constraints; // Of a type that is_simply_checked.
        const tuple_layout* elements = nullptr;

        span<literal> literals;
        const void* enumerators = nullptr; // One for each of `literals`.
        std::string_view name;
    };

    /// The job of making the tables for a sink: see writers.hpp.
    template <class Sink>
    struct writing
    {
        using table = type_writer<Sink>;

        template <class T, class Rule>
        static constexpr writer_fields<Sink> describe();
    };

    template <class Sink>
    TS2CPP_INLINE position_in<Sink> write_as(const type_writer<Sink>& type, Sink& out, position_in<Sink> at,
                                             const void* item)
    {
        return type.write(out, at, item, type);
    }
}
