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

    // clang-format off
    template <class Members, class Rules, class Last> struct rules_with_last;
    template <class... Members, class Last> struct rules_with_last<type_list<Members...>, rule_list<>, Last> { using type = rule_list<repeat<Members, no_rule>..., Last>; };
    template <class Members, class First, class... Rules, class Last> struct rules_with_last<Members, rule_list<First, Rules...>, Last> { using type = rule_list<First, Rules..., Last>; };

    template <class T, bool = reflect<T>::has_additional> struct struct_rules { using type = typename reflect<T>::rules; };
    template <class T> struct struct_rules<T, true> { using type = typename rules_with_last<member_types<T>, typename reflect<T>::rules, typename reflect<T>::additional_rule>::type; };

    /// The links to the members of a struct, and then to its `additional`.
    template <class Job, class T> using links_to_members = link_list<Job, typename struct_parts<T>::type, typename struct_rules<T>::type>;

    /// The elements of a tuple, or the alternatives of a union.
    template <class T> struct listed;
    template <template <class...> class List, class... Types> struct listed<List<Types...>>
    {
        static constexpr std::size_t count = sizeof...(Types);
        template <class Job, class Rule> using links = link_list<Job, type_list<std::remove_cv_t<Types>...>, rules_for<Rule, Types...>>;
    };

    template <class Job, class T, class Rule> using links_to_listed = typename listed<T>::template links<Job, Rule>;

    /// The `value_type` or `mapped_type` of a type, which for the common ones need not be instantiated.
    template <class T, category = category_of<T>> struct find_content { using type = typename T::value_type; };
    template <class T> struct find_content<T, category::map> { using type = typename T::mapped_type; };
    template <class T> struct find_content<map_t<T>, category::map> { using type = T; };
    template <class T> struct find_content<std::vector<T>, category::sequence> { using type = T; };
    template <class T> struct find_content<rest_t<T>, category::sequence> { using type = T; };
    template <class T> struct find_content<std::optional<T>, category::optional> { using type = T; };
    template <class T> struct find_content<nullable_t<T>, category::nullable> { using type = T; };
    template <class T> using content_of = typename find_content<T>::type;

    // For the specialisations of table_of.
    template <class T, category Of> using if_category = std::enable_if_t<category_of<T> == Of>;
    template <class T, class = if_category<T, category::sequence>> using if_vector = if_holder<T>;
    template <class T, class = std::enable_if_t<category_of<T> == category::optional || category_of<T> == category::nullable>> using if_optional = if_holder<T>;
    // clang-format on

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
    template <class T> inline constexpr bool is_simple<T, no_rule> = category_of<T> == category::boolean || category_of<T> == category::integer || category_of<T> == category::floating || (category_of<T> == category::string && std::is_same_v<T, std::string>);
    template <class T, std::size_t Size> inline constexpr bool is_simple<std::array<T, Size>, no_rule> = std::is_arithmetic_v<T> && category_of<std::array<T, Size>> != category::custom;

    /// Whether a rule only limits such a type. The limits are then data in its table.
    template <class T, class Rule> inline constexpr bool is_simply_checked = false;
    template <class T, const auto& Limits> inline constexpr bool is_simply_checked<T, checked<Limits, no_rule>> = is_simple<T, no_rule>;
    // clang-format on

    template <class T, class Rule>
    constexpr kind_set find_kinds();

    /// The kinds of JSON value that a `T` can be.
    // clang-format off
    template <class T, class Rule = no_rule, category = category_of<T>> inline constexpr kind_set kinds_of = find_kinds<std::remove_cv_t<T>, if_has_form<Rule>>();
    template <class T> inline constexpr kind_set kinds_of<T, no_rule, category::structure> = only(kind::object);
    template <class T> inline constexpr kind_set kinds_of<T, no_rule, category::sequence> = only(kind::array);
    template <class T> inline constexpr kind_set kinds_of<T, no_rule, category::tuple> = only(kind::array);
    // clang-format on

    constexpr kind_set join_kinds(std::initializer_list<kind_set> sets)
    {
        kind_set joined = 0;
        for (const kind_set set : sets) joined |= set;
        return joined;
    }

    template <kind_set... Each>
    struct kind_list
    {
        static constexpr kind_set joined = join_kinds({Each...});
    };

    // clang-format off
    /// The kinds of each alternative of a union.
    template <class Variant, class Rules> struct alternative_kinds;
    template <template <class...> class Variant, class... T> struct alternative_kinds<Variant<T...>, no_rule> { using type = kind_list<kinds_of<T>...>; };
    template <template <class...> class Variant, class... T, class... Rules> struct alternative_kinds<Variant<T...>, rule_list<Rules...>> { using type = kind_list<kinds_of<T, Rules>...>; };
    template <class Variant, const auto& Limits, class Inner> struct alternative_kinds<Variant, checked<Limits, Inner>> : alternative_kinds<Variant, Inner> {};
    // clang-format on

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
            return kinds_of<content_of<T>, Rule> | only(kind::null);
        else if constexpr (of == category::box) return kinds_of<typename T::value_type, Rule>;
        else if constexpr (of == category::variant) return alternative_kinds<T, Rule>::type::joined;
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
