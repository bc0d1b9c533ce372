// Makes the shapes of a union's alternatives, and of all that they contain.
#pragma once

#include "../read/reader.hpp"
#include "type_shape.hpp"

namespace ts2cpp::json::detail
{
    template <class Source, class T, class Rule>
    TS2CPP_LOCAL const type_shape& shape_of();

    template <const type_shape& Shape>
    const type_shape& fixed_shape()
    {
        return Shape;
    }

    template <class Source, class T, class Rule>
    constexpr shape_link find_link()
    {
        constexpr category of = category_of<T>;
        if constexpr (std::is_const_v<T>) return nullptr; // Its value is in the table of members.
        else if constexpr (of == category::never) return &fixed_shape<never_shape>;
        else if constexpr (of == category::box) return find_link<Source, typename T::value_type, Rule>();
        else return &shape_of<Source, T, std::conditional_t<of == category::structure, no_rule, Rule>>;
    }

    /// The same for the same struct.
    template <class Source, class T, class Rule>
    TS2CPP_LOCAL inline constexpr shape_link link_to = find_link<Source, T, Rule>();

    // clang-format off
    template <class T> struct present { using type = T; };
    template <class T> struct present<std::optional<T>> { using type = T; };
    template <class T> struct present<heap_optional_t<T>> { using type = T; };
    // clang-format on

    /// The type of a member or element that is there.
    template <class T>
    using present_type = typename present<T>::type;

    template <class Source, class Types, class Rules>
    struct TS2CPP_LOCAL shape_list;

    template <class Source, class... Types, class... Rules>
    struct shape_list<Source, type_list<Types...>, rule_list<Rules...>>
    {
        static constexpr shape_link links[] = {link_to<Source, present_type<Types>, Rules>..., nullptr};
        static constexpr span<shape_link> all{links, sizeof...(Types)};
    };

    template <class Source, class Rule, template <class...> class List, class... Types>
    constexpr span<shape_link> shapes_of_parts(const List<Types...>*)
    {
        return shape_list<Source, type_list<Types...>, rules_for<Rule, Types...>>::all;
    }

    /// Owns a value that is too large for the stack of a deep document.
    template <class T>
    struct scratch
    {
        T* const held;

        ~scratch() { delete held; }
    };

    template <class Source, class T, class Rule>
    TS2CPP_COLD const void* check_as(read_state& state, const void* at)
    {
        Source& in = static_cast<Source&>(state);
        if constexpr (sizeof(T) <= 128)
        {
            T target = T();
            return detail::read<Rule>(in, static_cast<position_in<Source>>(at), target);
        }
        else
        {
            const scratch<T> target{new T()};
            return detail::read<Rule>(in, static_cast<position_in<Source>>(at), *target.held);
        }
    }

    /// Only the values of keys are ever checked, and a list of literals needs no code of its own for that.
    template <class Source, class T, class Rule>
    constexpr value_check find_check()
    {
        constexpr category of = category_of<T>;
        if constexpr (std::is_const_v<T> || of == category::never || of == category::dynamic) return nullptr;
        else if constexpr (of == category::enumeration && std::is_same_v<Rule, no_rule>) return nullptr;
        else if constexpr (of == category::box) return find_check<Source, typename T::value_type, Rule>();
        else return &check_as<Source, T, Rule>;
    }

    template <class Source, class Types, class Rules>
    struct TS2CPP_LOCAL check_list;

    template <class Source, class... Types, class... Rules>
    struct check_list<Source, type_list<Types...>, rule_list<Rules...>>
    {
        static constexpr value_check checks[] = {find_check<Source, present_type<Types>, Rules>()..., nullptr};
    };

    template <class Rule>
    bool is_key_of(std::string_view key)
    {
        return matches_any(rule_parts<Rule>::keys, key);
    }

    template <class Source, class Rule>
    struct TS2CPP_LOCAL signature_list;

    template <class Source, class Inner, class... Types, class... Rules, int... Alternatives>
    struct signature_list<Source, indexed<Inner, signature<Types, Rules, Alternatives>...>>
    {
        static constexpr signature_shape all[] = {{&is_key_of<Rules>,
                                                   link_to<Source, Types, typename rule_parts<Rules>::item>,
                                                   find_check<Source, Types, typename rule_parts<Rules>::item>()}...};
    };

    template <class Source, class Map, class Rule>
    constexpr void describe_entries(type_shape& made)
    {
        using entry = typename Map::mapped_type;
        made.rest = link_to<Source, entry, typename rule_parts<Rule>::item>;
        if constexpr (rule_parts<Rule>::keys.size != 0) made.is_rest_key = &is_key_of<Rule>;
        made.rest_check = find_check<Source, entry, typename rule_parts<Rule>::item>();
        if constexpr (has_signatures<Rule>) made.signatures = signature_list<Source, Rule>::all;
    }

    template <class Source, class Rule, class Item, std::size_t Size>
    constexpr void describe_items(type_shape& made, const std::array<Item, Size>*)
    {
        made.rest = link_to<Source, Item, typename rule_parts<Rule>::item>;
    }

    /// Which item is which from a rest element on is left open.
    template <class Source, class Rule, template <class...> class Tuple, class... Elements>
    constexpr void describe_items(type_shape& made, const Tuple<Elements...>* tuple)
    {
        made.parts = shapes_of_parts<Source, Rule>(tuple);
        if (layout_of<Elements...>.rest == tuple_layout::none) return;
        made.parts.size = layout_of<Elements...>.rest;
        made.rest = &fixed_shape<any_shape>;
    }

    template <class Source, class T>
    constexpr void describe_members(type_shape& made)
    {
        made.members = reflect<T>::members;
        made.forbidden_keys = reflect<T>::forbidden_keys;
        made.parts = shape_list<Source, member_types<T>, member_rules<T>>::all;
        made.member_checks = check_list<Source, member_types<T>, member_rules<T>>::checks;
        if constexpr (has_additional<T>)
            describe_entries<Source, decltype(T::additional), typename reflect<T>::additional_rule>(made);
    }

    constexpr type_shape::form form_of(category of)
    {
        using form = type_shape::form;
        switch (of)
        {
        case category::null:
        case category::boolean_literal:
        case category::enumeration: return form::listed;
        case category::open_enumeration: return form::open_listed;
        case category::structure:
        case category::map: return form::object;
        case category::sequence:
        case category::set:
        case category::tuple: return form::array;
        case category::named:
        case category::optional:
        case category::nullable:
        case category::variant: return form::either;
        case category::custom: return form::coded;
        case category::dynamic: return form::anything;
        default: return form::scalar;
        }
    }

    template <class Source, class T, class Rule>
    constexpr type_shape make_shape()
    {
        constexpr category of = category_of<T>;
        using inner = std::conditional_t<has_constraints<Rule, T>, typename rule_parts<Rule>::inner, Rule>;

        type_shape made = plain_shape(form_of(of), kinds_of<T, Rule>);
        if constexpr (is_form<Rule> && !is_wrapper(of, true)) made.is = type_shape::form::scalar;
        else if constexpr (of == category::structure) describe_members<Source, T>(made);
        else if constexpr (of == category::enumeration) made.literals = reflect<T>::literals;
        else if constexpr (of == category::open_enumeration) made.literals = reflect<typename T::known_type>::literals;
        else if constexpr (of == category::boolean_literal)
            made.literals = {T::value ? &true_literal : &false_literal, 1};
        else if constexpr (of == category::null) made.literals = {&null_literal, 1};
        else if constexpr (of == category::optional || of == category::nullable)
            made.parts = shape_list<Source, type_list<typename T::value_type, null_t>, rule_list<Rule, no_rule>>::all;
        else if constexpr (of == category::named)
            made.parts = {&link_to<Source, base_of<T>, rule_of_base<inner, T>>, 1};
        else if constexpr (of == category::custom) made.parts = {&link_to<Source, wire_type_of<T>, Rule>, 1};
        else if constexpr (of == category::variant)
            made.parts = shapes_of_parts<Source, inner>(static_cast<const T*>(nullptr));
        else if constexpr (of == category::tuple) describe_items<Source, inner>(made, static_cast<const T*>(nullptr));
        else if constexpr (of == category::sequence || of == category::set)
            made.rest = link_to<Source, typename T::value_type, typename rule_parts<inner>::item>;
        else if constexpr (of == category::map) describe_entries<Source, T, inner>(made);
        return made;
    }

    template <class Source, class T, class Rule>
    TS2CPP_LOCAL const type_shape& shape_of()
    {
        static constexpr type_shape shape = make_shape<Source, T, Rule>();
        return shape;
    }
}
