// Writers of the types that stand for another one, and of variants.
#pragma once

#include "writer.hpp"

namespace ts2cpp::json::detail
{
    template <class Sink, class T, class Rule = no_rule>
    position_in<Sink> write_named(Sink& out, position_in<Sink> at, const void* item)
    {
        return detail::write<rule_of_base<Rule, T>, Sink, base_of<T>>(out, at, *static_cast<const T*>(item));
    }

    struct wrapper_writer
    {
        template <class Rule, class Sink, class T>
        static position_in<Sink> write(Sink& out, position_in<Sink> at, const T& item)
        {
            constexpr category of = category_of<T>;
            if constexpr (of == category::box) return detail::write<Rule>(out, at, *item);
            else if constexpr (of == category::named) return write_named<Sink, T, Rule>(out, at, &item);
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
    template <> struct writer<category::named> : wrapper_writer {};
    template <> struct writer<category::custom> : wrapper_writer {};
    // clang-format on

    template <class Sink, class Variant, std::size_t Index, class Rule>
    position_in<Sink> write_alternative(Sink& out, position_in<Sink> at, const void* item)
    {
        return detail::write<Rule>(out, at, held_alternative<Index>(*static_cast<const Variant*>(item)));
    }

    template <>
    struct writer<category::variant>
    {
        template <class Rule, class Sink, class... Alternatives>
        TS2CPP_INLINE static position_in<Sink> write(Sink& out, position_in<Sink> at,
                                                     const std::variant<Alternatives...>& item)
        {
            return write_held(out, at, item, rules_for<Rule, Alternatives...>(),
                              std::index_sequence_for<Alternatives...>());
        }

        template <class Rule, class Sink, class... Alternatives>
        TS2CPP_INLINE static position_in<Sink> write(Sink& out, position_in<Sink> at,
                                                     const union_t<Alternatives...>& item)
        {
            return write_own(out, at, item, rules_for<Rule, Alternatives...>());
        }

    private:
        template <class Sink, class... Alternatives, class... Rules>
        TS2CPP_LOCAL static position_in<Sink> write_own(Sink& out, position_in<Sink> at,
                                                        const union_t<Alternatives...>& item, rule_list<Rules...>)
        {
            static constexpr erased_writer<Sink> writers[] = {&write_erased<Sink, Alternatives, Rules>...};
            return writers[item.index()](out, at, union_access::address(item));
        }

        template <class Sink, class Variant, class... Rules, std::size_t... Index>
        TS2CPP_LOCAL static position_in<Sink> write_held(Sink& out, position_in<Sink> at, const Variant& item,
                                                         rule_list<Rules...>, std::index_sequence<Index...>)
        {
            static constexpr erased_writer<Sink> writers[] = {&write_alternative<Sink, Variant, Index, Rules>...};
            if (TS2CPP_UNLIKELY(item.index() >= sizeof...(Index)))
                return fail_or_null(out, at, errc::invalid_value, "the variant holds no value");
            return writers[item.index()](out, at, &item);
        }
    };
}
