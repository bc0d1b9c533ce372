// A part of a typed value, with its type erased: code that follows a pointer is then written and compiled once.
#pragma once

#include "../../convert.hpp"
#include "../../reflection.hpp"
#include "pointer_steps.hpp"

namespace ts2cpp::json::detail
{
    // clang-format off
    template <class T> inline constexpr bool has_fixed_positions = true;
    template <class... T> inline constexpr bool has_fixed_positions<std::tuple<T...>> = ((!is_rest<T> && category_of<T> != category::optional) && ...);
    // clang-format on

    /// Its address identifies a type without RTTI. It is not const, so that no linker merges two, and not local,
    /// so that libraries agree on it.
    template <class T>
    inline char type_id = 0;

    struct erased_ref;

    struct ref_type
    {
        const char* mark;
        /// Array or object if child() reaches every entry, and otherwise null.
        kind container;
        /// For such a container, one with the same keys or length that holds only nulls.
        value (*skeleton)(const void* object);
        /// Whether this is an optional that stands for an absent member.
        bool (*is_absent)(const void* object);
        /// What an optional, nullable, box, variant or named type holds.
        erased_ref (*inner)(void* object, bool changing);
        /// The member or item that the next step names, if it has an address.
        erased_ref (*child)(void* object, const pointer_steps& steps);
        result<value> (*read)(const void* object);
        /// Null for a member of a literal type.
        result<void> (*write)(void* object, value&& item);
        /// Adds the new key or last item that the next step names. Says no where the whole must be checked afresh.
        std::optional<result<void>> (*add)(void* object, const pointer_steps& steps, value& item);
    };

    struct erased_ref
    {
        void* object = nullptr;
        const ref_type* type = nullptr;
        /// What it may hold depends on its key, so only its map can check a change.
        bool is_under_signatures = false;

        explicit operator bool() const noexcept { return object != nullptr; }

        /// The first of this and the things that it wraps to be a `T`, or null.
        template <class T>
        T* as(bool changing) const
        {
            erased_ref at = *this;
            while (at && at.type->mark != &type_id<T>) at = at.type->inner(at.object, changing);
            return at && (!changing || at.type->write != nullptr) ? static_cast<T*>(at.object) : nullptr;
        }

        erased_ref unwrapped(bool changing) const
        {
            erased_ref at = *this;
            while (const erased_ref inner = at.type->inner(at.object, changing)) at = inner;
            return at;
        }
    };

    /// `MayBeAbsent` marks an optional member. Any other empty optional stands for null.
    template <class T, class Rule, bool MayBeAbsent>
    struct ref_functions;

    /// A const `T` is a constant of the schema. The parts of a const document are passed as mutable, and only read.
    template <class Rule, bool MayBeAbsent = false, class T>
    erased_ref ref_to(T& object)
    {
        return {const_cast<std::remove_const_t<T>*>(&object), &ref_functions<T, Rule, MayBeAbsent>::table};
    }

    template <class Qualified, class Rule, bool MayBeAbsent>
    struct ref_functions
    {
        using T = std::remove_const_t<Qualified>;
        using item_rule = typename part_rule<Rule>::type;
        static constexpr category form = category_of<T>;

        static constexpr bool is_list = form == category::sequence && !std::is_same_v<T, std::vector<bool>>;
        static constexpr bool is_row = form == category::tuple && has_fixed_positions<T>;
        static constexpr bool is_keyed = form == category::structure || form == category::map;
        static constexpr kind container = is_keyed ? kind::object : is_list || is_row ? kind::array : kind::null;

        static T& self(void* object) { return *static_cast<T*>(object); }

        static bool is_absent([[maybe_unused]] const void* object)
        {
            if constexpr (MayBeAbsent) return !static_cast<const T*>(object)->has_value();
            else return false;
        }

        static erased_ref inner([[maybe_unused]] void* object, [[maybe_unused]] bool changing)
        {
            if constexpr (form == category::optional || form == category::nullable)
                return self(object) ? ref_to<Rule>(*self(object)) : erased_ref();
            else if constexpr (form ==
                               category::box) // Mutable access may allocate, which must not happen to a const document.
                return ref_to<Rule>(changing ? *self(object)
                                             : const_cast<typename T::value_type&>(*std::as_const(self(object))));
            else if constexpr (form == category::named)
                return ref_to<rule_of_base<Rule, T>>(static_cast<base_of<T>&>(self(object)));
            else if constexpr (form == category::variant)
                return held(self(object), changing, std::make_index_sequence<std::variant_size_v<T>>());
            else return {};
        }

        static erased_ref child([[maybe_unused]] void* object, [[maybe_unused]] const pointer_steps& steps)
        {
            if constexpr (form == category::structure) return field(self(object), steps.key());
            else if constexpr (form == category::map) return entry<Rule>(self(object), steps.key());
            else if constexpr (is_list) return item(self(object), steps);
            else if constexpr (is_row)
                return part(self(object), steps.index(std::tuple_size_v<T>),
                            std::make_index_sequence<std::tuple_size_v<T>>());
            else return {};
        }

        static value skeleton(const void* object)
        {
            [[maybe_unused]] const T& whole = *static_cast<const T*>(object);
            value keys = is_keyed ? value::object() : value::array();
            if constexpr (form == category::structure)
            {
                for_each_field(whole, [&keys](const json::field& named, const auto& member) {
                    if constexpr (category_of<std::decay_t<decltype(member)>> == category::optional)
                        if (!member) return;
                    keys[named.name];
                });
                if constexpr (has_additional<T>)
                    for (const auto& other : whole.additional) keys[other.first];
            }
            else if constexpr (form == category::map)
                for (const auto& other : whole) keys[other.first];
            else if constexpr (is_list) keys = std::vector<value>(whole.size());
            else if constexpr (is_row) keys = std::vector<value>(std::tuple_size_v<T>);
            return keys;
        }

        static result<value> read(const void* object)
        {
            return detail::dynamic_copy<Rule>(*static_cast<const T*>(object));
        }
        static result<void> write(void* object, value&& item)
        {
            if constexpr (MayBeAbsent)
                return insert<typename T::value_type, Rule>(item,
                                                            [&](auto& made) { self(object).emplace(std::move(made)); });
            else return replace_with<Rule>(self(object), std::move(item));
        }

        static std::optional<result<void>>
        add([[maybe_unused]] void* object, [[maybe_unused]] const pointer_steps& steps, [[maybe_unused]] value& item)
        {
            constexpr bool is_unlimited = std::is_same_v<Rule, no_rule> || std::is_same_v<Rule, each<item_rule>>;
            if constexpr (is_unlimited && form == category::map)
                return insert<typename T::mapped_type>(
                    item, [&](auto& made) { self(object).emplace(steps.key(), std::move(made)); });
            else if constexpr (is_unlimited && form == category::sequence)
            {
                if (steps.index(self(object).size()) != self(object).size()) return std::nullopt;
                return insert<typename T::value_type>(item,
                                                      [&](auto& made) { self(object).push_back(std::move(made)); });
            }
            else return std::nullopt;
        }

        static constexpr auto writer()
        {
            if constexpr (std::is_const_v<Qualified>) return nullptr;
            else return &write;
        }

        TS2CPP_LOCAL static constexpr ref_type table = {&type_id<T>, container, &skeleton, &is_absent, &inner,
                                                        &child,      &read,     writer(),  &add};

    private:
        template <class Item, class ItemRule = item_rule, class Store>
        static result<void> insert(value& item, Store store)
        {
            Item made{};
            result<void> converted = replace_with<ItemRule>(made, std::move(item));
            if (converted) store(made);
            return converted;
        }

        /// As with a box, only a change may allocate.
        template <std::size_t Index>
        static erased_ref alternative(T& whole, bool changing)
        {
            using type = std::variant_alternative_t<Index, T>;
            return ref_to<typename part_rule<Rule, Index>::type>(
                changing ? held_alternative<Index>(whole)
                         : const_cast<type&>(held_alternative<Index>(std::as_const(whole))));
        }

        template <std::size_t... Index>
        static erased_ref held(T& whole, bool changing, std::index_sequence<Index...>)
        {
            erased_ref found;
            (void)std::initializer_list<int>{
                (Index == whole.index() ? (found = alternative<Index>(whole, changing), 0) : 0)...};
            return found;
        }

        /// An element of a tuple.
        template <std::size_t... Index>
        static erased_ref part([[maybe_unused]] T& whole, [[maybe_unused]] std::size_t wanted,
                               std::index_sequence<Index...>)
        {
            erased_ref found;
            (void)std::initializer_list<int>{
                (Index == wanted ? (found = ref_to<typename part_rule<Rule, Index>::type>(std::get<Index>(whole)), 0)
                                 : 0)...};
            return found;
        }

        static erased_ref item(T& items, const pointer_steps& steps)
        {
            const std::size_t index = steps.index(items.size());
            return index < items.size()
                       ? ref_to<item_rule>(*std::next(items.begin(), static_cast<std::ptrdiff_t>(index)))
                       : erased_ref();
        }

        template <class MapRule, class Map>
        static erased_ref entry(Map& map, const std::string& key)
        {
            const auto found = map.find(key);
            if (found == map.end()) return {};
            erased_ref held = ref_to<typename part_rule<MapRule>::type>(found->second);
            held.is_under_signatures = has_signatures<MapRule>;
            return held;
        }

        template <std::size_t... Index, class... Members>
        static erased_ref member_at(std::size_t wanted, std::index_sequence<Index...>, Members&... members)
        {
            const erased_ref all[] = {ref_to < typename part_rule<typename reflect<T>::rules, Index>::type,
                                      members_of<T>[Index].use == optional > (members)..., erased_ref()};
            return all[wanted];
        }

        static erased_ref field(T& object, const std::string& key)
        {
            std::size_t index = 0;
            while (index != field_count<T> && members_of<T>[index].name != key) ++index;
            if constexpr (has_additional<T>)
                if (index == field_count<T>) return entry<typename reflect<T>::additional_rule>(object.additional, key);
            return reflect<T>::apply(object, [index](auto&... members) {
                return member_at(index, std::make_index_sequence<field_count<T>>(), members...);
            });
        }
    };
}
