#pragma once

#include "session.hpp"

namespace ts2cpp::rpc::detail
{
    /// One text from the peer, which holds one call or a batch of them, and the reply that is owed for it.
    class message_exchange
    {
    public:
        message_exchange(endpoint_state& owner, std::shared_ptr<session> from, std::string_view received)
            : endpoint(&owner), conn(std::move(from))
        {
            if (received.size() <= sizeof short_text_)
                text = {short_text_, received.copy(short_text_, received.size())};
            else
            {
                long_text_ = received;
                text = long_text_;
            }
        }

        endpoint_state* const endpoint;
        const std::shared_ptr<session> conn; // Null for endpoint::handle(), which has the next three instead.
        std::shared_ptr<endpoint_state> endpoint_keep_alive; // Set if the exchange outlasts that function.
        std::any data;
        std::function<void(std::optional<std::string>)> on_reply;
        std::string_view text;
        bool is_batch = false;
        /// What the params of a batch's calls have taken so far, since they share one limit.
        std::atomic<std::uint64_t> memory_used{0};

        /// Whether replies are collected here, rather than sent one by one.
        bool collects_replies() const { return is_batch || !conn; }

        void expect_call()
        {
            if (is_batch) open_.fetch_add(1, std::memory_order_relaxed);
            else open_.store(2, std::memory_order_relaxed);
        }

        /// `storage`, which may hold the reply's payload, is there for the taking.
        void add_reply(outgoing_message reply, std::string& storage)
        {
            char short_payload[32];
            reply.sequence = endpoint->sequence.fetch_add(1, std::memory_order_relaxed) + 1;
            std::unique_lock<std::mutex> lock(mutex_, std::defer_lock);
            if (is_batch)
            {
                lock.lock();
                replies_ += replies_.empty() ? '[' : ',';
            }
            else if (reply.payload.size() <= sizeof short_payload)
            {
                reply.payload = {short_payload, reply.payload.copy(short_payload, sizeof short_payload)};
                replies_.swap(storage);
                replies_.clear();
            }
            endpoint->envelope->write(reply, replies_);
        }

        /// Called for each expected call when it is over, and once when no more will be expected.
        void release()
        {
            if (open_.fetch_sub(1, std::memory_order_acq_rel) != 1) return;
            std::optional<std::string> reply = take_reply();
            if (!conn) catch_and_log([&] { std::exchange(on_reply, nullptr)(std::move(reply)); });
            else if (reply) conn->send_batch(*reply);
        }

        /// Whether every call is over, asked in the place of that last release().
        bool is_complete() const { return open_.load(std::memory_order_acquire) == 1; }

        std::optional<std::string> take_reply()
        {
            if (replies_.empty()) return std::nullopt;
            if (is_batch) replies_ += ']';
            return std::move(replies_);
        }

    private:
        std::atomic<std::size_t> open_{1};
        std::mutex mutex_;
        std::string replies_;
        std::string long_text_;
        char short_text_[240];
    };
}
