#pragma once

#include "codec.hpp"
#include "types.hpp"

namespace ts2cpp::json
{
    /// How a C++ type maps to JSON. A format built on reflection needs one case for each.
    enum class category
    {
        unsupported,
        null,             ///< null_t, std::monostate
        boolean,          ///< bool
        boolean_literal,  ///< true_t, false_t
        integer,          ///< any other integral type of up to 64 bits
        floating,         ///< float, double
        string,           ///< std::string; for writing also std::string_view and C strings
        enumeration,      ///< a generated enum class
        open_enumeration, ///< open_enum
        structure,        ///< a generated struct
        named,            ///< a generated type that derives from base_of<T>: a recursive alias or an open enum
        optional,         ///< std::optional, heap_optional_t
        nullable,         ///< nullable_t, heap_nullable_t
        box,              ///< box_t
        sequence,         ///< std::vector, std::deque, std::list
        set,              ///< std::set, std::unordered_set
        tuple,            ///< std::array, std::pair, std::tuple
        map,              ///< map_t, and standard maps with std::string keys
        variant,          ///< std::variant, union_t
        dynamic,          ///< value
        never,            ///< never_t
        custom,           ///< a type with a codec
    };

    namespace detail
    {
        template <template <class> class Member, class T, class = void>
        inline constexpr bool has = false;
        template <template <class> class Member, class T>
        inline constexpr bool has<Member, T, std::void_t<Member<T>>> = true;

        template <class T>
        using wire_type_of = typename codec<T>::wire_type;
        template <class T>
        using mapped_type_of = typename T::mapped_type;
        template <class T>
        using key_type_of = typename T::key_type;
        template <class T>
        using appending = decltype(std::declval<T&>().emplace_back());

        /// The runtime's own codecs derive from this. Their `content(item)` is what an item holds, which can be
        /// compared or measured without encoding it.
        struct own_codec
        {
        };

        template <class T>
        inline constexpr bool has_content = std::is_base_of_v<own_codec, codec<T>>;

        template <class T>
        constexpr category deduce_category()
        {
            if constexpr (is_narrow_integer<T>) return category::integer;
            else if constexpr (has<mapped_type_of, T>)
                return std::is_same_v<typename T::key_type, std::string> ? category::map : category::unsupported;
            else if constexpr (has<key_type_of, T>) return category::set;
            else if constexpr (has<appending, T>) return category::sequence;
            else if constexpr (std::is_convertible_v<const T&, std::string_view>) return category::string;
            else return category::unsupported;
        }

        // clang-format off
        template <class T, generated = reflect<T>::as> inline constexpr category built_in_category = deduce_category<T>();
        template <class T> inline constexpr category built_in_category<T, generated::structure> = category::structure;
        template <class T> inline constexpr category built_in_category<T, generated::enumeration> = category::enumeration;
        template <class T> inline constexpr category built_in_category<T, generated::named> = category::named;
        template <> inline constexpr category built_in_category<null_t> = category::null;
        template <> inline constexpr category built_in_category<std::monostate> = category::null;
        template <> inline constexpr category built_in_category<bool> = category::boolean;
        template <> inline constexpr category built_in_category<float> = category::floating;
        template <> inline constexpr category built_in_category<double> = category::floating;
        template <> inline constexpr category built_in_category<std::string> = category::string;
        template <> inline constexpr category built_in_category<value> = category::dynamic;
        template <> inline constexpr category built_in_category<never_t> = category::never;
        template <bool Value> inline constexpr category built_in_category<std::bool_constant<Value>, generated::no> = category::boolean_literal;
        template <class T> inline constexpr category built_in_category<open_enum<T>, generated::no> = category::open_enumeration;
        template <class T> inline constexpr category built_in_category<std::optional<T>, generated::no> = category::optional;
        template <class T> inline constexpr category built_in_category<nullable_t<T>, generated::no> = category::nullable;
        template <class T> inline constexpr category built_in_category<heap_optional_t<T>, generated::no> = category::optional;
        template <class T> inline constexpr category built_in_category<heap_nullable_t<T>, generated::no> = category::nullable;
        template <class T> inline constexpr category built_in_category<box_t<T>, generated::no> = category::box;
        template <class T> inline constexpr category built_in_category<std::vector<T>, generated::no> = category::sequence;
        template <class T> inline constexpr category built_in_category<rest_t<T>, generated::no> = category::sequence;
        template <class T> inline constexpr category built_in_category<map_t<T>, generated::no> = category::map;
        template <class T, std::size_t Size> inline constexpr category built_in_category<std::array<T, Size>, generated::no> = category::tuple;
        template <class A, class B> inline constexpr category built_in_category<std::pair<A, B>, generated::no> = category::tuple;
        template <class... T> inline constexpr category built_in_category<std::tuple<T...>, generated::no> = category::tuple;
        template <class... T> inline constexpr category built_in_category<std::variant<T...>, generated::no> = category::variant;
        template <class... T> inline constexpr category built_in_category<union_t<T...>, generated::no> = category::variant;

        template <class T> inline constexpr bool is_std_array = false;
        template <class T, std::size_t Size> inline constexpr bool is_std_array<std::array<T, Size>> = true;

        template <class T> inline constexpr bool is_rest = false;
        template <class T> inline constexpr bool is_rest<rest_t<T>> = true;
        // clang-format on
    }

    /// The category of `T`. A codec takes precedence over everything else.
    template <class T>
    TS2CPP_LOCAL inline constexpr category category_of =
        detail::has<detail::wire_type_of, std::remove_cv_t<T>> ? category::custom
                                                               : detail::built_in_category<std::remove_cv_t<T>>;

    /// The base class of a type whose category is `named`.
    template <class T>
    using base_of = typename detail::reflect<T>::base;
}
