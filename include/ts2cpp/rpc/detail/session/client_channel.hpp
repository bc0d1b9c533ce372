// A connection as messages going out, and the calls among them that await an answer.
#pragma once

#include "../../peer.hpp"
#include "../wire/progress.hpp"
#include "channel.hpp"
#include "outgoing_call_table.hpp"

namespace ts2cpp::rpc::detail
{
    class client_channel : public channel
    {
    public:
        using channel::channel;

        message_counts counts()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return counts_;
        }

        /// `extra` is the text of further members of the envelope, each with a comma before it.
        bool notify(std::string_view method, std::string_view params, std::string_view extra = {})
        {
            std::unique_lock<std::mutex> lock(mutex_);
            wait_for_room(lock);
            return send({message_kind::notification, {}, method, params}, extra);
        }

        virtual std::shared_ptr<outgoing_call> make_call() const { return std::make_shared<outgoing_call>(endpoint); }

        virtual void request(const std::shared_ptr<outgoing_call>& call, std::string_view method,
                             std::string_view params, std::string_view extra, duration timeout)
        {
            if (timeout <= duration::zero())
                return call->complete({},
                                      error(errc::timed_out, "The time for the call had run out before it was sent"));
            std::unique_lock<std::mutex> lock(mutex_);
            wait_for_room(lock);
            call->conn = std::static_pointer_cast<client_channel>(shared_from_this());
            call->id = counts_.out + 1;
            const std::string id = id_text(call->id);
            std::string with_token;
            if (endpoint->envelope->traits.progress_in_meta && !call->listeners.empty() &&
                call->listeners[0].token.empty())
                params = with_token = with_token_in_meta(params, id);
            if (!reading() || !send({message_kind::request, id, method, params}, extra))
            {
                error reason = reason_for_calls();
                lock.unlock();
                return call->complete({}, std::move(reason));
            }
            for (progress_listener& listener : call->listeners)
                if (listener.token.empty()) listener.token = id;
            if (timeout != no_timeout)
                call->deadline = endpoint->timers->schedule(
                    deadline_after(clock::now(), timeout), [conn = call->conn.lock(), number = call->id] {
                        conn->cancel_outgoing(number, {errc::timed_out, "The peer did not answer in time"});
                    });
            outgoing_.add(call);
            update();
        }

        /// Fails a call at once, and tells the peer that it need not go on.
        void cancel_outgoing(std::uint64_t id, error reason)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            const std::shared_ptr<outgoing_call> call = outgoing_.take(id);
            if (!call) return;
            outgoing_.note_cancelled(id);
            send_cancel(id);
            lock.unlock();
            call->complete({}, std::move(reason));
        }

        /// Counts the handlers that wait for this peer. While one does, reading must not pause.
        void add_waiters(int change)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            waiters_ += change;
            update();
        }

        /// Hands a response to its call. False if it names none, and never did.
        bool on_response(incoming_message& response)
        {
            const std::optional<std::uint64_t> id = number_of(response.id);
            std::unique_lock<std::mutex> lock(mutex_);
            const std::shared_ptr<outgoing_call> call = id ? outgoing_.take(*id) : nullptr;
            const bool is_known = call || (id && outgoing_.take_tolerated(*id));
            if (is_known) outgoing_.note_answered(*id);
            // Where DAP must have a number, 0 stands for none.
            else if (response.failure && (is_absent(response.id) || response.id == "0"))
                outgoing_.note_error_without_id(*response.failure);
            if (call) errors_in_a_row_ = 0;
            const auto unread = outgoing_.take_unread();
            lock.unlock();
            for (const auto& [failed, cause] : unread) failed->complete({}, cause);
            if (!call) return is_known;
            // A call that reports progress ends in turn, after its reports.
            if (call->listeners.empty()) call->complete(response.payload, std::move(response.failure));
            else
                endpoint->post_to_strand([call, text = std::string(response.payload),
                                          failure = std::move(response.failure)] { call->complete(text, failure); });
            return true;
        }

        /// Null if no call awaits reports with that token.
        std::shared_ptr<const progress_callback> listener_of(std::string_view token)
        {
            const std::string text = canonical(token);
            const std::lock_guard<std::mutex> lock(mutex_);
            return outgoing_.listener_of(text);
        }

    protected:
        // All used with the lock held.

        error reason_for_calls() const
        {
            return reason_ ? closed_error("The connection is closed: " + reason_->message) : closed_error();
        }

        bool send(outgoing_message message, std::string_view extra = {})
        {
            if (!writable()) return false;
            message.sequence = counts_.out + 1;
            endpoint->envelope->write(message, scratch_);
            if (!extra.empty()) scratch_.insert(scratch_.size() - 1, extra);
            const bool queued = enqueue(scratch_, message.kind == message_kind::response || held_resource::any_held());
            counts_.out += queued ? 1 : 0;
            if (message.kind != message_kind::request) outgoing_.note_unawaited(counts_.out);
            clear_buffer(scratch_);
            return queued;
        }

        /// Tells the peer that it need not go on with a call, if the envelope has a way to.
        void send_cancel(std::uint64_t id)
        {
            const envelope_traits& traits = endpoint->envelope->traits;
            if (traits.cancel_method.empty()) return;
            const bool has_id = traits.cancel_kind == message_kind::request;
            if (has_id) outgoing_.note_cancelled(counts_.out + 1);
            std::string params = "{";
            append_string(params, traits.cancel_key);
            params.append(":").append(id_text(id)).append("}");
            send({traits.cancel_kind, has_id ? id_text(counts_.out + 1) : "", traits.cancel_method, params});
        }

        outgoing_call_table outgoing_;
        message_counts counts_;
        std::size_t errors_in_a_row_ = 0;
        int waiters_ = 0;

    private:
        std::string id_text(std::uint64_t id) const
        {
            return endpoint->envelope->traits.string_ids ? '"' + std::to_string(id) + '"' : std::to_string(id);
        }

        std::optional<std::uint64_t> number_of(std::string_view id) const
        {
            if (endpoint->envelope->traits.string_ids && has_kind(id, json::kind::string))
                id = id.substr(1, id.size() - 2);
            std::int64_t number = 0;
            if (!read_integer(id, number)) return std::nullopt;
            return static_cast<std::uint64_t>(number);
        }

        std::string scratch_;
    };
}
