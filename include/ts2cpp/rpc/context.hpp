// What a handler or hook can know of its call.
#pragma once

#include "connection.hpp"
#include "detail/session/incoming_call.hpp"

namespace ts2cpp::rpc
{
    /// Tells whether anybody still wants a call's answer. It may be copied, and used from any thread.
    class cancellation_token
    {
    public:
        /// True once the peer has withdrawn the call, its time is up, or the connection can take no answer.
        bool cancelled() const { return call_->is_cancelled(); }

        /// Throws the error that a cancelled call should end with.
        void throw_if_cancelled() const
        {
            if (cancelled()) detail::raise(call_->cancellation());
        }

        /// Has `callback` run on cancellation, or at once if that has happened. Answering the call drops it, unless it
        /// has begun by then, so it must own what it uses. It may run on any thread, and must not block.
        void on_cancel(std::function<void()> callback) const { call_->on_cancel(std::move(callback)); }

    private:
        friend class context;
        explicit cancellation_token(detail::incoming_call& call) : call_(call) {}

        detail::ref_ptr<detail::incoming_call> call_;
    };

    /// One incoming call. A copy stays usable after the handler has returned, from any thread.
    class context
    {
    public:
        context(const context& other) : call_(other.call_), kept_(*call_) {}

        context& operator=(context other) noexcept
        {
            call_ = other.call_;
            kept_ = std::move(other.kept_);
            return *this;
        }

        ~context() = default;

        /// The context of the handler that this thread is running, or null.
        static context* current() { return detail::process_state::this_thread().current.get(); }

        /// Empty for a message too broken to have one.
        std::string_view method() const { return call_->message.method; }

        /// The id as JSON text, such as `7` or `"7"`. Empty when there is none.
        std::string_view id() const { return call_->message.id; }

        /// The params as JSON text. Empty when there are none.
        std::string_view params_text() const { return call_->message.payload; }

        /// False for a notification, and for a reply that fits no call.
        bool expects_reply() const { return call_->expects_reply(); }

        /// Whether the call came over a connection, and not through endpoint::handle().
        bool has_peer() const { return call_->exchange->conn != nullptr; }

        /// The caller, who can be called in turn. Throws if there is none.
        connection peer() const;

        /// The connection's data(), or what was given to endpoint::handle().
        std::any& data() const { return has_peer() ? call_->exchange->conn->data : call_->exchange->data; }

        /// That data if it is a `T`, or else null.
        template <class T>
        T* data() const
        {
            return std::any_cast<T>(&data());
        }

        /// The members of the message that are no part of its envelope.
        json::object_t extra_fields() const
        {
            const std::vector<std::string_view>& known = call_->exchange->endpoint->envelope->traits.keys;
            json::object_t fields;
            if (call_->message.failure) return fields;
            (void)json::detail::split(call_->text, call_->exchange->endpoint->parse,
                                      [&](std::string_view key, std::string_view value) {
                                          if (std::find(known.begin(), known.end(), key) == known.end())
                                              fields[key] = detail::to_value(value);
                                      });
            return fields;
        }

        /// A handle on the call's cancellation alone, to pass to the code that does the work.
        cancellation_token cancellation() const { return cancellation_token(*call_); }

        /// Short for cancellation().cancelled().
        bool cancelled() const { return call_->is_cancelled(); }

        /// Sends `$/progress` under the `workDoneToken` of the params or, if their type has no such member, the call's
        /// id. Gives false, having sent nothing, if the call is over, or there is no peer, token or such notification.
        /// With mcp_envelope(), the token is `_meta.progressToken`, and the value a number or an object with
        /// `progress`.
        template <class T>
        bool progress(const T& value) const
        {
            const envelope_traits& traits = call_->exchange->endpoint->envelope->traits;
            const std::string_view token = detail::requested_token(traits, params_text());
            const bool is_by_id = detail::is_absent(token) && !traits.progress_in_meta && call_->progress_by_id.load();
            return report(is_by_id ? id() : token, value);
        }

        /// The same under the `partialResultToken` of the params. After false, the value belongs in the result.
        template <class T>
        bool partial_result(const T& value) const
        {
            return report(detail::find_member(params_text(), "partialResultToken"), value);
        }

        /// The same with a token of your own.
        template <class Token, class T>
        bool progress(const Token& token, const T& value) const
        {
            std::string text;
            return json::detail::append_json(text, token) && report(text, value);
        }

        /// Ends the call with an error, unless it is over. After a `before` hook has done so, the handler does not run.
        bool fail(const error& failure) const { return call_->fail(failure); }

    private:
        friend struct detail::access;
        friend class detail::invocation;

        explicit context(detail::incoming_call& call) : call_(&call) {}

        template <class T>
        bool report(std::string_view token, const T& value) const
        {
            const envelope_traits& traits = call_->exchange->endpoint->envelope->traits;
            const std::string_view name = traits.progress_method;
            if (!has_peer() || name.empty() || detail::is_absent(token) || call_->is_finished()) return false;
            std::string text;
            if (!json::detail::append_json(text, value)) return false;
            const std::string params = detail::report_params(traits, token, text);
            return !params.empty() && call_->exchange->conn->notify(name, params);
        }

        detail::incoming_call* call_;
        detail::ref_ptr<detail::incoming_call> kept_; // Only a copy can outlast its call's handler.
    };

    namespace detail
    {
        /// Makes the public handles, whose constructors are private.
        struct access
        {
            static connection connection_to(std::shared_ptr<session> conn) { return connection(std::move(conn)); }
            static context context_of(incoming_call& call) { return context(call); }

            /// Whether this thread is in a handler of that endpoint.
            static bool is_serving(const endpoint_state& endpoint)
            {
                const context* const current = context::current();
                return current != nullptr && current->call_->exchange->endpoint == &endpoint;
            }

            template <class Endpoint>
            static const std::shared_ptr<endpoint_state>& state_of(const Endpoint& endpoint)
            {
                return endpoint.state_;
            }

            template <class Pool>
            static std::shared_ptr<scheduler> scheduler_of(const Pool* pool)
            {
                return pool != nullptr ? pool->scheduler_ : nullptr;
            }
        };

        inline void run_end_hooks(incoming_call& ended, const error* failure)
        {
            const std::shared_ptr<const hook_set> hooks = ended.exchange->endpoint->current_hooks();
            if (failure != nullptr && !ended.expects_reply() && (!hooks || hooks->failure.empty()))
                print_failure((ended.message.method.empty() ? "a message" : quote(ended.message.method)) + " failed",
                              *failure);
            if (!hooks) return;
            context ctx = access::context_of(ended);
            if (failure != nullptr)
                for (const auto& hook : hooks->failure) catch_and_log([&] { hook(ctx, *failure); });
            if (ended.hooks_entered.load())
                for (const auto& hook : hooks->after) catch_and_log([&] { hook(ctx, failure); });
        }
    }

    inline connection context::peer() const
    {
        if (!has_peer())
            detail::raise(error(errc::internal_error, "Internal error: a call given to handle() has no peer"));
        return detail::access::connection_to(call_->exchange->conn);
    }
}
