// The way in to the typed readers, of which there is one for each category.
#pragma once

#include "../codec/constraints.hpp"
#include "recovery.hpp"
#include "type_shape.hpp"

namespace ts2cpp::json::detail
{
    /// Each specialisation has `template <class Rule, class Source, class T> static position read(Source&, position,
    /// T&)`.
    template <category Of>
    struct reader
    {
        template <class Rule, class Source, class T>
        static position_in<Source> read(Source&, position_in<Source> at, T&)
        {
            static_assert(always_false<T>,
                          "ts2cpp cannot read this type: generate it, or specialise json::codec for it");
            return at;
        }
    };

    template <class Source>
    TS2CPP_NOINLINE position_in<Source> enforce(Source& in, position_in<Source> at, position_in<Source> after,
                                                span<constraint> constraints, const subject& given)
    {
        const std::string cause = violation(constraints, given);
        if (cause.empty() || !in.enforces_constraints) return after;
        return refuse(in, at, errc::constraint, {std::string_view(cause)});
    }

    /// What constraints look at, for a value that was accepted but not built.
    template <class Source>
    TS2CPP_COLD subject subject_at(Source& in, position_in<Source> at)
    {
        subject found{in.kind_at(at)};
        if (found.type == kind::string) in.view_string(at, found.text);
        if (found.type == kind::number) in.read_double(at, found.amount);
        if (found.type == kind::array)
            each_item(in, at, [&](position_in<Source> item) {
                ++found.amount;
                return look_past(in, item);
            });
        return found;
    }

    /// Whether a trial may pass a whole value of this category without building it.
    constexpr bool may_stay_unbuilt(category of)
    {
        return of == category::variant || of == category::named || of == category::dynamic;
    }

    template <class T>
    inline constexpr bool is_tabled_tuple = category_of<T> == category::tuple && !is_std_array<T>;

    /// Reads the value at `at` into `out`, and returns the position after it, or null on failure.
    template <class Rule = no_rule, class Source, class T>
    TS2CPP_INLINE position_in<Source> read(Source& in, position_in<Source> at, T& out)
    {
        if constexpr (has_constraints<Rule, T>)
        {
            [[maybe_unused]] const std::size_t unbuilt = in.unbuilt;
            const position_in<Source> after = detail::read<typename rule_parts<Rule>::inner>(in, at, out);
            if (after == nullptr || in.has_refused(at)) return after;
            if constexpr (may_stay_unbuilt(category_of<T>))
                if (in.unbuilt != unbuilt)
                    return enforce(in, at, after, rule_parts<Rule>::constraints, subject_at(in, at));
            return enforce(in, at, after, rule_parts<Rule>::constraints, subject_of(out));
        }
        else if constexpr (is_form<Rule> && !is_wrapper(category_of<T>, true)) return Rule::form::read(in, at, out);
        else if constexpr (is_tabled<T, Rule> || is_tabled_tuple<T>)
            return read_as(*link_to<reading<Source>, T, Rule>, in, at, __builtin_addressof(out));
        else return reader<category_of<T>>::template read<Rule>(in, at, out);
    }

    /// Reads the value at a position into a target whose type it knows.
    template <class Source>
    using erased_reader = position_in<Source> (*)(Source&, position_in<Source>, void*);

    template <class Source, class T, class Rule = no_rule>
    position_in<Source> read_erased(Source& in, position_in<Source> at, void* out)
    {
        return detail::read<Rule>(in, at, *static_cast<T*>(out));
    }

    /// The reader in the table of a type that has functions of its own.
    template <class Source, class T, class Rule>
    const void* read_typed(read_state& in, const void* at, void* out, const type_shape&)
    {
        return detail::read<Rule>(static_cast<Source&>(in), static_cast<position_in<Source>>(at),
                                  *static_cast<T*>(out));
    }

    /// The key under which what is found at `at` for a type is remembered. It differs where it answers to a union of
    /// the same value.
    inline std::uint64_t memo_key_of(const type_shape* type, const void* at, const open_union& around)
    {
        const auto address = reinterpret_cast<std::uintptr_t>(type);
        return at == around.at ? address ^ spread_seed(reinterpret_cast<std::uintptr_t>(around.limit)) : address;
    }

    /// From this many nested trials on, a value is read at most once as each type that can be recursive. That keeps
    /// nested unions linear, while ordinary documents never pay for the bookkeeping.
    inline constexpr std::size_t deep_trial = 6;

    /// Calls `read` as a deep trial of which nothing is kept. Returns where it ended, and how many keys it dropped.
    template <class Source, class Read>
    TS2CPP_INLINE memo_entry try_reading(Source& in, Read read)
    {
        const std::size_t depth_left = in.depth_left;
        const std::size_t unbuilt = in.unbuilt;
        const std::size_t dropped = in.dropped;
        const std::size_t respelled = in.respelled;
        const std::uint64_t used = in.budget.used();
        in.drop_counted = &drop_counted<Source>;
        in.trials += deep_trial;
        ++in.muted;
        const position_in<Source> after = read();
        --in.muted;
        in.trials -= deep_trial;
        in.depth_left = depth_left;
        in.unbuilt = unbuilt;
        in.respelled = respelled;
        in.budget.refund_to(used);
        return {after, std::exchange(in.dropped, dropped) - dropped};
    }

    /// Reads a value of a type that may contain itself, in a deep trial.
    TS2CPP_NOINLINE inline const void* read_once(read_state& in, const void* at, void* out, const type_shape& type,
                                                 shape_reader read_anew)
    {
        const std::uint64_t memo_key = memo_key_of(&type, at, in.innermost);
        if (const memo_entry* const known = in.memoized.find(at, memo_key))
        {
            ++in.unbuilt;
            in.dropped += known->count;
            in.unchecked += known->count;
            in.respelled += known->respelled;
            if (at == in.innermost.at) in.innermost.is_suspect = true;
            return known->after;
        }
        const std::size_t dropped = in.dropped;
        const std::size_t respelled = in.respelled;
        const void* const after = read_anew(in, at, out, type);
        in.memoized.note(at, memo_key) = {after, in.dropped - dropped, 0, nullptr, in.respelled - respelled};
        return after;
    }

    template <shape_reader Read>
    const void* read_recursive(read_state& in, const void* at, void* out, const type_shape& self)
    {
        return TS2CPP_LIKELY(in.trials < deep_trial) ? Read(in, at, out, self) : read_once(in, at, out, self, Read);
    }

    /// Whether `null` at `at` stands for an absent `T`.
    template <class T, class Source>
    TS2CPP_INLINE bool is_null_for_absent(Source& in, position_in<Source> at)
    {
        return (kinds_of<T> & only(kind::null)) == 0 && TS2CPP_UNLIKELY(in.is(at, kind::null)) &&
               in.options.null_as_absent;
    }
}
