// What reading and writing both need to know of types and their rules.
#pragma once

#include "../../reflection.hpp"

namespace ts2cpp::json::detail
{
    template <class T>
    inline constexpr bool always_false = false;

    // clang-format off
    template <class Rule> struct rule_parts { using inner = no_rule; using item = no_rule; static constexpr span<constraint> constraints{}; static constexpr span<constraint> keys{}; };
    template <class Rule> struct rule_parts<each<Rule>> : rule_parts<no_rule> { using item = Rule; };
    template <const auto& Constraints, class Inner> struct rule_parts<checked<Constraints, Inner>> : rule_parts<no_rule> { using inner = Inner; static constexpr span<constraint> constraints = Constraints; };
    template <const auto& Patterns, class Inner> struct rule_parts<keyed<Patterns, Inner>> : rule_parts<Inner> { static constexpr span<constraint> keys = Patterns; };
    template <class Inner, class... Signatures> struct rule_parts<indexed<Inner, Signatures...>> : rule_parts<Inner> {};

    template <class Rule> inline constexpr bool has_signatures = false;
    template <class Inner, class... Signatures> inline constexpr bool has_signatures<indexed<Inner, Signatures...>> = true;

    /// Whether a rule gives the value itself a form, and whether it gives one to anything within.
    template <class Rule> inline constexpr bool is_form = false;
    template <class Form> inline constexpr bool is_form<in_form<Form>> = true;
    template <const auto& Limits, class Inner> inline constexpr bool is_form<checked<Limits, Inner>> = is_form<Inner>;
    template <class Rule> inline constexpr bool has_form = is_form<Rule>;
    template <class Rule> inline constexpr bool has_form<each<Rule>> = has_form<Rule>;
    template <class... Rules> inline constexpr bool has_form<rule_list<Rules...>> = !all({!has_form<Rules>...});
    template <const auto& Limits, class Inner> inline constexpr bool has_form<checked<Limits, Inner>> = has_form<Inner>;
    template <const auto& Patterns, class Inner> inline constexpr bool has_form<keyed<Patterns, Inner>> = has_form<Inner>;
    template <class Inner, class... Signatures> inline constexpr bool has_form<indexed<Inner, Signatures...>> = has_form<Inner>;

    /// For code that checks nothing, and so needs a rule only for its forms.
    template <class Rule> using if_has_form = std::conditional_t<has_form<Rule>, Rule, no_rule>;

    template <class, class Rule> using repeat = Rule;
    template <class Rule, class... Types> struct spread_rule { using type = rule_list<repeat<Types, typename rule_parts<Rule>::item>...>; };
    template <class First, class... Rules, class... Types> struct spread_rule<rule_list<First, Rules...>, Types...> { using type = rule_list<First, Rules...>; };
    // clang-format on

    /// The rule for the items of a container, or for member, element or alternative `Index`.
    template <class Rule, std::size_t Index = 0>
    struct part_rule
    {
        using type = no_rule;
    };

    // clang-format off
    template <class Rule, std::size_t Index> struct part_rule<each<Rule>, Index> { using type = Rule; };
    template <const auto& Limits, class Inner, std::size_t Index> struct part_rule<checked<Limits, Inner>, Index> : part_rule<Inner, Index> {};
    template <const auto& Patterns, class Inner, std::size_t Index> struct part_rule<keyed<Patterns, Inner>, Index> : part_rule<Inner, Index> {};
    template <class Inner, class... Signatures, std::size_t Index> struct part_rule<indexed<Inner, Signatures...>, Index> : part_rule<Inner, Index> {};
    template <class First, class... Rest, std::size_t Index> struct part_rule<rule_list<First, Rest...>, Index>
    {
        using type = std::remove_pointer_t<std::tuple_element_t<Index, std::tuple<First*, Rest*...>>>;
    };
    // clang-format on

    /// Reads and writes the entries of a map that has_signatures. It needs every reader and writer: see signatures.hpp.
    template <class Rule>
    struct signature_entries;

    /// A rule_list with one rule for each of `Types`.
    template <class Rule, class... Types>
    using rules_for = typename spread_rule<Rule, Types...>::type;

    template <class Rule, class... Types>
    rules_for<Rule, Types...> rules_of_list(type_list<Types...>);

    template <class... More, class... Rules>
    rule_list<Rules..., More...> append_rules(rule_list<Rules...>);

    /// The links to the tables of a struct's members, and then of its `additional`.
    template <class Job, class T>
    constexpr auto link_members()
    {
        using parts = typename struct_parts<T>::type;
        using rules = decltype(rules_of_list<typename reflect<T>::rules>(member_types<T>()));
        if constexpr (has_additional<T>)
            return link_each<Job>(parts(), decltype(append_rules<typename reflect<T>::additional_rule>(rules()))());
        else return link_each<Job>(parts(), rules());
    }

    template <class Job, class Rule, template <class...> class List, class... Types>
    constexpr auto link_listed(const List<Types...>*)
    {
        return link_each<Job>(type_list<std::remove_cv_t<Types>...>(), rules_for<Rule, Types...>());
    }

    template <class Job, class T, class Rule>
    constexpr auto link_parts()
    {
        if constexpr (category_of<T> == category::structure) return link_members<Job, T>();
        else return link_listed<Job, Rule>(static_cast<const T*>(nullptr));
    }

    /// The links to the members of a struct, the elements of a tuple, or the alternatives of a union.
    template <class Job, class T, class Rule>
    TS2CPP_LOCAL inline constexpr auto parts_in = link_parts<Job, T, Rule>();

    /// The rule for the base of a named type: the one at its place of use, or else its own.
    template <class Rule, class T>
    using rule_of_base = std::conditional_t<std::is_same_v<Rule, no_rule>, typename reflect<T>::base_rule, Rule>;

    /// The form of a type whose codec is the runtime's own, where no rule gives it one.
    template <class T>
    using own_rule_of = typename codec<T>::own_rule;

    /// Whether a type stands for another one, to which its rule then applies. A form goes before a codec.
    constexpr bool is_wrapper(category of, bool is_in_form)
    {
        return of == category::optional || of == category::nullable || of == category::box ||
               (of == category::custom && !is_in_form);
    }

    /// As a member, it is left out or stands for its content, even if it has a codec.
    template <class T>
    inline constexpr bool is_optional_type = false;
    template <class T>
    inline constexpr bool is_optional_type<std::optional<T>> = true;
    template <class T>
    inline constexpr bool is_optional_type<heap_optional_t<T>> = true;

    /// Whether `Rule` holds constraints that are checked on a `T` itself.
    template <class Rule, class T>
    inline constexpr bool has_constraints =
        rule_parts<Rule>::constraints.size != 0 && !is_wrapper(category_of<T>, is_form<Rule>);

    template <class T, class Rule>
    constexpr bool find_is_tabled()
    {
        constexpr category of = category_of<T>;
        if constexpr (of == category::optional || of == category::nullable || of == category::sequence)
            return form_of<T> != storage_form::opaque;
        else if constexpr (of == category::map) return form_of<T> != storage_form::opaque && !has_signatures<Rule>;
        else
            return of == category::structure || of == category::named || of == category::enumeration ||
                   of == category::variant;
    }

    /// Whether a `T` is read and written by functions that all types share, which follow its tables.
    template <class T, class Rule>
    inline constexpr bool is_tabled = find_is_tabled<std::remove_cv_t<T>, Rule>();

    // clang-format off
    /// Whether a type is one of the few that are common enough in arrays and optionals to have code of their own there.
    template <class T, class Rule> inline constexpr bool is_simple = false;
    template <class T> inline constexpr bool is_simple<T, no_rule> = (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) && category_of<T> != category::custom;
    template <class T, std::size_t Size> inline constexpr bool is_simple<std::array<T, Size>, no_rule> = std::is_arithmetic_v<T> && category_of<std::array<T, Size>> != category::custom;
    // clang-format on

    template <class T, class Rule>
    constexpr kind_set find_kinds();

    /// The kinds of JSON value that a `T` can be.
    template <class T, class Rule = no_rule>
    inline constexpr kind_set kinds_of = find_kinds<std::remove_cv_t<T>, if_has_form<Rule>>();

    constexpr kind_set join_kinds(std::initializer_list<kind_set> sets)
    {
        kind_set joined = 0;
        for (const kind_set set : sets) joined |= set;
        return joined;
    }

    template <class... Alternatives, class... Rules>
    constexpr kind_set kinds_of_each(type_list<Alternatives...>, rule_list<Rules...>)
    {
        return join_kinds({kinds_of<Alternatives, Rules>...});
    }

    template <class Rule, template <class...> class Variant, class... Alternatives>
    constexpr kind_set kinds_of_alternatives(const Variant<Alternatives...>*)
    {
        if constexpr (std::is_same_v<Rule, no_rule>) return join_kinds({kinds_of<Alternatives>...});
        else return kinds_of_each(type_list<Alternatives...>(), Rule());
    }

    constexpr kind_set kinds_of_literals(span<literal> literals)
    {
        kind_set joined = 0;
        for (const literal& each : literals) joined |= only(each.type);
        return joined;
    }

    template <class T, class Rule>
    constexpr kind_set find_kinds()
    {
        constexpr category of = category_of<T>;
        if constexpr (rule_parts<Rule>::constraints.size != 0) return kinds_of<T, typename rule_parts<Rule>::inner>;
        else if constexpr (is_form<Rule> && !is_wrapper(of, true)) return Rule::form::kinds;
        else if constexpr (of == category::structure || of == category::map) return only(kind::object);
        else if constexpr (of == category::string) return only(kind::string);
        else if constexpr (of == category::integer || of == category::floating) return only(kind::number);
        else if constexpr (of == category::boolean || of == category::boolean_literal) return only(kind::boolean);
        else if constexpr (of == category::sequence || of == category::set || of == category::tuple)
            return only(kind::array);
        else if constexpr (of == category::null) return only(kind::null);
        else if constexpr (of == category::enumeration) return kinds_of_literals(reflect<T>::literals);
        else if constexpr (of == category::open_enumeration) return kinds_of<typename T::known_type>;
        else if constexpr (of == category::named) return kinds_of<base_of<T>, rule_of_base<Rule, T>>;
        else if constexpr (of == category::optional || of == category::nullable)
            return kinds_of<typename T::value_type, Rule> | only(kind::null);
        else if constexpr (of == category::box) return kinds_of<typename T::value_type, Rule>;
        else if constexpr (of == category::variant) return kinds_of_alternatives<Rule>(static_cast<const T*>(nullptr));
        else if constexpr (has<own_rule_of, T>) return kinds_of<T, own_rule_of<T>>;
        else if constexpr (of == category::custom) return kinds_of<wire_type_of<T>>;
        else return of == category::dynamic ? every_kind : 0;
    }

    /// The alternative that a variant is known to hold. Every access goes through here, because each kind of access
    /// to a large variant costs the compiler time that grows with the square of its size.
    template <std::size_t Index, class... Alternatives>
    auto& held_alternative(const std::variant<Alternatives...>& variant)
    {
        return *std::get_if<Index>(const_cast<std::variant<Alternatives...>*>(&variant));
    }

    template <std::size_t Index, class... Alternatives>
    const auto& held_alternative(const union_t<Alternatives...>& whole)
    {
        return *static_cast<const type_at<Index, Alternatives...>*>(union_access::address(whole));
    }

    template <std::size_t Index, class... Alternatives>
    auto& held_alternative(union_t<Alternatives...>& whole)
    {
        return *static_cast<type_at<Index, Alternatives...>*>(union_access::address(whole));
    }

    /// How the elements of a std::tuple or std::pair share out the items of an array.
    struct tuple_layout
    {
        static constexpr std::size_t none = ~std::size_t{0};

        std::size_t size = 0;
        std::size_t fewest = 0; // Optional elements at the end may be left out.
        std::size_t rest = none;

        constexpr tuple_layout(std::initializer_list<bool> optionals, std::initializer_list<bool> rests)
            : size(rests.size())
        {
            std::size_t items = 0;
            for (std::size_t i = 0; i < size; ++i)
            {
                if (rests.begin()[i]) rest = i;
                else
                {
                    ++items;
                    if (!optionals.begin()[i]) fewest = items;
                }
            }
        }

        constexpr bool may_omit(std::size_t element) const { return element >= fewest && element < rest; }
    };

    template <class... Elements>
    TS2CPP_LOCAL inline constexpr tuple_layout layout_of{{(category_of<Elements> == category::optional)...},
                                                         {is_rest<Elements>...}};
}
