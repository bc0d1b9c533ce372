// A method's parameters, as its descriptor has them.
#pragma once

#include "../../descriptor.hpp"

#include <tuple>
#include <utility>

namespace ts2cpp::rpc::detail
{
    using name_list = json::detail::span<std::string_view>;

    /// What a method's parameters have in common.
    struct param_layout
    {
        params_form form = params_form::list;
        name_list names;
    };

    /// The parameters of a method as a std::tuple, and a rule for each.
    template <class Params, class Rule, params_form Form>
    struct param_list
    {
        using types = std::tuple<Params>;
        template <std::size_t>
        using rule = Rule;
        static constexpr params_form form = Form;
    };

    template <class Rule, params_form Form>
    struct param_list<void, Rule, Form>
    {
        using types = std::tuple<>;
        template <std::size_t>
        using rule = Rule;
        static constexpr params_form form = params_form::list;
    };

    template <class... Params, class Rule>
    struct param_list<std::tuple<Params...>, Rule, params_form::list> : param_list<void, Rule, params_form::list>
    {
        using types = std::tuple<Params...>;
    };

    template <class... Params, class... Rules>
    struct param_list<std::tuple<Params...>, json::detail::rule_list<Rules...>, params_form::list>
    {
        using types = std::tuple<Params...>;
        template <std::size_t Index>
        using rule = std::remove_pointer_t<std::tuple_element_t<Index, std::tuple<Rules*...>>>;
        static constexpr params_form form = params_form::list;
    };

    template <class Method, class Described = method_table<Method>>
    using params_of = param_list<params_t<Method>, typename Described::params_rule, Described::params_passing>;

    template <class Method>
    TS2CPP_LOCAL inline constexpr param_layout layout_of{params_of<Method>::form, method_table<Method>::param_names};

    template <class List>
    using indices_of = std::make_index_sequence<std::tuple_size_v<typename List::types>>;

    template <class T>
    T only_element(const std::tuple<T>&);

    template <class Method>
    using lone_param = decltype(only_element(std::declval<typename params_of<Method>::types>()));

    /// Converts a number to the type that a method declares, and passes anything else on. In a template, even the `1`
    /// that a user gives for a `uint32` would raise -Wsign-conversion.
    template <class Declared, class Given>
    decltype(auto) as_declared(Given&& value)
    {
        if constexpr (std::is_arithmetic_v<Declared> && std::is_arithmetic_v<std::decay_t<Given>>)
            return static_cast<Declared>(value);
        else return std::forward<Given>(value);
    }

    template <class Method>
    using if_method = std::enable_if_t<is_method<Method>, int>;
}
