// A call to the peer, from its sending until its answer.
#pragma once

#include "endpoint_state.hpp"

namespace ts2cpp::rpc::detail
{
    class client_channel;

    using progress_callback = std::function<void(const json::value&)>;

    struct progress_listener
    {
        std::string token; // JSON text. Empty for the call's id, until it has one.
        progress_callback callback;
    };

    class outgoing_call
    {
    public:
        explicit outgoing_call(std::shared_ptr<endpoint_state> owner) : endpoint(std::move(owner)) {}

        const std::shared_ptr<endpoint_state> endpoint;
        // Set before the call is sent.
        std::weak_ptr<client_channel> conn;
        std::uint64_t id = 0;
        std::string method; // Only for a lenient endpoint.
        timer_queue::timer_id deadline;
        std::vector<progress_listener> listeners;
        // Set before the call is done.
        std::string result_text;
        std::optional<error> failure;

        void add_listener(std::string token, const progress_callback& callback)
        {
            const auto unless_done = [this, callback](const json::value& report) {
                if (!done()) callback(report);
            };
            listeners.push_back({std::move(token), unless_done});
        }

        /// Called once.
        void complete(std::string_view text, std::optional<error> problem)
        {
            endpoint->timers->cancel(deadline);
            std::unique_lock<std::mutex> lock(mutex_);
            result_text = text;
            failure = std::move(problem);
            if (failure && failure->origin == error_origin::own) failure->origin = error_origin::local;
            done_ = true;
            const std::vector<std::function<void()>> callbacks = std::exchange(callbacks_, {});
            lock.unlock();
            completed_.notify_all();
            for (const auto& callback : callbacks) endpoint->post_to_strand(callback);
        }

        void then(std::function<void()> callback)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (!done_) return callbacks_.push_back(std::move(callback));
            lock.unlock();
            endpoint->post_to_strand(callback);
        }

        bool done()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return done_;
        }

        /// False only in a build without threads.
        bool wait()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            return wait_for_others(completed_, lock, [this] { return done_; });
        }

        bool wait_until(clock::time_point limit)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            return completed_.wait_until(lock, limit, [this] { return done_; });
        }

    private:
        std::mutex mutex_;
        std::condition_variable completed_;
        std::vector<std::function<void()>> callbacks_;
        bool done_ = false;
    };
}
