// Readers of the types that stand for another one.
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
            if constexpr (content_bytes<T> != 0)
                if (!in.spend(at, content_bytes<T>)) return nullptr;
            const position_in<Source> after = detail::read<Rule>(in, at, out.has_value() ? *out : out.emplace());
            if (in.has_refused(at)) in.faults.back().expected |= only(kind::null);
            return after;
        }
    };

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

    template <class Source, class T, class Rule = no_rule>
    position_in<Source> read_named(Source& in, position_in<Source> at, void* out)
    {
        return detail::read<rule_of_base<Rule, T>, Source, base_of<T>>(in, at, *static_cast<T*>(out));
    }

    template <>
    struct reader<category::named>
    {
        template <class Rule, class Source, class T>
        TS2CPP_INLINE static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            return read_recursive(in, at, &out, &read_named<Source, T, Rule>);
        }
    };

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
