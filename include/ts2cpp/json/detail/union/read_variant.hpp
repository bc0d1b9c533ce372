// The reader of variants. Where the kind of the value does not decide, it asks union_reader.
#pragma once

#include "union_reader.hpp"
#include "union_shapes.hpp"

namespace ts2cpp::json::detail
{
    template <class Source, class Variant, std::size_t Index, class Rule>
    position_in<Source> read_alternative(Source& in, position_in<Source> at, void* target)
    {
        Variant& out = *static_cast<Variant*>(target);
        if constexpr (is_own_union<Variant>)
        {
            using type = std::variant_alternative_t<Index, Variant>;
            if (!in.spend(at, alternative_bytes<Variant, type>)) return nullptr;
            return detail::read<Rule>(in, at, union_access::select<type>(out, Index));
        }
        else
        {
            if (out.index() != Index) out.template emplace<Index>();
            return detail::read<Rule>(in, at, held_alternative<Index>(out));
        }
    }

    /// Which alternative each kind of value is, as far as the kind alone decides.
    struct kind_choice
    {
        static constexpr std::uint32_t none = 0xFFFFFFFF;
        static constexpr std::uint32_t several = none - 1;

        std::uint32_t alternatives[6] = {none, none, none, none, none, none};
        bool is_ambiguous = false;

        constexpr explicit kind_choice(span<kind_set> kinds)
        {
            for (std::uint32_t i = 0; i < kinds.size; ++i)
            {
                for (unsigned each = 0; each < 6; ++each)
                {
                    if ((kinds[i] & only(static_cast<kind>(each))) == 0) continue;
                    is_ambiguous = is_ambiguous || alternatives[each] != none;
                    alternatives[each] = alternatives[each] == none ? i : several;
                }
            }
        }
    };

    template <class Variant, class Rules>
    struct TS2CPP_LOCAL union_traits;

    template <template <class...> class Variant, class... Alternatives, class... Rules>
    struct union_traits<Variant<Alternatives...>, rule_list<Rules...>>
    {
        static constexpr kind_set kinds[] = {kinds_of<Alternatives, Rules>...};
        static constexpr kind_choice by_kind{kinds};

        template <class Source>
        TS2CPP_COLD static const union_plan& make_plan()
        {
            if constexpr (by_kind.alternatives[4] == kind_choice::several ||
                          by_kind.alternatives[5] == kind_choice::several)
            {
                static constexpr shape_link shapes[] = {link_to<Source, Alternatives, Rules>...};
                return *new union_plan(kinds, shapes);
            }
            else return *new union_plan(kinds, nullptr);
        }
    };

    template <>
    struct reader<category::variant>
    {
        template <class Rule, class Source, template <class...> class Variant, class... Alternatives>
        TS2CPP_INLINE static position_in<Source> read(Source& in, position_in<Source> at, Variant<Alternatives...>& out)
        {
            return choose(in, at, out, rules_for<Rule, Alternatives...>(), std::index_sequence_for<Alternatives...>());
        }

    private:
        template <class Source, class Variant, class... Rules, std::size_t... Index>
        TS2CPP_LOCAL static position_in<Source> choose(Source& in, position_in<Source> at, Variant& out,
                                                       rule_list<Rules...>, std::index_sequence<Index...>)
        {
            using traits = union_traits<Variant, rule_list<Rules...>>;
            static constexpr erased_reader<Source> readers[] = {&read_alternative<Source, Variant, Index, Rules>...};
            const std::uint32_t only_one = traits::by_kind.alternatives[static_cast<unsigned>(in.kind_at(at))];
            if (only_one < sizeof...(Index)) return readers[only_one](in, at, &out);
            if constexpr (traits::by_kind.is_ambiguous)
            {
                static const union_plan& plan = traits::template make_plan<Source>();
                if (only_one == kind_choice::several) return union_reader<Source>::read(in, at, &out, readers, plan);
            }
            return refuse_kind(in, at, kinds_of<Variant, rule_list<Rules...>>);
        }
    };
}
