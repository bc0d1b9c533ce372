// Writers of the types that stand for another one, and of variants.
#pragma once

#include "writer.hpp"

namespace ts2cpp::json::detail
{
    template <class Sink>
    position_in<Sink> write_named(Sink& out, position_in<Sink> at, const void* item, const type_writer<Sink>& self)
    {
        return write_as(*self.content, out, at, item);
    }

    /// For a type that is_simply_checked.
    template <class Sink, class T>
    position_in<Sink> write_checked(Sink& out, position_in<Sink> at, const void* item, const type_writer<Sink>& self)
    {
        const T& given = *static_cast<const T*>(item);
        return enforce(out, self.constraints, subject_of(given)) ? detail::write(out, at, given) : nullptr;
    }

    template <class Sink, storage_form Form>
    position_in<Sink> write_nullable(Sink& out, position_in<Sink> at, const void* item, const type_writer<Sink>& self)
    {
        const void* const content = content_in(Form, item, self.stored->offset);
        return content != nullptr ? write_as(*self.content, out, at, content) : out.null(at);
    }

    struct wrapper_writer
    {
        template <class Rule, class Sink, class T>
        static position_in<Sink> write(Sink& out, position_in<Sink> at, const T& item)
        {
            constexpr category of = category_of<T>;
            if constexpr (of == category::box) return detail::write<Rule>(out, at, *item);
            else if constexpr (has<own_rule_of, T>) return detail::write<own_rule_of<T>>(out, at, item);
            else if constexpr (of == category::custom)
                return detail::write<Rule, Sink, wire_type_of<T>>(out, at, codec<T>::encode(item));
            else return item.has_value() ? detail::write<Rule>(out, at, *item) : out.null(at);
        }
    };

    // clang-format off
    template <> struct writer<category::optional> : wrapper_writer {};
    template <> struct writer<category::nullable> : wrapper_writer {};
    template <> struct writer<category::box> : wrapper_writer {};
    template <> struct writer<category::custom> : wrapper_writer {};
    // clang-format on

    /// For a union whose address says that it holds nothing. A union_t then stands for a new first alternative.
    template <class Sink>
    TS2CPP_COLD position_in<Sink> write_empty_union(Sink& out, position_in<Sink> at, const type_writer<Sink>& self)
    {
        if (self.stored->form != storage_form::own_union)
            return fail_or_null(out, at, errc::invalid_value, "the variant holds no value");
        const scratch_value first(*self.stored->parts[0]);
        return write_as(*self.parts[0], out, at, first.get());
    }

    template <class Sink, bool IsOpaque>
    position_in<Sink> write_union(Sink& out, position_in<Sink> at, const void* item, const type_writer<Sink>& self)
    {
        const held_part held = IsOpaque ? self.held(item) : held_in(*self.stored, item);
        if (TS2CPP_UNLIKELY(held.address == nullptr)) return write_empty_union(out, at, self);
        return write_as(*self.parts[held.index], out, at, held.address);
    }
}
