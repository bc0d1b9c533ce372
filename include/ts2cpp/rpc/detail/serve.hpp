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
            if (!asked->fail(*thrown))
                print_failure("the handler of " + quote(asked->message.method) + " threw after its call was over",
                              *thrown);
    }

    inline void count_pooled(hub& home, bool added)
    {
        const std::lock_guard<std::mutex> lock(home.mutex);
        if (added) ++home.pooled_calls;
        else if (--home.pooled_calls == 0) home.settled.notify_all();
    }

    inline void hand_to_pool(const ref<call>& asked, const handler& target)
    {
        const auto work = [asked] {
            // The handler may have been removed or replaced while the call was queued.
            if (const auto current = find_route(*asked).target) invoke(asked, *current);
            else asked->fail(unknown_method(*asked->from->home, asked->message.method));
            asked->leave();
            count_pooled(*asked->from->home, false);
        };
        count_pooled(*asked->from->home, true);
        if (target.pool->post(work, target.priority, target.guard.get())) return;
        asked->fail({errc::handler_gone, "The thread pool that served " + quote(asked->message.method) + " is gone"});
        asked->leave();
        count_pooled(*asked->from->home, false);
    }

    inline void run_before_hooks(const ref<call>& asked, const hook_set& hooks)
    {
        asked->hooked.store(true);
        context scope = access::context_of(*asked);
        for (const auto& hook : hooks.before)
        {
            if (asked->is_over()) return;
            if (const std::optional<error> thrown = attempt([&] { hook(scope); })) asked->fail(*thrown);
        }
    }

    inline bool is_cancel_message(const call& asked)
    {
        const std::string_view name = asked.from->home->envelope->traits.cancel_method;
        return !name.empty() && asked.message.method == name;
    }

    /// Takes a call through its hooks and its handler. Every call of a connection starts here in the order of arrival.
    inline void serve(const ref<call>& asked)
    {
        if (asked->message.failure) asked->fail(*asked->message.failure);
        else if (asked->is_cancelled()) asked->fail(asked->cancellation());
        else if (asked->reports_on)
        {
            const auto report = [&] {
                asked->reports_on->on_progress(dynamic(member(asked->message.payload, "value")));
            };
            const std::optional<error> thrown = asked->reports_on->done() ? std::nullopt : attempt(report);
            asked->answer({}, thrown ? &*thrown : nullptr);
        }
        if (asked->is_over()) return asked->leave();
        const route found = find_route(*asked);
        if (!found.target && is_cancel_message(*asked)) asked->answer({}, nullptr);
        else if (found.hooks) run_before_hooks(asked, *found.hooks);
        if (asked->is_over()) return asked->leave();
        if (!found.target) asked->fail(unknown_method(*asked->from->home, asked->message.method));
        else if (found.target->pool) return hand_to_pool(asked, *found.target);
        else invoke(asked, *found.target);
        asked->leave();
    }

    /// The same for a call of a connection, whose connect hooks may be waiting for the peer and can yet refuse it.
    inline void serve_once_connected(const ref<call>& asked)
    {
        auto& postponed = asked->from->link->postponed;
        if (postponed && !asked->reports_on) postponed->emplace_back([asked] { serve(asked); });
        else serve(asked);
    }
}
