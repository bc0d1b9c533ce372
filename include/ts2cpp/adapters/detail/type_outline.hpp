// Which kinds of JSON value a type allows where. A format whose text does not show kinds needs this to read it.
#pragma once

#include "../../json.hpp"

#include <algorithm>

namespace ts2cpp::json::detail
{
    struct type_outline
    {
        /// A function, so that a type can refer to itself.
        using link = const type_outline& (*)();

        kind_set kinds = 0;
        /// Types that stand at this same place: alternatives, or what a wrapper holds.
        std::vector<link> also;
        map_t<link> members;
        std::vector<link> other_members;
        std::vector<link> items;
        std::vector<link> other_items;
    };

    template <class T, class Rule>
    type_outline describe();

    template <class T, class Rule = no_rule>
    TS2CPP_LOCAL const type_outline& outline_of()
    {
        static const type_outline described = describe<std::remove_const_t<T>, Rule>();
        return described;
    }

    /// The outline of a member, item or alternative. Of its rule, only the forms bear on kinds.
    template <class Part, class Rule, std::size_t Index = 0>
    constexpr type_outline::link link_to_part()
    {
        return &outline_of<Part, if_has_form<typename part_rule<Rule, Index>::type>>;
    }

    template <class Rule, template <class...> class List, class... T, std::size_t... Index>
    std::vector<type_outline::link> links_of(const List<T...>*, std::index_sequence<Index...>)
    {
        return {link_to_part<T, Rule, Index>()...};
    }

    /// From a rest element on, the position of an item no longer tells its type.
    template <class T, class Rule, std::size_t... Index>
    void describe_elements([[maybe_unused]] type_outline& described, std::index_sequence<Index...>)
    {
        [[maybe_unused]] const auto add = [&described](type_outline::link type, bool is_many) {
            (is_many || !described.other_items.empty() ? described.other_items : described.items).push_back(type);
        };
        (void)std::initializer_list<int>{
            (add(link_to_part<std::tuple_element_t<Index, T>, Rule, Index>(), is_rest<std::tuple_element_t<Index, T>>),
             0)...};
    }

    template <class T>
    void describe_members(type_outline& described)
    {
        const std::vector<type_outline::link> links = links_of<if_has_form<typename reflect<T>::rules>>(
            static_cast<const member_types<T>*>(nullptr), std::make_index_sequence<field_count<T>>());
        for (std::size_t i = 0; i != links.size(); ++i) described.members[members_of<T>[i].name] = links[i];
        if constexpr (has_additional<T>)
            described.other_members = {
                link_to_part<typename decltype(T::additional)::mapped_type, typename reflect<T>::additional_rule>()};
    }

    template <class T, class Rule>
    type_outline describe()
    {
        constexpr category form = category_of<T>;
        type_outline described;
        // An optional member is left out, not null.
        if constexpr (form != category::optional && !is_rest<T>) described.kinds = kinds_of<T, Rule>;
        if constexpr (form == category::structure) describe_members<T>(described);
        else if constexpr (form == category::named)
            described.also = {&outline_of<base_of<T>, if_has_form<rule_of_base<Rule, T>>>};
        else if constexpr (form == category::custom && !is_form<Rule>)
            described.also = {&outline_of<typename codec<T>::wire_type>};
        else if constexpr (form == category::variant)
            described.also =
                links_of<Rule>(static_cast<const T*>(nullptr), std::make_index_sequence<std::variant_size_v<T>>());
        else if constexpr (form == category::optional || form == category::nullable || form == category::box)
            described.also = {&outline_of<typename T::value_type, Rule>};
        else if constexpr (is_rest<T>) described.also = {link_to_part<typename T::value_type, Rule>()};
        else if constexpr (form == category::sequence || form == category::set)
            described.other_items = {link_to_part<typename T::value_type, Rule>()};
        else if constexpr (form == category::tuple)
            describe_elements<T, Rule>(described, std::make_index_sequence<std::tuple_size_v<T>>());
        else if constexpr (form == category::map)
            described.other_members = {link_to_part<typename T::mapped_type, Rule>()};
        else if constexpr (form == category::dynamic)
            described.other_members = described.other_items = {&outline_of<value>};
        return described;
    }

    /// Every type that may stand at one place in a document.
    class expectation
    {
    public:
        explicit expectation(type_outline::link root) { add(root); }

        /// A place that no type declares allows every kind.
        bool allows(kind wanted) const { return types_.empty() || (kinds_ & only(wanted)) != 0; }

        expectation member(std::string_view key) const
        {
            expectation inner;
            for (const type_outline* type : types_)
            {
                if (type->members.contains(key)) inner.add(type->members.at(key));
                else inner.add(type->other_members);
            }
            return inner;
        }

        expectation item(std::size_t index) const
        {
            expectation inner;
            for (const type_outline* type : types_)
            {
                if (index < type->items.size()) inner.add(type->items[index]);
                else inner.add(type->other_items);
            }
            return inner;
        }

    private:
        expectation() = default;

        void add(type_outline::link type)
        {
            const type_outline& described = type();
            if (std::find(types_.begin(), types_.end(), &described) != types_.end()) return;
            types_.push_back(&described);
            kinds_ |= described.kinds;
            add(described.also);
        }

        void add(const std::vector<type_outline::link>& types)
        {
            for (const type_outline::link type : types) add(type);
        }

        std::vector<const type_outline*> types_;
        kind_set kinds_ = 0;
    };
}
