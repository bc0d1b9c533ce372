// A union as the flat list of what it can hold, through boxes, names, nulls and nested unions.
#pragma once

#include "../codec/traits.hpp"

namespace ts2cpp::json::detail
{
    /// Whether a `T` only holds one of several other things. A box counts, so that it is never seen.
    template <class T>
    constexpr bool is_union()
    {
        constexpr category of = category_of<T>;
        if constexpr (of == category::named) return is_union<base_of<T>>();
        else
            return of == category::variant || of == category::box || of == category::nullable ||
                   of == category::optional;
    }

    template <class T>
    using default_of = decltype(T::default_value());

    /// What a member with a default reads as. Anything else is itself.
    template <class T>
    auto& past_default(T& item)
    {
        if constexpr (category_of<T> == category::custom && has<default_of, T>) return *item;
        else return item;
    }

    /// What an empty nullable or optional holds.
    template <class T>
    using empty_of = std::conditional_t<category_of<T> == category::nullable, null_t, std::nullopt_t>;

    /// They are variables so that a pointer to them lasts, as one to any other alternative does.
    inline null_t held_null = nullptr;
    inline std::nullopt_t held_nullopt = std::nullopt;

    // clang-format off
    template <class... Lists> struct joined { using type = type_list<>; };
    template <class... A> struct joined<type_list<A...>> { using type = type_list<A...>; };
    template <class... A, class... B, class... Rest> struct joined<type_list<A...>, type_list<B...>, Rest...> : joined<type_list<A..., B...>, Rest...> {};

    template <class T, category Of = is_union<T>() ? category_of<T> : category::unsupported> struct flattened { using type = type_list<T>; };
    template <class T> struct flattened<T, category::named> : flattened<base_of<T>> {};
    template <class T> struct flattened<T, category::box> : flattened<typename T::value_type> {};
    template <class T> struct flattened<T, category::nullable> : joined<typename flattened<typename T::value_type>::type, type_list<empty_of<T>>> {};
    template <class T> struct flattened<T, category::optional> : flattened<T, category::nullable> {};
    template <template <class...> class Variant, class... T> struct flattened<Variant<T...>, category::variant> : joined<typename flattened<T>::type...> {};
    // clang-format on

    /// A type_list. A type that is no union is its own one alternative.
    template <class T>
    using alternatives_of = typename flattened<std::remove_const_t<T>>::type;

    /// Its position, or else the count.
    constexpr std::size_t first_true(std::initializer_list<bool> conditions)
    {
        std::size_t at = 0;
        while (at != conditions.size() && !conditions.begin()[at]) ++at;
        return at;
    }

    template <class Part, class... Wholes>
    constexpr bool includes(type_list<Wholes...>)
    {
        return !all({!std::is_same_v<Part, Wholes>...});
    }

    template <class... Wholes, class... Parts>
    constexpr bool includes_all(type_list<Wholes...> whole, type_list<Parts...>)
    {
        return all({includes<Parts>(whole)...});
    }

    /// `To`, and const if `From` is.
    template <class From, class To>
    using const_like = std::conditional_t<std::is_const_v<From>, const To, To>;

    template <class Result, class Stop, class T, class Visitor>
    Result visit_held(T& item, Visitor& visit);

    template <class Result, class Stop, std::size_t Index, class Variant, class Visitor>
    Result visit_index(Variant& item, Visitor& visit)
    {
        const_like<Variant, std::variant_alternative_t<Index, std::remove_const_t<Variant>>>& held =
            held_alternative<Index>(item);
        return detail::visit_held<Result, Stop>(held, visit);
    }

    template <class Result, class Stop, class Variant, class Visitor, std::size_t... Index>
    TS2CPP_LOCAL Result visit_variant(Variant& item, Visitor& visit, std::index_sequence<Index...>)
    {
        static constexpr Result (*cases[])(Variant&,
                                           Visitor&) = {&visit_index<Result, Stop, Index, Variant, Visitor>...};
        if (item.valueless_by_exception()) raise({errc::invalid_value, "the variant holds no value"});
        return cases[item.index()](item, visit);
    }

    /// Calls `visit` with the innermost thing that `item` holds, or with the first on the way that is a `Stop`.
    template <class Result, class Stop, class T, class Visitor>
    Result visit_held(T& item, Visitor& visit)
    {
        using plain = std::remove_const_t<T>;
        constexpr category of = category_of<plain>;
        if constexpr (std::is_same_v<plain, Stop> || !is_union<plain>()) return visit(item);
        else if constexpr (of == category::named)
            return detail::visit_held<Result, Stop, const_like<T, base_of<plain>>>(item, visit);
        else if constexpr (of == category::box) return detail::visit_held<Result, Stop>(*item, visit);
        else if constexpr (of == category::variant)
            return detail::visit_variant<Result, Stop>(item, visit,
                                                       std::make_index_sequence<std::variant_size_v<plain>>());
        else
        {
            if (item) return detail::visit_held<Result, Stop>(*item, visit);
            if constexpr (of == category::nullable) return visit(static_cast<const_like<T, null_t>&>(held_null));
            else return visit(static_cast<const_like<T, std::nullopt_t>&>(held_nullopt));
        }
    }
}
