// What the alternatives of a union look like from outside: their kinds, and the literal members of their objects.
#pragma once

#include "buffer.hpp"
#include "traits.hpp"

namespace ts2cpp::json::detail
{
    inline constexpr literal null_literal{};

    /// Stands for the values that an open enum does not list.
    inline constexpr literal unlisted_literal{kind::object, {}, 0};

    /// Adds the values of a type that has only literal ones.
    using literal_lister = void (*)(buffer<const literal*>&);

    template <class T>
    constexpr bool find_is_literal();

    template <class T>
    inline constexpr bool is_literal = find_is_literal<T>();

    template <class... Alternatives>
    constexpr bool are_literal(const std::variant<Alternatives...>*)
    {
        return all({is_literal<Alternatives>...});
    }

    template <class T>
    constexpr bool find_is_literal()
    {
        constexpr category of = category_of<T>;
        if constexpr (of == category::optional || of == category::nullable) return is_literal<typename T::value_type>;
        else if constexpr (of == category::variant) return are_literal(static_cast<const T*>(nullptr));
        else if constexpr (of == category::named) return category_of<base_of<T>> == category::open_enumeration;
        else return of == category::enumeration || of == category::boolean_literal || of == category::null;
    }

    template <class T>
    void list_literals(buffer<const literal*>& out);

    template <class... Alternatives>
    void list_alternatives(buffer<const literal*>& out, const std::variant<Alternatives...>*)
    {
        for (const literal_lister list : {literal_lister{&list_literals<Alternatives>}...}) list(out);
    }

    template <class T>
    void list_literals(buffer<const literal*>& out)
    {
        constexpr category of = category_of<T>;
        if constexpr (of == category::enumeration)
            for (const literal& each : reflect<T>::literals) out.push_back(&each);
        if constexpr (of == category::named)
        {
            list_literals<typename T::known_type>(out);
            out.push_back(&unlisted_literal);
        }
        if constexpr (of == category::boolean_literal) out.push_back(T::value ? &true_literal : &false_literal);
        if constexpr (of == category::optional || of == category::nullable) list_literals<typename T::value_type>(out);
        if constexpr (of == category::null || of == category::nullable) out.push_back(&null_literal);
        if constexpr (of == category::variant) list_alternatives(out, static_cast<const T*>(nullptr));
    }

    template <class Member>
    constexpr literal_lister find_lister()
    {
        if constexpr (std::is_const_v<Member>) return nullptr; // Its value is in the table of members.
        else if constexpr (is_literal<Member>) return &list_literals<Member>;
        else return nullptr;
    }

    template <class Member>
    inline constexpr literal_lister lister_of = find_lister<Member>();

    /// One of the things that a type can be when it is an object. A map, or any value at all, has no members.
    struct object_shape
    {
        const void* identity = nullptr; // The same for the same struct.
        span<member> members;
        const literal_lister* listers = nullptr;
        span<const object_shape*> alternatives; // For a union, which is nothing itself.
    };

    inline constexpr object_shape open_shape{};

    template <class T>
    constexpr const object_shape* find_shape();

    /// Null for a type that is never an object.
    template <class T>
    inline constexpr const object_shape* shape_of = find_shape<T>();

    template <class T, class Members = member_types<T>>
    struct TS2CPP_LOCAL struct_shape;

    template <class T, class... Members>
    struct struct_shape<T, type_list<Members...>>
    {
        static constexpr literal_lister listers[] = {lister_of<Members>..., nullptr};
        static constexpr object_shape shape{&reflect<T>::name, reflect<T>::members, listers, {}};
    };

    template <class Variant>
    struct TS2CPP_LOCAL union_shape;

    template <class... Alternatives>
    struct union_shape<std::variant<Alternatives...>>
    {
        static constexpr const object_shape* alternatives[] = {shape_of<Alternatives>...};
        static constexpr object_shape shape{nullptr, {}, nullptr, alternatives};
    };

    template <class T>
    constexpr const object_shape* find_shape()
    {
        constexpr category of = category_of<T>;
        if constexpr ((kinds_of<T> & only(kind::object)) == 0) return nullptr;
        else if constexpr (of == category::structure) return &struct_shape<T>::shape;
        else if constexpr (of == category::variant) return &union_shape<T>::shape;
        else if constexpr (of == category::named) return shape_of<base_of<T>>;
        else if constexpr (of == category::optional || of == category::nullable || of == category::box)
            return shape_of<typename T::value_type>;
        else return &open_shape;
    }
}
