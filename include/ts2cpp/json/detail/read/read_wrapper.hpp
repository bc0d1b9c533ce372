// Readers of the types that stand for another one. Those of optionals are for where their layout is not known.
#pragma once

#include "../../result.hpp"
#include "reader.hpp"

namespace ts2cpp::json::detail
{
    template <>
    struct reader<category::nullable>
    {
        template <class Rule, class Source, class T>
        static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            if (in.is(at, kind::null))
            {
                out.reset();
                return in.read_null(at);
            }
            const position_in<Source> after = detail::read<Rule>(in, at, out.has_value() ? *out : out.emplace());
            if (in.has_refused(at)) in.faults.back().expected |= only(kind::null);
            return after;
        }
    };

    /// Reads an optional member or element that is present.
    template <class Source, class Optional, class Rule>
    const void* read_present(read_state& state, const void* start, void* target, const type_shape&)
    {
        Source& in = static_cast<Source&>(state);
        const auto at = static_cast<position_in<Source>>(start);
        Optional& out = *static_cast<Optional*>(target);
        if (is_null_for_absent<typename Optional::value_type>(in, at))
        {
            out.reset();
            return in.read_null(at);
        }
        return detail::read<Rule>(in, at, out.has_value() ? *out : out.emplace());
    }

    /// Where it cannot be left out, as in an array, an empty optional is null.
    template <>
    struct reader<category::optional> : reader<category::nullable>
    {
    };

    template <>
    struct reader<category::box>
    {
        template <class Rule, class Source, class T>
        TS2CPP_INLINE static position_in<Source> read(Source& in, position_in<Source> at, box_t<T>& out)
        {
            return in.spend(at, sizeof(T)) ? detail::read<Rule>(in, at, *out) : nullptr;
        }
    };

    /// For a type that is_simply_checked.
    template <class Source, class T>
    const void* read_checked(read_state& state, const void* start, void* target, const type_shape& self)
    {
        Source& in = static_cast<Source&>(state);
        const auto at = static_cast<position_in<Source>>(start);
        T& out = *static_cast<T*>(target);
        const position_in<Source> after = detail::read(in, at, out);
        return after == nullptr || in.has_refused(at) ? after
                                                      : enforce(in, at, after, self.constraints, subject_of(out));
    }

    inline const void* read_named(read_state& in, const void* at, void* out, const type_shape& self)
    {
        const type_shape& base = *self.rest;
        return base.read(in, at, out, base);
    }

    template <>
    struct reader<category::custom>
    {
        template <class Rule, class Source, class T>
        static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            if constexpr (has<own_rule_of, T>) return detail::read<own_rule_of<T>>(in, at, out);
            else return decode<Rule>(in, at, out);
        }

    private:
        template <class Rule, class Source, class T>
        static position_in<Source> decode(Source& in, position_in<Source> at, T& out)
        {
            // Even in a trial, the codec has to see the whole value.
            const std::size_t trials = std::exchange(in.trials, 0);
            const std::size_t faults = in.faults.size();
            wire_type_of<T> wire{};
            const position_in<Source> after = detail::read<Rule>(in, at, wire);
            in.trials = trials;
            if (after == nullptr || (in.faults.size() != faults && !in.is_lenient)) return after;
            result<T> decoded = codec<T>::decode(std::move(wire));
            if (!decoded) return refuse(in, at, decoded.error().code, {decoded.error().what()});
            out = std::move(decoded).value();
            return after;
        }
    };
}
