#pragma once

#include "detail/params.hpp"
#include "detail/session.hpp"

namespace ts2cpp::rpc
{
    namespace detail
    {
        inline void withdraw(outcome& call, error reason)
        {
            if (const std::shared_ptr<session> link = call.link.lock()) link->withdraw(call.id, std::move(reason));
        }

        /// Waits as a handler must: with its place given up, and the connection being read.
        inline bool await(outcome& call, duration limit)
        {
            if (call.done() || limit <= duration::zero()) return call.done();
            if (!hold::may_wait())
            {
                withdraw(call, {errc::limit_exceeded, "This thread cannot wait for the peer: use future::then()"});
                if (call.done()) return true;
            }
            const std::shared_ptr<session> link = hold::any() ? call.link.lock() : nullptr;
            if (link) link->add_waiters(1);
            hold::without([&] { call.wait_until(after(clock::now(), limit)); });
            if (link) link->add_waiters(-1);
            return call.done();
        }

        template <class T, class Rule>
        result<T> read_result(const outcome& call)
        {
            if (call.failure) return *call.failure;
            if constexpr (std::is_void_v<T>) return {};
            else
            {
                T value{};
                violations found;
                read_value(or_null(call.result_text), std::addressof(value), reader_of<T, Rule>, call.home->parse,
                           found);
                if (found.empty()) return result<T>(std::move(value));
                for (json::error& each : found) each.path.insert(0, call.home->envelope->traits.result_path);
                return violation_error(errc::invalid_reply, "Invalid result", found);
            }
        }
    }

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

        bool ready() const { return call_->done(); }

        /// Has `callback(rpc::result<T>)` run when the call is over, in turn with the endpoint's handlers. A call may
        /// have several.
        template <class Callback>
        void then(Callback callback) const
        {
            static_assert(std::is_invocable_v<Callback&, result<T>>,
                          "ts2cpp: the callback must take an rpc::result<T>");
            call_->then([call = call_, read = read_, action = std::make_shared<Callback>(std::move(callback))] {
                detail::attempt_or_log([&] { (*action)(read(*call)); });
            });
        }

        /// Fails the call with errc::cancelled, unless it is over, and tells the peer.
        void cancel() const { detail::withdraw(*call_, {errc::cancelled, "The call was cancelled"}); }

    private:
        friend class connection;
        using reader = result<T> (*)(const detail::outcome&);

        future(std::shared_ptr<detail::outcome> call, reader read) : call_(std::move(call)), read_(read) {}

        std::shared_ptr<detail::outcome> call_;
        reader read_;
    };
}
