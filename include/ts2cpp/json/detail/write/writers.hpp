// Works out the table by which a type is written: what it is made of, and which writer it takes.
#pragma once

#include "write_struct.hpp"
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

    template <class Sink, class T, class Rule, std::size_t... Index>
    constexpr void describe_alternatives(writer_fields<Sink>& made, std::index_sequence<Index...>)
    {
        made.parts = {parts_in<writing<Sink>, T, Rule>.items, sizeof...(Index)};
        made.write = &write_union<Sink, form_of<T> == storage_form::opaque>;
        if constexpr (form_of<T> == storage_form::opaque) made.held = &held_by_variant<T, Index...>;
    }

    /// For a type that is_tabled.
    template <class Sink, class T, class Rule>
    constexpr void describe_tabled(writer_fields<Sink>& made)
    {
        using job = writing<Sink>;
        using item_rule = typename rule_parts<Rule>::item;
        constexpr category of = category_of<T>;
        if constexpr (of != category::enumeration && of != category::named)
            made.stored = &table_of<storing, T>;

        if constexpr (of == category::structure)
        {
            made.write = &write_struct<Sink>;
            made.parts = {parts_in<job, T, no_rule>.items, field_count<T>};
            made.members = reflect<T>::members;
            made.forbidden_keys = reflect<T>::forbidden_keys;
        }
        else if constexpr (of == category::enumeration)
        {
            made.write = &write_enum<Sink, std::underlying_type_t<T>>;
            made.literals = reflect<T>::literals;
            made.enumerators = reflect<T>::values;
            made.name = reflect<T>::name;
        }
        else if constexpr (of == category::sequence)
        {
            using item = typename T::value_type;
            made.write = &write_vector<Sink, std::conditional_t<is_simple<item, item_rule>, item, void>>;
            made.content = link_to<job, item, item_rule>;
        }
        else if constexpr (of == category::map)
        {
            made.write = &write_map<Sink>;
            made.write_entries = &write_map_entries<Sink>;
            made.content = link_to<job, typename T::mapped_type, item_rule>;
            made.keys = rule_parts<Rule>::keys;
        }
        else if constexpr (of == category::named)
        {
            made.write = &write_named<Sink>;
            made.content = link_to<job, base_of<T>, rule_of_base<Rule, T>>;
        }
        else if constexpr (of == category::variant)
            describe_alternatives<Sink, T, Rule>(made, std::make_index_sequence<std::variant_size_v<T>>());
        else made.write = &write_nullable<Sink, form_of<T>>;
    }

    template <class Sink>
    template <class T, class Rule>
    constexpr writer_fields<Sink> writing<Sink>::describe()
    {
        constexpr category of = category_of<T>;
        writer_fields<Sink> made;
        if constexpr (has_constraints<Rule, T> || (is_form<Rule> && !is_wrapper(of, true)) || !is_tabled<T, Rule>)
        {
            made.write = &write_typed<Sink, T, Rule>;
            if constexpr (is_optional_type<T>) made.held = &held_by_optional<T>;
            if constexpr (of == category::map) made.write_entries = &write_entries_of<Sink, T, Rule>;
        }
        else describe_tabled<Sink, T, Rule>(made);
        if constexpr (is_optional_type<T> || of == category::nullable)
            made.content = link_to<writing<Sink>, std::remove_cv_t<typename T::value_type>, Rule>;
        return made;
    }
}
