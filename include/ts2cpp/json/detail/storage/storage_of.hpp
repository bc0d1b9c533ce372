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

    template <class Members, class... More> struct list_parts;
    template <class... Members, class... More> struct list_parts<type_list<Members...>, More...> { using type = type_list<typename as_part<Members>::type..., More...>; };

    /// The members of a struct, and then its `additional`.
    template <class T, bool = reflect<T>::has_additional> struct struct_parts : list_parts<member_types<T>> {};
    template <class T> struct struct_parts<T, true> : list_parts<member_types<T>, decltype(T::additional)> {};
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

    /// What the table of a type says, as far as other types ask for it. A type with one part calls that its `content`.
    template <storage_form Form, unsigned Needs, std::size_t Offset = 0>
    struct stored_as
    {
        static constexpr storage_form form = Form;
        static constexpr unsigned needs = Needs;
        static constexpr std::size_t offset = Offset;
        using parts = type_list<>;
    };

    template <class T>
    using stored_opaquely = stored_as<storage_form::opaque, opaque_needs<T>()>;

    /// `needs` looks only at what lies in place, so it is never asked for in a circle.
    template <class T, bool KnowsLayouts = knows_layouts, generated = reflect<T>::as>
    struct storage_traits : stored_opaquely<T>
    {
    };

    template <class T>
    inline constexpr unsigned needs_of = storage_traits<T>::needs;
    template <>
    inline constexpr unsigned needs_of<no_part> = 0;

    // clang-format off
    template <class Parts> inline constexpr unsigned needs_of_all = 0;
    template <class... Parts> inline constexpr unsigned needs_of_all<type_list<Parts...>> = join_needs({needs_of<Parts>...});

    /// Whether a member of this type may have an initialiser other than `{}`: an enum without an enumerator of 0 starts
    /// as its first one.
    template <class T, generated As = reflect<T>::as> inline constexpr bool has_other_start = false;
    template <class T> inline constexpr bool has_other_start<T, generated::enumeration> = reflect<T>::values[0] != T() && literal_of(T()) == nullptr;
    template <class T> inline constexpr bool has_other_start<T, generated::named> = __is_base_of(constrained_t<typename reflect<T>::base>, T) && has_other_start<typename reflect<T>::base>;
    template <class... T> inline constexpr bool has_other_start<type_list<T...>, generated::no> = join_needs({has_other_start<T>...}) != 0;
    template <class... T> inline constexpr bool has_other_start<std::tuple<T...>, generated::no> = has_other_start<type_list<T...>>;
    template <class T, std::size_t Size> inline constexpr bool has_other_start<std::array<T, Size>, generated::no> = has_other_start<T>;
    template <class First, class... T> inline constexpr bool has_other_start<std::variant<First, T...>, generated::no> = has_other_start<First>;
    template <class First, class... T> inline constexpr bool has_other_start<union_t<First, T...>, generated::no> = has_other_start<First>;
    // clang-format on

    constexpr bool has_defaults(span<member> members)
    {
        for (const member& each : members)
            if (each.use == defaulted) return true;
        return false;
    }

    template <class T>
    inline constexpr bool has_initialisers =
        has_defaults(reflect<T>::members) || has_other_start<typename struct_parts<T>::type>;

    template <class T>
    inline constexpr unsigned struct_needs = needs_of_all<typename struct_parts<T>::type> |
                                             (has_initialisers<T> ? needs::making | needs::care_in_making : 0);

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
        static constexpr unsigned needs =
            needs::destroying | join_needs({needs_in_union<First, room>(), needs_in_union<Others, room>()...});
        static constexpr std::size_t offset = round_up(room, 8);
        using parts = type_list<First, Others...>;
    };

    /// An optional, or a variant's later alternative, is not made along with the whole.
    inline constexpr unsigned needs_once_made = ~(needs::making | needs::care_in_making | needs::arguments);

    template <class Variant, class First, class... Others>
    struct stored_as_variant
    {
        static constexpr storage_form form = storage_form::variant;
        static constexpr unsigned needs = needs_of<First> | (join_needs({needs_of<Others>...}) & needs_once_made);
        static constexpr std::size_t offset =
            round_up(overlaid({extent_of<First>, extent_of<Others>...}).size, alignof(variant_index));
        static constexpr bool is_as_expected =
            sizeof...(Others) < most_known_alternatives &&
            extent_of<Variant>.size == round_up(offset + 1, extent_of<Variant>.alignment);
        using parts = type_list<First, Others...>;
    };

    template <class... Elements>
    inline constexpr bool are_objects =
        join_needs({!std::is_same_v<Elements, std::remove_cv_t<std::remove_reference_t<Elements>>>...}) == 0;

    template <class... Elements>
    struct stored_as_tuple : stored_as<storage_form::record, needs_of_all<type_list<Elements...>>>
    {
        using parts = type_list<Elements...>;
    };

    // clang-format off
    template <bool IsKnown, class Known, class T> struct stored_if : Known {};
    template <class Known, class T> struct stored_if<false, Known, T> : stored_opaquely<T> {};
    template <class Variant, class Known> using stored_if_expected = stored_if<Known::is_as_expected, Known, Variant>;

    template <bool Knows> struct storage_traits<std::string, Knows, generated::no> : stored_as<storage_form::string, needs::functions> {};
    template <bool Knows> struct storage_traits<value, Knows, generated::no> : stored_as<storage_form::opaque, needs::making | needs::destroying> {};
    template <class T, bool Knows> struct storage_traits<box_t<T>, Knows, generated::no> : stored_as<storage_form::opaque, needs::destroying> {};
    template <class T, bool Knows> struct storage_traits<heap_optional_t<T>, Knows, generated::no> : stored_as<storage_form::pointer, needs::destroying> { using content = T; };
    template <class T, bool Knows> struct storage_traits<heap_nullable_t<T>, Knows, generated::no> : stored_as<storage_form::pointer, needs::destroying> { using content = T; };
    template <class T, bool Knows> struct storage_traits<heap_optional_t<heap_nullable_t<T>>, Knows, generated::no> : stored_as<storage_form::optional_pointer, needs::making | needs::destroying> { using content = heap_nullable_t<T>; };
    template <class... T, bool Knows> struct storage_traits<union_t<T...>, Knows, generated::no> : stored_as_union<union_t<T...>, T...> {};
    template <class T, bool Knows> struct storage_traits<T, Knows, generated::enumeration> : stored_as<storage_form::opaque, 0> {};
    template <class T, bool Knows> struct storage_traits<T, Knows, generated::named> : storage_traits<typename reflect<T>::base> {};

    template <class T> struct storage_traits<T, true, generated::structure> : stored_as<storage_form::record, struct_needs<T>> {};
    template <class T> struct storage_traits<std::optional<T>, true, generated::no> : stored_as<storage_form::optional, needs_of<std::remove_cv_t<T>> & needs_once_made, extent_of<T>.size> { using content = std::remove_cv_t<T>; };
    template <class T> struct storage_traits<nullable_t<T>, true, generated::no> : storage_traits<std::optional<T>> {};
    template <class T> struct storage_traits<std::vector<T>, true, generated::no> : stored_as<storage_form::vector, needs::destroying> { using content = T; };
    template <> struct storage_traits<std::vector<bool>, true, generated::no> : stored_as<storage_form::opaque, needs::functions> {};
    template <class T> struct storage_traits<rest_t<T>, true, generated::no> : storage_traits<std::vector<T>> {};
    template <class T> struct storage_traits<map_t<T>, true, generated::no> : stored_as<storage_form::map, needs::destroying> { using content = map_entry<T>; };
    template <class T> struct storage_traits<map_entry<T>, true, generated::no> : stored_as<storage_form::entry, needs::functions | needs_of<T>, round_up(sizeof(std::string), extent_of<T>.alignment)> { using parts = type_list<T>; };
    template <class... T> struct storage_traits<std::variant<T...>, true, generated::no> : stored_if_expected<std::variant<T...>, stored_as_variant<std::variant<T...>, std::remove_cv_t<T>...>> {};
    template <class... T> struct storage_traits<std::tuple<T...>, true, generated::no> : stored_if<are_objects<T...>, stored_as_tuple<T...>, std::tuple<T...>> {};
    template <class T, std::size_t Size> struct storage_traits<std::array<T, Size>, true, generated::no> : stored_as<storage_form::opaque, needs_of<std::remove_cv_t<T>>> {};

    template <class T> using stored_content = typename storage_traits<T>::content;

    template <class Item> inline constexpr bool can_grow_by_table = (needs_of<Item> & needs::care_in_moving) == 0 && extent_of<Item>.alignment <= alignof(void*) * 2;

    template <class T, storage_form Form = storage_traits<T>::form> inline constexpr storage_form form_of = Form;
    template <class T> inline constexpr storage_form form_of<T, storage_form::vector> = can_grow_by_table<stored_content<T>> ? storage_form::vector : storage_form::opaque;
    template <class T> inline constexpr storage_form form_of<T, storage_form::map> = can_grow_by_table<stored_content<T>> ? storage_form::map : storage_form::opaque;

    /// For the specialisations of table_of: a type that is stored as what holds its `content`.
    template <class T, class = stored_content<T>> using if_holder = std::enable_if_t<form_of<T> != storage_form::opaque>;
    // clang-format on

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
    template <class T, generated = reflect<T>::as> struct record_parts { using type = void; };
    template <class T> struct record_parts<T, generated::structure> : struct_parts<T> {};
    template <class... T> struct record_parts<std::tuple<T...>, generated::no> { using type = std::conditional_t<are_objects<T...>, type_list<T...>, void>; };
    template <class A, class B> struct record_parts<std::pair<A, B>, generated::no> : record_parts<std::tuple<A, B>> {};

    template <class T, class Parts = typename record_parts<T>::type> struct stored_parts { using type = Parts; };
    template <class T> struct stored_parts<T, void> { using type = typename storage_traits<T>::parts; };
    // clang-format on

    struct storing
    {
        using table = storage;

        template <class T, class Rule>
        static constexpr storage describe();
    };

    template <std::size_t Count>
    struct layout_room
    {
        record_layout layout;
        std::size_t offsets[Count + 1];
        record_part parts[Count + 1];
    };

    template <class T>
    TS2CPP_LOCAL inline layout_room<record_parts<T>::type::size> layout_for{};

    template <class Tuple, std::size_t... Index>
    void find_elements([[maybe_unused]] Tuple& tuple, const void** out, std::index_sequence<Index...>)
    {
        take_addresses{out}(std::get<Index>(tuple)...);
    }

    template <class T>
    TS2CPP_LOCAL TS2CPP_COLD void locate_members(void* object)
    {
        constexpr std::size_t count = struct_parts<T>::type::size;
        const void* addresses[count + 1];
        reflect<T>::apply(*static_cast<T*>(object), take_addresses{addresses});
        if constexpr (reflect<T>::has_additional)
            addresses[count - 1] = __builtin_addressof(static_cast<T*>(object)->additional);
        detail::lay_out_once(table_of<storing, T>, object, addresses, layout_for<T>.offsets, layout_for<T>.parts);
    }

    template <class T>
    TS2CPP_LOCAL TS2CPP_COLD void locate_elements(void* object)
    {
        constexpr std::size_t count = record_parts<T>::type::size;
        const void* addresses[count + 1];
        if constexpr (is_reversed_struct<T>) detail::find_reversed(table_of<storing, T>, object, addresses);
        else detail::find_elements(*static_cast<T*>(object), addresses, std::make_index_sequence<count>());
        detail::lay_out_once(table_of<storing, T>, object, addresses, layout_for<T>.offsets, layout_for<T>.parts);
    }

    // clang-format off
    template <class Union> struct TS2CPP_LOCAL placements_in;
    template <class... T> struct placements_in<union_t<T...>> { static constexpr placement all[] = {placement_of<T, union_access::room<union_t<T...>>>...}; };

    template <class T>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const storage table_of<storing, T, no_rule, std::enable_if_t<reflect<T>::as == generated::enumeration>>{
        storage_form::opaque, 0, sizeof(T), alignof(T), 0, {}};

    template <class T>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const storage table_of<storing, T, no_rule, if_holder<T>>{
        form_of<T>, needs_of<T>, extent_of<T>.size, extent_of<T>.alignment, storage_traits<T>::offset, {&link_to<storing, stored_content<T>>, 1}};

    template <class T, class = std::enable_if_t<reflect<T>::as == generated::structure && knows_layouts>>
    using if_plain_struct = std::enable_if_t<(needs_of<T> & needs::care_in_making) == 0>;

    template <class T>
    TS2CPP_LOCAL TS2CPP_CONSTINIT inline const storage table_of<storing, T, no_rule, if_plain_struct<T>>{
        storage_form::record, needs_of<T>, sizeof(T), alignof(T), 0, {link_list<storing, typename struct_parts<T>::type>::all, struct_parts<T>::type::size},
        nullptr, nullptr, &layout_for<T>.layout, &locate_members<T>};
    // clang-format on

    template <class T, class Rule>
    constexpr storage storing::describe()
    {
        if constexpr (reflect<T>::as == generated::named)
        {
            using base = typename reflect<T>::base;
            static_assert(sizeof(T) == sizeof(base));
            return describe<base, Rule>();
        }
        else
        {
            constexpr storage_form form = form_of<T>;
            using parts = typename stored_parts<T>::type;
            storage made{form, needs_of<T>, extent_of<T>.size, extent_of<T>.alignment, storage_traits<T>::offset, {}};
            if constexpr (parts::size != 0) made.parts = {link_list<storing, parts>::all, parts::size};
            if constexpr (!std::is_void_v<typename record_parts<T>::type>)
            {
                made.layout = &layout_for<T>.layout;
                if constexpr (reflect<T>::as == generated::structure) made.locate = &locate_members<T>;
                else made.locate = &locate_elements<T>;
            }
            if constexpr (form == storage_form::own_union) made.placements = placements_in<T>::all;
            if constexpr ((form == storage_form::opaque && needs_of<T> != 0) || needs_all_care<T>)
                made.manage = &manage_as<T>;
            else if constexpr (reflect<T>::as == generated::structure)
                if constexpr (has_initialisers<T>) made.manage = &make_as<T>;
            return made;
        }
    }
}
