// From a call to its hooks and its handler.
#pragma once

#include "invocation.hpp"
#include "suggest.hpp"

namespace ts2cpp::rpc::detail
{
    TS2CPP_COLD inline error unknown_method(hub& home, std::string_view method)
    {
        std::vector<std::string> known;
        {
            const std::lock_guard<std::mutex> lock(home.mutex);
            for (const auto& entry : home.handlers) known.push_back(entry.first);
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
        if (home.envelope->traits.lists_methods) list("known", known, ". Known: ", ", ");
        list("suggestions", nearest, ". Did you mean ", " or ");
        if (!nearest.empty()) failure.message += '?';
        return failure;
    }

    struct route
    {
        std::shared_ptr<const handler> target;
        std::shared_ptr<const hook_set> hooks;
    };

    inline route find_route(const call& asked)
    {
        hub& home = *asked.from->home;
        const std::lock_guard<std::mutex> lock(home.mutex);
        const auto found = home.handlers.find(asked.message.method);
        return {found == home.handlers.end() ? nullptr : found->second, home.hooks};
    }

    /// Whether a handler threw only because its call was cancelled, or its connection is ending.
    inline bool is_giving_up(const call& asked, const error& thrown)
    {
        const bool is_unwanted = asked.is_cancelled() || (asked.from->link && !asked.from->link->is_open());
        return is_unwanted &&
               (thrown.origin != error_origin::own || thrown.code == errc::cancelled || thrown.code == errc::closed);
    }

    /// Runs the handler, unless there is a reason to end the call without it.
    inline void invoke(const ref<call>& asked, const handler& target)
    {
        std::optional<object_hold> sole_use;
        if (target.guard && !hold::has(target.guard.get())) sole_use.emplace(*target.guard);
        const std::shared_ptr<const void> alive = target.owner ? target.owner->lock() : nullptr;
        if (asked->is_cancelled()) asked->fail(asked->cancellation());
        else if (target.owner && !alive)
            asked->fail({errc::handler_gone, "The object that served " + quote(asked->message.method) + " is gone"});
        if (asked->is_over()) return;
        invocation running(*asked);
        if (const std::optional<error> thrown = attempt([&] { target.invoke(running); }))
            if (!asked->fail(*thrown) && !is_giving_up(*asked, *thrown))
                print_failure("the handler of " + quote(asked->message.method) + " threw after its call was over",
                              *thrown);
    }

    inline void count_pooled(hub& home, bool added)
    {
        const std::lock_guard<std::mutex> lock(home.mutex);
        if (added) ++home.pooled_calls;
        else if (--home.pooled_calls == 0) home.settled.notify_all();
    }

    /// Runs a call's handler where it belongs. `here` is the pool that this thread serves, or null for the call's turn.
    inline void run_handler(const ref<call>& asked, const handler* target, const scheduler* here)
    {
        hub& home = *asked->from->home;
        if (target == nullptr) asked->fail(unknown_method(home, asked->message.method));
        else if (target->pool.get() == here) invoke(asked, *target);
        else
        {
            // The handler is looked up again, since it may be removed or replaced while the call is queued.
            const auto work = [asked, there = target->pool.get()] {
                run_handler(asked, find_route(*asked).target.get(), there);
                count_pooled(*asked->from->home, false);
            };
            count_pooled(home, true);
            if (target->pool ? target->pool->post(work, target->priority, target->guard.get()) : home.lane->post(work))
                return;
            asked->fail(
                {errc::handler_gone, "The thread pool that served " + quote(asked->message.method) + " is gone"});
            asked->leave();
            return count_pooled(home, false);
        }
        asked->leave();
    }

    inline void run_before_hooks(const ref<call>& asked, const hook_set& hooks)
    {
        // The connect hooks may have refused the peer, and then have not set up what these rely on.
        if (asked->is_cancelled() && asked->is_abandoned()) return;
        const bool in_time = asked->enter_hooks();
        context scope = access::context_of(*asked);
        for (const auto& hook : hooks.before)
        {
            if (const std::optional<error> thrown = attempt([&] { hook(scope); })) asked->fail(*thrown);
            if (asked->is_refused()) break;
        }
        if (in_time) return;
        const error late = call::lateness();
        for (const auto& hook : hooks.after) attempt_or_log([&] { hook(scope, &late); });
    }

    inline bool is_cancel_message(const call& asked)
    {
        const envelope_traits& traits = asked.from->home->envelope->traits;
        return !traits.cancel_method.empty() && asked.message.method == traits.cancel_method &&
               asked.message.kind == traits.cancel_kind;
    }

    inline bool is_progress_message(const call& asked)
    {
        const std::string_view name = asked.from->home->envelope->traits.progress_method;
        return !name.empty() && asked.message.method == name && !asked.expects_reply();
    }

    /// Whether the protocol lets a call go unheard. A report of progress may come after its call was given up.
    inline bool needs_no_handler(const call& asked)
    {
        const std::string_view prefix = asked.from->home->envelope->traits.optional_prefix;
        return is_progress_message(asked) ||
               (!asked.expects_reply() && !prefix.empty() && asked.message.method.rfind(prefix, 0) == 0);
    }

    /// Some libraries send the `token` and `value` of a report by position.
    inline std::string_view part_of_report(const call& report, std::string_view key, std::size_t position)
    {
        const std::string_view params = report.message.payload;
        return is(params, json::kind::array) ? item(params, position) : member(params, key);
    }

    /// Takes a call through its hooks and its handler. Every call of a connection starts here in the order of arrival.
    inline void serve(const ref<call>& asked)
    {
        if (asked->message.failure) asked->fail(*asked->message.failure);
        else if (asked->reports_to)
        {
            const std::optional<error> thrown =
                attempt([&] { (*asked->reports_to)(dynamic(part_of_report(*asked, "value", 1))); });
            thrown ? asked->fail(*thrown) : asked->answer({}, nullptr);
        }
        if (asked->message.failure || asked->reports_to) return asked->leave();
        const route found = find_route(*asked);
        if (!found.target && is_cancel_message(*asked)) asked->ignore();
        else if (found.hooks) run_before_hooks(asked, *found.hooks);
        if (!found.target && needs_no_handler(*asked)) asked->ignore();
        if (asked->is_cancelled()) asked->fail(asked->cancellation());
        if (asked->is_over()) asked->leave();
        else run_handler(asked, found.target.get(), nullptr);
    }

    /// The same for a call of a connection, whose connect hooks may be waiting for the peer and can yet refuse it.
    inline void serve_once_connected(const ref<call>& asked)
    {
        auto& postponed = asked->from->link->postponed;
        if (postponed && !asked->reports_to) postponed->emplace_back([asked] { serve(asked); });
        else serve(asked);
    }
}
