#pragma once

#include "context.hpp"

namespace ts2cpp::rpc
{
    namespace detail
    {
        template <class T>
        struct typed_responder
        {
            /// Sends the result. Fails if the call is over already.
            bool operator()(const T& value) const { return write_(*reply_->call, value); }

            std::shared_ptr<pending_reply> reply_;
            bool (*write_)(incoming_call&, const T&);
        };

        template <>
        struct typed_responder<void>
        {
            bool operator()() const { return reply_->call->answer({}, nullptr); }

            std::shared_ptr<pending_reply> reply_;
        };
    }

    /// A handler that takes this last answers when it likes, from any thread: `respond(value)`, or `respond()` for a
    /// void result. The first answer counts. If every copy is destroyed without one, the caller gets an error.
    template <class T>
    class responder : detail::typed_responder<T>
    {
    public:
        using detail::typed_responder<T>::operator();

        /// Answers with an error. Like a result, it gives false if the call is over already.
        bool fail(const error& failure) const { return this->reply_->call->fail(failure); }

    private:
        friend class detail::invocation;
        explicit responder(detail::typed_responder<T> parts) : detail::typed_responder<T>(std::move(parts)) {}
    };
}
