// Readers of the sequences, sets and maps whose layout is not known. See read_vector.hpp for the others.
#pragma once

#include "../codec/heap_size.hpp"
#include "reader.hpp"

namespace ts2cpp::json::detail
{
    template <class T>
    using capacity_type = decltype(std::declval<T&>().capacity());

    /// How many items a full vector makes room for. To call reserve() would compile a second way of growing.
    constexpr std::size_t vector_growth(std::size_t size)
    {
#ifdef _MSVC_STL_VERSION
        return size < 2 ? 1 : size / 2;
#else
        return size == 0 ? 1 : size;
#endif
    }

    /// What a sequence takes for `count` items.
    template <class T>
    constexpr std::uint64_t sequence_bytes(std::uint64_t count)
    {
        if constexpr (std::is_same_v<T, std::vector<bool>>) return count / 8;
        else return count * (sizeof(typename T::value_type) + (has<capacity_type, T> ? 0 : node_links));
    }

    /// Pays for one more item. A full vector is about to grow, and pays for all of that at once, along with the
    /// `reused` items that it had room for before.
    template <class T>
    TS2CPP_INLINE bool pay_for_item(read_state& in, const void* at, const T& out, std::size_t& reused)
    {
        if constexpr (has<capacity_type, T>)
            return TS2CPP_LIKELY(out.size() != out.capacity()) ||
                   in.spend(at, sequence_bytes<T>(vector_growth(out.size()) + std::exchange(reused, 0)));
        else return in.spend(at, sequence_bytes<T>(1));
    }

    /// Reads one more item at the end of a sequence.
    template <class Rule, class Source, class T>
    TS2CPP_INLINE position_in<Source> append_item(Source& in, position_in<Source> at, T& out, std::size_t& reused)
    {
        if (!detail::pay_for_item(in, at, out, reused)) return nullptr;
        if constexpr (std::is_same_v<typename T::value_type, bool>)
        {
            bool truth = false;
            at = in.read_boolean(at, truth);
            out.push_back(truth);
            return at;
        }
        else
            return read_erased<Source, typename T::value_type, typename rule_parts<Rule>::item>(in, at,
                                                                                                &out.emplace_back());
    }

    /// For the rest element of a tuple.
    template <class Source, class Rest, class Rule>
    const void* append_to_sequence(read_state& in, const void* at, void* rest, const type_shape&)
    {
        std::size_t reused = 0;
        return append_item<Rule>(static_cast<Source&>(in), static_cast<position_in<Source>>(at),
                                 *static_cast<Rest*>(rest), reused);
    }

    template <>
    struct reader<category::sequence>
    {
        template <class Rule, class Source, class T>
        TS2CPP_INLINE static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            if constexpr (Source::is_text)
                if (const position_in<Source> after = out.empty() ? in.pass_empty_array(at) : nullptr) return after;
            return read_items<Rule>(in, at, out);
        }

    private:
        template <class Rule, class Source, class T>
        TS2CPP_NOINLINE static position_in<Source> read_items(Source& in, position_in<Source> at, T& out)
        {
            using item = typename T::value_type;
            typename Source::cursor cursor{};
            auto next = in.open_array(at, cursor);
            const std::size_t depth_left = in.depth_left;
            const auto go_on = [&](position_in<Source> after) TS2CPP_INLINE_LAMBDA {
                next = after != nullptr ? in.next_item(after, cursor) : decltype(next){};
            };
            std::size_t reused = out.size();
            if constexpr (has<capacity_type, T>) reused = out.capacity();
            if constexpr (std::is_same_v<item, bool>) out.clear();
            else if (TS2CPP_UNLIKELY(in.is_lenient)) out.clear(); // Only the last loop can leave an item out.
            else
            {
                constexpr erased_reader<Source> read_item = &read_erased<Source, item, typename rule_parts<Rule>::item>;
                // Items that are there already keep their storage.
                std::size_t left = out.size();
                for (auto kept = out.begin(); left != 0 && next.more; --left) go_on(read_item(in, next.at, &*kept++));
                for (; left != 0; --left) out.pop_back();
            }
            while (next.more)
            {
                position_in<Source> after = append_item<Rule>(in, next.at, out, reused);
                if (TS2CPP_UNLIKELY(after == nullptr))
                {
                    after = recover(in, next.at, depth_left);
                    if (after != nullptr) out.pop_back();
                }
                go_on(after);
            }
            if (reused == 0) return next.at;
            return in.spend(at, sequence_bytes<T>(reused < out.size() ? reused : out.size())) ? next.at : nullptr;
        }
    };

    /// The clear() of a standard hash table costs as much as it once held, which a repeated key would pay each time.
    template <class Table>
    void erase_all(Table& table)
    {
        table.erase(table.begin(), table.end());
    }

    template <>
    struct reader<category::set>
    {
        template <class Rule, class Source, class T>
        static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            erase_all(out);
            return each_item(in, at, [&](position_in<Source> item) -> position_in<Source> {
                if (!in.spend(item, sizeof(typename T::value_type) + node_links)) return nullptr;
                typename T::value_type one{};
                const std::size_t depth_left = in.depth_left;
                const position_in<Source> after = detail::read<typename rule_parts<Rule>::item>(in, item, one);
                if (after == nullptr) return recover(in, item, depth_left);
                out.insert(std::move(one));
                return after;
            });
        }
    };

    template <class T>
    inline constexpr bool is_ordered_map = false;
    template <class T>
    inline constexpr bool is_ordered_map<map_t<T>> = true;

    /// What a map of `size` entries takes for one more. A map_t doubles, along with its index.
    template <class Map>
    TS2CPP_INLINE std::uint64_t entry_bytes(std::size_t size, std::string_view key)
    {
        const std::uint64_t added = !is_ordered_map<Map> || size == 0 ? 1 : (size & (size - 1)) == 0 ? size : 0;
        return added * (sizeof(typename Map::value_type) + node_links) + string_heap_size(key.size());
    }

    /// Reads one member of an object into a map.
    template <class Rule, class Source, class Map>
    position_in<Source> read_entry(Source& in, std::string_view key, position_in<Source> item, Map& out,
                                   [[maybe_unused]] bool is_strict)
    {
        if constexpr (rule_parts<Rule>::keys.size != 0)
            if (!matches_any(rule_parts<Rule>::keys, key)) return drop_or_recover(in, key, item, is_strict);
        const std::uint64_t used = in.budget.used();
        if (!in.spend(item, entry_bytes<Map>(out.size(), key))) return nullptr;
        const auto placed =
            out.try_emplace(std::conditional_t<is_ordered_map<Map>, std::string_view, std::string>(key));
        if (!placed.second)
        {
            in.note_duplicate();
            in.budget.refund_to(used);
        }
        const std::size_t depth_left = in.depth_left;
        position_in<Source> after = nullptr;
        if constexpr (has_signatures<Rule>) after = signature_entries<Rule>::read(in, key, item, placed.first->second);
        else after = detail::read<typename rule_parts<Rule>::item>(in, item, placed.first->second);
        if (TS2CPP_LIKELY(after != nullptr)) return after;
        // A text with a repeated key is read again without the earlier entry, which would be slow to erase.
        if (placed.second && in.can_recover()) out.erase(placed.first);
        return recover(in, item, depth_left);
    }

    /// For the `additional` of a struct.
    template <class Source, class Map, class Rule>
    const void* add_entry_to(read_state& in, std::string_view key, const void* item, void* out, const type_shape&,
                             bool is_strict)
    {
        return read_entry<Rule>(static_cast<Source&>(in), key, static_cast<position_in<Source>>(item),
                                *static_cast<Map*>(out), is_strict);
    }

    template <>
    struct reader<category::map>
    {
        template <class Rule, class Source, class T>
        static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            if constexpr (!is_ordered_map<T> || rule_parts<Rule>::keys.size != 0 || has_signatures<Rule>)
                erase_all(out);
            // Entries that are there already keep their storage for as long as the keys agree.
            std::size_t left = out.size();
            auto kept = out.begin();
            const auto forget_the_rest = [&] {
                if (std::exchange(left, 0) != 0) out.erase(kept, out.end());
            };
            at = each_member(in, at, [&](std::string_view key, position_in<Source> item) -> position_in<Source> {
                if (left != 0 && kept->first == key && !in.is_lenient)
                {
                    if (!in.spend(item, entry_bytes<T>(out.size() - left, key))) return nullptr;
                    --left;
                    return detail::read<typename rule_parts<Rule>::item>(in, item, (kept++)->second);
                }
                forget_the_rest();
                return read_entry<Rule>(in, key, item, out, false);
            });
            forget_the_rest();
            return at;
        }
    };
}
