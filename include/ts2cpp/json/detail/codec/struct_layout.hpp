// The members of a struct as a table. One loop then reads every struct and one writes it, so that a struct costs the
// compiler little more than that table.
#pragma once

#include "../schema/key_index.hpp"
#include "../text/key_pattern.hpp"
#include "traits.hpp"

#include <cstdint>

namespace ts2cpp::json::detail
{
    /// Stores where each member of one object lies.
    struct take_addresses
    {
        const void** out;

        template <class... Members>
        void operator()(const Members&... members) const
        {
            const void* const addresses[] = {std::addressof(members)..., nullptr};
            std::memcpy(static_cast<void*>(out), static_cast<const void*>(addresses), sizeof addresses);
        }
    };

    template <class T>
    void addresses_in(const void* object, const void** out)
    {
        reflect<T>::apply(*static_cast<const T*>(object), take_addresses{out});
    }

    /// A generated struct, without its type.
    struct struct_description
    {
        span<member> members;
        span<std::string_view> forbidden_keys;
        bool is_strict;
        void (*take_addresses)(const void*, const void**);
    };

    template <class T>
    TS2CPP_LOCAL inline constexpr struct_description description_of{reflect<T>::members, reflect<T>::forbidden_keys,
                                                                    reflect<T>::strict, &addresses_in<T>};

    /// `Action` is what a reader or a writer does with one member.
    template <class Action>
    class struct_layout
    {
    public:
        struct field
        {
            key_pattern key;
            std::size_t offset;
            Action action;
            const member* described;
        };

        /// C++17 has no way from a member to its offset at compile time, so `sample` is any object of the type.
        TS2CPP_COLD struct_layout(const struct_description& described, const Action* actions, const void* sample)
            : count(described.members.size), is_strict(described.is_strict)
        {
            buffer<const void*> addresses;
            addresses.resize(count + 1);
            described.take_addresses(sample, addresses.begin());
            keys.reserve(count + described.forbidden_keys.size);
            fields.resize(count + 1);
            for (std::size_t i = 0; i < count; ++i)
            {
                const member& each = described.members[i];
                const auto offset =
                    reinterpret_cast<std::uintptr_t>(addresses[i]) - reinterpret_cast<std::uintptr_t>(sample);
                fields[i] = {key_pattern(each.name), each.constant.type == kind::null ? offset : 0, actions[i], &each};
                keys.add(each.name, i);
            }
            for (const std::string_view key : described.forbidden_keys) keys.add(key, count);
        }

        const std::size_t count;
        const bool is_strict;
        /// One for each member, and one more whose key matches nothing.
        buffer<field> fields;
        /// A forbidden key gives `count`.
        key_index keys;
    };
}
