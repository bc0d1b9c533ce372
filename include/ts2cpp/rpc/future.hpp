#pragma once

#include "detail/session/await.hpp"

namespace ts2cpp::rpc
{
    /// The answer to a call, once it has come. Dropping a future does not cancel its call. Copies share the call.
    template <class T>
    class [[nodiscard]] future
    {
    public:
        /// Waits for the result or the error. A handler may wait too: other handlers run meanwhile, as they would at
        /// an `await`, even those that are bound to the same object.
        result<T> wait() const
        {
            detail::await(*call_, (duration::max)());
            return read_(*call_);
        }

        /// Waits for the result, and throws rpc::error if there is none.
        T get() const { return wait().value(); }

        /// Says whether the call is over within `limit`. The call goes on either way.
        bool wait_for(duration limit) const { return detail::await(*call_, limit); }

        /// Whether the call is over, so that wait() would return at once.
        bool ready() const { return call_->done(); }

        /// Has `callback(rpc::result<T>)` run when the call is over, in turn with the endpoint's handlers. A call may
        /// have several.
        template <class Callback>
        void then(Callback callback) const
        {
            static_assert(std::is_invocable_v<Callback&, result<T>>,
                          "ts2cpp: the callback must take an rpc::result<T>");
            call_->then([call = call_, read = read_, action = std::make_shared<Callback>(std::move(callback))] {
                detail::catch_and_log([&] { (*action)(read(*call)); });
            });
        }

        /// Fails the call with errc::cancelled, unless it is over, and tells the peer.
        void cancel() const { detail::cancel_call(*call_, {errc::cancelled, "The call was cancelled"}); }

    private:
        friend class connection;
        using reader = result<T> (*)(const detail::outgoing_call&);

        future(std::shared_ptr<detail::outgoing_call> call, reader read) : call_(std::move(call)), read_(read) {}

        std::shared_ptr<detail::outgoing_call> call_;
        reader read_;
    };
}
