// Finds, at compile time, the key whose value tells the structs of a union apart.
#pragma once

#include "alternatives.hpp"

namespace ts2cpp::json::detail
{
    /// A member of a struct that could be a tag, or else one of kind null.
    struct tag_member
    {
        kind type = kind::null;
        /// Its one value, or for an enum, the first.
        literal first;
    };

    template <class Member>
    constexpr tag_member as_tag([[maybe_unused]] const member& described)
    {
        if constexpr (std::is_const_v<Member>) return {described.constant.type, described.constant};
        else if constexpr (category_of<Member> == category::enumeration)
        {
            const literal& first = reflect<Member>::literals[0];
            return {kinds_of<Member> == only(first.type) ? first.type : kind::null, first};
        }
        else return {};
    }

    constexpr std::size_t index_of_member(span<member> members, std::string_view key)
    {
        std::size_t index = 0;
        while (index != members.size && members[index].name != key) ++index;
        return index;
    }

    template <class T, class... Members, std::size_t... Index>
    constexpr tag_member tag_among(std::string_view key, type_list<Members...>, std::index_sequence<Index...>)
    {
        const tag_member all_members[] = {as_tag<Members>(members_of<T>[Index])..., {}};
        return all_members[index_of_member(members_of<T>, key)];
    }

    template <class T>
    constexpr std::optional<tag_member> tag_in([[maybe_unused]] std::string_view key)
    {
        if constexpr (category_of<T> != category::structure) return std::nullopt;
        else return tag_among<T>(key, member_types<T>(), std::make_index_sequence<field_count<T>>());
    }

    template <class T>
    constexpr span<member> members_if_struct()
    {
        if constexpr (category_of<T> == category::structure) return members_of<T>;
        else return {};
    }

    struct tag_key
    {
        std::string_view name;
        kind type = kind::null; // Null if there is no tag.
    };

    /// A hash table, since compilers limit the steps of a constant expression. It holds fewer than `Size` literals.
    template <std::size_t Size>
    struct literal_set
    {
        literal table[2 * Size] = {};
        std::size_t size = 0;

        constexpr void insert(const literal& added)
        {
            const bool is_small = added.number > -1e9 && added.number < 1e9;
            auto at = static_cast<std::size_t>(is_small ? static_cast<long>(added.number) : 0);
            if (added.type == kind::string)
                for (const char c : added.text) at = at * 31 + static_cast<unsigned char>(c);
            for (at %= 2 * Size; table[at].type != kind::null; at = (at + 1) % (2 * Size))
                if (table[at] == added) return;
            table[at] = added;
            ++size;
        }
    };

    using tag_finder = std::optional<tag_member> (*)(std::string_view);

    /// The kind of literal that every struct gives to `key`, or null.
    constexpr kind shared_tag_kind(span<tag_finder> structs, std::string_view key)
    {
        kind shared = kind::null;
        for (const tag_finder each : structs)
        {
            const std::optional<tag_member> found = each(key);
            if (!found) continue;
            if (found->type == kind::null || (shared != kind::null && found->type != shared)) return kind::null;
            shared = found->type;
        }
        return shared;
    }

    /// Of the keys to which every struct gives literals of one kind, the first with the most different ones.
    template <class... Alternatives>
    constexpr tag_key find_tag_key(type_list<Alternatives...>)
    {
        const span<member> lists[] = {members_if_struct<Alternatives>()..., {}};
        const tag_finder finders[] = {&tag_in<Alternatives>...};
        tag_key best;
        std::size_t most = 0;
        for (const member& offered : lists[first_true({(category_of<Alternatives> == category::structure)...})])
        {
            const kind type = shared_tag_kind(finders, offered.name);
            if (type == kind::null) continue;
            literal_set<sizeof...(Alternatives) + 1> different;
            for (const tag_finder each : finders)
                if (const std::optional<tag_member> found = each(offered.name)) different.insert(found->first);
            if (different.size <= most) continue;
            best = {offered.name, type};
            most = different.size;
        }
        return {best.name, best.type}; // GCC 9 takes `best` itself for no constant.
    }

    /// The value that a struct has for one of its tags.
    template <class T>
    const literal* tag_value_in(const T& object, std::string_view key)
    {
        const literal* found = nullptr;
        for_each_field(object, [&](const field& named, const auto& content) {
            if (named.name != key) return;
            found = &members_of<T>[named.index].constant;
            if constexpr (category_of<std::decay_t<decltype(content)>> == category::enumeration)
                found = literal_of(content);
        });
        return found;
    }
}
