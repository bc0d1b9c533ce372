// Finds, for each item of an array, the item of its earlier state that it came from.
#pragma once

#include "likeness.hpp"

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

        /// Pairs items that were edited. A wrong pair would give one item's unknown keys to another, so the strongest
        /// evidence goes first.
        void match_edited()
        {
            const std::vector<likeness> likenesses = find_likenesses(before_, after_, origins);
            const auto pair_where = [&](auto is_meant) {
                for (const likeness& each : likenesses)
                    if (!is_taken_[each.old_index] && origins[each.new_index] == not_found && is_meant(each))
                        pair(each.old_index, each.new_index);
            };
            const auto is_in_place = [](const likeness& each) { return each.old_index == each.new_index; };
            const auto in_place = std::count_if(likenesses.begin(), likenesses.end(), is_in_place);
            if (before_.size() == after_.size() && in_place == std::count(origins.begin(), origins.end(), not_found))
                pair_where(is_in_place);
            pair_where([](const likeness& each) { return each.is_strong; });

            const std::vector<gap> gaps = find_gaps();
            pair_where([&](const likeness& each) {
                const gap& around = gaps[each.new_index];
                return each.old_index >= around.first_old && each.old_index < around.first_old + around.old_count;
            });
            // Items with nothing in common are paired only where as many have come as have gone.
            const std::vector<gap> left = find_gaps();
            for (std::size_t j = 0; j != after_.size(); ++j)
                if (origins[j] == not_found && left[j].old_count == left[j].new_count)
                    pair(left[j].first_old + j - left[j].first_new, j);
        }

    private:
        /// Unpaired items that follow one pair, before and after.
        struct gap
        {
            std::size_t first_old = 0;
            std::size_t old_count = 0;
            std::size_t first_new = 0;
            std::size_t new_count = 0;
        };

        /// The gap of each unpaired item of `after`.
        std::vector<gap> find_gaps() const
        {
            std::vector<gap> gaps(after_.size());
            for (std::size_t j = 0; j != after_.size(); ++j)
            {
                if (origins[j] != not_found) continue;
                gap found{j == 0 ? 0 : origins[j - 1] + 1, 0, j, 0};
                for (std::size_t i = found.first_old; i != before_.size() && !is_taken_[i]; ++i) ++found.old_count;
                for (std::size_t k = j; k != after_.size() && origins[k] == not_found; ++k) ++found.new_count;
                std::fill_n(&gaps[j], found.new_count, found);
                j += found.new_count - 1;
            }
            return gaps;
        }

        static std::string hash_key(const Value& item)
        {
            std::string key(8, '\0');
            store_word(key.data(), detail::hash_of(item));
            return key;
        }

        void pair(std::size_t old_index, std::size_t new_index)
        {
            origins[new_index] = old_index;
            is_taken_[old_index] = true;
        }

        const Value& before_;
        const Value& after_;
        std::vector<bool> is_taken_;
    };
}
