// How the reader of a vector or an optional deals with its content. One copy serves all generated types. Numbers and
// strings have their own, in which the work on them is inlined.
#pragma once

#include "../codec/heap_size.hpp"
#include "reader.hpp"

namespace ts2cpp::json::detail
{
    template <class Source>
    struct any_part
    {
        const type_shape& shape;

        explicit any_part(const type_shape& described) : shape(described) {}

        TS2CPP_INLINE std::size_t size() const { return shape.stored->size; }
        TS2CPP_INLINE bool takes_null() const { return (shape.kinds & only(kind::null)) != 0; }
        TS2CPP_INLINE void make(void* place) const { make_value(*shape.stored, place); }
        TS2CPP_INLINE position_in<Source> read(Source& in, position_in<Source> at, void* out) const
        {
            return read_as(shape, in, at, out);
        }
    };

    template <class Source, class T>
    struct simple_part
    {
        const type_shape& shape;

        explicit simple_part(const type_shape& described) : shape(described) {}

        static constexpr std::size_t size() { return sizeof(T); }
        static constexpr bool takes_null() { return false; }
        TS2CPP_INLINE static void make(void* place) { ::new (place) T(); }
        TS2CPP_INLINE static position_in<Source> read(Source& in, position_in<Source> at, void* out)
        {
            return detail::read(in, at, *static_cast<T*>(out));
        }
    };

    template <class Source, class T, class Rule>
    using part_reader = std::conditional_t<is_simple<T, Rule>, simple_part<Source, T>, any_part<Source>>;
}
