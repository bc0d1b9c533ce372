// Writers of tuples, and of the sequences, sets and maps whose layout is not known.
#pragma once

#include "writer.hpp"

namespace ts2cpp::json::detail
{
    /// `index` is the place in its array of the first item.
    template <class Rule, class Sink, class Items>
    TS2CPP_INLINE position_in<Sink> write_items(Sink& out, position_in<Sink> at, const Items& items,
                                                std::size_t index = 0)
    {
        for (auto item = items.begin(), end = items.end(); item != end; ++item)
        {
            at = detail::write<typename rule_parts<Rule>::item, Sink, typename Items::value_type>(out, out.prepare(at),
                                                                                                  *item);
            if (TS2CPP_UNLIKELY(at == nullptr))
                return out.failed_in(index + static_cast<std::size_t>(std::distance(items.begin(), item)));
        }
        return at;
    }

    template <>
    struct writer<category::sequence>
    {
        template <class Rule, class Sink, class T>
        TS2CPP_INLINE static position_in<Sink> write(Sink& out, position_in<Sink> at, const T& items)
        {
            return items.empty() && out.depth_left != 0 ? out.empty_array(at) : write_all<Rule>(out, at, items);
        }

    private:
        template <class Rule, class Sink, class T>
        TS2CPP_NOINLINE static position_in<Sink> write_all(Sink& out, position_in<Sink> at, const T& items)
        {
            return enclose<kind::array>(out, at, [&](position_in<Sink> first) TS2CPP_INLINE_LAMBDA {
                return write_items<Rule>(out, first, items);
            });
        }
    };

    template <>
    struct writer<category::set> : writer<category::sequence>
    {
    };

    /// For element `index` of a tuple, of which only `count` items have been written.
    template <class Sink>
    TS2CPP_COLD position_in<Sink> fill_gap(Sink& out, position_in<Sink> at, std::size_t index, std::size_t& count)
    {
        for (; count < index; ++count)
        {
            at = fail_or_null(out, out.prepare(at), errc::wrong_length,
                              "an optional item is absent, but a later one is present");
            if (at == nullptr) return out.failed_in(count);
        }
        return at;
    }

    template <>
    struct writer<category::tuple>
    {
        template <class Rule, class Sink, class T, std::size_t Size>
        static position_in<Sink> write(Sink& out, position_in<Sink> at, const std::array<T, Size>& items)
        {
            return enclose<kind::array>(out, at, [&](position_in<Sink> first) TS2CPP_INLINE_LAMBDA {
                return write_items<Rule>(out, first, items);
            });
        }

        template <class Rule, class Sink, template <class...> class Tuple, class... Elements>
        static position_in<Sink> write(Sink& out, position_in<Sink> at, const Tuple<Elements...>& items)
        {
            return enclose<kind::array>(out, at, [&](position_in<Sink> first) {
                return write_each(out, first, items, rules_for<Rule, Elements...>(),
                                  std::index_sequence_for<Elements...>());
            });
        }

    private:
        template <class Sink, template <class...> class Tuple, class... Elements, class... Rules, std::size_t... Index>
        static position_in<Sink> write_each([[maybe_unused]] Sink& out, position_in<Sink> at,
                                            [[maybe_unused]] const Tuple<Elements...>& items, rule_list<Rules...>,
                                            std::index_sequence<Index...>)
        {
            [[maybe_unused]] std::size_t count = 0;
            (void)std::initializer_list<position_in<Sink>>{
                (at = at != nullptr ? write_element<Rules, layout_of<Elements...>.may_omit(Index)>(
                                          out, at, std::get<Index>(items), Index, count)
                                    : nullptr)...};
            return at;
        }

        /// `count` is how many items have been written.
        template <class Rule, bool MayOmit, class Sink, class Element>
        static position_in<Sink> write_element(Sink& out, position_in<Sink> at, const Element& element,
                                               std::size_t index, std::size_t& count)
        {
            const std::size_t items = MayOmit || is_rest<Element> ? items_in(element) : 1;
            if (items == 0) return at;
            if ((MayOmit || is_rest<Element>) && count < index && (at = fill_gap(out, at, index, count)) == nullptr)
                return nullptr;
            const std::size_t first = std::exchange(count, count + items);
            if constexpr (is_rest<Element>) return write_items<Rule>(out, at, element, first);
            else
                return (at = detail::write<Rule>(out, out.prepare(at), element)) != nullptr ? at : out.failed_in(first);
        }
    };

    /// Returns whether a map may hold the key: one that `allowed` matches, if that lists any, and is not `declared`.
    TS2CPP_NOINLINE inline bool check_key(write_state& out, std::string_view key, span<constraint> allowed,
                                          const key_index* declared)
    {
        if (out.is_printing) return true;
        if (declared != nullptr && declared->find(key) != not_found)
            out.fail(errc::duplicate_key, {"`additional` holds a key that the type declares"});
        else if (allowed.size != 0 && !matches_any(allowed, key))
            out.fail(errc::unknown_key, {"the type has no key of this form"});
        else return true;
        out.failed_in(key);
        return false;
    }

    template <class Rule, class Sink, class Map>
    position_in<Sink> write_entries(Sink& out, position_in<Sink> at, const Map& entries)
    {
        if constexpr (has_signatures<Rule>)
            if (out.checks_signatures) return signature_entries<Rule>::write(out, at, entries);
        for (const auto& entry : entries)
        {
            const std::string_view key = entry.first;
            if constexpr (rule_parts<Rule>::keys.size != 0)
                if (!check_key(out, key, rule_parts<Rule>::keys, nullptr)) return nullptr;
            at = out.key(at, key);
            if (TS2CPP_UNLIKELY(at == nullptr)) return nullptr;
            at = detail::write<typename rule_parts<Rule>::item>(out, at, entry.second);
            if (TS2CPP_UNLIKELY(at == nullptr)) return out.failed_in(key);
        }
        return at;
    }

    /// For the `additional` of a struct.
    template <class Sink, class Map, class Rule>
    position_in<Sink> write_entries_of(Sink& out, position_in<Sink> at, const void* map, const type_writer<Sink>&,
                                       const key_index* declared)
    {
        const Map& entries = *static_cast<const Map*>(map);
        for (const auto& entry : entries)
            if (!check_key(out, entry.first, {}, declared)) return nullptr;
        return write_entries<Rule>(out, at, entries);
    }

    template <>
    struct writer<category::map>
    {
        template <class Rule, class Sink, class T>
        static position_in<Sink> write(Sink& out, position_in<Sink> at, const T& entries)
        {
            return enclose<kind::object>(
                out, at, [&](position_in<Sink> first) { return write_entries<Rule>(out, first, entries); });
        }
    };
}
