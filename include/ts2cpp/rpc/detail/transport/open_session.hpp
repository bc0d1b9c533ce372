// Joins a transport to an endpoint: its messages to the dispatcher, its start and end to the hooks.
#pragma once

#include "../dispatch/batch.hpp"

namespace ts2cpp::rpc::detail
{
    class dispatching_session final : public session
    {
    public:
        using session::session;

    private:
        void deliver(std::string_view message, bool has_other_charset) override
        {
            const ref<call> whole = receive(*home, self(), message);
            std::vector<std::string_view> items = dispatcher(whole, arrive(), has_other_charset).run();
            if (items.empty()) return;
            const auto begun = std::make_shared<batch>(whole, std::move(items), has_other_charset);
            const std::lock_guard<std::mutex> lock(mutex_);
            if (reading()) batch_ = begun;
        }

        bool has_more() const override { return batch_ != nullptr; }

        bool deliver_more() override
        {
            std::unique_lock<std::mutex> lock(mutex_);
            const std::shared_ptr<batch> current = batch_;
            lock.unlock();
            if (current && current->take_next()) return true;
            lock.lock();
            batch_.reset();
            lock.unlock();
            return false;
        }

        void end(ending how, const error* reason) override
        {
            session::end(how, reason);
            std::shared_ptr<batch> cut_short; // Destroyed without the lock.
            const std::lock_guard<std::mutex> lock(mutex_);
            if (!reading()) cut_short = std::move(batch_);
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

        std::shared_ptr<batch> batch_;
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
