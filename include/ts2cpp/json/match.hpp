// One way to use any union, whatever is boxed or nested in it. A `T | null` holds `nullptr` when it is empty, and an
// optional `std::nullopt`. A member with a default holds what it reads as, which is const.
#pragma once

#include "detail/access/cases.hpp"
#include "detail/access/tag_key.hpp"

namespace ts2cpp::json::no_adl
{
    /// Calls the one of `cases` that takes what the union holds, and returns its result. A function that names the
    /// alternative comes first, then one that takes a union around it or a class that it converts to, then a generic
    /// one. Numbers and booleans are not converted to each other. It does not compile unless every alternative has a
    /// case.
    template <class Union, class... Cases>
    decltype(auto) match(Union&& subject, Cases&&... cases)
    {
        auto& read = detail::past_default(subject);
        using whole = std::remove_reference_t<decltype(read)>;
        using alternatives = detail::alternatives_of<whole>;
        using lacking =
            std::remove_pointer_t<decltype(detail::first_without_case<whole, std::tuple<Cases&...>>(alternatives()))>;
        if constexpr (std::is_void_v<lacking>) return detail::call_case(read, std::tie(cases...), alternatives());
        else return typename detail::match_has_no_case_for<lacking>::type();
    }

    /// The `T` that the union holds, or null. `T` may also be a union that is nested in it.
    template <class T, class Union>
    auto* get_if(Union& subject)
    {
        auto& read = detail::past_default(subject);
        using whole = std::remove_reference_t<decltype(read)>;
        static_assert(detail::includes_all(detail::alternatives_of<whole>(), detail::alternatives_of<T>()),
                      "json::get_if() or json::holds() asks for a type that this union cannot hold");
        using pointer = detail::const_like<whole, T>*;
        auto take = []([[maybe_unused]] auto& held) -> pointer {
            if constexpr (std::is_same_v<std::decay_t<decltype(held)>, std::remove_const_t<T>>)
                return std::addressof(held);
            else return nullptr;
        };
        return detail::visit_held<pointer, std::remove_const_t<T>>(read, take);
    }

    /// Whether get_if() would find a `T`.
    template <class T, class Union>
    bool holds(const Union& subject)
    {
        return no_adl::get_if<T>(subject) != nullptr;
    }

    /// The value of the key that tells the union's structs apart: a std::string_view, a double or a bool. For an
    /// alternative that is no struct, it is empty, 0 or false.
    template <class Union>
    auto tag(const Union& subject)
    {
        const auto& read = detail::past_default(subject);
        constexpr detail::tag_key key = detail::find_tag_key(detail::alternatives_of<std::decay_t<decltype(read)>>());
        constexpr kind type = key.type;
        static_assert(type != kind::null, "json::tag() needs a key to which every struct of the union gives literals");
        const std::string_view name = key.name;
        auto look = [&]([[maybe_unused]] const auto& held) -> const detail::literal* {
            if constexpr (category_of<std::decay_t<decltype(held)>> != category::structure) return nullptr;
            else return detail::tag_value_in(held, name);
        };
        const detail::literal* const found = detail::visit_held<const detail::literal*, void>(read, look);
        const detail::literal given = found != nullptr ? *found : detail::literal();
        if constexpr (type == kind::number) return given.number;
        else if constexpr (type == kind::boolean) return given.number != 0;
        else return given.text;
    }
}
