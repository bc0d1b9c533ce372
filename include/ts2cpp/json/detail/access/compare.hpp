// A total order of typed values, in which two are level exactly when they are ==. A NaN is level with any other.
#pragma once

#include "../codec/traits.hpp"

#include <algorithm>

namespace ts2cpp::json::detail
{
    /// Below, equal to or above 0, as `a` is to `b`.
    template <class T>
    int compare(const T& a, const T& b);

    template <class T>
    constexpr int compare_plainly(const T& a, const T& b)
    {
        return a < b ? -1 : b < a ? 1 : 0;
    }

    /// Looks at the bits, which -ffast-math cannot assume away.
    inline bool is_nan(double number)
    {
        return bits_of(number) << 1 > binary64.infinity << 1;
    }

    inline int compare_numbers(double a, double b)
    {
        return is_nan(a) || is_nan(b) ? compare_plainly(is_nan(a), is_nan(b)) : compare_plainly(a, b);
    }

    /// As in a dictionary: by the first entries that differ, and else the shorter first.
    template <class Range, class Compare>
    int compare_in_order(const Range& a, const Range& b, Compare compare_entries)
    {
        auto left = a.begin();
        auto right = b.begin();
        for (; left != a.end() && right != b.end(); ++left, ++right)
            if (const int order = compare_entries(*left, *right)) return order;
        return compare_plainly(left != a.end(), right != b.end());
    }

    /// For sets and maps, whose == does not depend on their order.
    template <class Range, class Compare>
    int compare_sorted(const Range& a, const Range& b, Compare compare_entries)
    {
        using entry = decltype(std::addressof(*a.begin()));
        const auto sorted = [&compare_entries](const Range& range) {
            std::vector<entry> entries;
            entries.reserve(range.size());
            for (const auto& each : range) entries.push_back(std::addressof(each));
            std::sort(entries.begin(), entries.end(), [&](entry x, entry y) { return compare_entries(*x, *y) < 0; });
            return entries;
        };
        return detail::compare_in_order(sorted(a), sorted(b),
                                        [&](entry x, entry y) { return compare_entries(*x, *y); });
    }

    template <class Map>
    int compare_maps(const Map& a, const Map& b)
    {
        return detail::compare_sorted(a, b, [](const auto& x, const auto& y) {
            const int order = std::string_view(x.first).compare(y.first);
            return order != 0 ? order : detail::compare(x.second, y.second);
        });
    }

    template <class Value>
    int compare_dynamic(const Value& a, const Value& b)
    {
        if (a.kind() != b.kind()) return compare_plainly(a.kind(), b.kind());
        if (a.is_object()) return compare_maps(a.items(), b.items());
        if (a.is_array()) return compare_in_order(a, b, &compare_dynamic<Value>);
        if (a.is_boolean()) return compare_plainly(a.template get<bool>(), b.template get<bool>());
        if (a.is_null()) return 0;
        if (a.is_string()) return a.as_string().compare(b.as_string());
        // Two integers can round to one double.
        const int order = compare_numbers(a.template get<double>(), b.template get<double>());
        return order != 0 || is_nan(a.template get<double>()) ? order : compare_plainly(a, b);
    }

    template <class Variant, std::size_t... Index>
    int compare_alternatives(const Variant& a, const Variant& b, std::index_sequence<Index...>)
    {
        if (a.index() != b.index() || a.valueless_by_exception()) return compare_plainly(a.index() + 1, b.index() + 1);
        if constexpr (is_own_union<Variant>)
        {
            if (union_access::is_unmade(a) && union_access::is_unmade(b)) return 0;
        }
        const int orders[] = {
            (a.index() == Index ? detail::compare(held_alternative<Index>(a), held_alternative<Index>(b)) : 0)...};
        return orders[a.index()];
    }

    /// Compares the members or elements that `apply(whole, f)` calls `f` with.
    template <class T, class Apply>
    int compare_parts(const T& a, const T& b, Apply apply)
    {
        int order = 0;
        apply(a, [&](const auto&... left) {
            apply(b, [&](const auto&... right) {
                (void)std::initializer_list<int>{(order = order != 0 ? order : detail::compare(left, right))...};
            });
        });
        return order;
    }

    template <class T>
    int compare([[maybe_unused]] const T& a, [[maybe_unused]] const T& b)
    {
        constexpr category of = category_of<T>;
        static_assert(of != category::unsupported,
                      "ts2cpp cannot compare this type: generate it, or specialise json::codec for it");
        if constexpr (of == category::boolean || of == category::integer || of == category::enumeration)
            return compare_plainly(a, b);
        else if constexpr (of == category::floating)
            return compare_numbers(static_cast<double>(a), static_cast<double>(b));
        else if constexpr (of == category::string) return std::string_view(a).compare(b);
        else if constexpr (of == category::open_enumeration)
            return a.known() && b.known() ? compare_plainly(*a.known(), *b.known())
                                          : compare_dynamic(a.unlisted(), b.unlisted());
        else if constexpr (of == category::named) return detail::compare<base_of<T>>(a, b);
        else if constexpr (has_content<T>) return detail::compare(codec<T>::content(a), codec<T>::content(b));
        else if constexpr (of == category::custom)
            return detail::compare<wire_type_of<T>>(codec<T>::encode(a), codec<T>::encode(b));
        else if constexpr (of == category::optional || of == category::nullable)
            return a && b ? detail::compare(*a, *b) : compare_plainly(a.has_value(), b.has_value());
        else if constexpr (of == category::box) // An empty box can stand for an endless value.
            return is_allocated(a) || is_allocated(b) ? detail::compare(*a, *b) : 0;
        else if constexpr (of == category::sequence)
            return detail::compare_in_order(a, b, &compare<typename T::value_type>);
        else if constexpr (of == category::set) return detail::compare_sorted(a, b, &compare<typename T::value_type>);
        else if constexpr (of == category::map) return detail::compare_maps(a, b);
        else if constexpr (of == category::dynamic) return compare_dynamic(a, b);
        else if constexpr (of == category::variant)
            return detail::compare_alternatives(a, b, std::make_index_sequence<std::variant_size_v<T>>());
        else if constexpr (is_std_array<T>) return detail::compare_in_order(a, b, &compare<typename T::value_type>);
        else if constexpr (of == category::tuple)
            return detail::compare_parts(a, b, [](const T& whole, auto f) { std::apply(f, whole); });
        else if constexpr (of == category::structure)
        {
            const int order = detail::compare_parts(a, b, [](const T& whole, auto f) { reflect<T>::apply(whole, f); });
            if constexpr (has_additional<T>) return order != 0 ? order : detail::compare(a.additional, b.additional);
            else return order;
        }
        else return 0; // It has one value.
    }
}
