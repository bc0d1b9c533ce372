// Chooses the function that json::match() calls for an alternative.
//
// Overload resolution would let `[](double)` take a boolean, and so hide a missing case.
#pragma once

#include "alternatives.hpp"

namespace ts2cpp::json::detail
{
    // clang-format off
    template <class R, class P> P parameter_in(R (*)(P));
    template <class R, class C, class P> P parameter_in(R (C::*)(P));
    template <class R, class C, class P> P parameter_in(R (C::*)(P) const);

    /// The plain type that a function takes, or void if it is generic or overloaded.
    template <class F, class = void> struct parameter_of { using type = void; };
    template <class F> struct parameter_of<F, std::void_t<decltype(parameter_in(&F::operator()))>> { using type = std::decay_t<decltype(parameter_in(&F::operator()))>; };
    template <class F> struct parameter_of<F*, std::void_t<decltype(parameter_in(std::declval<F*>()))>> { using type = std::decay_t<decltype(parameter_in(std::declval<F*>()))>; };
    // clang-format on

    /// How well a function fits an alternative, the best first.
    enum class fit : unsigned char
    {
        exact,
        converted,
        generic,
        none,
    };

    /// Whether `Case` takes a `Held` in just that way. The body of a generic lambda is not looked at before its turn.
    template <fit How, class Held, class Case>
    constexpr bool takes()
    {
        using given = std::remove_const_t<Held>;
        using wanted = typename parameter_of<std::decay_t<Case>>::type;
        if constexpr (std::is_void_v<wanted> != (How == fit::generic)) return false;
        else if constexpr (!std::is_invocable_v<Case&, Held&>) return false;
        else if constexpr (How == fit::exact) return std::is_same_v<given, wanted>;
        else if constexpr (How == fit::generic) return true;
        else if constexpr (is_union<wanted>()) return includes<given>(alternatives_of<wanted>());
        else return std::is_same_v<wanted, value> || (std::is_class_v<given> && std::is_class_v<wanted>);
    }

    inline constexpr std::size_t no_case = ~std::size_t{0};

    /// The position of the first function that fits best, looking from `Index` on, or no_case.
    template <class Held, class Cases, fit How = fit::exact, std::size_t Index = 0>
    constexpr std::size_t case_for()
    {
        if constexpr (How == fit::none) return no_case;
        else if constexpr (Index == std::tuple_size_v<Cases>)
            return case_for<Held, Cases, static_cast<fit>(static_cast<int>(How) + 1)>();
        else if constexpr (takes<How, Held, std::remove_reference_t<std::tuple_element_t<Index, Cases>>>())
            return Index;
        else return case_for<Held, Cases, How, Index + 1>();
    }

    /// A pointer to the first alternative that has no case, or to void.
    template <class Union, class Cases, class... Alternatives>
    auto first_without_case(type_list<Alternatives...>)
    {
        constexpr std::size_t first = first_true({(case_for<const_like<Union, Alternatives>, Cases>() == no_case)...});
        return std::tuple_element_t<first, std::tuple<Alternatives*..., void*>>();
    }

    template <class Held, class Cases>
    using case_result = std::invoke_result_t<std::tuple_element_t<case_for<Held, Cases>(), Cases>, Held&>;

    /// The one type that all cases return, even a reference, or else their common type.
    template <class First, class... Rest>
    struct shared_result : std::conditional_t<all({std::is_same_v<First, Rest>...}), std::enable_if<true, First>,
                                              std::common_type<First, Rest...>>
    {
    };

    template <class Union, class Cases, class... Alternatives>
    decltype(auto) call_case(Union& subject, Cases cases, type_list<Alternatives...>)
    {
        using returned = typename shared_result<case_result<const_like<Union, Alternatives>, Cases>...>::type;
        auto call = [&cases](auto& held) -> returned {
            return std::get<case_for<std::remove_reference_t<decltype(held)>, Cases>()>(cases)(held);
        };
        return detail::visit_held<returned, void>(subject, call);
    }

    /// Stands for the result after a missing case, so that no second error follows.
    struct any_result
    {
        template <class T>
        operator T() const;
    };

    template <class Alternative>
    struct match_has_no_case_for
    {
        static_assert(always_false<Alternative>, "json::match() needs a case for the alternative that is named above");
        using type = any_result;
    };
}
