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
            bool operator()(const T& value) const { return write_(*duty_->owed, value); }

            std::shared_ptr<obligation> duty_;
            bool (*write_)(call&, const T&);
        };

        template <>
        struct typed_responder<void>
        {
            bool operator()() const { return duty_->owed->answer({}, nullptr); }

            std::shared_ptr<obligation> duty_;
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
        bool fail(const error& failure) const { return this->duty_->owed->fail(failure); }

    private:
        friend class detail::invocation;
        explicit responder(detail::typed_responder<T> parts) : detail::typed_responder<T>(std::move(parts)) {}
    };
}
