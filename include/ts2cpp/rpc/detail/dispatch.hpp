// From a text to its calls, and from each call to its handler.
#pragma once

#include "../context.hpp"
#include "broken_reply.hpp"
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
                (void)std::fprintf(stderr, "ts2cpp: the handler of %s threw after its call was over: %s\n",
                                   quote(asked->message.method).c_str(), thrown->what());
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

    /// Reads the calls out of one exchange, and sets each on its way.
    class dispatcher
    {
    public:
        explicit dispatcher(const ref<call>& whole, intake room = intake::anything)
            : whole_(whole), exchange_(whole->from), home_(*exchange_->home), link_(exchange_->link.get()), room_(room)
        {
        }

        void run() const
        {
            const std::string_view text = exchange_->text;
            if (!home_.envelope->traits.batches || kind_of(text) != json::kind::array) return read(whole_);
            std::vector<std::string_view> items;
            const std::size_t limit = home_.limits.max_batch_size;
            const json::result<void> parsed =
                json::detail::split(text, home_.parse, [&](std::string_view, std::string_view item) {
                    if (items.size() <= limit) items.push_back(item);
                });
            if (!parsed) return reject(parse_failure(parsed.error()));
            if (items.empty()) return reject({errc::invalid_request, "Invalid Request: the batch is empty"});
            if (items.size() > limit)
                return reject({errc::limit_exceeded,
                               "A batch has more than the limit of " + std::to_string(limit) + " messages"});
            exchange_->is_batch = true;
            if (link_ != nullptr) link_->add_chores(1); // Its calls may all be over before the batch's reply is sent.
            for (const std::string_view item : items) read(ref<call>::make(*exchange_, item, whole_));
        }

        /// Answers the whole text with an error.
        void reject(error failure) const
        {
            whole_->message.failure = std::move(failure);
            accept(whole_);
        }

    private:
        static json::kind kind_of(std::string_view text)
        {
            return is(text, json::kind::object) ? json::kind::object : json::detail::kind_of_text(text);
        }

        static error parse_failure(const json::error& problem)
        {
            return {errc::parse_error, std::string("Parse error: ") + problem.what()};
        }

        void read(const ref<call>& asked) const
        {
            const std::vector<std::string_view>& known = home_.envelope->traits.keys;
            const name_list keys(known.data(), known.size());
            std::string_view fields[envelope_traits::max_keys];
            incoming_message& message = asked->message;
            if (!find_fields_quickly(asked->text, home_.parse, keys, fields))
            {
                const json::result<void> parsed = find_fields(asked->text, keys, fields);
                if (!parsed &&
                    is_broken_reply(fields, key_at_fault(asked->text, parsed.error()), parsed.error().what()))
                    return;
                if (!parsed) message.failure = parse_failure(parsed.error());
                else if (kind_of(asked->text) != json::kind::object)
                    message.failure.emplace(errc::invalid_request, "Invalid Request: a message must be an object");
            }
            if (!message.failure)
                if (auto thrown = attempt([&] { home_.envelope->read(fields, message); }))
                    message.failure = std::move(thrown);
            const bool is_only_an_id = message.kind == message_kind::request && message.failure &&
                                       message.failure->code == errc::invalid_request && message.payload.empty();
            const std::string_view result_path = home_.envelope->traits.result_path;
            if (is_only_an_id && is_broken_reply(fields, first_key(result_path), "it has no result")) return;
            accept(asked);
        }

        json::result<void> find_fields(std::string_view text, name_list keys, std::string_view* fields) const
        {
            return json::detail::split(text, home_.parse, [&](std::string_view key, std::string_view value) {
                if (const std::size_t index = index_of(key, keys); index < keys.size) fields[index] = value;
            });
        }

        bool is_broken_reply(const std::string_view* fields, std::string_view key, std::string_view cause) const
        {
            return link_ != nullptr && fail_answered_call(*link_, fields, key, cause);
        }

        void accept(const ref<call>& asked) const
        {
            incoming_message& message = asked->message;
            if (message.kind == message_kind::response)
            {
                if (link_ != nullptr && link_->answered(message)) return;
                std::string cause = "A reply has the unknown id " + std::string(or_null(message.id).substr(0, 100));
                if (message.failure) cause += ", and says " + quote(message.failure->message);
                message.failure.emplace(errc::invalid_reply, std::move(cause));
            }
            if (link_ != nullptr && !message.failure) heed(*asked);
            if (link_ != nullptr && !link_->admit(*asked)) return;
            if (exchange_->gathers()) exchange_->expect_call();
            if (asked->expects_reply() && home_.limits.answer_timeout > duration::zero())
                asked->fail_after(home_.limits.answer_timeout);
            if (link_ == nullptr) return serve(asked);
            if (room_ == intake::anything ||
                (room_ == intake::notifications && (!asked->expects_reply() || is_cancel_message(*asked))))
                return home_.in_turn([asked] { serve_once_connected(asked); });
            const urgent_hold on_the_reading_thread;
            asked->fail({errc::limit_exceeded, "Too many calls are in flight"});
            asked->leave();
        }

        /// Acts on a message about another call, which cannot wait for its turn behind that call.
        void heed(call& asked) const
        {
            const envelope_traits& traits = home_.envelope->traits;
            if (is_cancel_message(asked)) link_->cancel(member(asked.message.payload, traits.cancel_key));
            else if (!traits.progress_method.empty() && asked.message.method == traits.progress_method)
                asked.reports_on = link_->reporting_as(member(asked.message.payload, "token"));
        }

        const ref<call>& whole_;
        exchange* exchange_;
        hub& home_;
        session* link_;
        intake room_;
    };

    class dispatching_session final : public session
    {
    public:
        using session::session;

    private:
        void deliver(std::string_view message) override
        {
            const ref<call> whole = receive(*home, self(), message);
            dispatcher(whole, arrive()).run();
            if (!whole->from->is_batch) return;
            whole->from->release();
            add_chores(-1);
        }

        void break_off(const error& framing_error) override
        {
            dispatcher(receive(*home, self(), "")).reject(framing_error);
            end(ending::of_input, &framing_error);
        }

        void run_close_hooks(const error* reason) override
        {
            connection closed = access::connection_to(self());
            if (const std::shared_ptr<const hook_set> hooks = home->current_hooks())
                for (const auto& hook : hooks->close) attempt_or_log([&] { hook(closed, reason); });
        }
    };

    inline void run_connect_hooks(const std::shared_ptr<session>& link, const hook_set& hooks)
    {
        link->postponed.emplace();
        connection opened = access::connection_to(link);
        std::optional<error> thrown;
        for (auto hook = hooks.connect.begin(); hook != hooks.connect.end() && !thrown; ++hook)
            thrown = attempt([&] { (*hook)(opened); });
        if (thrown) link->close(&*thrown);
        // They go before the calls that are in the lane's queue, which came later.
        for (auto& work : *link->postponed) link->home->lane->post(std::move(work), 1);
        link->postponed.reset();
        link->add_chores(-1);
    }

    /// Makes a connection of the endpoint. Start its transport next.
    inline std::shared_ptr<session> open_session(const std::shared_ptr<hub>& home, frame_format format, peer_info peer)
    {
        const std::shared_ptr<session> link = std::make_shared<dispatching_session>(home, format, std::move(peer));
        std::unique_lock<std::mutex> lock(home->mutex);
        const bool too_late = home->stopping;
        if (!too_late) home->sessions.emplace(link.get(), link);
        const std::shared_ptr<const hook_set> hooks = home->hooks;
        lock.unlock();
        if (too_late) link->close(nullptr);
        else if (hooks && !hooks->connect.empty())
        {
            link->add_chores(1);
            home->in_turn([link, hooks] { run_connect_hooks(link, *hooks); });
        }
        return link;
    }

    inline connection start_session(std::shared_ptr<session> link, std::shared_ptr<transport> carrier)
    {
        link->start(std::move(carrier));
        return access::connection_to(std::move(link));
    }
}
