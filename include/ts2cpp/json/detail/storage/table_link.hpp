// Each type has constant tables, one for each job: storing, copying, reading from a source and writing to a sink. Code
// that all types share follows them, so a type costs the compiler data and hardly any functions.
#pragma once

#include "../schema/rules.hpp"
#include "holders.hpp"
#include "standard_layouts.hpp"

#include <atomic>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

namespace ts2cpp::json::detail
{
    inline namespace TS2CPP_TABLES
    {
        /// A `Job` has the type `table`, and `describe<T, Rule>()`. It specialises this for the types of which a
        /// protocol has hundreds, since to instantiate a function costs several times what a variable does.
        template <class Job, class T, class Rule = no_rule, class Condition = void>
        TS2CPP_LOCAL TS2CPP_CONSTINIT inline const typename Job::table table_of{Job::template describe<T, Rule>()};
    }

    /// The compiler comes to the body of a function later, so types may contain each other. With `--compiled`, it is
    /// in another file. A library must be able to export it, so it is not TS2CPP_LOCAL.
    template <class Job, class T, class Rule>
    const typename Job::table& find_table()
    {
        return table_of<Job, T, Rule>;
    }

    /// Spares all but the first call of find_table().
    template <class Table>
    struct lazy_table
    {
        const Table& (*find)();
        std::atomic<const Table*> found{nullptr};

        TS2CPP_COLD const Table& look_up()
        {
            const Table& table = find();
            found.store(&table, std::memory_order_relaxed); // The table itself is constant.
            return table;
        }
    };

    template <class Job, class T, class Rule>
    TS2CPP_LOCAL inline lazy_table<typename Job::table> lazy_table_of{&find_table<Job, T, Rule>};

    template <class Table>
    struct table_link
    {
        const Table* direct = nullptr;
        lazy_table<Table>* lazy = nullptr;

        TS2CPP_INLINE const Table& operator*() const
        {
            if (direct != nullptr) return *direct;
            const Table* const found = lazy->found.load(std::memory_order_relaxed);
            return TS2CPP_LIKELY(found != nullptr) ? *found : lazy->look_up();
        }

        bool is_null() const { return direct == nullptr && lazy == nullptr; }
    };

    /// The constant members of structs have no tables, and stand in lists of parts as this.
    struct no_part;

    // clang-format off
    /// Whether a type can contain itself without the help of another, for all that is known. A link to it is lazy.
    template <class T> inline constexpr bool may_recur = __is_class(T);
    template <> inline constexpr bool may_recur<std::string> = false;
    template <class T> inline constexpr bool may_recur<std::optional<T>> = false;
    template <class T> inline constexpr bool may_recur<nullable_t<T>> = false;
    template <class T> inline constexpr bool may_recur<heap_optional_t<T>> = false;
    template <class T> inline constexpr bool may_recur<heap_nullable_t<T>> = false;
    template <class T> inline constexpr bool may_recur<std::vector<T>> = false;
    template <class T> inline constexpr bool may_recur<rest_t<T>> = false;
    template <class T> inline constexpr bool may_recur<map_t<T>> = false;
    template <class T> inline constexpr bool may_recur<map_entry<T>> = false;
    template <class... T> inline constexpr bool may_recur<std::tuple<T...>> = false;
    template <class... T> inline constexpr bool may_recur<std::variant<T...>> = false;
    template <class... T> inline constexpr bool may_recur<union_t<T...>> = false;
    // clang-format on

    inline namespace TS2CPP_TABLES
    {
        // clang-format off
        template <class Job, class T, class Rule = no_rule, bool IsLazy = may_recur<T>>
        TS2CPP_LOCAL inline constexpr table_link<typename Job::table> link_to{&table_of<Job, T, Rule>, nullptr};
        template <class Job, class T, class Rule>
        TS2CPP_LOCAL inline constexpr table_link<typename Job::table> link_to<Job, T, Rule, true>{nullptr, &lazy_table_of<Job, T, Rule>};
        template <class Job, class Rule>
        TS2CPP_LOCAL inline constexpr table_link<typename Job::table> link_to<Job, no_part, Rule, true>{};
        // clang-format on

        /// The links to a list of types, with a rule for each or for none. An array cannot be empty.
        template <class Job, class Types, class Rules = rule_list<>>
        struct TS2CPP_LOCAL link_list;

        template <class Job, class... Types>
        struct link_list<Job, type_list<Types...>, rule_list<>>
        {
            static constexpr table_link<typename Job::table> all[sizeof...(Types) + 1] = {link_to<Job, Types>...};
        };

        template <class Job, class First, class... Types, class FirstRule, class... Rules>
        struct link_list<Job, type_list<First, Types...>, rule_list<FirstRule, Rules...>>
        {
            static constexpr table_link<typename Job::table> all[sizeof...(Types) + 1] = {
                link_to<Job, First, FirstRule>, link_to<Job, Types, Rules>...};
        };
    }

    /// A table, and what is worked out from it on first use. That is never freed.
    template <class Description>
    struct with_plan : Description
    {
        mutable std::atomic<const void*> plan{nullptr};

        constexpr explicit with_plan(const Description& described) : Description(described) {}
    };

    /// Threads that race here each make a plan, and all but one throw theirs away.
    template <class Plan, class Table>
    TS2CPP_COLD const Plan& make_plan(const Table& table)
    {
        const Plan* const made = new Plan(table);
        const void* earlier = nullptr;
        if (table.plan.compare_exchange_strong(earlier, made)) return *made;
        delete made;
        return *static_cast<const Plan*>(earlier);
    }

    template <class Plan, class Table>
    TS2CPP_INLINE const Plan& plan_of(const Table& table)
    {
        const void* const known = table.plan.load(std::memory_order_acquire);
        return TS2CPP_LIKELY(known != nullptr) ? *static_cast<const Plan*>(known) : make_plan<Plan>(table);
    }
}
