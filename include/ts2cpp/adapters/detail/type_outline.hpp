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

    template <class T>
    type_outline describe();

    template <class T>
    TS2CPP_LOCAL const type_outline& outline_of()
    {
        static const type_outline described = describe<std::remove_const_t<T>>();
        return described;
    }

    template <template <class...> class Variant, class... T>
    std::vector<type_outline::link> links_of(const Variant<T...>*)
    {
        return {&outline_of<T>...};
    }

    /// From a rest element on, the position of an item no longer tells its type.
    template <class T, std::size_t... Index>
    void describe_elements([[maybe_unused]] type_outline& described, std::index_sequence<Index...>)
    {
        [[maybe_unused]] const auto add = [&described](type_outline::link type, bool is_many) {
            (is_many || !described.other_items.empty() ? described.other_items : described.items).push_back(type);
        };
        (void)std::initializer_list<int>{
            (add(&outline_of<std::tuple_element_t<Index, T>>, is_rest<std::tuple_element_t<Index, T>>), 0)...};
    }

    template <class T>
    void describe_members(type_outline& described)
    {
        for_each_field(T{}, [&described](const field& named, const auto& member) {
            described.members[named.name] = &outline_of<std::remove_reference_t<decltype(member)>>;
        });
        if constexpr (has_additional<T>)
            described.other_members = {&outline_of<typename decltype(T::additional)::mapped_type>};
    }

    template <class T>
    type_outline describe()
    {
        constexpr category form = category_of<T>;
        type_outline described;
        // An optional member is left out, not null.
        if constexpr (form != category::optional && !is_rest<T>) described.kinds = kinds_of<T>;
        if constexpr (form == category::structure) describe_members<T>(described);
        else if constexpr (form == category::named) described.also = {&outline_of<base_of<T>>};
        else if constexpr (form == category::custom) described.also = {&outline_of<typename codec<T>::wire_type>};
        else if constexpr (form == category::variant) described.also = links_of(static_cast<const T*>(nullptr));
        else if constexpr (form == category::optional || form == category::nullable || form == category::box)
            described.also = {&outline_of<typename T::value_type>};
        else if constexpr (is_rest<T>) described.also = {&outline_of<typename T::value_type>};
        else if constexpr (form == category::sequence || form == category::set)
            described.other_items = {&outline_of<typename T::value_type>};
        else if constexpr (form == category::tuple)
            describe_elements<T>(described, std::make_index_sequence<std::tuple_size_v<T>>());
        else if constexpr (form == category::map) described.other_members = {&outline_of<typename T::mapped_type>};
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
