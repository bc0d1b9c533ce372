#pragma once

#include "outcome.hpp"
#include "text.hpp"

#include <set>

namespace ts2cpp::rpc::detail
{
    /// The calls that await an answer on one connection, which guards this with its lock.
    class outcome_table
    {
    public:
        bool empty() const { return by_id_.empty(); }

        void add(const std::shared_ptr<outcome>& call)
        {
            by_id_.emplace_hint(by_id_.end(), call->id, call);
            for (const std::string& token : call->progress_tokens) by_token_[token] = call;
        }

        /// Null if no such call awaits an answer.
        std::shared_ptr<outcome> take(std::uint64_t id)
        {
            const auto found = by_id_.extract(id);
            if (!found) return nullptr;
            for (const std::string& token : found.mapped()->progress_tokens) by_token_.erase(token);
            return found.mapped();
        }

        std::map<std::uint64_t, std::shared_ptr<outcome>> take_all()
        {
            by_token_.clear();
            return std::exchange(by_id_, {});
        }

        std::shared_ptr<outcome> reporting_as(std::string_view token) const
        {
            const auto found = by_token_.find(token);
            return found == by_token_.end() ? nullptr : found->second;
        }

        /// Notes that an answer to this call, which nobody awaits, would be no fault of the peer's.
        void excuse(std::uint64_t id)
        {
            constexpr std::size_t remembered = 4096;
            excused_.insert(id);
            if (excused_.size() > remembered) excused_.erase(excused_.begin());
        }

        bool take_excuse(std::uint64_t id) { return excused_.erase(id) > 0; }

    private:
        std::map<std::uint64_t, std::shared_ptr<outcome>> by_id_;
        std::map<std::string, std::shared_ptr<outcome>, std::less<>> by_token_;
        std::set<std::uint64_t> excused_;
    };
}
