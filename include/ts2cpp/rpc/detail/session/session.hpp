// A connection's calls from the peer, and how the calls in both directions end with it.
#pragma once

#include "../base/counted.hpp"
#include "caller.hpp"

#include <any>
#include <list>

namespace ts2cpp::rpc::detail
{
    /// A call from the peer, as its session sees it.
    class inbound : public counted
    {
    public:
        /// The peer no longer wants the answer.
        virtual void withdraw() = 0;
        /// The connection is ending: fail, unless a handler is at work on the call.
        virtual void abandon(const error& reason) = 0;

        incoming_message message;
        std::string_view text;
        /// Set before a call ends without a handler and without a failure.
        bool ignored = false;

    private:
        friend class session;
        std::list<ref<inbound>>::iterator entry_;
        int duties_ = 2; // To be answered, and to be through with its handler.
    };

    /// How much more a session can take from its peer.
    enum class intake
    {
        anything,
        notifications,
        nothing,
    };

    class session : public caller
    {
    public:
        session(std::shared_ptr<hub> owner, frame_format format, peer_info other)
            : caller(std::move(owner), format), peer(std::move(other))
        {
        }

        const peer_info peer;
        std::any data;
        /// Set while the connect hooks run, for the calls that come meanwhile. Only the lane uses it.
        std::optional<std::vector<std::function<void()>>> postponed;

        std::shared_ptr<session> self() { return std::static_pointer_cast<session>(shared_from_this()); }

        void start(std::shared_ptr<transport> carrier)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            attach(std::move(carrier));
        }

        void close(const error* reason) { end(ending::by_us, reason); }

        std::optional<error> wait_until_closed()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            closing_.wait(lock, [this] { return closed_; });
            return reason_;
        }

        /// Counts the pieces of work that must be over before the connection ends and its close hooks run.
        void add_chores(int change)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            chores_ += change;
            update();
        }

        /// Counts a message in.
        intake arrive()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            ++counts_.in;
            note_activity(idle_reset::reads);
            return current_room();
        }

        intake room()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return current_room();
        }

        void cancel(std::string_view id)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            const auto found = std::find_if(calls_.begin(), calls_.end(), [id](const ref<inbound>& call) {
                return call->message.kind == message_kind::request && same_value(call->message.id, id);
            });
            if (found == calls_.end()) return;
            const ref<inbound> call(**found);
            lock.unlock();
            call->withdraw();
        }

        /// Takes a call into flight, unless the connection has begun to end, or could not carry its reply.
        bool admit(inbound& call)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (!reading() || (!writable() && call.message.kind == message_kind::request)) return false;
            call.entry_ = calls_.emplace(calls_.end(), call);
            bytes_in_flight_ += call.text.size();
            ++unhandled_;
            return true;
        }

        /// The handler of a call has returned, or will never run.
        void handled(inbound& call)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            --unhandled_;
            discharge(call);
        }

        /// A call is over. Sends its reply, if it has one of its own.
        void conclude(inbound& call, const outgoing_message* reply, const error* failure)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (reply != nullptr) send(*reply);
            const bool failed = failure != nullptr && failure->code != errc::cancelled;
            counts_.failed += failed ? 1 : 0;
            // Only a call that was served ends a row: a peer can have any number ignored or cancelled.
            if (failed) ++errors_in_a_row_;
            else if (failure == nullptr && !call.ignored) errors_in_a_row_ = 0;
            discharge(call);
            note_progress();
            // Calls that fail for the end of the connection must not pass for its cause.
            if (!failed || failure->code == errc::closed) return;
            const auto reached = [](std::uint64_t count, std::size_t limit) { return limit > 0 && count >= limit; };
            if (!reached(counts_.failed, home->limits.max_errors) &&
                !reached(errors_in_a_row_, home->limits.max_errors_in_a_row))
                return;
            lock.unlock();
            const error reason(errc::limit_exceeded, "Too many of the peer's messages have failed");
            close(&reason);
        }

        void send_batch(std::string_view replies)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (enqueue(replies, true)) outcomes_.note_unawaited(++counts_.out);
        }

    protected:
        /// Runs in turn once the transport is closed and the last handler has returned.
        virtual void run_close_hooks(const error* reason) = 0;

        void end(ending how, const error* reason) override
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (finished_) return;
            if (reason != nullptr && !reason_) reason_ = *reason;
            stop(how);
            ++chores_;
            const error cause = reason_for_calls();
            decltype(outcomes_.take_all()) unanswered;
            if (!reading()) unanswered = outcomes_.take_all();
            // Over TCP the peer cannot tell this close from the mere end of its input. Last first, as below.
            if (how == ending::by_us)
                for (auto entry = unanswered.rbegin(); entry != unanswered.rend(); ++entry) send_cancel(entry->first);
            std::vector<ref<inbound>> abandoned;
            // What a peer said before it left is still heard.
            for (const ref<inbound>& call : calls_)
                if (how == ending::by_us || (!writable() && call->message.kind == message_kind::request))
                    abandoned.push_back(call);
            lock.unlock();
            for (const auto& entry : unanswered) entry.second->settle({}, cause);
            // Last first, or a queued call would start in the place of one that is cancelled before it.
            for (auto call = abandoned.rbegin(); call != abandoned.rend(); ++call) (*call)->abandon(cause);
            add_chores(-1);
        }

    private:
        void discharge(inbound& call)
        {
            if (--call.duties_ == 0)
            {
                bytes_in_flight_ -= call.text.size();
                calls_.erase(call.entry_);
            }
            update();
        }

        bool is_full(double share) const
        {
            const auto reached = [share](std::size_t used, std::size_t limit) {
                return used > 0 && static_cast<double>(used) >= share * static_cast<double>(limit);
            };
            return reached(calls_.size(), home->limits.max_calls_in_flight) ||
                   reached(bytes_in_flight_, home->limits.max_bytes_in_flight);
        }

        intake current_room() const
        {
            return !is_full(1) ? intake::anything : !is_full(2) ? intake::notifications : intake::nothing;
        }

        // Two peers that both stopped reading would wait for each other for ever, so one that expects an answer reads
        // on.
        bool needs_pause(bool paused) const override
        {
            if (unhandled_ > 0 && waiters_ == 0 && is_full(paused ? 0.5 : 1)) return true;
            return outcomes_.empty() && replies_backed_up();
        }

        bool busy() const override { return !calls_.empty() || !outcomes_.empty() || chores_ > 0; }

        void finished() override
        {
            finished_ = true;
            // The lane has stopped only if the connection came too late for its endpoint.
            closed_ = !home->lane->post([link = self()] { link->depart(); });
            closing_.notify_all();
        }

        void depart()
        {
            run_close_hooks(reason_ ? &*reason_ : nullptr);
            {
                const std::lock_guard<std::mutex> lock(home->mutex);
                home->sessions.erase(this);
                home->settled.notify_all();
            }
            const std::lock_guard<std::mutex> lock(mutex_);
            closed_ = true;
            closing_.notify_all();
        }

        std::list<ref<inbound>> calls_;
        std::condition_variable closing_;
        std::size_t bytes_in_flight_ = 0;
        std::size_t unhandled_ = 0;
        int chores_ = 0;
        bool finished_ = false;
        bool closed_ = false;
    };
}
