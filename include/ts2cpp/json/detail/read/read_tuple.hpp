// Readers of std::array, std::pair and std::tuple.
#pragma once

#include "../source/look_ahead.hpp"
#include "read_collection.hpp"

namespace ts2cpp::json::detail
{
    template <class Source>
    TS2CPP_COLD position_in<Source> refuse_length(Source& in, position_in<Source> at, std::size_t fewest,
                                                  std::size_t most, std::size_t count)
    {
        const std::size_t bound = count < fewest ? fewest : most;
        const char* const side = fewest == most ? "" : count < fewest ? "at least " : "at most ";
        return refuse(in, at, errc::wrong_length,
                      {"expected ", side, bound, bound == 1 ? " item" : " items", ", got ", count});
    }

    /// Items past the last element are counted for the error, unless nobody will see it.
    template <class Source>
    position_in<Source> pass_excess(Source& in, position_in<Source> item)
    {
        return in.muted == 0 ? in.skip(item) : nullptr;
    }

    template <class Source>
    struct element_reader
    {
        erased_reader<Source> read; // For a rest element, adds one item.
        void (*clear)(void*);       // Null for an element that is always there.
    };

    template <class Source, class Rest, class Rule>
    position_in<Source> read_rest_item(Source& in, position_in<Source> at, void* rest)
    {
        std::size_t reused = 0;
        return append_item<Rule>(in, at, *static_cast<Rest*>(rest), reused);
    }

    template <class Source, class Element, class Rule, bool MayOmit>
    constexpr element_reader<Source> reader_of_element()
    {
        if constexpr (is_rest<Element>)
            // The storage goes too, so that all of it is paid for as it grows.
            return {&read_rest_item<Source, Element, Rule>,
                    [](void* rest) { *static_cast<Element*>(rest) = Element(); }};
        else if constexpr (MayOmit) return {&read_present<Source, Element, Rule>, &reset_optional<Element>};
        else return {&read_erased<Source, Element, Rule>, nullptr};
    }

    template <class Source>
    position_in<Source> read_elements(Source& in, position_in<Source> at, const tuple_layout& layout,
                                      const element_reader<Source>* readers, void* const* elements)
    {
        using position = position_in<Source>;
        const bool has_rest = layout.rest != tuple_layout::none;
        for (std::size_t i = 0; i < layout.size; ++i)
            if (readers[i].clear != nullptr) readers[i].clear(elements[i]);

        // Elements after the rest are counted from the end.
        std::size_t rest_end = tuple_layout::none;
        if (has_rest && layout.rest + 1 != layout.size && in.is(at, kind::array))
        {
            std::size_t total = 0;
            if (each_item(in, at, [&](position item) {
                    ++total;
                    return look_past(in, item);
                }) == nullptr)
                return nullptr;
            if (total + 1 < layout.size) return refuse_length(in, at, layout.size - 1, tuple_layout::none, total);
            rest_end = total - (layout.size - layout.rest - 1);
        }

        std::size_t count = 0;
        const position after = each_item(in, at, [&](position item) {
            const std::size_t index = count < layout.rest ? count
                                      : count < rest_end  ? layout.rest
                                                          : layout.rest + 1 + (count - rest_end);
            ++count;
            return index < layout.size ? readers[index].read(in, item, elements[index]) : pass_excess(in, item);
        });
        const std::size_t most = has_rest ? tuple_layout::none : layout.size;
        if (after == nullptr || (count >= layout.fewest && count <= most) || in.has_refused(at)) return after;
        return refuse_length(in, at, layout.fewest, most, count);
    }

    template <>
    struct reader<category::tuple>
    {
        template <class Rule, class Source, class T, std::size_t Size>
        TS2CPP_INLINE static position_in<Source> read(Source& in, position_in<Source> at, std::array<T, Size>& out)
        {
            std::size_t count = 0;
            const position_in<Source> after = each_item(in, at, [&](position_in<Source> item) TS2CPP_INLINE_LAMBDA {
                return TS2CPP_LIKELY(count++ < Size)
                           ? detail::read<typename rule_parts<Rule>::item>(in, item, out[count - 1])
                           : pass_excess(in, item);
            });
            return TS2CPP_LIKELY(count == Size) || after == nullptr || in.has_refused(at)
                       ? after
                       : refuse_length(in, at, Size, Size, count);
        }

        template <class Rule, class Source, template <class...> class Tuple, class... Elements>
        static position_in<Source> read(Source& in, position_in<Source> at, Tuple<Elements...>& out)
        {
            return read_each(in, at, out, rules_for<Rule, Elements...>(), std::index_sequence_for<Elements...>());
        }

    private:
        template <class Source, template <class...> class Tuple, class... Elements, class... Rules,
                  std::size_t... Index>
        TS2CPP_LOCAL static position_in<Source> read_each(Source& in, position_in<Source> at,
                                                          [[maybe_unused]] Tuple<Elements...>& out, rule_list<Rules...>,
                                                          std::index_sequence<Index...>)
        {
            constexpr const tuple_layout& layout = layout_of<Elements...>;
            static constexpr element_reader<Source> readers[] = {
                reader_of_element<Source, Elements, Rules, layout.may_omit(Index)>()..., {}};
            void* const elements[] = {&std::get<Index>(out)..., nullptr};
            return read_elements(in, at, layout, readers, elements);
        }
    };
}
