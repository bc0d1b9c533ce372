#pragma once

#include "dispatcher.hpp"

namespace ts2cpp::rpc::detail
{
    /// A connection's batch while its items are taken in. Each waits for room as a message of its own would.
    class batch
    {
    public:
        batch(ref<call> whole, std::vector<std::string_view> items, bool has_other_charset)
            : whole_(std::move(whole)), items_(std::move(items)), has_other_charset_(has_other_charset)
        {
            link().add_chores(1); // Its calls may all be over before its reply is sent.
        }

        batch(const batch&) = delete;
        batch& operator=(const batch&) = delete;

        /// The items that were not taken are dropped, like any message that is unread when a connection closes.
        ~batch()
        {
            whole_->from->release();
            link().add_chores(-1);
        }

        /// Takes one item in, and says whether there are more.
        bool take_next()
        {
            dispatcher(whole_, link().room(), has_other_charset_).run_item(items_[next_]);
            return ++next_ < items_.size();
        }

    private:
        session& link() const { return *whole_->from->link; }

        const ref<call> whole_;
        const std::vector<std::string_view> items_;
        const bool has_other_charset_;
        std::size_t next_ = 0;
    };
}
