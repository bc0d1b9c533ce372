#pragma once

#include "detail/session/session.hpp"
#include "detail/wire/params_writer.hpp"
#include "future.hpp"

namespace ts2cpp::rpc
{
    /// See connection::with().
    struct call_options
    {
        /// After this long a call fails with errc::timed_out and is cancelled. With zero or less the time has run out
        /// already, and the call is not sent. rpc::no_timeout waits for ever. Default: limits::call_timeout.
        std::optional<duration> timeout = {};
        /// Gets the value of each `$/progress` whose token is the `workDoneToken` of the call's params or, where they
        /// have none, the call's id. It runs in turn with the endpoint's handlers, and only before the call is over.
        /// With mcp_envelope(), it gets the params of each `notifications/progress`, and a token is added if need be.
        std::function<void(const json::value&)> on_progress = {};
        /// The same for the `partialResultToken` of the params.
        std::function<void(const json::value&)> on_partial_result = {};
        /// More members for the envelope. One of its own keys fails the call with errc::invalid_request.
        json::object_t extra_fields = {};
    };

    namespace detail
    {
        struct access;
    }

    /// An endpoint's link with one peer. Copies stand for the same link, which lasts until either side closes it,
    /// whether or not a copy is kept. Every function may be called from any thread.
    class connection
    {
    public:
        /// Calls a method of the peer. Optional arguments at the end may be left out. Whatever goes wrong, even
        /// before the call is sent, is the future's error. Blocks only as limits::max_queued_output says.
        template <class Method, class... Args, detail::if_method<Method> = 0>
        future<result_t<Method>> call(const Args&... args) const
        {
            using described = detail::method_table<Method>;
            static_assert(!described::is_notification, "ts2cpp: this method is a notification: use notify()");
            return {request(method_name<Method>, write<Method>(args...)),
                    &detail::read_result<result_t<Method>, typename described::result_rule>};
        }

        /// Lets a lone argument be written in braces.
        template <class Method, detail::if_method<Method> = 0>
        future<result_t<Method>> call(detail::lone_param<Method>&& params) const
        {
            return call<Method>(std::as_const(params));
        }

        /// Sends a notification. Gives false if the connection is closed or an argument cannot be written.
        template <class Method, class... Args, detail::if_method<Method> = 0>
        bool notify(const Args&... args) const
        {
            static_assert(detail::method_table<Method>::is_notification,
                          "ts2cpp: this method is a request: use call()");
            return post(method_name<Method>, write<Method>(args...));
        }

        /// Lets a lone argument be written in braces.
        template <class Method, detail::if_method<Method> = 0>
        bool notify(detail::lone_param<Method>&& params) const
        {
            return notify<Method>(std::as_const(params));
        }

        /// Calls a method that has no descriptor. A lone object is the params; other arguments go by position, and so
        /// do the items of a last json::rest_t.
        template <class Result = json::value, class... Args, std::enable_if_t<!detail::is_method<Result>, int> = 0>
        future<Result> call(std::string_view method, const Args&... args) const
        {
            return {request(method, write_untyped(args...)), &detail::read_result<Result, json::detail::no_rule>};
        }

        /// The same for a notification.
        template <int&... NoExplicitArguments, class... Args>
        bool notify(std::string_view method, const Args&... args) const
        {
            return post(method, write_untyped(args...));
        }

        /// The same connection, with `options` for every call made through the copy.
        connection with(call_options options) const
        {
            connection copy = *this;
            copy.options_ = std::make_shared<const call_options>(std::move(options));
            return copy;
        }

        /// Stops reading, fails the calls to the peer and tells it so as future::cancel() does, cancels those from it,
        /// and sends what is queued. Handlers that are running may still answer. Returns at once.
        void close() const { session_->close(nullptr); }

        /// Waits until the connection has ended and its last handler has returned, so not in one of those handlers.
        /// Gives the reason, unless one side closed in good order.
        std::optional<error> wait() const
        {
            std::optional<error> reason;
            detail::held_resource::release_during([&] { reason = session_->wait_until_closed(); });
            return reason;
        }

        /// False once either side has begun to close.
        bool is_open() const { return session_->is_open(); }

        /// Starts the idle time anew.
        void keep_alive() const { session_->keep_alive(); }

        /// How many messages have passed so far.
        message_counts counts() const { return session_->counts(); }

        /// Who is at the other end.
        const peer_info& info() const { return session_->peer; }

        /// Whatever the application keeps about this peer. Unlike the rest, it has no lock of its own. If it holds
        /// this connection, reset it in an on_close hook, or neither is ever freed.
        std::any& data() const { return session_->data; }

        friend bool operator==(const connection& a, const connection& b) { return a.session_ == b.session_; }
        friend bool operator!=(const connection& a, const connection& b) { return !(a == b); }

    private:
        friend struct detail::access;

        explicit connection(std::shared_ptr<detail::session> conn) : session_(std::move(conn)) {}

        template <class Method, class... Args>
        result<std::string> write(const Args&... args) const
        {
            using list = detail::params_of<Method>;
            constexpr std::size_t count = std::tuple_size_v<typename list::types>;
            static_assert(sizeof...(Args) <= count, "ts2cpp: too many arguments for this method");
            detail::params_writer writer;
            detail::add_arguments<list>(writer, std::tie(args...), std::make_index_sequence<count>());
            return writer.finish(detail::layout_of<Method>, session_->endpoint->envelope->traits.named_params);
        }

        template <class... Args>
        static result<std::string> write_untyped(const Args&... args)
        {
            detail::params_writer writer;
            (writer.add<json::detail::no_rule>(args), ...);
            return writer.finish({detail::params_form::single, {}}, false);
        }

        result<std::string> extra_text() const
        {
            std::string text;
            if (!options_ || options_->extra_fields.empty()) return text;
            for (const std::string_view key : session_->endpoint->envelope->traits.keys)
                if (options_->extra_fields.contains(key))
                    return error(errc::invalid_request,
                                 "Invalid extra fields: " + detail::quote(key) + " belongs to the envelope");
            if (const auto written = json::detail::append_json(text, options_->extra_fields); !written)
                return error(errc::invalid_request, std::string("Invalid extra fields: ") + written.error().what());
            return text.replace(0, 1, ",").erase(text.size() - 1);
        }

        bool post(std::string_view method, const result<std::string>& params) const
        {
            const result<std::string> extra = extra_text();
            if (params && extra) return session_->notify(method, *params, *extra);
            // A notification has no future to fail, and its sender may well not look.
            detail::print_failure(detail::quote(method) + " was not sent", (params ? extra : params).error());
            return false;
        }

        static std::string token_text(std::string_view token)
        {
            return detail::is_absent(token) ? std::string() : detail::canonical(token);
        }

        duration timeout() const
        {
            if (options_ && options_->timeout) return *options_->timeout;
            const duration limit = session_->endpoint->limits.call_timeout;
            return limit > duration::zero() ? limit : no_timeout;
        }

        std::shared_ptr<detail::outgoing_call> request(std::string_view method, const result<std::string>& params) const
        {
            std::shared_ptr<detail::outgoing_call> call = session_->make_call();
            if (session_->endpoint->lenient) call->method = method;
            const result<std::string> extra = extra_text();
            if (!params || !extra)
            {
                call->complete({}, (params ? extra : params).error());
                return call;
            }
            if (options_)
            {
                const envelope_traits& traits = session_->endpoint->envelope->traits;
                if (options_->on_progress)
                    call->add_listener(token_text(detail::requested_token(traits, *params)), options_->on_progress);
                if (options_->on_partial_result)
                    if (std::string token = token_text(detail::find_member(*params, "partialResultToken"));
                        !token.empty())
                        call->add_listener(std::move(token), options_->on_partial_result);
            }
            session_->request(call, method, *params, *extra, timeout());
            return call;
        }

        std::shared_ptr<detail::session> session_;
        std::shared_ptr<const call_options> options_;
    };
}
