#pragma once

#include "detail/dispatch/dispatcher.hpp"
#include "detail/dispatch/registration.hpp"
#include "options.hpp"

#include <stdexcept>

namespace ts2cpp::rpc
{
    /// Serves methods on any number of connections, over each of which it can call too. Every function may be called
    /// from any thread, and from handlers.
    ///
    /// The handlers of connections run on a thread of the endpoint's, one at a time and in the order of arrival.
    class endpoint
    {
    public:
        /// Throws std::invalid_argument for an envelope that is null or has too many keys.
        explicit endpoint(endpoint_options options = {}) : state_(std::make_shared<detail::endpoint_state>())
        {
            if (!options.envelope || options.envelope->traits.keys.size() > envelope_traits::max_keys)
                detail::raise(
                    std::invalid_argument("an endpoint needs an envelope with at most envelope_traits::max_keys keys"));
            state_->envelope = std::move(options.envelope);
            state_->limits = options.limits;
            state_->parse = options.parse;
            state_->lenient = std::move(options.lenient);
        }

        endpoint(const endpoint&) = delete;
        endpoint& operator=(const endpoint&) = delete;

        /// Closes every connection, and waits for running handlers. None runs afterwards.
        ~endpoint() { stop(); }

        /// Serves a generated method with a callable `Result([context&,] params...)`, which may return an
        /// rpc::result<Result> instead, or `void([context&,] params..., responder<Result>)`.
        /// Throws std::logic_error if the method has a handler.
        template <class Method, class F, detail::if_method<Method> = 0>
        void on(F action, const handler_options& options = {})
        {
            detail::registration(options).function<Method>(method_name<Method>, std::move(action)).add_to(*state_);
        }

        /// The same with a member function. Handlers bound to one object never run at the same time. An object given
        /// by reference or pointer must outlive its handlers. One given by std::shared_ptr or std::weak_ptr is not
        /// kept alive: once it is gone, calls fail with errc::handler_gone. A temporary that nobody else owns is kept.
        template <class Method, class Object, class Member, detail::if_member<Member> = 0>
        void on(Object&& object, Member member, const handler_options& options = {})
        {
            detail::registration(options)
                .member_function<Method>(method_name<Method>, detail::make_object_ref(std::forward<Object>(object)),
                                         member)
                .add_to(*state_);
        }

        /// Serves every method of a `@service` with an object of its `…Handler` class, given as above.
        template <class Service, class Object, class = detail::handler_class<Service>>
        void on(Object&& object, const handler_options& options = {})
        {
            detail::registration(options)
                .service<Service>(detail::make_object_ref(std::forward<Object>(object)))
                .add_to(*state_);
        }

        /// Serves a method without a descriptor. Its params and result are those of the callable.
        template <class F>
        void on(std::string_view method, F action, const handler_options& options = {})
        {
            detail::registration(options).function<void>(method, std::move(action)).add_to(*state_);
        }

        /// The same with a member function.
        template <class Object, class Member, detail::if_member<Member> = 0>
        void on(std::string_view method, Object&& object, Member member, const handler_options& options = {})
        {
            detail::registration(options)
                .member_function<void>(method, detail::make_object_ref(std::forward<Object>(object)), member)
                .add_to(*state_);
        }

        /// Like each on(), but takes the place of a handler that is there, with no moment in which there is none.
        template <class Method, class F, detail::if_method<Method> = 0>
        void replace(F action, const handler_options& options = {})
        {
            detail::registration(options).function<Method>(method_name<Method>, std::move(action)).replace_in(*state_);
        }

        template <class Method, class Object, class Member, detail::if_member<Member> = 0>
        void replace(Object&& object, Member member, const handler_options& options = {})
        {
            detail::registration(options)
                .member_function<Method>(method_name<Method>, detail::make_object_ref(std::forward<Object>(object)),
                                         member)
                .replace_in(*state_);
        }

        template <class Service, class Object, class = detail::handler_class<Service>>
        void replace(Object&& object, const handler_options& options = {})
        {
            detail::registration(options)
                .service<Service>(detail::make_object_ref(std::forward<Object>(object)))
                .replace_in(*state_);
        }

        template <class F>
        void replace(std::string_view method, F action, const handler_options& options = {})
        {
            detail::registration(options).function<void>(method, std::move(action)).replace_in(*state_);
        }

        template <class Object, class Member, detail::if_member<Member> = 0>
        void replace(std::string_view method, Object&& object, Member member, const handler_options& options = {})
        {
            detail::registration(options)
                .member_function<void>(method, detail::make_object_ref(std::forward<Object>(object)), member)
                .replace_in(*state_);
        }

        /// Removes a handler, and says whether there was one. A call that it is serving goes on.
        bool off(std::string_view method)
        {
            std::shared_ptr<const detail::handler> removed; // Destroyed without the lock.
            const std::lock_guard<std::mutex> lock(state_->mutex);
            const auto found = state_->handlers.find(method);
            if (found != state_->handlers.end()) removed = std::move(state_->handlers.extract(found).mapped());
            return removed != nullptr;
        }

        /// Removes the handler of a generated method, or those of a whole service.
        template <class MethodOrService>
        bool off()
        {
            bool found = false;
            [[maybe_unused]] const auto remove = [&](auto method, auto) {
                if (off(method_name<decltype(method)>)) found = true;
            };
            if constexpr (detail::is_method<MethodOrService>) found = off(method_name<MethodOrService>);
            else detail::service_table<MethodOrService>::each(remove);
            return found;
        }

        // Hooks of a kind run in the order in which they were added, and cannot be removed.

        /// Runs before each well-formed call, known or not. It refuses one by throwing, or with context::fail().
        /// A call that is cancelled or runs out of time in the queue still has its turn here. One that a limit refuses,
        /// or whose connection closes first, reaches only on_failure().
        void before(std::function<void(context&)> hook) { add_hook(&detail::hook_set::before, std::move(hook)); }

        /// Runs when such a call is over, before its reply is sent, on the thread that ended it. The error is null
        /// for a success. If the call's time ran out in the queue, it runs after before(), and so after the reply.
        void after(std::function<void(context&, const error*)> hook)
        {
            add_hook(&detail::hook_set::after, std::move(hook));
        }

        /// Runs in the same way for every incoming message that fails. Without such a hook, a failure that gets no
        /// reply is printed to standard error.
        void on_failure(std::function<void(context&, const error&)> hook)
        {
            add_hook(&detail::hook_set::failure, std::move(hook));
        }

        /// Runs before the first handler of each connection. It turns the peer away by closing, or by throwing.
        void on_connect(std::function<void(connection&)> hook)
        {
            add_hook(&detail::hook_set::connect, std::move(hook));
        }

        /// Runs after the last. The error is null if one side closed in good order.
        void on_close(std::function<void(connection&, const error*)> hook)
        {
            add_hook(&detail::hook_set::close, std::move(hook));
        }

        /// Serves one message or batch without any I/O, and gives the reply if one is due. Handlers that have no pool
        /// run on this thread; it waits for those that answer later. `data` becomes context::data(). The calls have
        /// no peer, so they can neither be withdrawn nor report progress.
        std::optional<std::string> handle(std::string_view text, std::any data = {})
        {
            const detail::ref_ptr<detail::incoming_call> root_call = dispatch(text, data);
            detail::message_exchange* const received = root_call->exchange;
            if (received->is_complete()) return received->take_reply();
            const auto answer = std::make_shared<detail::outgoing_call>(state_);
            received->on_reply = [answer](const std::optional<std::string>& reply) {
                answer->complete(reply.value_or(""), std::nullopt);
            };
            received->release();
            detail::held_resource::release_during([&] {
                if (!answer->wait()) detail::raise(std::logic_error("this thread cannot wait: use handle_async()"));
            });
            return answer->result_text.empty() ? std::nullopt : std::optional(std::move(answer->result_text));
        }

        /// The same without waiting: `on_reply` runs once, on the thread that ends the last call.
        void handle_async(std::string_view text, std::function<void(std::optional<std::string>)> on_reply,
                          std::any data = {})
        {
            const detail::ref_ptr<detail::incoming_call> root_call = dispatch(text, data);
            detail::message_exchange* const received = root_call->exchange;
            received->on_reply = std::move(on_reply);
            received->release();
        }

        /// The connections that have not ended.
        std::vector<connection> connections() const
        {
            std::vector<connection> all;
            const std::lock_guard<std::mutex> lock(state_->mutex);
            for (const auto& entry : state_->sessions) all.push_back(detail::access::connection_to(entry.second));
            return all;
        }

    private:
        friend struct detail::access;

        template <class Hook>
        void add_hook(std::vector<Hook> detail::hook_set::* list, Hook hook)
        {
            const std::lock_guard<std::mutex> lock(state_->mutex);
            auto hooks = state_->hooks ? std::make_shared<detail::hook_set>(*state_->hooks)
                                       : std::make_shared<detail::hook_set>();
            // Each copy of the set must call the one hook, which may have state.
            ((*hooks).*list).emplace_back([shared = std::make_shared<Hook>(std::move(hook))](auto&&... args) {
                (*shared)(args...);
            });
            state_->hooks = std::move(hooks);
        }

        detail::ref_ptr<detail::incoming_call> dispatch(std::string_view text, std::any& data)
        {
            const bool fits = text.size() <= state_->limits.max_message_size;
            detail::ref_ptr<detail::incoming_call> received =
                detail::make_root_call(*state_, nullptr, fits ? text : "");
            if (data.has_value()) received->exchange->data = std::move(data);
            const detail::dispatcher reader(received);
            if (!fits) reader.reject(detail::message_too_large(state_->limits.max_message_size));
            else
                for (const std::string_view item : reader.run()) reader.run_item(item);
            if (received->is_shared()) received->exchange->endpoint_keep_alive = state_;
            return received;
        }

        void stop()
        {
            std::unique_lock<std::mutex> lock(state_->mutex);
            state_->stopping = true;
            lock.unlock();
            for (const connection& open : connections()) open.close();
            lock.lock();
            // A handler that calls std::exit() gets here if the endpoint is static, and cannot wait for itself.
            if (detail::held_resource::is_held(state_->strand.get()) || detail::access::is_serving(*state_))
                return lock.unlock();
            detail::wait_for_others(state_->work_finished, lock,
                                    [this] { return state_->sessions.empty() && state_->pooled_calls == 0; });
            const auto io_threads = std::exchange(state_->io_threads, {});
            const auto hooks = std::move(state_->hooks);
            const auto handlers = std::exchange(state_->handlers, {});
            lock.unlock();
            for (const auto& entry : io_threads) entry.second->stop();
            state_->timers->stop();
            state_->strand->stop();
        }

        std::shared_ptr<detail::endpoint_state> state_;
    };
}
