#pragma once

#include "parse.hpp"
#include "serialize.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        /// Whether a struct has a member with this key, and of exactly the type `Member`.
        template <class Member>
        struct member_matcher
        {
            span<member> members;
            std::string_view key;

            template <class... Types>
            constexpr bool operator()(type_list<Types...>) const
            {
                constexpr bool same[] = {std::is_same_v<Member, Types>..., false};
                for (std::size_t i = 0; i < members.size; ++i)
                    if (members[i].name == key) return same[i];
                return false;
            }
        };

        /// Whether `From` has every member of `To` unchanged, so that casting is copying.
        template <class To, class From, class... Types, std::size_t... Index>
        constexpr bool is_plain_copy(type_list<Types...>, std::index_sequence<Index...>)
        {
            return !has_additional<To> && std::is_same_v<typename reflect<To>::rules, rule_list<>> &&
                   all({(!std::is_const_v<Types> && member_matcher<Types>{members_of<From>, members_of<To>[Index].name}(
                                                        member_types<From>()))...});
        }

        template <class To, class From>
        constexpr bool is_plain_copy()
        {
            if constexpr (category_of<To> == category::structure && category_of<From> == category::structure)
                return is_plain_copy<To, From>(member_types<To>(), std::make_index_sequence<field_count<To>>());
            else return false;
        }

        template <class To>
        const char* read_leaving_behind(text_source& in, const char* at, void* to)
        {
            in.enforces_strict = false;
            return read_erased<text_source, To>(in, at, to);
        }
    }

    /// Converts to a type that accepts the same JSON, such as a derived interface to its base. Members that `To` lacks
    /// are left behind, even if it is `@strict`, and narrowed ones are widened. Throws json::error if the value is not
    /// a valid `To`.
    template <class To, class From>
    To cast(const From& from)
    {
        if constexpr (detail::is_plain_copy<To, From>())
        {
            To to{};
            for_each_field(to, [&from](const field& wanted, auto& target) {
                for_each_field(from, [&](const field& offered, const auto& source) {
                    if constexpr (std::is_same_v<const std::decay_t<decltype(target)>&, decltype(source)>)
                        if (offered.name == wanted.name) target = source;
                });
            });
            return to;
        }
        else
        {
            // A narrowed member may have any C++ type at all. What the two have in common is their JSON.
            parse_options options;
            options.max_depth = static_cast<std::size_t>(-1);
            To to{};
            const result<void> outcome =
                detail::read_text(json::serialize(from), options, std::addressof(to), &detail::read_leaving_behind<To>);
            if (!outcome) detail::raise({outcome.error().code, outcome.error().message, outcome.error().path});
            return to;
        }
    }
}
