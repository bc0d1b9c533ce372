// Between typed values and json::value, without text.
#pragma once

#include "detail/parse/tree_source.hpp"
#include "detail/write/event_sink.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        /// How read_tree() looks at a json::value.
        struct value_tree
        {
            using node = cell;
            using iterator = std::size_t;

            static kind kind_of(const cell& at) { return at.kind(); }
            static bool boolean(const cell& at) { return at.head != 0; }
            static std::string_view string(const cell& at) { return at.text(); }
            static iterator begin(const cell&) { return 0; }
            static bool at_end(const cell& parent, iterator index) { return index == parent.size(); }
            static void advance(const cell&, iterator& index) { ++index; }
            static const cell* item(const cell& parent, iterator index)
            {
                return parent.block() + (index + 1) * parent.stride() - 1;
            }
            static std::string_view key(const cell& parent, iterator index) { return parent.block()[2 * index].text(); }

            static number number_of(const cell& at)
            {
                if (at.tag() == cell_tag::floating) return at.nearest();
                return at.tag() == cell_tag::natural ? number(at.head) : number(static_cast<std::int64_t>(at.head));
            }
        };

        /// Takes the events of write_events().
        struct value_collector : private memory_budget, value_builder
        {
            // The program holds all of this already.
            value_collector() : memory_budget(UINT64_MAX), value_builder(static_cast<memory_budget&>(*this)) {}

            void natural(std::uint64_t scalar) { number(scalar); }
            void integer(std::int64_t scalar) { number(scalar); }
            void floating(double scalar) { number(scalar); }
        };

        /// No text of the value whose cell is `root` is shorter by more than a byte.
        inline std::uint64_t least_text_size(const void* root)
        {
            return tree_size(*static_cast<const cell*>(root), 2);
        }

        inline memory_budget budget_for(const value& source, const parse_options& options)
        {
            memory_budget budget(options, 0);
            if (!options.max_memory) budget.raise_later(&least_text_size, &value_access::cell_of(source));
            return budget;
        }

        template <class T, class Rule = no_rule>
        result<T> read_dynamic(const value& source, const parse_options& options, memory_budget& budget)
        {
            T converted{};
            const result<void> outcome =
                read_tree<value_tree, Rule>(&value_access::cell_of(source), converted, options, budget);
            if (!outcome) return outcome.error();
            return result<T>(std::move(converted));
        }

        template <class Rule, class T>
        result<value> write_dynamic(const T& source, const serialize_options& options = {})
        {
            value_collector collector;
            if (const result<void> outcome = detail::write_events<Rule>(collector, source, options); !outcome)
                return outcome.error();
            return result<value>(collector.take());
        }
    }

    /// The json::value that `source` would be written as, or the error that try_serialize() would give.
    template <class T>
    result<value> try_to_value(const T& source, const serialize_options& options = {})
    {
        return detail::write_dynamic<detail::no_rule>(source, options);
    }

    /// The same as try_to_value(), but throws json::error.
    template <class T>
    value to_value(const T& source, const serialize_options& options = {})
    {
        return json::try_to_value(source, options).value();
    }

    /// The `T` that `source` stands for, or the error that try_parse() would give for its text, without a line.
    template <class T>
    result<T> try_from_value(const value& source, const parse_options& options = {})
    {
        detail::memory_budget budget = detail::budget_for(source, options);
        return detail::read_dynamic<T>(source, options, budget);
    }

    /// The same as try_from_value(), but throws json::error.
    template <class T>
    T from_value(const value& source, const parse_options& options)
    {
        return json::try_from_value<T>(source, options).value();
    }

    /// The same with the default options.
    template <class T>
    T from_value(const value& source)
    {
        return json::from_value<T>(source, {});
    }

    namespace detail
    {
        /// Like try_to_value(), but a json::value is only copied.
        template <class Rule = no_rule, class T>
        result<value> dynamic_copy(const T& source)
        {
            if constexpr (std::is_same_v<T, value>) return result<value>(source);
            else return detail::write_dynamic<if_has_form<Rule>>(source);
        }

        /// The way back from dynamic_copy(). It loses no key, and on failure changes nothing.
        template <class Rule, class T>
        result<void> replace_with(T& target, value source)
        {
            if constexpr (std::is_same_v<T, value> && std::is_same_v<Rule, no_rule>) target = std::move(source);
            else
            {
                parse_options options;
                options.max_depth = serialize_options().max_depth;
                options.reject_unknown_keys = true;
                // What the program holds already was allowed. Containers that grow by doubling take up to twice that.
                memory_budget budget = budget_for(source, options);
                budget.raise(2 * detail::heap_size(target));
                result<T> converted = read_dynamic<T, Rule>(source, options, budget);
                if (!converted) return converted.error();
                target = std::move(*converted);
            }
            return {};
        }
    }
}
