// Finds, for each item of an array, the item of its earlier state that it came from.
#pragma once

#include "../access/hash_value.hpp"
#include "../schema/key_index.hpp"

namespace ts2cpp::json::detail
{
    /// A template only so that a file which updates no text does not compile it.
    template <class Value>
    class item_matcher
    {
    public:
        item_matcher(const Value& before, const Value& after)
            : origins(after.size(), not_found), before_(before), after_(after), is_taken_(before.size())
        {
        }

        /// For each item of `after`, an index into `before`, or not_found.
        std::vector<std::size_t> origins;

        /// Pairs the items that have not changed, wherever they have moved.
        void match_equal()
        {
            // The common start and end go first, so that of two equal items the right one stays.
            const std::size_t shorter = (std::min)(before_.size(), after_.size());
            std::size_t start = 0;
            for (; start != shorter && before_[start] == after_[start]; ++start) pair(start, start);
            for (std::size_t back = 1;
                 start + back <= shorter && before_[before_.size() - back] == after_[after_.size() - back]; ++back)
                pair(before_.size() - back, after_.size() - back);

            map_t<std::vector<std::size_t>> waiting; // By hash, the last first.
            for (std::size_t i = before_.size(); i-- > 0;)
                if (!is_taken_[i]) waiting[hash_key(before_[i])].push_back(i);
            for (std::size_t j = 0; j != after_.size(); ++j)
            {
                if (origins[j] != not_found) continue;
                std::vector<std::size_t>& alike = waiting[hash_key(after_[j])];
                if (alike.empty() || before_[alike.back()] != after_[j]) continue;
                pair(alike.back(), j);
                alike.pop_back();
            }
        }

        /// Pairs items that were edited: those that are left over in the same gap between paired ones.
        void match_edited()
        {
            for (std::size_t j = 0; j != after_.size();)
            {
                if (origins[j++] != not_found) continue;
                const std::size_t first_new = j - 1;
                while (j != after_.size() && origins[j] == not_found) ++j;
                const std::size_t first_old = first_new == 0 ? 0 : origins[first_new - 1] + 1;
                std::size_t i = first_old;
                while (i != before_.size() && !is_taken_[i]) ++i;
                align(first_old, i - first_old, first_new, j - first_new);
            }
        }

    private:
        static std::string hash_key(const Value& item)
        {
            std::string key(8, '\0');
            store_word(key.data(), detail::hash_of(item));
            return key;
        }

        /// How many members or items two values have in common.
        static std::size_t similarity(const Value& a, const Value& b)
        {
            std::size_t shared = 0;
            if (a.is_object() && b.is_object())
                for (const auto& member : a.items())
                    shared += b.contains(member.first) && b[member.first] == member.second ? 1U : 0U;
            if (a.is_array() && b.is_array())
                for (std::size_t i = 0; i < a.size() && i < b.size(); ++i) shared += a[i] == b[i] ? 1U : 0U;
            return shared;
        }

        void pair(std::size_t old_index, std::size_t new_index)
        {
            origins[new_index] = old_index;
            is_taken_[old_index] = true;
        }

        /// Keeps the order, and as many common members as it can. Items with nothing in common are paired only where
        /// as many have come as have gone.
        void align(std::size_t first_old, std::size_t old_count, std::size_t first_new, std::size_t new_count)
        {
            constexpr std::uint64_t most_pairs = 250000;
            if (std::uint64_t{old_count} * new_count > most_pairs)
            {
                for (std::size_t i = 0; old_count == new_count && i != old_count; ++i)
                    pair(first_old + i, first_new + i);
                return;
            }
            // The best score for the old items from i on and the new ones from j on.
            std::vector<std::size_t> scores((old_count + 1) * (new_count + 1));
            const auto best = [&](std::size_t i, std::size_t j) -> std::size_t& {
                return scores[i * (new_count + 1) + j];
            };
            const auto gain = [&](std::size_t i, std::size_t j) {
                return 2 * similarity(before_[first_old + i], after_[first_new + j]) +
                       (old_count == new_count && i == j ? 1 : 0);
            };
            for (std::size_t i = old_count; i-- > 0;)
                for (std::size_t j = new_count; j-- > 0;)
                    best(i, j) = (std::max)({best(i + 1, j), best(i, j + 1), best(i + 1, j + 1) + gain(i, j)});
            for (std::size_t i = 0, j = 0; i != old_count && j != new_count;)
            {
                if (gain(i, j) != 0 && best(i, j) == best(i + 1, j + 1) + gain(i, j))
                    pair(first_old + i++, first_new + j++);
                else if (best(i, j) == best(i + 1, j)) ++i;
                else ++j;
            }
        }

        const Value& before_;
        const Value& after_;
        std::vector<bool> is_taken_;
    };
}
