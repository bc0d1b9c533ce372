// Works out the storage table of a type.
#pragma once

#include "../schema/schema.hpp"
#include "lifetime.hpp"

#include <array>
#include <optional>
#include <tuple>

namespace ts2cpp::json::detail
{
    /// Stores where each member of one object lies, and gives their types. A constant's is const.
    struct take_addresses
    {
        const void** out;

        template <class... Members>
        type_list<Members...> operator()(Members&... members) const
        {
            const void* const addresses[] = {__builtin_addressof(members)..., nullptr};
            std::memcpy(static_cast<void*>(out), static_cast<const void*>(addresses), sizeof addresses);
            return {};
        }
    };

    template <class T>
    using member_types = decltype(reflect<T>::apply(std::declval<T&>(), take_addresses{}));

    // clang-format off
    template <class Member> struct as_part { using type = Member; };
    template <class Constant> struct as_part<const Constant> { using type = no_part; };

    template <class... More, class... Members> type_list<typename as_part<Members>::type..., More...> list_parts(type_list<Members...>);

    /// The members of a struct, and then its `additional`.
    template <class T, bool = reflect<T>::has_additional> struct struct_parts { using type = decltype(list_parts<>(member_types<T>())); };
    template <class T> struct struct_parts<T, true> { using type = decltype(list_parts<decltype(T::additional)>(member_types<T>())); };
    // clang-format on

    constexpr unsigned join_needs(std::initializer_list<unsigned> each)
    {
        unsigned joined = 0;
        for (const unsigned one : each) joined |= one;
        return joined;
    }

    template <class T>
    constexpr unsigned opaque_needs()
    {
        if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T> || std::is_null_pointer_v<T>) return 0;
        else
            return needs::making | (std::is_default_constructible_v<T> ? 0 : needs::arguments) |
                   (std::is_nothrow_default_constructible_v<T> ? 0 : needs::care_in_making) |
                   (std::is_trivially_copyable_v<T> ? 0 : needs::moving | needs::destroying) |
                   (std::is_nothrow_move_constructible_v<T> ? 0 : needs::care_in_moving);
    }

    /// What the table of a type says, as far as other types ask for it.
    template <storage_form Form, unsigned Needs, class Parts = type_list<>, std::size_t Offset = 0>
    struct stored_as
    {
        static constexpr storage_form form = Form;
        static constexpr unsigned needs = Needs;
        static constexpr std::size_t offset = Offset;
        using parts = Parts;
    };

    template <class T>
    struct stored_opaquely : stored_as<storage_form::opaque, opaque_needs<T>()>
    {
    };

    template <class T>
    inline constexpr int generated_kind = std::is_base_of_v<reflect_struct, reflect<T>>  ? 1
                                          : std::is_base_of_v<reflect_named, reflect<T>> ? 2
                                                                                         : 0;

    /// `needs` looks only at what lies in place, so it is never asked for in a circle.
    template <class T, bool KnowsLayouts = knows_layouts, int = generated_kind<T>>
    struct storage_traits : stored_opaquely<T>
    {
    };

    template <class T>
    inline constexpr unsigned needs_of = storage_traits<T>::needs;
    template <>
    inline constexpr unsigned needs_of<no_part> = 0;

    template <class... Parts>
    constexpr unsigned needs_of_all(type_list<Parts...>)
    {
        return join_needs({needs_of<Parts>...});
    }

    template <class T>
    constexpr bool find_other_start();

    /// Whether a member of this type may have an initialiser other than `{}`: an enum without an enumerator of 0 starts
    /// as its first one.
    // clang-format off
    template <class T> inline constexpr bool has_other_start = find_other_start<T>();
    template <> inline constexpr bool has_other_start<no_part> = false;
    template <class... T> inline constexpr bool has_other_start<type_list<T...>> = join_needs({has_other_start<T>...}) != 0;
    template <class... T> inline constexpr bool has_other_start<std::tuple<T...>> = has_other_start<type_list<T...>>;
    template <class T, std::size_t Size> inline constexpr bool has_other_start<std::array<T, Size>> = has_other_start<T>;
    template <class First, class... T> inline constexpr bool has_other_start<std::variant<First, T...>> = has_other_start<First>;
    template <class First, class... T> inline constexpr bool has_other_start<union_t<First, T...>> = has_other_start<First>;
    // clang-format on

    template <class T>
    constexpr bool find_other_start()
    {
        if constexpr (std::is_base_of_v<reflect_enum, reflect<T>>) return literal_of(T()) == nullptr;
        else if constexpr (generated_kind<T> != 2) return false;
        else if constexpr (!std::is_base_of_v<constrained_t<typename reflect<T>::base>, T>) return false;
        else return has_other_start<typename reflect<T>::base>;
    }

    constexpr bool has_defaults(span<member> members)
    {
        for (const member& each : members)
            if (each.use == defaulted) return true;
        return false;
    }

    template <class T, class Parts = typename struct_parts<T>::type>
    inline constexpr bool has_initialisers = has_defaults(reflect<T>::members) || has_other_start<Parts>;

    template <class T>
    constexpr unsigned struct_needs()
    {
        constexpr unsigned of_parts = needs_of_all(typename struct_parts<T>::type());
        if constexpr (has_initialisers<T>) return of_parts | needs::making | needs::care_in_making;
        else return of_parts;
    }

    template <class T, std::size_t Room>
    constexpr unsigned needs_in_union()
    {
        if constexpr (placement_of<T, Room> == placement::on_heap) return 0;
        else return needs_of<T> & needs::moving;
    }

    template <class Union, class First, class... Others>
    struct stored_as_union
    {
        static constexpr std::size_t room = union_access::room<Union>;
        static constexpr storage_form form = storage_form::own_union;
        static constexpr unsigned needs = needs::destroying | join_needs({needs_in_union<First, room>(), needs_in_union<Others, room>()...});
        static constexpr std::size_t offset = round_up(room, 8);
        using parts = type_list<First, Others...>;
    };

    template <class Variant, class First, class... Others>
    struct stored_as_variant
    {
        static constexpr unsigned of_first = needs::making | needs::care_in_making | needs::arguments;
        static constexpr std::size_t offset =
            round_up(largest({sizeof(First), sizeof(Others)...}), largest({alignof(First), alignof(Others)...}));
        static constexpr std::size_t index_offset = round_up(offset, alignof(variant_index));
        static constexpr bool is_as_expected =
            sizeof...(Others) < 250 && sizeof(Variant) == round_up(index_offset + 1, alignof(Variant));
        using type = std::conditional_t<
            is_as_expected,
            stored_as<storage_form::variant, needs_of<First> | (join_needs({needs_of<Others>...}) & ~of_first),
                      type_list<First, Others...>, index_offset>,
            stored_opaquely<Variant>>;
    };

    /// The std::pair of a map_t, which so need not be instantiated.
    template <class T>
    struct map_entry
    {
        std::string key;
        T value;
    };

    template <class... Elements>
    inline constexpr bool are_objects =
        join_needs({!std::is_same_v<Elements, std::remove_cv_t<std::remove_reference_t<Elements>>>...}) == 0;

    template <class... Elements>
    struct stored_as_tuple : stored_as<storage_form::record, needs_of_all(type_list<Elements...>()), type_list<Elements...>>
    {
    };

    // clang-format off
    template <bool Knows> struct storage_traits<std::string, Knows, 0> : stored_as<storage_form::string, needs::functions> {};
    template <bool Knows> struct storage_traits<value, Knows, 0> : stored_as<storage_form::opaque, needs::making | needs::destroying> {};
    template <class T, bool Knows> struct storage_traits<box_t<T>, Knows, 0> : stored_as<storage_form::opaque, needs::destroying> {};
    template <class T, bool Knows> struct storage_traits<heap_optional_t<T>, Knows, 0> : stored_as<storage_form::pointer, needs::destroying, type_list<T>> {};
    template <class T, bool Knows> struct storage_traits<heap_nullable_t<T>, Knows, 0> : storage_traits<heap_optional_t<T>> {};
    template <class T, bool Knows> struct storage_traits<heap_optional_t<heap_nullable_t<T>>, Knows, 0> : stored_as<storage_form::optional_pointer, needs::making | needs::destroying, type_list<heap_nullable_t<T>>> {};
    template <class... T, bool Knows> struct storage_traits<union_t<T...>, Knows, 0> : stored_as_union<union_t<T...>, T...> {};
    template <class T, bool Knows> struct storage_traits<T, Knows, 2> : storage_traits<typename reflect<T>::base> {};

    template <class T> struct storage_traits<T, true, 1> : stored_as<storage_form::record, struct_needs<T>(), typename struct_parts<T>::type> {};
    template <class T> struct storage_traits<std::optional<T>, true, 0> : stored_as<storage_form::optional, needs_of<std::remove_cv_t<T>> & ~(needs::making | needs::care_in_making | needs::arguments), type_list<std::remove_cv_t<T>>, sizeof(T)> {};
    template <class T> struct storage_traits<nullable_t<T>, true, 0> : storage_traits<std::optional<T>> {};
    template <class T> struct storage_traits<std::vector<T>, true, 0> : stored_as<storage_form::vector, needs::destroying, type_list<T>> {};
    template <> struct storage_traits<std::vector<bool>, true, 0> : stored_as<storage_form::opaque, needs::functions> {};
    template <class T> struct storage_traits<rest_t<T>, true, 0> : storage_traits<std::vector<T>> {};
    template <class T> struct storage_traits<map_t<T>, true, 0> : stored_as<storage_form::map, needs::destroying, type_list<map_entry<T>>> {};
    template <class T> struct storage_traits<map_entry<T>, true, 0> : stored_as<storage_form::entry, needs::functions | needs_of<T>, type_list<T>, round_up(sizeof(std::string), alignof(T))> {};
    template <class... T> struct storage_traits<std::variant<T...>, true, 0> : stored_as_variant<std::variant<T...>, std::remove_cv_t<T>...>::type {};
    template <class... T> struct storage_traits<std::tuple<T...>, true, 0> : std::conditional_t<are_objects<T...>, stored_as_tuple<T...>, stored_opaquely<std::tuple<T...>>> {};
    template <class T, std::size_t Size> struct storage_traits<std::array<T, Size>, true, 0> : stored_as<storage_form::opaque, needs_of<std::remove_cv_t<T>>> {};
    // clang-format on

    template <class Item>
    constexpr bool can_grow_by_table(type_list<Item>)
    {
        return (needs_of<Item> & needs::care_in_moving) == 0 && alignof(Item) <= alignof(void*) * 2;
    }

    template <class T>
    constexpr storage_form find_form()
    {
        constexpr storage_form form = storage_traits<T>::form;
        if constexpr (form == storage_form::vector || form == storage_form::map)
            return can_grow_by_table(typename storage_traits<T>::parts()) ? form : storage_form::opaque;
        else return form;
    }

    template <class T>
    inline constexpr storage_form form_of = find_form<T>();

    template <class T>
    void make_as(storage_task, void* place, void*)
    {
        ::new (place) T();
    }

    /// Such a value cannot be replaced by destroying it first, since nothing might take its place.
    template <class T>
    inline constexpr bool needs_all_care = (~needs_of<T> & (needs::care_in_making | needs::care_in_moving)) == 0;

    /// A type that is only written, or only held by pointer, need not be one that can be made or moved.
    template <class T>
    void manage_as(storage_task task, void* place, void* from)
    {
        if constexpr (std::is_default_constructible_v<T>)
            if (task == storage_task::make) ::new (place) T();
        if constexpr (std::is_move_constructible_v<T> && (needs_of<T> & needs::moving) != 0)
            if (task == storage_task::relocate) ::new (place) T(std::move(*static_cast<T*>(from)));
        if constexpr (needs_all_care<T>)
            if constexpr (std::is_default_constructible_v<T> && std::is_move_assignable_v<T>)
                if (task == storage_task::remake) *static_cast<T*>(place) = T();
        if (task == storage_task::destroy || task == storage_task::relocate)
            static_cast<T*>(task == storage_task::destroy ? place : from)->~T();
    }

    // clang-format off
    /// The parts of a struct or tuple, whether or not it is stored as a record; void for any other type.
    template <class T, int = generated_kind<T>> struct record_parts { using type = void; };
    template <class T> struct record_parts<T, 1> : struct_parts<T> {};
    template <class T> struct record_parts<T, 2> : record_parts<typename reflect<T>::base> {};
    template <class... T> struct record_parts<std::tuple<T...>, 0> { using type = std::conditional_t<are_objects<T...>, type_list<T...>, void>; };
    template <class A, class B> struct record_parts<std::pair<A, B>, 0> : record_parts<std::tuple<A, B>, 0> {};

    template <class... Types> constexpr std::size_t count_of(type_list<Types...>) { return sizeof...(Types); }
    // clang-format on

    struct storing
    {
        using table = storage;

        template <class T, class Rule>
        static constexpr storage describe();
    };

    template <class T>
    TS2CPP_LOCAL inline record_layout layout_for{};

    template <class Tuple, std::size_t... Index>
    void find_elements([[maybe_unused]] Tuple& tuple, const void** out, std::index_sequence<Index...>)
    {
        take_addresses{out}(std::get<Index>(tuple)...);
    }

    template <class T, std::size_t Count>
    TS2CPP_LOCAL TS2CPP_COLD void locate_parts(void* object)
    {
        static struct
        {
            std::size_t offsets[Count + 1];
            record_part parts[Count + 1];
        } room;
        const void* addresses[Count + 1];
        if constexpr (generated_kind<T> == 1)
        {
            reflect<T>::apply(*static_cast<T*>(object), take_addresses{addresses});
            if constexpr (reflect<T>::has_additional) addresses[Count - 1] = &static_cast<T*>(object)->additional;
        }
        else detail::find_elements(*static_cast<T*>(object), addresses, std::make_index_sequence<Count>());
        [[maybe_unused]] static const bool once =
            lay_out(table_of<storing, T>, object, addresses, room.offsets, room.parts);
    }

    /// The links to the parts of `T`. That keeps their names, of which there may be hundreds, out of the symbol.
    template <class Job, class T>
    constexpr auto link_stored_parts()
    {
        if constexpr (std::is_void_v<typename record_parts<T>::type>)
            return detail::link_each<Job>(typename storage_traits<T>::parts());
        else return detail::link_each<Job>(typename record_parts<T>::type());
    }

    template <class Job, class T>
    TS2CPP_LOCAL inline constexpr auto stored_parts = link_stored_parts<Job, T>();

    template <class Union, class... Alternatives>
    constexpr fixed_list<placement, sizeof...(Alternatives)> place_each(type_list<Alternatives...>)
    {
        return {{placement_of<Alternatives, union_access::room<Union>>...}};
    }

    template <class Union>
    TS2CPP_LOCAL inline constexpr auto placements_in = place_each<Union>(typename storage_traits<Union>::parts());

    template <class T, class Rule>
    constexpr storage storing::describe()
    {
        if constexpr (generated_kind<T> == 2)
        {
            static_assert(sizeof(T) == sizeof(typename reflect<T>::base));
            return describe<typename reflect<T>::base, Rule>();
        }
        else
        {
            constexpr storage_form form = form_of<T>;
            constexpr bool is_record = !std::is_void_v<typename record_parts<T>::type>;
            storage made{form, needs_of<T>, sizeof(T), alignof(T), storage_traits<T>::offset, {}};
            if constexpr (is_record || form != storage_form::opaque)
                made.parts = {stored_parts<storing, T>.items, std::size(stored_parts<storing, T>.items) - 1};
            if constexpr (is_record)
            {
                made.layout = &layout_for<T>;
                made.locate = &locate_parts<T, count_of(typename record_parts<T>::type())>;
            }
            if constexpr (form == storage_form::own_union) made.placements = placements_in<T>.items;
            if constexpr ((form == storage_form::opaque && needs_of<T> != 0) || needs_all_care<T>) made.manage = &manage_as<T>;
            else if constexpr (generated_kind<T> == 1)
                if constexpr (has_initialisers<T>) made.manage = &make_as<T>;
            return made;
        }
    }
}
