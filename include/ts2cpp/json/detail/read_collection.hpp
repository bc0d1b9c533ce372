// Readers of sequences, sets and maps.
#pragma once

#include "reader.hpp"

namespace ts2cpp::json::detail
{
    template <>
    struct reader<category::sequence>
    {
        template <class Rule, class Source, class T>
        static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            using item_rule = typename rule_parts<Rule>::item;
            if constexpr (std::is_same_v<typename T::value_type, bool>)
            {
                out.clear();
                return each_item(in, at, [&](position_in<Source> item) {
                    bool truth = false;
                    item = in.read_boolean(item, truth);
                    out.push_back(truth);
                    return item;
                });
            }
            else
            {
                // Items that are there already keep their storage.
                std::size_t left = out.size();
                auto kept = out.begin();
                at = each_item(in, at, [&](position_in<Source> item) {
                    return detail::read<item_rule>(in, item, left != 0 ? (--left, *kept++) : out.emplace_back());
                });
                for (; left != 0; --left) out.pop_back();
                return at;
            }
        }
    };

    template <>
    struct reader<category::set>
    {
        template <class Rule, class Source, class T>
        static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            out.clear();
            return each_item(in, at, [&](position_in<Source> item) {
                typename T::value_type one{};
                item = detail::read<typename rule_parts<Rule>::item>(in, item, one);
                out.insert(std::move(one));
                return item;
            });
        }
    };

    template <class T>
    inline constexpr bool is_ordered_map = false;
    template <class T>
    inline constexpr bool is_ordered_map<map_t<T>> = true;

    /// Reads one member of an object into a map.
    template <class Rule, class Source, class Map>
    position_in<Source> read_entry(Source& in, std::string_view key, position_in<Source> item, Map& out, bool is_strict)
    {
        if constexpr (rule_parts<Rule>::keys.size != 0)
            if (!matches_any(rule_parts<Rule>::keys, key)) return drop_member(in, item, is_strict);
        const auto placed =
            out.try_emplace(std::conditional_t<is_ordered_map<Map>, std::string_view, std::string>(key));
        if (!placed.second) in.is_reusing = true;
        return detail::read<typename rule_parts<Rule>::item>(in, item, placed.first->second);
    }

    template <>
    struct reader<category::map>
    {
        template <class Rule, class Source, class T>
        static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            if constexpr (!is_ordered_map<T> || rule_parts<Rule>::keys.size != 0) out.clear();
            // Entries that are there already keep their storage for as long as the keys agree.
            std::size_t left = out.size();
            auto kept = out.begin();
            const auto forget_the_rest = [&] {
                if (std::exchange(left, 0) != 0) out.erase(kept, out.end());
            };
            at = each_member(in, at, [&](std::string_view key, position_in<Source> item) {
                if (left != 0 && kept->first == key)
                    return --left, detail::read<typename rule_parts<Rule>::item>(in, item, (kept++)->second);
                forget_the_rest();
                return read_entry<Rule>(in, key, item, out, false);
            });
            forget_the_rest();
            return at;
        }
    };
}
