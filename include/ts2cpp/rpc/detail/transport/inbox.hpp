// The input of a transport that is handed whole messages, and cannot make its source wait.
#pragma once

#include "../session/channel.hpp"

#include <list>

namespace ts2cpp::rpc::detail
{
    /// Passes messages to a channel in order, and keeps those that come while reading is paused. No function waits:
    /// whichever thread finds another at work leaves its message to that one.
    class inbox
    {
    public:
        /// False if reading is paused.
        bool add(channel& served, std::string_view message)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (ended_) return true;
            if (state_ == state::ready)
            {
                state_ = state::delivering;
                lock.unlock();
                return deliver_rest(served, served.received_message(message));
            }
            const limits& allowed = served.endpoint->limits;
            if (waiting_.empty() ||
                size_ + cost_of(message) <= (std::max)(allowed.max_bytes_in_flight, allowed.max_message_size))
            {
                size_ += cost_of(waiting_.emplace_back(message));
                return state_ != state::paused;
            }
            waiting_.clear();
            size_ = 0;
            lock.unlock();
            served.refuse({errc::limit_exceeded, "Too many messages wait to be read"});
            return true;
        }

        /// For transport::resume_reading(), once the channel's lock is released. True if that has ended a pause.
        bool resume(channel& served)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            may_resume_ = state_ == state::delivering;
            if (state_ != state::paused) return false;
            state_ = state::delivering;
            lock.unlock();
            return deliver_rest(served, served.received({}));
        }

        /// The peer has gone. Its requests are cancelled, but the notifications and replies that wait are still heard.
        void end(channel& served, std::string_view cause)
        {
            served.output_failed(cause);
            std::unique_lock<std::mutex> lock(mutex_);
            if (std::exchange(ended_, true) || state_ != state::ready) return;
            lock.unlock();
            served.lost();
        }

        bool is_empty()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return state_ == state::ready;
        }

    private:
        enum class state
        {
            ready,
            delivering,
            paused,
        };

        /// An empty message takes room too.
        static std::size_t cost_of(std::string_view message) { return message.size() + 64; }

        bool deliver_rest(channel& served, bool reads_on)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            while (reads_on ? !waiting_.empty() : std::exchange(may_resume_, false))
            {
                std::list<std::string> next;
                if (reads_on)
                {
                    next.splice(next.end(), waiting_, waiting_.begin());
                    size_ -= cost_of(next.front());
                }
                lock.unlock();
                reads_on = reads_on ? served.received_message(next.front()) : served.received({});
                lock.lock();
            }
            state_ = reads_on ? state::ready : state::paused;
            const bool is_over = reads_on && ended_;
            lock.unlock();
            if (is_over) served.lost();
            return reads_on;
        }

        std::mutex mutex_;
        std::list<std::string> waiting_;
        std::size_t size_ = 0;
        state state_ = state::ready;
        bool may_resume_ = false; // resume() came before the thread that was told to pause had noted that.
        bool ended_ = false;
    };
}
