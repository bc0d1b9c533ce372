// What a union or a heap optional is made from, and which alternative that becomes.
//
// std::optional asks such questions as soon as it is named, when the alternatives may be incomplete. So this never
// instantiates an alternative, and asks a tuple only about other tuples: in a recursive type, more leads back here.
#pragma once

#include "../../nullable.hpp"
#include "../storage/holders.hpp"
#include "../value/access_errors.hpp"

#include <array>
#include <tuple>
#include <variant>

namespace ts2cpp::json::detail
{
    /// How far a value is from a type. Each union on the way adds 1, so that the nearer of two alike wins.
    enum conversion_cost : unsigned
    {
        is_that_type = 0,
        loses_nothing = 1 << 8, // "text" as a string, an int as a std::int64_t
        may_round = 2 << 8,     // an int as a double, a double as a float
        may_not_fit = 3 << 8,   // an int as a std::uint8_t
        by_constructor = 4 << 8,
        impossible = 5 << 8,
    };

    struct conversion
    {
        unsigned cost = impossible;
        std::size_t alternative = 0;
    };

    /// The first of the cheapest. Constructors may mean anything, so two of those are one too many.
    constexpr conversion cheapest(std::initializer_list<unsigned> costs)
    {
        conversion best;
        std::size_t index = 0;
        std::size_t constructors = 0;
        for (const unsigned cost : costs)
        {
            if (cost < best.cost) best = {cost, index};
            if (cost >= by_constructor && cost < impossible) ++constructors;
            ++index;
        }
        return best.cost >= by_constructor && constructors != 1 ? conversion()
                                                                : conversion{best.cost + 1, best.alternative};
    }

    template <class... Alternatives>
    struct one_of;
    template <class T>
    struct or_null;
    struct plain_type;
    struct tuple_type;

    // A recursive alias derives from what it stands for.
    // clang-format off
    template <class... T> one_of<T...>* form_of_base(const union_t<T...>*);
    template <class... T> one_of<T...>* form_of_base(const std::variant<T...>*);
    template <class T> or_null<T>* form_of_base(const heap_nullable_t<T>*);
    template <class T> or_null<T>* form_of_base(const nullable_t<T>*);
    template <class... T> tuple_type* form_of_base(const std::tuple<T...>*);
    plain_type* form_of_base(const void*);

    /// `Value` keeps an answer about an incomplete `T` from being remembered for all.
    template <class T, class Value> struct target_form { using type = std::remove_pointer_t<decltype(detail::form_of_base(static_cast<T*>(nullptr)))>; };
    template <class... T, class Value> struct target_form<std::variant<T...>, Value> { using type = one_of<T...>; };
    template <class T, class Value> struct target_form<nullable_t<T>, Value> { using type = or_null<T>; };
    template <class... T, class Value> struct target_form<std::tuple<T...>, Value> { using type = tuple_type; };
    template <class T, std::size_t Size, class Value> struct target_form<std::array<T, Size>, Value> { using type = tuple_type; };

    template <class T> void take_as(const T&);
    template <class Value, class T, class = void> inline constexpr bool converts_to = false;
    template <class Value, class T> inline constexpr bool converts_to<Value, T, decltype(detail::take_as<T>(std::declval<Value>()))> = true;

    template <class T> inline constexpr bool has_several_elements = false;
    template <class A, class B> inline constexpr bool has_several_elements<std::pair<A, B>> = true;
    template <class A, class B, class... Rest> inline constexpr bool has_several_elements<std::tuple<A, B, Rest...>> = true;

    template <class T> inline constexpr bool is_std_optional = false;
    template <class T> inline constexpr bool is_std_optional<std::optional<T>> = true;
    template <class T> inline constexpr bool is_std_optional<nullable_t<T>> = true;
    // clang-format on

    template <class Value, class T>
    constexpr unsigned cost_between_numbers()
    {
        if constexpr (std::is_same_v<Value, bool> || std::is_same_v<T, bool>) return impossible;
        else if constexpr (std::is_floating_point_v<T>) return may_round + (std::is_same_v<T, float> ? 128 : 0);
        else if constexpr (std::is_floating_point_v<Value>) return impossible;
        else if constexpr (std::is_signed_v<Value> == std::is_signed_v<T>)
            return sizeof(Value) <= sizeof(T) ? loses_nothing : may_not_fit;
        else return std::is_signed_v<T> && sizeof(Value) < sizeof(T) ? loses_nothing : may_not_fit;
    }

    template <class Value, class T>
    constexpr unsigned cost_as();

    template <class Value, class... Alternatives>
    constexpr conversion choose_among(one_of<Alternatives...>*)
    {
        // The usual value is an alternative itself. The usual other is an optional around the union, which asks.
        constexpr conversion same = cheapest({(std::is_same_v<Value, Alternatives> ? is_that_type : impossible)...});
        if constexpr (same.cost != impossible || is_std_optional<Value>) return same;
        else return cheapest({cost_as<Value, Alternatives>()...});
    }

    template <class Value, class T>
    constexpr conversion choose_among(or_null<T>*)
    {
        if constexpr (std::is_null_pointer_v<Value> || std::is_same_v<Value, nullable_t<T>> ||
                      std::is_same_v<Value, std::optional<T>>)
            return {loses_nothing};
        else return cheapest({cost_as<Value, T>()});
    }

    /// What it costs to make a `T` of a `Value`, which is a decayed type.
    template <class Value, class T>
    constexpr unsigned cost_as()
    {
        using form = typename target_form<T, Value>::type;
        if constexpr (std::is_same_v<Value, T>) return is_that_type;
        else if constexpr (std::is_same_v<form, tuple_type> && !has_several_elements<Value>) return impossible;
        else if constexpr (std::is_same_v<form, tuple_type>) return converts_to<Value, T> ? by_constructor : impossible;
        else if constexpr (!std::is_same_v<form, plain_type>)
            return detail::choose_among<Value>(static_cast<form*>(nullptr)).cost;
        else if constexpr (std::is_null_pointer_v<Value> && std::is_same_v<T, std::string>) return impossible;
        else if constexpr (std::is_same_v<T, std::string> && converts_to<Value, std::string_view>) return loses_nothing;
        else if constexpr (std::is_arithmetic_v<T> && std::is_arithmetic_v<Value>)
            return cost_between_numbers<Value, T>();
        else if constexpr (std::is_same_v<T, bool> && !std::is_class_v<Value>) return impossible;
        else return converts_to<Value, T> ? by_constructor : impossible;
    }

    /// The `T` that cost_as() has in mind. Throws json::error for an integer that does not fit.
    template <class T, class Value>
    T convert_to(Value&& given);

    template <class T, class Value, class... Alternatives>
    T convert_within(Value&& given, one_of<Alternatives...>*)
    {
        constexpr std::size_t index =
            detail::choose_among<std::decay_t<Value>>(static_cast<one_of<Alternatives...>*>(nullptr)).alternative;
        return T(std::in_place_index<index>,
                 detail::convert_to<type_at<index, Alternatives...>>(std::forward<Value>(given)));
    }

    template <class T, class Value, class Content>
    T convert_within([[maybe_unused]] Value&& given, or_null<Content>*)
    {
        if constexpr (std::is_null_pointer_v<std::decay_t<Value>>) return T();
        else if constexpr (is_std_optional<std::decay_t<Value>>)
            return given ? T(std::in_place, *std::forward<Value>(given)) : T();
        else return T(std::in_place, detail::convert_to<Content>(std::forward<Value>(given)));
    }

    template <class T, class Value>
    T convert_to(Value&& given)
    {
        using plain = std::decay_t<Value>;
        using form = typename target_form<T, plain>::type;
        if constexpr (std::is_same_v<plain, T> || std::is_same_v<form, tuple_type>) return std::forward<Value>(given);
        else if constexpr (!std::is_same_v<form, plain_type>)
            return detail::convert_within<T>(std::forward<Value>(given), static_cast<form*>(nullptr));
        else if constexpr (cost_as<plain, T>() == may_not_fit)
        {
            const auto narrowed = static_cast<T>(given);
            if (static_cast<plain>(narrowed) != given || (narrowed > 0) != (given > 0))
                raise_lossy(cell::of_scalar(given));
            return narrowed;
        }
        else if constexpr (cost_as<plain, T>() == by_constructor) return std::forward<Value>(given);
        else return static_cast<T>(std::forward<Value>(given));
    }
}
