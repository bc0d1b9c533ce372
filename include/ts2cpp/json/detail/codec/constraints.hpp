// Checks the annotations of a value, in the same way after reading it and before writing it.
#pragma once

#include "../base/round_to.hpp"
#include "string_length.hpp"
#include "template_literal.hpp"
#include "traits.hpp"

namespace ts2cpp::json::detail
{
    /// What constraints look at.
    struct subject
    {
        kind type = kind::null;
        double amount = 0; // A number, or how many items an array has.
        std::string_view text = {};
        bool is_single = false; // Bounds are rounded to a float as the number was.
    };

    template <class T>
    subject subject_of(const T& item);

    template <class Variant, std::size_t... Index>
    subject subject_of_variant(const Variant& item, std::index_sequence<Index...>)
    {
        subject found;
        (void)std::initializer_list<int>{
            (item.index() == Index ? (found = subject_of(held_alternative<Index>(item)), 0) : 0)...};
        return found;
    }

    template <class Element>
    std::size_t items_in(const Element& element)
    {
        if constexpr (is_rest<Element>) return element.size();
        else if constexpr (category_of<Element> == category::optional) return element.has_value() ? 1 : 0;
        else return 1;
    }

    inline subject subject_of_value(const value& item)
    {
        if (item.is_string()) return {kind::string, 0, item.as_string()};
        return {item.kind(), item.is_number()  ? item.get<double>()
                             : item.is_array() ? static_cast<double>(item.size())
                                               : 0};
    }

    template <class T>
    subject subject_of(const T& item)
    {
        constexpr category of = category_of<T>;
        if constexpr (of == category::integer || of == category::floating)
            return {kind::number, round_to<double>(item), {}, std::is_same_v<T, float>};
        else if constexpr (of == category::string) return {kind::string, 0, item};
        else if constexpr (of == category::sequence || of == category::set || std::is_same_v<T, bytes_t>)
            return {kind::array, static_cast<double>(item.size())};
        else if constexpr (of == category::tuple)
            return {kind::array,
                    static_cast<double>(std::apply(
                        [](const auto&... parts) { return (std::size_t{0} + ... + items_in(parts)); }, item))};
        else if constexpr (of == category::enumeration)
        {
            const literal* const written = literal_of(item);
            return written != nullptr ? subject{written->type, written->number, written->text} : subject{};
        }
        else if constexpr (of == category::open_enumeration)
            return item.known() ? subject_of(*item.known()) : subject_of(item.unlisted());
        else if constexpr (of == category::named) return subject_of<base_of<T>>(item);
        else if constexpr (of == category::optional || of == category::nullable)
            return item ? subject_of(*item) : subject{};
        else if constexpr (of == category::box) return subject_of(*item);
        else if constexpr (of == category::variant)
            return subject_of_variant(item, std::make_index_sequence<std::variant_size_v<T>>());
        else if constexpr (of == category::dynamic) return subject_of_value(item);
        else return {};
    }

    /// Whether a constraint other than a pattern holds. If not, says why in `cause`, if there is one.
    inline bool meets_bound(const constraint& limit, const subject& given, std::string* cause)
    {
        const bool counts_characters = limit.what == demand::min_length || limit.what == demand::max_length;
        const bool counts_items = limit.what == demand::min_items || limit.what == demand::max_items;
        if (given.type != (counts_characters ? kind::string : counts_items ? kind::array : kind::number)) return true;
        const double amount =
            counts_characters ? static_cast<double>(string_length(given.text, limit.counted)) : given.amount;
        constexpr auto largest_float = static_cast<double>(FLT_MAX);
        const bool fits_float = given.is_single && limit.bound >= -largest_float && limit.bound <= largest_float;
        const double bound = fits_float ? static_cast<double>(round_to<float>(limit.bound)) : limit.bound;
        const char* expected = nullptr;
        if (limit.what == demand::exclusive_minimum) expected = amount <= bound ? "more than " : nullptr;
        else if (limit.what == demand::exclusive_maximum) expected = amount >= bound ? "less than " : nullptr;
        else if (limit.what == demand::minimum || limit.what == demand::min_length || limit.what == demand::min_items)
            expected = amount < bound ? "at least " : nullptr;
        else expected = amount > bound ? "at most " : nullptr;
        if (expected == nullptr || cause == nullptr) return expected == nullptr;
        const bool counts_bytes = limit.counted == length_unit::utf8 || limit.counted == length_unit::trimmed_utf8;
        const char* const unit = counts_bytes        ? " byte"
                                 : counts_characters ? " character"
                                 : counts_items      ? " item"
                                                     : "";
        append_message(*cause, {"expected ", expected, limit.bound, unit, *unit != 0 && limit.bound != 1 ? "s" : "",
                                ", got ", amount});
        return false;
    }

    /// Whether each bound holds, and one of the patterns. If not, says why in `cause`, if there is one.
    inline bool meets_all(span<constraint> constraints, const subject& given, std::string* cause)
    {
        for (const constraint& limit : constraints)
            if (limit.what != demand::pattern && !meets_bound(limit, given, cause)) return false;
        if (given.type != kind::string || matches_any(constraints, given.text)) return true;
        if (cause == nullptr) return false;
        const char* opening = "expected a string like `";
        for (const constraint& limit : constraints)
            if (limit.what == demand::pattern)
            {
                append_message(*cause, {opening, limit.pattern, "`"});
                opening = " or `";
            }
        const literal got(given.text);
        append_message(*cause, {", got ", span<literal>(&got, 1)});
        return false;
    }

    /// The same for groups that each start with demand::either, of which one must hold.
    TS2CPP_NOINLINE inline bool meets_either(span<constraint> groups, const subject& given, std::string* cause)
    {
        for (const constraint* head = groups.begin(); head != groups.end();)
        {
            const span<constraint> group(head + 1, static_cast<std::size_t>(head->bound));
            if (cause != nullptr && !cause->empty()) *cause += "; or ";
            if (meets_all(group, given, cause)) return true;
            head = group.end();
        }
        return false;
    }

    /// Why a value breaks its constraints, of which there are some; empty if it does not.
    TS2CPP_NOINLINE inline std::string violation(span<constraint> constraints, const subject& given)
    {
        std::string cause;
        if (constraints.begin()->what != demand::either) meets_all(constraints, given, &cause);
        else if (!meets_either(constraints, given, nullptr)) meets_either(constraints, given, &cause);
        return cause;
    }
}
