// A call from the peer, and the one place where it gets its answer.
#pragma once

#include "../wire/nested_failure.hpp"
#include "exchange.hpp"

namespace ts2cpp::rpc::detail
{
    class call;

    /// Defined with rpc::context, which the hooks take.
    inline void run_end_hooks(call& ended, const error* failure);

    class call : public inbound
    {
    public:
        /// `owner` keeps the exchange alive, unless the call itself does.
        call(exchange& origin, std::string_view own_text, ref<call> owner) : from(&origin), owner_(std::move(owner))
        {
            text = own_text;
        }

        exchange* const from;
        /// Set when this is a report of progress on a call of ours.
        std::shared_ptr<const progress_callback> reports_to;
        /// Cleared for params that could have had a token: the peer then wants no reports without one.
        std::atomic<bool> reports_by_id{true};
        /// Whether the `before` hooks began in time, so that the `after` hooks are due when the call ends.
        std::atomic<bool> hooked{false};

        bool expects_reply() const { return message.kind == message_kind::request; }
        bool is_over() const { return over_.load(std::memory_order_acquire); }
        bool is_cancelled() const { return cancelled_.load(std::memory_order_acquire); }
        /// Whether fail() was called, even if too late to count.
        bool is_refused() const { return refused_.load(); }

        /// Ends the call with a result or a failure. Only the first of these counts.
        bool answer(std::string&& payload, const error* failure)
        {
            if (over_.exchange(true)) return false;
            finish(payload, failure);
            return true;
        }

        bool fail(const error& failure)
        {
            refused_.store(true);
            if (!would_mislead(failure)) return answer({}, &failure);
            // A connection fails the calls to its peer just before it cancels those from it.
            if (failure.code == errc::closed && from->link && from->link->has_given_up()) return answer({}, &failure);
            const error own = is_cancelled() ? cancellation() : nested_failure(failure);
            return answer({}, &own);
        }

        /// Ends a call that the protocol lets go unheard.
        void ignore()
        {
            ignored = true;
            answer({}, nullptr);
        }

        /// Sets `hooked`, unless the call's time ran out while it waited for its turn.
        bool enter_hooks()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            hooked.store(!is_over());
            return hooked.load();
        }

        static error lateness() { return {errc::timed_out, "The handler did not answer in time"}; }

        void withdraw() override
        {
            if (!from->home->envelope->traits.answers_cancelled) muted_.store(true);
            cancel(std::unique_lock<std::mutex>(mutex_));
        }

        void on_cancel(std::function<void()> callback)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            watched_.store(true);
            if (!is_cancelled())
            {
                if (!over_.load()) on_cancel_.push_back(std::move(callback));
                return;
            }
            lock.unlock();
            callback();
        }

        void fail_after(duration limit)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            watched_.store(true);
            deadline_ =
                from->home->timers->at(after(clock::now(), limit), [self = ref<call>(*this)] { self->expire(); });
        }

        void abandon(const error& reason) override
        {
            std::unique_lock<std::mutex> lock(mutex_);
            abandoned_ = reason;
            const bool waits_for_nothing = deferred_;
            cancel(std::move(lock));
            const urgent_hold on_a_busy_thread;
            if (waits_for_nothing) fail(reason);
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
        void leave()
        {
            if (!is_over())
            {
                std::unique_lock<std::mutex> lock(mutex_);
                deferred_ = true;
                const std::optional<error> reason = abandoned_;
                lock.unlock();
                if (reason) fail(*reason);
            }
            if (from->link) from->link->handled(*this);
        }

    private:
        void finish(std::string& payload, const error* failure)
        {
            if (watched_.load()) forget_watchers();
            if (failure != nullptr || hooked.load()) run_end_hooks(*this, failure);
            const outgoing_message reply{message_kind::response, message.id, message.method, payload, failure};
            const bool replies = expects_reply() && !muted_.load();
            if (from->gathers())
            {
                if (replies) from->add_reply(reply, payload);
                from->release();
            }
            if (from->link) from->link->conclude(*this, replies && !from->gathers() ? &reply : nullptr, failure);
        }

        void cancel(std::unique_lock<std::mutex> lock)
        {
            cancelled_.store(true, std::memory_order_release);
            const std::vector<std::function<void()>> callbacks = std::exchange(on_cancel_, {});
            lock.unlock();
            const urgent_hold on_a_busy_thread;
            for (const auto& callback : callbacks) attempt_or_log(callback);
        }

        void expire()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            // The call is over first, or a handler that sees the cancellation would answer in the place of this.
            if (over_.exchange(true)) return;
            cancel(std::move(lock));
            const urgent_hold on_the_timer_thread;
            const error late = lateness();
            std::string no_result;
            finish(no_result, &late);
        }

        /// A callback may well hold the call's responder, and so the call.
        void forget_watchers()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            const std::vector<std::function<void()>> callbacks = std::exchange(on_cancel_, {});
            from->home->timers->cancel(deadline_);
            lock.unlock();
        }

        ref<call> owner_;
        std::atomic<bool> over_{false};
        std::atomic<bool> cancelled_{false};
        std::atomic<bool> muted_{false};
        std::atomic<bool> refused_{false};
        std::atomic<bool> watched_{false}; // Whether there may be callbacks or a deadline.
        std::mutex mutex_;
        std::vector<std::function<void()>> on_cancel_;
        timers::ticket deadline_;
        std::optional<error> abandoned_;
        bool deferred_ = false;
    };

    /// An exchange and the call that its whole text is, in one allocation. A batch has further calls.
    inline ref<call> receive(hub& home, std::shared_ptr<session> link, std::string_view text)
    {
        struct storage
        {
            exchange received;
        };

        struct first_call final : storage, call
        {
            first_call(hub& owner, std::shared_ptr<session>&& peer, std::string_view whole)
                : storage{{owner, std::move(peer), whole}}, call(received, received.text, {})
            {
            }
        };
        return ref<call>::make<first_call>(home, std::move(link), text);
    }

    template <class T, class Rule>
    bool answer_with(call& asked, const T& value)
    {
        std::string text;
        const json::result<void> written =
            asked.expects_reply() ? json::detail::append_json<Rule>(text, value) : json::result<void>();
        if (written) return asked.answer(std::move(text), nullptr);
        asked.fail({errc::internal_error,
                    std::string("Internal error: the result cannot be sent: ") + written.error().what()});
        return false;
    }

    /// Shared by the copies of a responder. With the last of them, no answer can come any more.
    class obligation
    {
    public:
        explicit obligation(ref<call> asked) : owed(std::move(asked)) {}
        obligation(const obligation&) = delete;
        obligation& operator=(const obligation&) = delete;

        ~obligation()
        {
            if (owed->is_over()) return;
            if (owed->is_cancelled()) owed->fail(owed->cancellation());
            else owed->fail({errc::internal_error, "Internal error: the handler gave no answer"});
        }

        const ref<call> owed;
    };
}
