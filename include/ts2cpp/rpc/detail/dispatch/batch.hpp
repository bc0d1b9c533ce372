#pragma once

#include "dispatcher.hpp"

namespace ts2cpp::rpc::detail
{
    /// A connection's batch while its items are taken in. Each waits for room as a message of its own would.
    class batch
    {
    public:
        batch(ref_ptr<incoming_call> root_call, std::vector<std::string_view> items, bool has_other_charset)
            : root_call_(std::move(root_call)), items_(std::move(items)), has_other_charset_(has_other_charset)
        {
            conn().add_pending_work(1); // Its calls may all be over before its reply is sent.
        }

        batch(const batch&) = delete;
        batch& operator=(const batch&) = delete;

        /// The items that were not taken are dropped, like any message that is unread when a connection closes.
        ~batch()
        {
            root_call_->exchange->release();
            conn().add_pending_work(-1);
        }

        /// Takes one item in, and says whether there are more.
        bool take_next()
        {
            dispatcher(root_call_, conn().current_admission(), has_other_charset_).run_item(items_[next_]);
            ++next_;
            return next_ < items_.size();
        }

    private:
        session& conn() const { return *root_call_->exchange->conn; }

        const ref_ptr<incoming_call> root_call_;
        const std::vector<std::string_view> items_;
        const bool has_other_charset_;
        std::size_t next_ = 0;
    };
}
