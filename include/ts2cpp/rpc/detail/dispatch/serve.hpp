// From a call to its hooks and its handler.
#pragma once

#include "invocation.hpp"
#include "suggest.hpp"

namespace ts2cpp::rpc::detail
{
    TS2CPP_COLD inline error unknown_method(endpoint_state& endpoint, std::string_view method)
    {
        std::vector<std::string> known;
        {
            const std::lock_guard<std::mutex> lock(endpoint.mutex);
            for (const auto& entry : endpoint.handlers) known.push_back(entry.first);
        }
        error failure(errc::method_not_found, "Method not found: " + quote(method));
        const auto list = [&failure](const char* key, const std::vector<std::string>& names, const char* opening,
                                     const char* joint) {
            for (const std::string& name : names)
            {
                failure.message.append(&name == names.data() ? opening : joint).append(quote(name));
                if (!failure.data.contains(key)) failure.data[key] = json::value::array();
                failure.data[key].push_back(name);
            }
        };
        const std::vector<std::string> nearest = near_names(method, known);
        if (endpoint.envelope->traits.lists_methods) list("known", known, ". Known: ", ", ");
        list("suggestions", nearest, ". Did you mean ", " or ");
        if (!nearest.empty()) failure.message += '?';
        return failure;
    }

    struct route
    {
        std::shared_ptr<const handler> target;
        std::shared_ptr<const hook_set> hooks;
    };

    inline route find_route(const incoming_call& call)
    {
        endpoint_state& endpoint = *call.exchange->endpoint;
        const std::lock_guard<std::mutex> lock(endpoint.mutex);
        const auto found = endpoint.handlers.find(call.message.method);
        return {found == endpoint.handlers.end() ? nullptr : found->second, endpoint.hooks};
    }

    /// Whether a handler threw only because its call was cancelled, or its connection is ending.
    inline bool is_due_to_cancellation(const incoming_call& call, const error& thrown)
    {
        const bool is_unwanted = call.is_cancelled() || (call.exchange->conn && !call.exchange->conn->is_open());
        return is_unwanted &&
               (thrown.origin != error_origin::own || thrown.code == errc::cancelled || thrown.code == errc::closed);
    }

    /// Runs the handler, unless there is a reason to end the call without it.
    inline void invoke(const ref_ptr<incoming_call>& call, const handler& target)
    {
        std::optional<object_lock> lock;
        if (target.object_mutex && !held_resource::is_held(target.object_mutex.get()))
            lock.emplace(*target.object_mutex);
        const std::shared_ptr<const void> alive = target.owner ? target.owner->lock() : nullptr;
        if (call->is_cancelled()) call->fail(call->cancellation());
        else if (target.owner && !alive)
            call->fail({errc::handler_gone, "The object that served " + quote(call->message.method) + " is gone"});
        if (call->is_finished()) return;
        invocation running(*call);
        if (const std::optional<error> thrown = catch_error([&] { target.invoke(running); }))
            if (!call->fail(*thrown) && !is_due_to_cancellation(*call, *thrown))
                print_failure("the handler of " + quote(call->message.method) + " threw after its call was over",
                              *thrown);
    }

    inline void count_pooled(endpoint_state& endpoint, bool added)
    {
        const std::lock_guard<std::mutex> lock(endpoint.mutex);
        if (added) ++endpoint.pooled_calls;
        else if (--endpoint.pooled_calls == 0) endpoint.work_finished.notify_all();
    }

    /// Runs a call's handler where it belongs. `here` is the pool that this thread serves, or null for the call's turn.
    inline void run_handler(const ref_ptr<incoming_call>& call, const handler* target, const scheduler* here)
    {
        endpoint_state& endpoint = *call->exchange->endpoint;
        if (target == nullptr) call->fail(unknown_method(endpoint, call->message.method));
        else if (target->pool.get() == here) invoke(call, *target);
        else
        {
            // The handler is looked up again, since it may be removed or replaced while the call is queued.
            const auto work = [call, there = target->pool.get()] {
                run_handler(call, find_route(*call).target.get(), there);
                count_pooled(*call->exchange->endpoint, false);
            };
            count_pooled(endpoint, true);
            if (target->pool ? target->pool->post(work, target->priority, target->object_mutex.get())
                             : endpoint.strand->post(work))
                return;
            call->fail({errc::handler_gone, "The thread pool that served " + quote(call->message.method) + " is gone"});
            call->handler_done();
            return count_pooled(endpoint, false);
        }
        call->handler_done();
    }

    inline void run_before_hooks(const ref_ptr<incoming_call>& call, const hook_set& hooks)
    {
        // The connect hooks may have refused the peer, and then have not set up what these rely on.
        if (call->is_cancelled() && call->is_abandoned()) return;
        const bool in_time = call->enter_hooks();
        context ctx = access::context_of(*call);
        for (const auto& hook : hooks.before)
        {
            if (const std::optional<error> thrown = catch_error([&] { hook(ctx); })) call->fail(*thrown);
            if (call->is_refused()) break;
        }
        if (in_time) return;
        const error late = incoming_call::timeout_error();
        for (const auto& hook : hooks.after) catch_and_log([&] { hook(ctx, &late); });
    }

    inline bool is_cancel_message(const incoming_call& call)
    {
        const envelope_traits& traits = call.exchange->endpoint->envelope->traits;
        return !traits.cancel_method.empty() && call.message.method == traits.cancel_method &&
               call.message.kind == traits.cancel_kind;
    }

    inline bool is_progress_message(const incoming_call& call)
    {
        const std::string_view name = call.exchange->endpoint->envelope->traits.progress_method;
        return !name.empty() && call.message.method == name && !call.expects_reply();
    }

    /// Whether the protocol lets a call go unheard. A report of progress may come after its call was given up.
    inline bool needs_no_handler(const incoming_call& call)
    {
        const std::string_view prefix = call.exchange->endpoint->envelope->traits.optional_prefix;
        return is_progress_message(call) ||
               (!call.expects_reply() && !prefix.empty() && call.message.method.rfind(prefix, 0) == 0);
    }

    inline void serve_progress(incoming_call& call)
    {
        const std::string_view text = value_of_report(call.exchange->endpoint->envelope->traits, call.message.payload);
        json::result<json::value> report = to_limited_value(text, call.message.max_memory);
        std::optional<error> failure;
        if (report) failure = catch_error([&] { (*call.progress_handler)(*report); });
        else failure.emplace(errc::invalid_params, std::string("Invalid params: ") + report.error().what());
        if (failure) call.fail(*failure);
        else call.answer({}, nullptr);
    }

    /// Takes a call through its hooks and its handler. Every call of a connection starts here in the order of arrival.
    inline void serve(const ref_ptr<incoming_call>& call)
    {
        if (call->message.failure) call->fail(*call->message.failure);
        else if (call->progress_handler) serve_progress(*call);
        if (call->message.failure || call->progress_handler) return call->handler_done();
        const route found = find_route(*call);
        if (!found.target && is_cancel_message(*call)) call->ignore();
        else if (found.hooks) run_before_hooks(call, *found.hooks);
        if (!found.target && needs_no_handler(*call)) call->ignore();
        if (call->is_cancelled()) call->fail(call->cancellation());
        if (call->is_finished()) call->handler_done();
        else run_handler(call, found.target.get(), nullptr);
    }

    /// The same for a call of a connection, whose connect hooks may be waiting for the peer and can yet refuse it.
    inline void serve_once_connected(const ref_ptr<incoming_call>& call)
    {
        auto& postponed = call->exchange->conn->postponed;
        if (postponed && !call->progress_handler) postponed->emplace_back([call] { serve(call); });
        else serve(call);
    }
}
