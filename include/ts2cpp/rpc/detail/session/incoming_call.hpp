// A call from the peer, and the one place where it gets its answer.
#pragma once

#include "../wire/nested_failure.hpp"
#include "message_exchange.hpp"

namespace ts2cpp::rpc::detail
{
    class incoming_call;

    /// Defined with rpc::context, which the hooks take.
    inline void run_end_hooks(incoming_call& ended, const error* failure);

    class incoming_call : public incoming_call_base
    {
    public:
        /// `owner` keeps the exchange alive, unless the call itself does.
        incoming_call(message_exchange& origin, std::string_view own_text, ref_ptr<incoming_call> owner)
            : exchange(&origin), owner_(std::move(owner))
        {
            text = own_text;
        }

        message_exchange* const exchange;
        /// Set when this is a report of progress on a call of ours.
        std::shared_ptr<const progress_callback> progress_handler;
        /// Cleared for params that could have had a token: the peer then wants no reports without one.
        std::atomic<bool> progress_by_id{true};
        /// Whether the `before` hooks began in time, so that the `after` hooks are due when the call ends.
        std::atomic<bool> hooks_entered{false};

        bool expects_reply() const { return message.kind == message_kind::request; }
        bool is_finished() const { return finished_.load(std::memory_order_acquire); }
        bool is_cancelled() const { return cancelled_.load(std::memory_order_acquire); }
        /// Whether fail() was called, even if too late to count.
        bool is_refused() const { return refused_.load(); }

        /// Ends the call with a result or a failure. Only the first of these counts.
        bool answer(std::string&& payload, const error* failure)
        {
            if (finished_.exchange(true)) return false;
            finish(payload, failure);
            return true;
        }

        bool fail(const error& failure)
        {
            refused_.store(true);
            if (!needs_wrapping(failure)) return answer({}, &failure);
            // A connection fails the calls to its peer just before it cancels those from it.
            if (failure.code == errc::closed && exchange->conn && exchange->conn->has_cancelled_requests())
                return answer({}, &failure);
            const error own = is_cancelled() ? cancellation() : nested_failure(failure);
            return answer({}, &own);
        }

        /// Ends a call that the protocol lets go unheard.
        void ignore()
        {
            ignored = true;
            answer({}, nullptr);
        }

        /// Sets `hooks_entered`, unless the call's time ran out while it waited for its turn.
        bool enter_hooks()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            hooks_entered.store(!is_finished());
            return hooks_entered.load();
        }

        static error timeout_error() { return {errc::timed_out, "The handler did not answer in time"}; }

        void cancel_by_peer() override
        {
            if (!exchange->endpoint->envelope->traits.answers_cancelled) suppress_reply_.store(true);
            cancel(std::unique_lock<std::mutex>(mutex_));
        }

        void on_cancel(std::function<void()> callback)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            watched_.store(true);
            if (!is_cancelled())
            {
                if (!finished_.load()) on_cancel_.push_back(std::move(callback));
                return;
            }
            lock.unlock();
            callback();
        }

        void fail_after(duration limit)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            watched_.store(true);
            deadline_ = exchange->endpoint->timers->schedule(
                deadline_after(clock::now(), limit), [self = ref_ptr<incoming_call>(*this)] { self->expire(); });
        }

        void abandon(const error& reason) override
        {
            std::unique_lock<std::mutex> lock(mutex_);
            abandoned_ = reason;
            const bool is_deferred = deferred_;
            cancel(std::move(lock));
            const non_blocking_scope non_blocking;
            if (is_deferred) fail(reason);
        }

        bool is_abandoned()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return abandoned_.has_value();
        }

        /// Why a cancelled call does not run.
        error cancellation()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return abandoned_.value_or(error(errc::cancelled, "The call was cancelled"));
        }

        /// The handler has returned, or will never run.
        void handler_done()
        {
            if (!is_finished())
            {
                std::unique_lock<std::mutex> lock(mutex_);
                deferred_ = true;
                const std::optional<error> reason = abandoned_;
                lock.unlock();
                if (reason) fail(*reason);
            }
            if (exchange->conn) exchange->conn->on_handler_done(*this);
        }

    private:
        void finish(std::string& payload, const error* failure)
        {
            if (watched_.load()) forget_watchers();
            if (failure != nullptr || hooks_entered.load()) run_end_hooks(*this, failure);
            const outgoing_message reply{message_kind::response, message.id, message.method, payload, failure};
            const bool replies = expects_reply() && !suppress_reply_.load();
            if (exchange->collects_replies())
            {
                if (replies) exchange->add_reply(reply, payload);
                exchange->release();
            }
            if (exchange->conn)
                exchange->conn->on_call_finished(*this, replies && !exchange->collects_replies() ? &reply : nullptr,
                                                 failure);
        }

        void cancel(std::unique_lock<std::mutex> lock)
        {
            cancelled_.store(true, std::memory_order_release);
            const std::vector<std::function<void()>> callbacks = std::exchange(on_cancel_, {});
            lock.unlock();
            const non_blocking_scope non_blocking;
            for (const auto& callback : callbacks) catch_and_log(callback);
        }

        void expire()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            // The call is over first, or a handler that sees the cancellation would answer in the place of this.
            if (finished_.exchange(true)) return;
            cancel(std::move(lock));
            const non_blocking_scope non_blocking;
            const error late = timeout_error();
            std::string no_result;
            finish(no_result, &late);
        }

        /// A callback may well hold the call's responder, and so the call.
        void forget_watchers()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            const std::vector<std::function<void()>> callbacks = std::exchange(on_cancel_, {});
            exchange->endpoint->timers->cancel(deadline_);
            lock.unlock();
        }

        ref_ptr<incoming_call> owner_;
        std::atomic<bool> finished_{false};
        std::atomic<bool> cancelled_{false};
        std::atomic<bool> suppress_reply_{false};
        std::atomic<bool> refused_{false};
        std::atomic<bool> watched_{false}; // Whether there may be callbacks or a deadline.
        std::mutex mutex_;
        std::vector<std::function<void()>> on_cancel_;
        timer_queue::timer_id deadline_;
        std::optional<error> abandoned_;
        bool deferred_ = false;
    };

    /// An exchange and the call that its whole text is, in one allocation. A batch has further calls.
    inline ref_ptr<incoming_call> make_root_call(endpoint_state& endpoint, std::shared_ptr<session> conn,
                                                 std::string_view text)
    {
        struct storage
        {
            message_exchange received;
        };

        struct first_call final : storage, incoming_call
        {
            first_call(endpoint_state& owner, std::shared_ptr<session>&& peer, std::string_view whole)
                : storage{{owner, std::move(peer), whole}}, incoming_call(received, received.text, {})
            {
            }
        };
        return ref_ptr<incoming_call>::make<first_call>(endpoint, std::move(conn), text);
    }

    TS2CPP_COLD inline error unsendable_result(const json::error& cause)
    {
        return {errc::internal_error, std::string("Internal error: the result cannot be sent: ") + cause.what()};
    }

    template <class T, class Rule>
    bool answer_with(incoming_call& call, const T& value)
    {
        std::string text;
        const json::result<void> written =
            call.expects_reply() ? json::detail::append_json<Rule>(text, value) : json::result<void>();
        if (written) return call.answer(std::move(text), nullptr);
        call.fail(unsendable_result(written.error()));
        return false;
    }

    /// Shared by the copies of a responder. With the last of them, no answer can come any more.
    class pending_reply
    {
    public:
        explicit pending_reply(ref_ptr<incoming_call> unanswered) : call(std::move(unanswered)) {}
        pending_reply(const pending_reply&) = delete;
        pending_reply& operator=(const pending_reply&) = delete;

        ~pending_reply()
        {
            if (call->is_finished()) return;
            if (call->is_cancelled()) call->fail(call->cancellation());
            else call->fail({errc::internal_error, "Internal error: the handler gave no answer"});
        }

        const ref_ptr<incoming_call> call;
    };
}
