// Joins a transport to an endpoint: its messages to the dispatcher, its start and end to the hooks.
#pragma once

#include "batch.hpp"

namespace ts2cpp::rpc::detail
{
    class dispatching_session final : public session
    {
    public:
        using session::session;

    private:
        void deliver(std::string_view message, bool has_other_charset) override
        {
            const ref_ptr<incoming_call> root_call = make_root_call(*endpoint, self(), message);
            std::vector<std::string_view> items = dispatcher(root_call, count_received(), has_other_charset).run();
            if (items.empty()) return;
            const auto begun = std::make_shared<batch>(root_call, std::move(items), has_other_charset);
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

        void end(close_mode how, const error* reason) override
        {
            session::end(how, reason);
            std::shared_ptr<batch> cut_short; // Destroyed without the lock.
            const std::lock_guard<std::mutex> lock(mutex_);
            if (!reading()) cut_short = std::move(batch_);
        }

        void on_framing_error(const error& framing_error) override
        {
            dispatcher(make_root_call(*endpoint, self(), "")).reject(framing_error);
            end(close_mode::input_ended, &framing_error);
        }

        void run_close_hooks(const error* reason) override
        {
            connection closed = access::connection_to(self());
            if (const std::shared_ptr<const hook_set> hooks = endpoint->current_hooks())
                for (const auto& hook : hooks->close) catch_and_log([&] { hook(closed, reason); });
        }

        std::shared_ptr<batch> batch_;
    };

    inline void run_connect_hooks(const std::shared_ptr<session>& conn, const hook_set& hooks)
    {
        conn->postponed.emplace();
        connection opened = access::connection_to(conn);
        std::optional<error> thrown;
        for (auto hook = hooks.connect.begin(); hook != hooks.connect.end() && !thrown; ++hook)
            thrown = catch_error([&] { (*hook)(opened); });
        if (thrown) conn->close(&*thrown);
        // They go before the calls that are in the strand's queue, which came later.
        for (auto& work : *conn->postponed) conn->endpoint->strand->post(std::move(work), 1);
        conn->postponed.reset();
        conn->add_pending_work(-1);
    }

    /// Makes a connection of the endpoint. Start its transport next.
    inline std::shared_ptr<session> open_session(const std::shared_ptr<endpoint_state>& endpoint, frame_format format,
                                                 peer_info peer)
    {
        const std::shared_ptr<session> conn = std::make_shared<dispatching_session>(endpoint, format, std::move(peer));
        std::unique_lock<std::mutex> lock(endpoint->mutex);
        const bool too_late = endpoint->stopping;
        if (!too_late) endpoint->sessions.emplace(conn.get(), conn);
        const std::shared_ptr<const hook_set> hooks = endpoint->hooks;
        lock.unlock();
        if (too_late) conn->close(nullptr);
        else if (hooks && !hooks->connect.empty())
        {
            conn->add_pending_work(1);
            endpoint->post_to_strand([conn, hooks] { run_connect_hooks(conn, *hooks); });
        }
        return conn;
    }

    inline connection start_session(std::shared_ptr<session> conn, std::shared_ptr<transport> opened)
    {
        conn->start(std::move(opened));
        return access::connection_to(std::move(conn));
    }
}
