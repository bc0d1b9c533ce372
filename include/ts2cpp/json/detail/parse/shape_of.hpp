// Works out the table by which a type is read: what it is made of, and which reader it takes.
#pragma once

#include "../read/read_collection.hpp"
#include "../read/read_defaulted.hpp"
#include "../read/read_optional.hpp"
#include "../read/read_tuple.hpp"
#include "../read/read_vector.hpp"
#include "../read/read_wrapper.hpp"
#include "../union/read_variant.hpp"

namespace ts2cpp::json::detail
{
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
        static constexpr signature_shape all[] = {
            {&is_key_of<Rules>, link_to<reading<Source>, Types, typename rule_parts<Rules>::item>}...};
    };

    template <class Source, class Map, class Rule>
    constexpr void describe_entries(shape_fields& made)
    {
        made.rest = link_to<reading<Source>, typename Map::mapped_type, typename rule_parts<Rule>::item>;
        if constexpr (rule_parts<Rule>::keys.size != 0) made.is_rest_key = &is_key_of<Rule>;
        if constexpr (has_signatures<Rule>) made.signatures = signature_list<Source, Rule>::all;
    }

    template <class Source, class T, class Rule>
    constexpr void describe_map(shape_fields& made)
    {
        describe_entries<Source, T, Rule>(made);
        if constexpr (is_tabled<T, Rule>)
        {
            made.read = &read_map<Source>;
            made.read_entry = &add_to_map<Source>;
        }
        else made.read_entry = &add_entry_to<Source, T, Rule>;
    }

    template <class Source, class T>
    constexpr void describe_struct(shape_fields& made)
    {
        made.members = reflect<T>::members;
        made.forbidden_keys = reflect<T>::forbidden_keys;
        made.is_strict = reflect<T>::strict;
        made.parts = {parts_in<reading<Source>, T, no_rule>.items, field_count<T>};
        if constexpr (has_additional<T>)
            describe_entries<Source, decltype(T::additional), typename reflect<T>::additional_rule>(made);
        if constexpr (has_defaults(members_of<T>))
        {
            made.defaults = struct_with_defaults<Source, T>::members;
            made.read = &read_recursive<&struct_with_defaults<Source, T>::read>;
        }
        else made.read = &read_recursive<&read_struct<Source, field_count<T> / 64 + 1>>;
    }

    template <class Source, class T, class Rule>
    constexpr void describe_sequence(shape_fields& made)
    {
        using item = typename T::value_type;
        using item_rule = typename rule_parts<Rule>::item;
        made.rest = link_to<reading<Source>, item, item_rule>;
        if constexpr (is_tabled<T, Rule>) made.read = &read_vector<Source, part_reader<Source, item, item_rule>>;
        if constexpr (is_rest<T> && is_tabled<T, Rule>) made.read_within = &append_to_vector<Source>;
        else if constexpr (is_rest<T>) made.read_within = &append_to_sequence<Source, T, Rule>;
    }

    template <class Source, class T, class Rule, class Item, std::size_t Size>
    constexpr void describe_tuple(shape_fields& made, const std::array<Item, Size>*)
    {
        made.rest = link_to<reading<Source>, Item, typename rule_parts<Rule>::item>;
    }

    template <class Source, class T, class Rule, template <class...> class Tuple, class... Elements>
    constexpr void describe_tuple(shape_fields& made, const Tuple<Elements...>*)
    {
        static_assert(are_objects<Elements...>, "ts2cpp cannot read into a tuple of constants or references");
        made.read = &read_tuple<Source>;
        made.elements = &layout_of<Elements...>;
        made.parts = {parts_in<reading<Source>, T, Rule>.items, sizeof...(Elements)};
        if (layout_of<Elements...>.rest == tuple_layout::none) return;
        // A union leaves open which item is which from a rest element on.
        made.parts.size = layout_of<Elements...>.rest;
        made.rest = {&any_shape};
    }

    template <class Source, class Content, class Rule>
    TS2CPP_LOCAL inline constexpr shape_link content_or_null[] = {link_to<reading<Source>, Content, Rule>,
                                                                  link_to<reading<Source>, null_t>};

    template <class Source, class T, class Rule>
    constexpr void describe_optional(shape_fields& made)
    {
        using content = typename T::value_type;
        using part = part_reader<Source, content, Rule>;
        constexpr bool is_optional = category_of<T> == category::optional;
        made.rest = link_to<reading<Source>, content, Rule>;
        made.parts = content_or_null<Source, content, Rule>;
        made.is_optional = is_optional;
        if constexpr (is_tabled<T, Rule>) made.read = &read_nullable<Source, form_of<T>, part>;
        if constexpr (is_optional && is_tabled<T, Rule>)
            made.read_within = &read_present_by_table<Source, form_of<T>, part>;
        else if constexpr (is_optional) made.read_within = &read_present<Source, T, Rule>;
    }

    template <class Variant, std::size_t Index>
    void* select_alternative(void* target)
    {
        Variant& out = *static_cast<Variant*>(target);
        if (out.index() != Index) out.template emplace<Index>();
        return __builtin_addressof(held_alternative<Index>(out));
    }

    template <class Variant, std::size_t... Index>
    TS2CPP_LOCAL void* select_among(void* target, std::size_t index)
    {
        static constexpr void* (*table[])(void*) = {&select_alternative<Variant, Index>...};
        return table[index](target);
    }

    template <class Source, class T, template <class...> class Variant, class... Alternatives, class... Rules,
              std::size_t... Index>
    constexpr void describe_union(shape_fields& made, const Variant<Alternatives...>*, rule_list<Rules...>,
                                  std::index_sequence<Index...>)
    {
        constexpr kind_choice by_kind{kinds_of<Alternatives, Rules>...};
        constexpr bool is_ambiguous = by_kind.is_ambiguous(kind::null) || by_kind.is_ambiguous(kind::boolean) ||
                                      by_kind.is_ambiguous(kind::number) || by_kind.is_ambiguous(kind::string) ||
                                      by_kind.is_ambiguous(kind::array) || by_kind.is_ambiguous(kind::object);
        made.by_kind = by_kind;
        made.read = &read_union<Source, is_ambiguous>;
        if constexpr (form_of<T> == storage_form::opaque) made.select = &select_among<T, Index...>;
    }

    template <class Source, class T, class Rule, template <class...> class Variant, class... Alternatives>
    constexpr void describe_union(shape_fields& made, const Variant<Alternatives...>* type)
    {
        made.parts = {parts_in<reading<Source>, T, Rule>.items, sizeof...(Alternatives)};
        describe_union<Source, T>(made, type, rules_for<Rule, Alternatives...>(),
                                  std::index_sequence_for<Alternatives...>());
    }

    constexpr shape_fields::form shape_form_of(category of)
    {
        using form = shape_fields::form;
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
        case category::box:
        case category::never: return form::same;
        default: return form::scalar;
        }
    }

    /// All but what a value's own constraints add.
    template <class Source, class T, class Rule>
    constexpr void describe_content(shape_fields& made)
    {
        using job = reading<Source>;
        constexpr category of = category_of<T>;
        if constexpr (is_form<Rule> && !is_wrapper(of, true)) made.is = shape_fields::form::scalar;
        else if constexpr (of == category::structure) describe_struct<Source, T>(made);
        else if constexpr (of == category::optional || of == category::nullable) describe_optional<Source, T, Rule>(made);
        else if constexpr (of == category::sequence || of == category::set) describe_sequence<Source, T, Rule>(made);
        else if constexpr (of == category::map) describe_map<Source, T, Rule>(made);
        else if constexpr (of == category::variant) describe_union<Source, T, Rule>(made, static_cast<const T*>(nullptr));
        else if constexpr (of == category::tuple) describe_tuple<Source, T, Rule>(made, static_cast<const T*>(nullptr));
        else if constexpr (of == category::enumeration)
        {
            made.literals = reflect<T>::literals;
            made.enumerators = reflect<T>::values;
            made.read = &read_enum<Source, sizeof(T)>;
        }
        else if constexpr (of == category::named)
        {
            made.rest = link_to<job, base_of<T>, rule_of_base<Rule, T>>;
            made.parts = {&link_to<job, base_of<T>, rule_of_base<Rule, T>>, 1};
            made.read = &read_recursive<&read_named>;
        }
        else if constexpr (of == category::open_enumeration) made.literals = reflect<typename T::known_type>::literals;
        else if constexpr (of == category::boolean_literal)
            made.literals = {T::value ? &true_literal : &false_literal, 1};
        else if constexpr (of == category::null) made.literals = {&null_literal, 1};
        else if constexpr (of == category::custom)
        {
            made.parts = {&link_to<job, wire_type_of<T>, Rule>, 1};
            if constexpr (is_optional_type<T>)
            {
                made.is_optional = true;
                made.rest = link_to<job, typename T::value_type, Rule>;
                made.read_within = &read_present<Source, T, Rule>;
            }
        }
        else if constexpr (of == category::box) made.rest = link_to<job, typename T::value_type, Rule>;
        else if constexpr (of == category::never) made.rest = {&never_shape};
    }

    template <class Source>
    template <class T, class Rule>
    constexpr shape_fields reading<Source>::describe()
    {
        constexpr category of = category_of<T>;
        if constexpr (of != category::structure && of != category::tuple && of != category::custom)
            static_assert((needs_of_all(typename storage_traits<T>::parts()) & needs::arguments) == 0,
                          "ts2cpp reads an item, an optional's content or an alternative into a new T()");
        shape_fields made = plain_shape(shape_form_of(of), kinds_of<T, Rule>);
        made.stored = &table_of<storing, T>;
        describe_content<Source, T, std::conditional_t<has_constraints<Rule, T>, typename rule_parts<Rule>::inner, Rule>>(made);
        if constexpr (has_constraints<Rule, T> || (is_form<Rule> && !is_wrapper(of, true)) ||
                      !(is_tabled<T, Rule> || is_tabled_tuple<T>))
            made.read = &read_typed<Source, T, Rule>;
        return made;
    }
}
