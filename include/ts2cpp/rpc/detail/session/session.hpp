// A connection's calls from the peer, and how the calls in both directions end with it.
#pragma once

#include "../base/ref_counted.hpp"
#include "client_channel.hpp"

#include <any>
#include <list>

namespace ts2cpp::rpc::detail
{
    /// A call from the peer, as its session sees it.
    class incoming_call_base : public ref_counted
    {
    public:
        /// The peer no longer wants the answer.
        virtual void cancel_by_peer() = 0;
        /// The connection is ending: fail, unless a handler is at work on the call.
        virtual void abandon(const error& reason) = 0;

        incoming_message message;
        std::string_view text;
        /// Set before a call ends without a handler and without a failure.
        bool ignored = false;

    private:
        friend class session;
        std::list<ref_ptr<incoming_call_base>>::iterator entry_;
        int steps_left_ = 2; // To be answered, and to be through with its handler.
    };

    /// How much more a session can take from its peer.
    enum class admission
    {
        all,
        notifications,
        none,
    };

    class session : public client_channel
    {
    public:
        session(std::shared_ptr<endpoint_state> owner, frame_format format, peer_info other)
            : client_channel(std::move(owner), format), peer(std::move(other))
        {
        }

        const peer_info peer;
        std::any data;
        /// Set while the connect hooks run, for the calls that come meanwhile. Only the strand uses it.
        std::optional<std::vector<std::function<void()>>> postponed;

        std::shared_ptr<session> self() { return std::static_pointer_cast<session>(shared_from_this()); }

        void start(std::shared_ptr<transport> opened)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            attach(std::move(opened));
        }

        void close(const error* reason) { end(close_mode::local, reason); }

        std::optional<error> wait_until_closed()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (wait_for_others(closing_, lock, [this] { return closed_; })) return reason_;
            return error(errc::limit_exceeded, "This thread cannot wait for the connection: use endpoint::on_close()");
        }

        /// Counts the pieces of work that must be over before the connection ends and its close hooks run.
        void add_pending_work(int change)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            pending_work_ += change;
            update();
        }

        /// Counts a message in.
        admission count_received()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            ++counts_.in;
            note_activity(idle_reset::reads);
            return admission_locked();
        }

        admission current_admission()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return admission_locked();
        }

        void cancel_incoming(std::string_view id)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            const auto found =
                std::find_if(incoming_.begin(), incoming_.end(), [id](const ref_ptr<incoming_call_base>& call) {
                    return call->message.kind == message_kind::request && same_value(call->message.id, id);
                });
            if (found == incoming_.end()) return;
            const ref_ptr<incoming_call_base> call(**found);
            lock.unlock();
            call->cancel_by_peer();
        }

        /// Takes a call into flight, unless the connection has begun to end, or could not carry its reply.
        bool admit(incoming_call_base& call)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (!reading() || (!writable() && call.message.kind == message_kind::request)) return false;
            call.entry_ = incoming_.emplace(incoming_.end(), call);
            bytes_in_flight_ += call.text.size();
            ++unhandled_;
            return true;
        }

        /// The handler of a call has returned, or will never run.
        void on_handler_done(incoming_call_base& call)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            --unhandled_;
            finish_step(call);
        }

        /// A call is over. Sends its reply, if it has one of its own.
        void on_call_finished(incoming_call_base& call, const outgoing_message* reply, const error* failure)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (reply != nullptr) send(*reply);
            const bool failed = failure != nullptr && failure->code != errc::cancelled;
            counts_.failed += failed ? 1 : 0;
            // Only a call that was served ends a row: a peer can have any number ignored or cancelled.
            if (failed) ++errors_in_a_row_;
            else if (failure == nullptr && !call.ignored) errors_in_a_row_ = 0;
            finish_step(call);
            note_progress();
            // Calls that fail for the end of the connection must not pass for its cause.
            if (!failed || failure->code == errc::closed) return;
            const auto reached = [](std::uint64_t count, std::size_t limit) { return limit > 0 && count >= limit; };
            if (!reached(counts_.failed, endpoint->limits.max_errors) &&
                !reached(errors_in_a_row_, endpoint->limits.max_errors_in_a_row))
                return;
            lock.unlock();
            const error reason(errc::limit_exceeded, "Too many of the peer's messages have failed");
            close(&reason);
        }

        void send_batch(std::string_view replies)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (!enqueue(replies, true)) return;
            ++counts_.out;
            outgoing_.note_unawaited(counts_.out);
        }

    protected:
        /// Runs in turn once the transport is closed and the last handler has returned.
        virtual void run_close_hooks(const error* reason) = 0;

        void end(close_mode how, const error* reason) override
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (finished_) return;
            if (reason != nullptr && !reason_) reason_ = *reason;
            stop(how);
            ++pending_work_;
            const error cause = reason_for_calls();
            decltype(outgoing_.take_all()) unanswered;
            if (!reading()) unanswered = outgoing_.take_all();
            // Over TCP the peer cannot tell this close from the mere end of its input. Last first, as below.
            if (how == close_mode::local)
                for (auto entry = unanswered.rbegin(); entry != unanswered.rend(); ++entry) send_cancel(entry->first);
            std::vector<ref_ptr<incoming_call_base>> abandoned;
            // What a peer said before it left is still heard.
            for (const ref_ptr<incoming_call_base>& call : incoming_)
                if (how == close_mode::local || (!writable() && call->message.kind == message_kind::request))
                    abandoned.push_back(call);
            lock.unlock();
            for (const auto& entry : unanswered) entry.second->complete({}, cause);
            // Last first, or a queued call would start in the place of one that is cancelled before it.
            for (auto call = abandoned.rbegin(); call != abandoned.rend(); ++call) (*call)->abandon(cause);
            add_pending_work(-1);
        }

    private:
        void finish_step(incoming_call_base& call)
        {
            if (--call.steps_left_ == 0)
            {
                bytes_in_flight_ -= call.text.size();
                incoming_.erase(call.entry_);
            }
            update();
        }

        bool is_full(double share) const
        {
            const auto reached = [share](std::size_t used, std::size_t limit) {
                return used > 0 && static_cast<double>(used) >= share * static_cast<double>(limit);
            };
            return reached(incoming_.size(), endpoint->limits.max_calls_in_flight) ||
                   reached(bytes_in_flight_, endpoint->limits.max_bytes_in_flight);
        }

        admission admission_locked() const
        {
            return !is_full(1) ? admission::all : !is_full(2) ? admission::notifications : admission::none;
        }

        // Two peers that both stopped reading would wait for each other for ever, so one that expects an answer reads
        // on.
        bool needs_pause(bool paused) const override
        {
            if (unhandled_ > 0 && waiters_ == 0 && is_full(paused ? 0.5 : 1)) return true;
            return outgoing_.empty() && replies_backed_up();
        }

        bool serving() const final { return !incoming_.empty() || pending_work_ > 0; }
        bool busy() const override { return serving() || !outgoing_.empty(); }

        void finished() override
        {
            finished_ = true;
            // The strand has stopped only if the connection came too late for its endpoint.
            closed_ = !endpoint->strand->post([conn = self()] { conn->finalize(); });
            closing_.notify_all();
        }

        void finalize()
        {
            run_close_hooks(reason_ ? &*reason_ : nullptr);
            {
                const std::lock_guard<std::mutex> lock(endpoint->mutex);
                endpoint->sessions.erase(this);
                endpoint->work_finished.notify_all();
            }
            const std::lock_guard<std::mutex> lock(mutex_);
            closed_ = true;
            closing_.notify_all();
        }

        std::list<ref_ptr<incoming_call_base>> incoming_;
        std::condition_variable closing_;
        std::size_t bytes_in_flight_ = 0;
        std::size_t unhandled_ = 0;
        int pending_work_ = 0;
        bool finished_ = false;
        bool closed_ = false;
    };
}
