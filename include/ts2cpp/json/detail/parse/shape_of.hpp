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
    template <bool CanMake>
    struct check_can_make
    {
        static_assert(CanMake, "ts2cpp reads an item or an optional's content into a new T()");

        template <class T>
        using type = T;
    };

    /// `T`, which must have a default constructor.
    template <class T>
    using made_anew = typename check_can_make<(needs_of<T> & needs::arguments) == 0>::template type<T>;

    template <class Rule>
    bool is_key_of(std::string_view key)
    {
        return matches_any(rule_parts<Rule>::keys, key);
    }

    inline namespace TS2CPP_TABLES
    {
        template <class Source, class Rule>
        struct TS2CPP_LOCAL signature_list;

        template <class Source, class Inner, class... Types, class... Rules, int... Alternatives>
        struct signature_list<Source, indexed<Inner, signature<Types, Rules, Alternatives>...>>
        {
            static constexpr signature_shape all[] = {
                {&is_key_of<Rules>, link_to<reading<Source>, Types, typename rule_parts<Rules>::item>}...};
        };
    }

    template <class Source, class Map, class Rule>
    constexpr void describe_entries(shape_fields& made)
    {
        made.rest = link_to<reading<Source>, made_anew<content_of<Map>>, typename rule_parts<Rule>::item>;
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

    constexpr shape_fields struct_shape(shape_reader read, const storage* stored, const shape_link* parts,
                                        span<member> members, span<std::string_view> forbidden_keys, bool is_strict)
    {
        shape_fields made;
        made.read = read;
        made.stored = stored;
        made.is = shape_fields::form::object;
        made.kinds = only(kind::object);
        made.is_strict = is_strict;
        made.parts = {parts, members.size};
        made.members = members;
        made.forbidden_keys = forbidden_keys;
        return made;
    }

    template <class Source, std::size_t Count>
    inline constexpr shape_reader struct_reader_for = &read_recursive<&read_struct<Source, Count / 64 + 1>>;

    /// For one with `additional`, or with members that start as their defaults.
    template <class Source, class T>
    constexpr void describe_struct(shape_fields& made)
    {
        made = struct_shape(struct_reader_for<Source, field_count<T>>, made.stored,
                            links_to_members<reading<Source>, T>::all, reflect<T>::members, reflect<T>::forbidden_keys,
                            reflect<T>::strict);
        if constexpr (has_additional<T>)
            describe_entries<Source, decltype(T::additional), typename reflect<T>::additional_rule>(made);
        if constexpr (has_defaults(reflect<T>::members))
        {
            made.defaults = struct_with_defaults<Source, T>::members;
            made.read = &read_recursive<&struct_with_defaults<Source, T>::read>;
        }
    }

    template <class Source, class T, class Rule>
    constexpr void describe_sequence(shape_fields& made)
    {
        using item = made_anew<content_of<T>>;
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
        made.parts = {links_to_listed<reading<Source>, T, Rule>::all, sizeof...(Elements)};
        if (layout_of<Elements...>.rest == tuple_layout::none) return;
        // A union leaves open which item is which from a rest element on.
        made.parts.size = layout_of<Elements...>.rest;
        made.rest = {&any_shape};
    }

    inline namespace TS2CPP_TABLES
    {
        template <class Source, class Content, class Rule>
        TS2CPP_LOCAL inline constexpr shape_link content_or_null[2] = {link_to<reading<Source>, Content, Rule>,
                                                                       link_to<reading<Source>, null_t>};
    }

    /// `choices` are the content and null.
    constexpr shape_fields optional_shape(shape_reader read, shape_reader read_within, const storage* stored,
                                          const shape_link (&choices)[2], kind_set kinds, bool is_optional)
    {
        shape_fields made;
        made.read = read;
        made.stored = stored;
        made.rest = choices[0];
        made.is = shape_fields::form::either;
        made.kinds = kinds | only(kind::null);
        made.is_optional = is_optional;
        made.parts = choices;
        made.read_within = read_within;
        return made;
    }

    /// For one that is opaque.
    template <class Source, class T, class Rule>
    constexpr void describe_optional(shape_fields& made)
    {
        made.rest = link_to<reading<Source>, content_of<T>, Rule>;
        made.parts = content_or_null<Source, content_of<T>, Rule>;
        made.is_optional = category_of<T> == category::optional;
        if constexpr (category_of<T> == category::optional) made.read_within = &read_present<Source, T, Rule>;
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

    template <class Variant, std::size_t... Index>
    constexpr auto selector_of(std::index_sequence<Index...>)
    {
        return &select_among<Variant, Index...>;
    }

    constexpr bool is_ambiguous(const kind_choice& by_kind)
    {
        for (const std::uint32_t alternative : by_kind.alternatives)
            if (alternative == kind_choice::several) return true;
        return false;
    }

    /// Many unions have the same kinds, and so share this.
    template <class Source, class Kinds>
    struct union_choice;

    template <class Source, kind_set... Each>
    struct union_choice<Source, kind_list<Each...>>
    {
        static constexpr kind_choice by_kind{Each...};
        static constexpr shape_reader read = &read_union<Source, is_ambiguous(by_kind)>;
    };

    template <class Source, class T, class Rule>
    constexpr void describe_union(shape_fields& made)
    {
        using shared = union_choice<Source, typename alternative_kinds<T, Rule>::type>;
        made.parts = {links_to_listed<reading<Source>, T, Rule>::all, listed<T>::count};
        static_assert((needs_of_all<typename storage_traits<T>::parts> & needs::arguments) == 0,
                      "ts2cpp reads an alternative into a new T()");
        made.by_kind = shared::by_kind;
        made.read = shared::read;
        if constexpr (form_of<T> == storage_form::opaque)
            made.select = detail::selector_of<T>(std::make_index_sequence<listed<T>::count>());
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

    constexpr shape_fields enum_shape(shape_reader read, const storage* stored, span<literal> literals,
                                      const void* enumerators)
    {
        shape_fields made;
        made.read = read;
        made.stored = stored;
        made.is = shape_fields::form::listed;
        made.kinds = kinds_of_literals(literals);
        made.literals = literals;
        made.enumerators = enumerators;
        return made;
    }

    constexpr shape_fields vector_shape(shape_reader read, const storage* stored, shape_link item)
    {
        shape_fields made;
        made.read = read;
        made.stored = stored;
        made.rest = item;
        made.is = shape_fields::form::array;
        made.kinds = only(kind::array);
        return made;
    }

    /// All but what a value's own constraints add.
    template <class Source, class T, class Rule>
    constexpr void describe_content(shape_fields& made)
    {
        using job = reading<Source>;
        constexpr category of = category_of<T>;
        if constexpr (is_form<Rule> && !is_wrapper(of, true)) made.is = shape_fields::form::scalar;
        else if constexpr (of == category::structure) describe_struct<Source, T>(made);
        else if constexpr (of == category::optional || of == category::nullable)
            describe_optional<Source, T, Rule>(made);
        else if constexpr (of == category::sequence || of == category::set) describe_sequence<Source, T, Rule>(made);
        else if constexpr (of == category::map) describe_map<Source, T, Rule>(made);
        else if constexpr (of == category::variant) describe_union<Source, T, Rule>(made);
        else if constexpr (of == category::tuple)
            detail::describe_tuple<Source, T, Rule>(made, static_cast<const T*>(nullptr));
        else if constexpr (of == category::enumeration)
            made = enum_shape(&read_enum<Source, sizeof(T)>, made.stored, reflect<T>::literals, reflect<T>::values);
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
        shape_fields made = plain_shape(shape_form_of(of), kinds_of<T, Rule>);
        made.stored = &table_of<storing, T>;
        describe_content<Source, T,
                         std::conditional_t<has_constraints<Rule, T>, typename rule_parts<Rule>::inner, Rule>>(made);
        if constexpr (is_simply_checked<T, Rule>)
        {
            made.constraints = rule_parts<Rule>::constraints;
            made.read = &read_checked<Source, T>;
        }
        else if constexpr (has_constraints<Rule, T> || (is_form<Rule> && !is_wrapper(of, true)) ||
                           !(is_tabled<T, Rule> || is_tabled_tuple<T>))
            made.read = &read_typed<Source, T, Rule>;
        return made;
    }

    // clang-format off
    template <class T, class = if_category<T, category::structure>>
    using if_plainly_read = std::enable_if_t<!reflect<T>::has_additional && !has_initialisers<T>>;

    template <class Source, class T>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const type_shape table_of<reading<Source>, T, no_rule, if_plainly_read<T>>{
        detail::struct_shape(struct_reader_for<Source, struct_parts<T>::type::size>, &table_of<storing, T>,
                             links_to_members<reading<Source>, T>::all, reflect<T>::members, reflect<T>::forbidden_keys, reflect<T>::strict)};

    template <class Source, class T>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const type_shape table_of<reading<Source>, T, no_rule, if_category<T, category::enumeration>>{
        detail::enum_shape(&read_enum<Source, sizeof(T)>, &table_of<storing, T>, reflect<T>::literals, reflect<T>::values)};

    template <class Source, class T>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const type_shape table_of<reading<Source>, std::vector<T>, no_rule, if_vector<std::vector<T>>>{
        detail::vector_shape(&read_vector<Source, part_reader<Source, made_anew<T>, no_rule>>, &table_of<storing, std::vector<T>>, link_to<reading<Source>, T>)};

    template <class Source, class T, class Rule>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const type_shape table_of<reading<Source>, T, Rule, if_optional<T>>{
        detail::optional_shape(&read_nullable<Source, form_of<T>, part_reader<Source, made_anew<stored_content<T>>, Rule>>,
                               &read_present_by_table<Source, form_of<T>, part_reader<Source, stored_content<T>, Rule>>,
                               &table_of<storing, T>, content_or_null<Source, stored_content<T>, Rule>,
                               kinds_of<stored_content<T>, Rule>, category_of<T> == category::optional)};
    // clang-format on
}
