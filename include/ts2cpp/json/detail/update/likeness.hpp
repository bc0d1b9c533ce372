// What tells that an edited item of an array is an earlier one: a *mark*, which is a scalar at some path that no other
// item has there, such as an id.
#pragma once

#include "../access/hash_value.hpp"
#include "../schema/key_index.hpp"

namespace ts2cpp::json::detail
{
    struct likeness
    {
        std::size_t old_index;
        std::size_t new_index;
        /// How many marks the two share.
        std::size_t shared;
        /// Whether those are the first mark of the old item, or most of its marks. Less does not explain a move.
        bool is_strong;
    };

    /// Calls `visit` with a hash of each scalar and its path.
    template <class Value, class Visitor>
    void for_each_scalar(const Value& item, std::uint64_t path, const Visitor& visit)
    {
        const auto longer = [path](std::uint64_t step) { return (path ^ step) * 0x9E3779B97F4A7C15U + 1; };
        if (item.is_object())
            for (const auto& member : item.items())
                detail::for_each_scalar(member.second, longer(detail::hash_of(std::string_view(member.first))), visit);
        else if (item.is_array())
            for (std::size_t i = 0; i != item.size(); ++i) detail::for_each_scalar(item[i], longer(i), visit);
        else visit(longer(detail::hash_of(item)));
    }

    /// Which item of an array has a scalar.
    template <class Value>
    class scalar_owners
    {
    public:
        explicit scalar_owners(const Value& items)
        {
            for (std::size_t i = 0; i != items.size(); ++i)
                detail::for_each_scalar(items[i], 0, [&](std::uint64_t scalar) { sorted_.emplace_back(scalar, i); });
            std::sort(sorted_.begin(), sorted_.end());
        }

        /// Its index, or not_found if none or several have it.
        std::size_t only_owner(std::uint64_t scalar) const
        {
            const auto found = std::lower_bound(sorted_.begin(), sorted_.end(), std::pair(scalar, std::size_t{0}));
            const auto has_it = [&](auto at) { return at != sorted_.end() && at->first == scalar; };
            return has_it(found) && !has_it(found + 1) ? found->second : not_found;
        }

    private:
        std::vector<std::pair<std::uint64_t, std::size_t>> sorted_;
    };

    /// The pairs that share a mark and whose new item has no origin yet, the likeliest first.
    template <class Value>
    std::vector<likeness> find_likenesses(const Value& before, const Value& after,
                                          const std::vector<std::size_t>& origins)
    {
        const scalar_owners<Value> in_before(before);
        const scalar_owners<Value> in_after(after);
        std::vector<likeness> found;
        for (std::size_t i = 0; i != before.size(); ++i)
        {
            std::vector<std::size_t> heirs; // Who has each of its marks now.
            detail::for_each_scalar(before[i], 0, [&](std::uint64_t scalar) {
                if (in_before.only_owner(scalar) == i) heirs.push_back(in_after.only_owner(scalar));
            });
            const std::size_t first_heir = heirs.empty() ? not_found : heirs.front();
            std::sort(heirs.begin(), heirs.end());
            for (auto at = heirs.begin(); at != heirs.end() && *at != not_found;)
            {
                const std::size_t j = *at;
                const auto next = std::upper_bound(at, heirs.end(), j);
                const auto shared = static_cast<std::size_t>(next - std::exchange(at, next));
                if (origins[j] == not_found)
                    found.push_back({i, j, shared, j == first_heir || 2 * shared > heirs.size()});
            }
        }
        std::sort(found.begin(), found.end(), [](const likeness& a, const likeness& b) {
            return std::tie(b.shared, a.old_index, a.new_index) < std::tie(a.shared, b.old_index, b.new_index);
        });
        return found;
    }
}
