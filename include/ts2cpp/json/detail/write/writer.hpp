// The way in to the typed writers, of which there is one for each category.
#pragma once

#include "../codec/constraints.hpp"
#include "type_writer.hpp"
#include "write_state.hpp"

namespace ts2cpp::json::detail
{
    /// Each specialisation has `template <class Rule, class Sink, class T> static position write(Sink&, position, const
    /// T&)`.
    template <category Of>
    struct writer
    {
        template <class Rule, class Sink, class T>
        static position_in<Sink> write(Sink&, position_in<Sink> at, const T&)
        {
            static_assert(always_false<T>,
                          "ts2cpp cannot write this type: generate it, or specialise json::codec for it");
            return at;
        }
    };

    TS2CPP_NOINLINE inline bool enforce(write_state& out, span<constraint> constraints, const subject& given)
    {
        if (out.is_printing) return true;
        const std::string cause = violation(constraints, given);
        if (!cause.empty()) out.fail(errc::constraint, {std::string_view(cause)});
        return cause.empty();
    }

    /// For a value that has no JSON form.
    template <class Sink>
    TS2CPP_COLD position_in<Sink> fail_or_null(Sink& out, position_in<Sink> at, errc code, const char* cause)
    {
        return out.is_printing ? out.null(at) : out.fail(code, {cause});
    }

    /// Writes `item` at `at`, and returns the position after it, or null on failure.
    template <class Rule = no_rule, class Sink, class T>
    TS2CPP_INLINE position_in<Sink> write(Sink& out, position_in<Sink> at, const T& item)
    {
        if constexpr (has_constraints<Rule, T>)
            return enforce(out, rule_parts<Rule>::constraints, subject_of(item))
                       ? detail::write<typename rule_parts<Rule>::inner>(out, at, item)
                       : nullptr;
        else if constexpr (is_form<Rule> && !is_wrapper(category_of<T>, true)) return Rule::form::write(out, at, item);
        else if constexpr (is_tabled<T, Rule>)
            return write_as(*link_to<writing<Sink>, T, Rule>, out, at, __builtin_addressof(item));
        else return writer<category_of<T>>::template write<Rule>(out, at, item);
    }

    template <class Sink>
    using erased_writer = position_in<Sink> (*)(Sink&, position_in<Sink>, const void*);

    template <class Sink, class T, class Rule = no_rule>
    position_in<Sink> write_erased(Sink& out, position_in<Sink> at, const void* item)
    {
        return detail::write<Rule>(out, at, *static_cast<const T*>(item));
    }

    /// The writer in the table of a type that has functions of its own.
    template <class Sink, class T, class Rule>
    position_in<Sink> write_typed(Sink& out, position_in<Sink> at, const void* item, const type_writer<Sink>&)
    {
        return detail::write<Rule>(out, at, *static_cast<const T*>(item));
    }

    /// Writes an array or object around what `content(position)` writes.
    template <kind Container, class Sink, class Content>
    TS2CPP_INLINE position_in<Sink> enclose(Sink& out, position_in<Sink> at, Content&& content)
    {
        if (TS2CPP_UNLIKELY(out.depth_left == 0)) return out.too_deep();
        at = Container == kind::array ? out.open_array(at) : out.open_object(at);
        if (TS2CPP_UNLIKELY(at == nullptr)) return nullptr;
        --out.depth_left;
        at = content(at);
        if (TS2CPP_UNLIKELY(at == nullptr)) return nullptr;
        ++out.depth_left;
        return Container == kind::array ? out.close_array(at) : out.close_object(at);
    }
}
