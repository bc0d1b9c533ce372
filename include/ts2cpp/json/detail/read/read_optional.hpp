// The readers of optionals and nullables that go by tables.
#pragma once

#include "part_reader.hpp"

namespace ts2cpp::json::detail
{
    /// Makes the content if it is absent, and reads into it.
    template <storage_form Form, class Source, class Part>
    TS2CPP_INLINE position_in<Source> read_content(Source& in, position_in<Source> at, void* out, const Part& content)
    {
        if constexpr (Form == storage_form::pointer)
        {
            if (!in.spend(at, content.size())) return nullptr;
            if (peek<void*>(out) == nullptr) poke(out, new_value(*content.shape.stored));
            return content.read(in, at, peek<void*>(out));
        }
        else
        {
            if (content_in(Form, out, content.size()) == nullptr)
            {
                content.make(out);
                if constexpr (Form == storage_form::optional) poke(byte_of(out, content.size()), true);
            }
            return content.read(in, at, out);
        }
    }

    template <class Source>
    TS2CPP_NOINLINE position_in<Source> read_as_empty(Source& in, position_in<Source> at, void* out,
                                                      const type_shape& self)
    {
        reset_value(*self.stored, out);
        return in.read_null(at);
    }

    /// For an optional member or element that is present.
    template <class Source, storage_form Form, class Part>
    const void* read_present_by_table(read_state& state, const void* start, void* out, const type_shape& self)
    {
        Source& in = static_cast<Source&>(state);
        const auto at = static_cast<position_in<Source>>(start);
        const Part content(*self.rest);
        if (TS2CPP_UNLIKELY(in.is(at, kind::null)) && !content.takes_null() && in.options.null_as_absent)
            return read_as_empty(in, at, out, self);
        return read_content<Form>(in, at, out, content);
    }

    template <class Source, storage_form Form, class Part>
    const void* read_nullable(read_state& state, const void* start, void* out, const type_shape& self)
    {
        Source& in = static_cast<Source&>(state);
        const auto at = static_cast<position_in<Source>>(start);
        const Part content(*self.rest);
        if (in.is(at, kind::null))
            return content_in(Form, out, content.size()) == nullptr ? in.read_null(at)
                                                                    : read_as_empty(in, at, out, self);
        const position_in<Source> after = read_content<Form>(in, at, out, content);
        if (in.has_refused(at)) in.faults.back().expected |= only(kind::null);
        return after;
    }
}
