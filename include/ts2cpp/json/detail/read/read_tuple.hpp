// Readers of std::array, std::pair and std::tuple.
#pragma once

#include "../source/look_ahead.hpp"
#include "reader.hpp"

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
    const void* read_tuple(read_state& state, const void* start, void* out, const type_shape& self)
    {
        using position = position_in<Source>;
        Source& in = static_cast<Source&>(state);
        const auto at = static_cast<position>(start);
        const tuple_layout& layout = *self.elements;
        const std::size_t* const offsets = layout_in(*self.stored, out).offsets;
        const bool has_rest = layout.rest != tuple_layout::none;
        const auto may_lack = [&layout](std::size_t index) { return index == layout.rest || layout.may_omit(index); };
        // The storage of a rest element goes too, so that all of it is paid for as it grows.
        for (std::size_t i = 0; i < layout.size; ++i)
            if (may_lack(i)) reset_value(*(*self.parts[i]).stored, byte_of(out, offsets[i]));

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
            if (index >= layout.size) return pass_excess(in, item);
            const type_shape& element = *self.parts[index];
            const shape_reader read = may_lack(index) ? element.read_within : element.read;
            return static_cast<position>(read(in, item, byte_of(out, offsets[index]), element));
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
    };
}
