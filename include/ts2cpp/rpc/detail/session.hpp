// A connection as messages: the calls in flight in both directions, and how they end with it.
#pragma once

#include "../peer.hpp"
#include "channel.hpp"
#include "counted.hpp"
#include "outcome.hpp"
#include "text.hpp"

#include <any>
#include <list>

namespace ts2cpp::rpc::detail
{
    /// A call from the peer, as its session sees it.
    class inbound : public counted
    {
    public:
        virtual void cancel() = 0;
        /// The connection is ending: fail, unless a handler is at work on the call.
        virtual void abandon(const error& reason) = 0;

        incoming_message message;
        std::string_view text;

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

    class session : public channel
    {
    public:
        session(std::shared_ptr<hub> owner, frame_format format, peer_info other)
            : channel(std::move(owner), format), peer(std::move(other))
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

        message_counts counts()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return counts_;
        }

        std::optional<error> wait_until_closed()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            closing_.wait(lock, [this] { return closed_; });
            return reason_;
        }

        // Calls to the peer. `extra` is the text of further members of the envelope, each with a comma before it.

        bool notify(std::string_view method, std::string_view params, std::string_view extra = {})
        {
            std::unique_lock<std::mutex> lock(mutex_);
            wait_for_room(lock);
            return send({message_kind::notification, {}, method, params}, extra);
        }

        void request(const std::shared_ptr<outcome>& call, std::string_view method, std::string_view params,
                     std::string_view extra, duration timeout)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            wait_for_room(lock);
            call->link = self();
            call->id = counts_.out + 1;
            const std::string id = id_text(call->id);
            if (!reading() || !send({message_kind::request, id, method, params}, extra))
            {
                error reason = reason_for_calls();
                lock.unlock();
                return call->settle({}, std::move(reason));
            }
            if (call->on_progress && call->progress_tokens.empty()) call->progress_tokens.push_back(id);
            if (timeout > duration::zero())
                call->deadline = home->timers->at(after(clock::now(), timeout), [link = self(), number = call->id] {
                    link->withdraw(number, {errc::timed_out, "The peer did not answer in time"});
                });
            outcomes_.add(call);
            update();
        }

        /// Fails a call at once, and tells the peer that it need not go on.
        void withdraw(std::uint64_t id, error reason)
        {
            const envelope_traits& traits = home->envelope->traits;
            std::unique_lock<std::mutex> lock(mutex_);
            const std::shared_ptr<outcome> call = outcomes_.take(id);
            if (!call) return;
            outcomes_.excuse(id);
            if (!traits.cancel_method.empty())
            {
                const bool has_id = traits.cancel_kind == message_kind::request;
                if (has_id) outcomes_.excuse(counts_.out + 1);
                std::string params = "{";
                append_string(params, traits.cancel_key);
                params.append(":").append(id_text(id)).append("}");
                send({traits.cancel_kind, has_id ? id_text(counts_.out + 1) : "", traits.cancel_method, params});
            }
            lock.unlock();
            call->settle({}, std::move(reason));
        }

        /// Counts the handlers that wait for this peer. While one does, reading must not pause.
        void add_waiters(int change)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            waiters_ += change;
            update();
        }

        /// Counts the pieces of work that must be over before the connection ends and its close hooks run.
        void add_chores(int change)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            chores_ += change;
            update();
        }

        // Calls from the peer.

        /// Counts a message in.
        intake arrive()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            ++counts_.in;
            note_activity(idle_reset::reads);
            return !is_full(1) ? intake::anything : !is_full(2) ? intake::notifications : intake::nothing;
        }

        /// Hands a response to its call. False if there is none, and never was.
        bool answered(incoming_message& response)
        {
            std::string_view digits = response.id;
            if (home->envelope->traits.string_ids && is(digits, json::kind::string))
                digits = digits.substr(1, digits.size() - 2);
            std::int64_t id = 0;
            if (!read_integer(digits, id)) return false;
            std::unique_lock<std::mutex> lock(mutex_);
            const std::shared_ptr<outcome> call = outcomes_.take(static_cast<std::uint64_t>(id));
            if (!call) return outcomes_.take_excuse(static_cast<std::uint64_t>(id));
            errors_in_a_row_ = 0;
            lock.unlock();
            // A call that reports progress ends in turn, after its reports.
            if (!call->on_progress) call->settle(response.payload, std::move(response.failure));
            else
                home->in_turn([call, text = std::string(response.payload), failure = std::move(response.failure)] {
                    call->settle(text, failure);
                });
            return true;
        }

        std::shared_ptr<outcome> reporting_as(std::string_view token)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return outcomes_.reporting_as(token);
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
            call->cancel();
        }

        /// Takes a call into flight, unless the connection has begun to end.
        bool admit(inbound& call)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (!reading()) return false;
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
            errors_in_a_row_ = failed ? errors_in_a_row_ + 1 : 0;
            discharge(call);
            const limits& allowed = home->limits;
            if (!failed || (counts_.failed != allowed.max_errors && errors_in_a_row_ != allowed.max_errors_in_a_row))
                return;
            lock.unlock();
            const error reason(errc::limit_exceeded, "Too many of the peer's messages have failed");
            close(&reason);
        }

        void send_batch(std::string_view replies)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (enqueue(replies, true)) ++counts_.out;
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
            const auto unanswered = outcomes_.take_all();
            std::vector<ref<inbound>> abandoned;
            // What a peer said before it left is still heard.
            for (const ref<inbound>& call : calls_)
                if (how == ending::by_us || (how == ending::lost && call->message.kind == message_kind::request))
                    abandoned.push_back(call);
            lock.unlock();
            for (const auto& entry : unanswered) entry.second->settle({}, cause);
            // Last first, or a queued call would start in the place of one that is cancelled before it.
            for (auto call = abandoned.rbegin(); call != abandoned.rend(); ++call) (*call)->abandon(cause);
            add_chores(-1);
        }

    private:
        std::string id_text(std::uint64_t id) const
        {
            return home->envelope->traits.string_ids ? '"' + std::to_string(id) + '"' : std::to_string(id);
        }

        error reason_for_calls() const
        {
            return reason_ ? closed_error("The connection is closed: " + reason_->message) : closed_error();
        }

        bool send(outgoing_message message, std::string_view extra = {})
        {
            if (!writable()) return false;
            message.sequence = counts_.out + 1;
            home->envelope->write(message, scratch_);
            if (!extra.empty()) scratch_.insert(scratch_.size() - 1, extra);
            const bool queued = enqueue(scratch_, message.kind == message_kind::response || hold::any());
            counts_.out += queued ? 1 : 0;
            recycle(scratch_);
            return queued;
        }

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

        outcome_table outcomes_;
        std::list<ref<inbound>> calls_;
        std::condition_variable closing_;
        std::string scratch_;
        message_counts counts_;
        std::size_t errors_in_a_row_ = 0;
        std::size_t bytes_in_flight_ = 0;
        std::size_t unhandled_ = 0;
        int waiters_ = 0;
        int chores_ = 0;
        bool finished_ = false;
        bool closed_ = false;
    };
}
