// A hash of typed values that is the same for any two that compare() finds level.
#pragma once

#include "../base/hash.hpp"
#include "compare.hpp"

namespace ts2cpp::json::detail
{
    template <class T>
    std::uint64_t hash_of(const T& item);

    /// The order of the two counts.
    inline std::uint64_t combine_hashes(std::uint64_t so_far, std::uint64_t next)
    {
        return spread_seed(spread_seed(so_far) + next);
    }

    inline std::uint64_t hash_of_number(double number)
    {
        return is_nan(number) || bits_of(number) << 1 == 0 ? 0 : bits_of(number);
    }

    /// A sum, so that the order of the entries does not count.
    template <class Map>
    std::uint64_t hash_of_map(const Map& entries)
    {
        std::uint64_t sum = 0;
        for (const auto& entry : entries)
            sum += combine_hashes(seeded_hash(entry.first, 0), detail::hash_of(entry.second));
        return sum;
    }

    template <class Range>
    std::uint64_t hash_of_sequence(const Range& items)
    {
        std::uint64_t state = 1;
        for (auto item = items.begin(); item != items.end(); ++item)
            state = combine_hashes(state, detail::hash_of<typename Range::value_type>(*item));
        return state;
    }

    template <class Value>
    std::uint64_t hash_of_dynamic(const Value& item)
    {
        if (item.is_object()) return hash_of_map(item.items()) + 2;
        if (item.is_array()) return hash_of_sequence(item);
        if (item.is_string()) return seeded_hash(item.as_string(), 0);
        if (item.is_number()) return hash_of_number(item.template get<double>());
        return item.is_null() ? 3 : item.template get<bool>() ? 4 : 5;
    }

    struct combine_parts
    {
        template <class... Parts>
        std::uint64_t operator()(const Parts&... parts) const
        {
            std::uint64_t state = 0;
            for (const std::uint64_t part : {detail::hash_of(parts)..., std::uint64_t{0}})
                state = combine_hashes(state, part);
            return state;
        }
    };

    template <class Variant, std::size_t... Index>
    std::uint64_t hash_of_variant(const Variant& item, std::index_sequence<Index...>)
    {
        if constexpr (is_own_union<Variant>) // A new one can stand for an endless value.
        {
            if (item.index() == 0 && detail::compare(item, Variant()) == 0) return 0;
        }
        const std::uint64_t hashes[] = {
            (item.index() == Index ? detail::hash_of(held_alternative<Index>(item)) : 0)...};
        return item.valueless_by_exception() ? 0 : combine_hashes(item.index(), hashes[item.index()]);
    }

    template <class T>
    std::uint64_t hash_of([[maybe_unused]] const T& item)
    {
        constexpr category of = category_of<T>;
        static_assert(of != category::unsupported,
                      "ts2cpp cannot hash this type: generate it, or specialise json::codec for it");
        if constexpr (of == category::boolean || of == category::integer || of == category::enumeration)
            return static_cast<std::uint64_t>(item);
        else if constexpr (of == category::floating) return hash_of_number(static_cast<double>(item));
        else if constexpr (of == category::string) return seeded_hash(item, 0);
        else if constexpr (of == category::open_enumeration)
            return item.known() ? detail::hash_of(*item.known()) : hash_of_dynamic(item.unlisted());
        else if constexpr (of == category::named) return detail::hash_of<base_of<T>>(item);
        else if constexpr (has_content<T>) return detail::hash_of(codec<T>::content(item));
        else if constexpr (of == category::custom) return detail::hash_of<wire_type_of<T>>(codec<T>::encode(item));
        else if constexpr (of == category::optional || of == category::nullable)
            return item ? detail::hash_of(*item) + 1 : 0;
        else if constexpr (of == category::box) // An empty box can stand for an endless value.
            return detail::compare(item, T()) == 0 ? 0 : detail::hash_of(*item);
        else if constexpr (of == category::sequence || is_std_array<T>) return detail::hash_of_sequence(item);
        else if constexpr (of == category::map) return detail::hash_of_map(item);
        else if constexpr (of == category::dynamic) return hash_of_dynamic(item);
        else if constexpr (of == category::variant)
            return detail::hash_of_variant(item, std::make_index_sequence<std::variant_size_v<T>>());
        else if constexpr (of == category::tuple) return std::apply(combine_parts(), item);
        else if constexpr (of == category::set)
        {
            std::uint64_t sum = 0;
            for (const auto& each : item) sum += spread_seed(detail::hash_of(each));
            return sum;
        }
        else if constexpr (of == category::structure)
        {
            const std::uint64_t members = reflect<T>::apply(item, combine_parts());
            if constexpr (has_additional<T>) return members + detail::hash_of(item.additional);
            else return members;
        }
        else return 0; // It has one value.
    }
}
