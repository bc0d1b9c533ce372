// Works out the table by which a type is written: what it is made of, and which writer it takes.
#pragma once

#include "write_struct.hpp"
#include "write_tuple.hpp"
#include "write_value.hpp"
#include "write_vector.hpp"
#include "write_wrapper.hpp"

namespace ts2cpp::json::detail
{
    template <class Optional>
    held_part held_by_optional(const void* item)
    {
        const Optional& optional = *static_cast<const Optional*>(item);
        return {0, optional.has_value() ? byte_of(__builtin_addressof(*optional), 0) : nullptr};
    }

    template <class Variant, std::size_t Index>
    void* address_of_alternative(const void* item)
    {
        return byte_of(__builtin_addressof(held_alternative<Index>(*static_cast<const Variant*>(item))), 0);
    }

    template <class Variant, std::size_t... Index>
    TS2CPP_LOCAL held_part held_by_variant(const void* item)
    {
        static constexpr void* (*table[])(const void*) = {&address_of_alternative<Variant, Index>...};
        const std::size_t index = static_cast<const Variant*>(item)->index();
        return {index, index < sizeof...(Index) ? table[index](item) : nullptr};
    }

    template <class Variant, std::size_t... Index>
    constexpr auto finder_of(std::index_sequence<Index...>)
    {
        return &held_by_variant<Variant, Index...>;
    }

    /// What all types of a kind have in their tables, given the rest.
    template <class Sink>
    struct writer_for
    {
        using fields = writer_fields<Sink>;
        using link = table_link<type_writer<Sink>>;
        using function = decltype(fields::write);

        static constexpr fields structure(const storage* stored, const link* parts, span<member> members,
                                          span<std::string_view> forbidden_keys)
        {
            fields made;
            made.write = &write_struct<Sink>;
            made.stored = stored;
            made.parts = {parts, members.size};
            made.members = members;
            made.forbidden_keys = forbidden_keys;
            return made;
        }

        static constexpr fields enumeration(function write, span<literal> literals, const void* enumerators,
                                            std::string_view name)
        {
            fields made;
            made.write = write;
            made.literals = literals;
            made.enumerators = enumerators;
            made.name = name;
            return made;
        }

        static constexpr fields holder(function write, const storage* stored, link content)
        {
            fields made;
            made.write = write;
            made.stored = stored;
            made.content = content;
            return made;
        }
    };

    // clang-format off
    template <class Item, class Rule, bool = is_simple<Item, Rule>> struct inlined_item { using type = void; };
    template <class Item, class Rule> struct inlined_item<Item, Rule, true> { using type = Item; };

    /// Whether write_tuple() can tell how many items an element stands for.
    template <class T, class Rule> inline constexpr bool is_countable = category_of<T> != category::optional || form_of<T> != storage_form::opaque;
    template <class T, class Rule> inline constexpr bool is_countable<rest_t<T>, Rule> = is_tabled<rest_t<T>, Rule> && !has_constraints<Rule, rest_t<T>> && !is_form<Rule>;

    template <class Tuple, class Rules> inline constexpr bool are_countable = false;
    template <class... T, class... Rules> inline constexpr bool are_countable<std::tuple<T...>, rule_list<Rules...>> = all({is_countable<T, Rules>...});

    template <class T, class Rule, category = category_of<T>> inline constexpr bool writes_tuple_by_table = false;
    template <class... T, class Rule> inline constexpr bool writes_tuple_by_table<std::tuple<T...>, Rule, category::tuple> = form_of<std::tuple<T...>> == storage_form::record && are_countable<std::tuple<T...>, rules_for<Rule, T...>>;

    template <class Tuple> struct elements_of;
    template <class... T> struct elements_of<std::tuple<T...>> { static constexpr const tuple_layout* layout = &layout_of<T...>; };
    // clang-format on

    /// For a type that is_tabled, but has no specialisation below.
    template <class Sink, class T, class Rule>
    constexpr void describe_tabled(writer_fields<Sink>& made)
    {
        using job = writing<Sink>;
        using item_rule = typename rule_parts<Rule>::item;
        constexpr category of = category_of<T>;
        if constexpr (of != category::named) made.stored = &table_of<storing, T>;

        if constexpr (of == category::sequence)
        {
            made.write = &write_vector<Sink, typename inlined_item<content_of<T>, item_rule>::type>;
            made.content = link_to<job, content_of<T>, item_rule>;
        }
        else if constexpr (of == category::map)
        {
            made.write = &write_map<Sink>;
            made.write_entries = &write_map_entries<Sink>;
            made.content = link_to<job, content_of<T>, item_rule>;
            made.keys = rule_parts<Rule>::keys;
        }
        else if constexpr (of == category::named)
        {
            made.write = &write_named<Sink>;
            made.content = link_to<job, base_of<T>, rule_of_base<Rule, T>>;
        }
        else
        {
            made.parts = {links_to_listed<job, T, Rule>::all, listed<T>::count};
            if constexpr (of == category::tuple)
            {
                made.write = &write_tuple<Sink>;
                made.elements = elements_of<T>::layout;
            }
            else made.write = &write_union < Sink, form_of<T> == storage_form::opaque > ;
            if constexpr (form_of<T> == storage_form::opaque)
                made.held = detail::finder_of<T>(std::make_index_sequence<listed<T>::count>());
        }
    }

    template <class Sink>
    template <class T, class Rule>
    constexpr writer_fields<Sink> writing<Sink>::describe()
    {
        constexpr category of = category_of<T>;
        writer_fields<Sink> made;
        if constexpr (is_simply_checked<T, Rule>)
        {
            made.write = &write_checked<Sink, T>;
            made.constraints = rule_parts<Rule>::constraints;
        }
        else if constexpr (has_constraints<Rule, T> || (is_form<Rule> && !is_wrapper(of, true)) ||
                           !(is_tabled<T, Rule> || writes_tuple_by_table<T, Rule>))
        {
            made.write = &write_typed<Sink, T, Rule>;
            if constexpr (of == category::map) made.write_entries = &write_entries_of<Sink, T, Rule>;
            if constexpr (is_optional_type<T>)
            {
                made.held = &held_by_optional<T>;
                made.content = link_to<writing<Sink>, std::remove_cv_t<typename T::value_type>, Rule>;
            }
        }
        else detail::describe_tabled<Sink, T, Rule>(made);
        return made;
    }

    // clang-format off
    template <class Sink, class T>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const type_writer<Sink> table_of<writing<Sink>, T, no_rule, if_category<T, category::structure>>{
        writer_for<Sink>::structure(&table_of<storing, T>, links_to_members<writing<Sink>, T>::all, reflect<T>::members, reflect<T>::forbidden_keys)};

    template <class Sink, class T>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const type_writer<Sink> table_of<writing<Sink>, T, no_rule, if_category<T, category::enumeration>>{
        writer_for<Sink>::enumeration(&write_enum<Sink, std::underlying_type_t<T>>, reflect<T>::literals, reflect<T>::values, reflect<T>::name)};

    template <class Sink, class T>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const type_writer<Sink> table_of<writing<Sink>, std::vector<T>, no_rule, if_vector<std::vector<T>>>{
        writer_for<Sink>::holder(&write_vector<Sink, typename inlined_item<T, no_rule>::type>, &table_of<storing, std::vector<T>>, link_to<writing<Sink>, T>)};

    template <class Sink, class T, class Rule>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const type_writer<Sink> table_of<writing<Sink>, T, Rule, if_optional<T>>{
        writer_for<Sink>::holder(&write_nullable<Sink, form_of<T>>, &table_of<storing, T>, link_to<writing<Sink>, stored_content<T>, Rule>)};
    // clang-format on
}
