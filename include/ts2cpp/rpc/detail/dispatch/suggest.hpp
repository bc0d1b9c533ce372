// Finds the names that a mistyped one may have meant.
#pragma once

#include "../wire/headers.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

namespace ts2cpp::rpc::detail
{
    /// Insertions, deletions and replacements between two names, whatever their case.
    inline std::size_t edit_distance(std::string_view a, std::string_view b)
    {
        std::vector<std::size_t> row(b.size() + 1);
        std::iota(row.begin(), row.end(), std::size_t{0});
        for (const char c : a)
        {
            std::size_t diagonal = row[0]++;
            for (std::size_t i = 1; i < row.size(); ++i)
            {
                const std::size_t replaced = diagonal + (lower_case(c) == lower_case(b[i - 1]) ? 0U : 1U);
                diagonal = row[i];
                row[i] = (std::min)({replaced, row[i] + 1, row[i - 1] + 1});
            }
        }
        return row.back();
    }

    /// Up to three of `known`, nearest first. "hover" is near "textDocument/hover".
    inline std::vector<std::string> near_names(std::string_view name, const std::vector<std::string>& known)
    {
        const auto last_part = [](std::string_view whole) { return whole.substr(whole.find_last_of("/.") + 1); };
        const std::size_t allowed = last_part(name).size() < 4 ? 1 : last_part(name).size() < 12 ? 2 : 3;
        std::vector<std::string> by_distance[4];
        for (const std::string& candidate : known)
        {
            if (name.size() > candidate.size() + allowed) continue;
            const std::size_t distance =
                (std::min)(edit_distance(name, candidate), edit_distance(name, last_part(candidate)));
            if (distance <= allowed) by_distance[distance].push_back(candidate);
        }
        std::vector<std::string> nearest;
        for (std::vector<std::string>& group : by_distance)
            for (std::string& candidate : group)
                if (nearest.size() < 3) nearest.push_back(std::move(candidate));
        return nearest;
    }
}
