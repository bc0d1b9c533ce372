// Maps with several index signatures. The C++ type of their values allows what any signature does, so each value is
// also read, and thrown away, as the type of every signature that covers its key.
#pragma once

#include "../../convert.hpp"
#include "../source/duplicate_keys.hpp"

namespace ts2cpp::json::detail
{
    template <class Source>
    struct signature_reader
    {
        span<constraint> keys;
        position_in<Source> (*check)(Source&, position_in<Source>);
        erased_reader<Source> store;
    };

    template <class Source, class T, class Rule>
    position_in<Source> check_signature(Source& in, position_in<Source> at)
    {
        std::conditional_t<(sizeof(T) > 64), box_t<T>, T> unused{}; // Deep documents must fit the stack.
        const bool was_checking = std::exchange(in.is_checking_signature, true);
        at = detail::read<Rule>(in, at, unused);
        in.is_checking_signature = was_checking;
        return at;
    }

    /// Stores a value in the way of the signature that keeps most of it, or with `store` if none covers its key.
    template <class Source>
    position_in<Source> check_and_store(Source& in, std::string_view key, position_in<Source> at, void* out,
                                        span<signature_reader<Source>> signatures, erased_reader<Source> store)
    {
        std::size_t fewest = not_found;
        for (const signature_reader<Source>& each : signatures)
        {
            if (!matches_any(each.keys, key)) continue;
            // The verdicts of a deep trial are remembered, so that maps within maps take linear time.
            const memo_entry verdict = try_reading(in, [&] { return each.check(in, at); });
            if (verdict.after == nullptr) return in.muted != 0 ? nullptr : each.check(in, at);
            if (verdict.count >= fewest) continue;
            fewest = verdict.count;
            store = each.store;
        }
        return store(in, at, out);
    }

    /// Like a comparison of alternatives, this keeps the verdicts on all that lies within the value until its end.
    template <class Source>
    TS2CPP_NOINLINE position_in<Source> read_by_signatures(Source& in, std::string_view key, position_in<Source> at,
                                                           void* out, span<signature_reader<Source>> signatures,
                                                           erased_reader<Source> store)
    {
        const std::string lasting_key(key);
        const bool is_nested = std::exchange(in.is_comparing, true);
        const position_in<Source> after = check_and_store(in, lasting_key, at, out, signatures, store);
        in.is_comparing = is_nested;
        if (is_nested) return after;
        if (!in.memoized.empty()) in.memoized.clear();
        if constexpr (Source::is_text)
        {
            if (after == nullptr || in.kind_at(at) < kind::array) return after;
            in.has_chosen = true;
            check_duplicate_keys(in, at);
        }
        return after;
    }

    template <class Inner, class... Types, class... Rules, int... Alternatives>
    struct signature_entries<indexed<Inner, signature<Types, Rules, Alternatives>...>>
    {
        template <class Source, class Value>
        static position_in<Source> read(Source& in, std::string_view key, position_in<Source> at, Value& out)
        {
            const signature_reader<Source> signatures[] = {
                {rule_parts<Rules>::keys, &check_signature<Source, Types, typename rule_parts<Rules>::item>,
                 store_as<Source, Value, Alternatives>()}...};
            return read_by_signatures<Source>(in, key, at, &out, signatures, store_as<Source, Value, -1>());
        }

        /// Only its JSON tells whether a value is of another type, so the map is read back before it is written. That
        /// checks the maps within it too.
        template <class Sink, class Map>
        static position_in<Sink> write(Sink& out, position_in<Sink> at, const Map& entries)
        {
            if (const result<void> checked = read_back(entries, out.depth_left + 1); !checked)
                return out.fail(checked.error());
            out.checks_signatures = false;
            at = write_entries<Inner>(out, at, entries);
            out.checks_signatures = true;
            return at;
        }

    private:
        using whole_rule = indexed<Inner, signature<Types, Rules, Alternatives>...>;
        using item_rule = typename rule_parts<Inner>::item;

        template <class Source, class Value, int Alternative>
        static constexpr erased_reader<Source> store_as()
        {
            if constexpr (Alternative < 0) return &read_erased<Source, Value, item_rule>;
            else
                return [](Source& in, position_in<Source> at, void* out) {
                    return read_alternative(in, at, out, *link_to<reading<Source>, Value, item_rule>,
                                            static_cast<std::size_t>(Alternative));
                };
        }

        template <class Map>
        static result<void> read_back(const Map& entries, std::size_t max_depth)
        {
            if (entries.empty()) return {};
            value_collector collector;
            event_sink<value_collector> sink(serialize_options{0, max_depth});
            sink.checks_signatures = false;
            if (detail::write<Inner>(sink, &collector, entries) == nullptr) return sink.failure();
            parse_options options;
            options.max_depth = max_depth;
            const value written = collector.take();
            Map unused;
            memory_budget unlimited(UINT64_MAX);
            return read_tree<value_tree, whole_rule>(&value_access::cell_of(written), unused, options, unlimited);
        }
    };
}
