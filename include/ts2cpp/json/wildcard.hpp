// Patterns: JSON Pointers in which a step of "*" alone stands for every item or member. A key of "*" is written "~2".
// What comes before the first "*" must exist. After it, a place that does not exist is no match.
#pragma once

#include "pointer.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        /// Adds a pointer for each item or member of `parent`, which lies at `prefix`.
        template <class Pointers>
        void list_children(const value& parent, const std::string& prefix, Pointers& pointers)
        {
            for (auto child = parent.begin(); child != parent.end(); ++child)
            {
                std::string& pointer = pointers.emplace_back(prefix);
                if (parent.is_object()) append_key(pointer, child.key());
                else append_index(pointer, static_cast<std::size_t>(child - parent.begin()));
            }
        }

        /// Like as_value(), but the entries of a container need not be valid, or be converted.
        inline const value* keys_of(target& found, std::string_view pointer)
        {
            const erased_ref inner = found.address ? found.address.unwrapped(false) : erased_ref();
            if (!inner || inner.type->container == kind::null) return as_value(found, pointer);
            return &(found.copy = inner.type->skeleton(inner.object));
        }

        /// The pointers that a pattern stands for, in document order. The steps after the last "*" are not looked up.
        template <class Pointers = std::vector<std::string>>
        result<Pointers> expand(erased_ref root, std::string_view pattern)
        {
            if (const result<void> checked = check_pointer(pattern, '2'); !checked) return checked.error();
            Pointers pointers(1);
            bool is_first_wildcard = true;
            for (pointer_steps steps(pattern); !steps.done(); steps.advance())
            {
                if (steps.step() != "/*")
                {
                    for (std::string& pointer : pointers) append_key(pointer, steps.key());
                    continue;
                }
                for (const std::string& prefix : std::exchange(pointers, {}))
                {
                    target found = locate(root, prefix);
                    const value* const parent = keys_of(found, prefix);
                    if (parent == nullptr && (is_first_wildcard || !found.is_missing)) return found.failure.error();
                    if (parent != nullptr && (parent->is_array() || parent->is_object()))
                        list_children(*parent, prefix, pointers);
                    else if (is_first_wildcard) return with_prefix(prefix, pointer_steps("/*").miss(parent->kind()));
                }
                is_first_wildcard = false;
            }
            return pointers;
        }

        /// Calls `visit(target, pointer)` for each match, until one fails.
        template <class Visitor>
        result<void> visit_matches(erased_ref root, std::string_view pattern, bool changing, Visitor visit)
        {
            const auto pointers = expand(root, pattern);
            if (!pointers) return pointers.error();
            const bool has_wildcard = (std::string(pattern) + '/').find("/*/") != std::string::npos;
            for (const std::string& pointer : *pointers)
            {
                target found = locate(root, pointer, changing);
                if (found.is_missing && has_wildcard) continue;
                if (!found.failure) return found.failure;
                if (result<void> visited = visit(std::move(found), pointer); !visited) return visited;
            }
            return {};
        }

        /// Assigns `next(index)` to each match in a copy of the document, which replaces it if all goes well.
        /// `count`, if there is one, is how many matches there must be.
        template <class Document, class Source>
        result<void> fill(Document& document, std::string_view pattern, std::optional<std::size_t> count, Source next)
        {
            const auto pointers = expand(root_of(document), pattern);
            if (!pointers) return pointers.error();
            if (count && *count != pointers->size())
            {
                std::string cause(pattern);
                append_count(cause += " matches ", pointers->size());
                append_count(cause += " places, but there are items for ", *count);
                return error(errc::wrong_length, std::move(cause));
            }
            Document copy = document;
            std::size_t index = 0;
            for (const std::string& pointer : *pointers)
                if (result<void> assigned = json::try_set(copy, pointer, next(index++)); !assigned) return assigned;
            document = std::move(copy);
            return {};
        }
    }

    /// A copy of every match, converted as by try_get(), in document order.
    template <class T = value, class Document>
    result<std::vector<T>> try_get_all(const Document& document, std::string_view pattern)
    {
        std::vector<T> all;
        detail::memory_budget budget(parse_options(), 0);
        const result<void> visited = detail::visit_matches(
            detail::root_of(document), pattern, false, [&](detail::target found, std::string_view pointer) {
                result<T> one = detail::read_target<T>(std::move(found), pointer, budget);
                if (!one) return result<void>(one.error());
                all.push_back(std::move(*one));
                return result<void>();
            });
        if (!visited) return visited.error();
        return all;
    }

    /// The same as try_get_all(), but throws json::error.
    template <class T = value, class Document>
    std::vector<T> get_all(const Document& document, std::string_view pattern)
    {
        return json::try_get_all<T>(document, pattern).value();
    }

    /// Calls `visit(match)` or `visit(match, pointer)` with a reference to each match, in document order. Stops with
    /// an error at a match whose C++ type is not `T`. What the visitor changes is not validated.
    template <class T = value, class Document, class Visitor>
    result<void> try_for_each_match(Document& document, std::string_view pattern, Visitor&& visit)
    {
        static constexpr bool changing = !std::is_const_v<Document>;
        using seen = std::conditional_t<changing, T, const T>;
        return detail::visit_matches(detail::root_of(document), pattern, changing,
                                     [&visit](const detail::target& found, const std::string& pointer) -> result<void> {
                                         seen* const match = found.address.template as<T>(changing);
                                         if (match == nullptr)
                                             return error(errc::wrong_type,
                                                          "this is not a variable of the type that the visitor takes",
                                                          pointer);
                                         if constexpr (std::is_invocable_v<Visitor&, seen&, const std::string&>)
                                             visit(*match, pointer);
                                         else visit(*match);
                                         return {};
                                     });
    }

    /// The same as try_for_each_match(), but throws json::error.
    template <class T = value, class Document, class Visitor>
    void for_each_match(Document& document, std::string_view pattern, Visitor&& visit)
    {
        json::try_for_each_match<T>(document, pattern, visit).value();
    }

    /// Assigns to every match as try_set() does, or on failure to none. `item` is one value for all, or a function
    /// that gives one for each position among the matches, counted from 0.
    template <class Document, class Item = value>
    result<void> try_set_all(Document& document, std::string_view pattern, Item&& item)
    {
        return detail::fill(document, pattern, std::nullopt,
                            [&item]([[maybe_unused]] std::size_t index) -> decltype(auto) {
                                if constexpr (std::is_invocable_v<Item&, std::size_t>) return item(index);
                                else return (item);
                            });
    }

    /// The same as try_set_all(), but throws json::error.
    template <class Document, class Item = value>
    void set_all(Document& document, std::string_view pattern, Item&& item)
    {
        json::try_set_all(document, pattern, item).value();
    }

    /// Assigns the items of a range, such as a vector or a json::value array, to the matches in turn, or on failure
    /// to none. There must be as many of the one as of the other.
    template <class Document, class Range = std::initializer_list<value>>
    result<void> try_set_each(Document& document, std::string_view pattern, const Range& items)
    {
        auto next = std::begin(items);
        const auto count = static_cast<std::size_t>(std::distance(next, std::end(items)));
        return detail::fill(document, pattern, count, [&next](std::size_t) -> decltype(auto) { return *next++; });
    }

    /// The same as try_set_each(), but throws json::error.
    template <class Document, class Range = std::initializer_list<value>>
    void set_each(Document& document, std::string_view pattern, const Range& items)
    {
        json::try_set_each(document, pattern, items).value();
    }
}
