// What an endpoint shares with its connections and calls, any of which may outlive it.
#pragma once

#include "../../../json/options.hpp"
#include "../../envelope.hpp"
#include "../../lenient.hpp"
#include "../../limits.hpp"
#include "../base/catch_error.hpp"
#include "../base/timer_queue.hpp"

#include <atomic>

namespace ts2cpp::rpc
{
    class connection;
    class context;
}

namespace ts2cpp::rpc::detail
{
    class invocation;
    class session;

    struct handler
    {
        std::function<void(invocation&)> invoke;
        std::shared_ptr<scheduler> pool;
        int priority = 0;
        std::shared_ptr<std::mutex> object_mutex; // Of the object that the handler is bound to, if any.
        std::optional<std::weak_ptr<const void>> owner;
    };

    struct hook_set
    {
        std::vector<std::function<void(context&)>> before;
        std::vector<std::function<void(context&, const error*)>> after;
        std::vector<std::function<void(context&, const error&)>> failure;
        std::vector<std::function<void(connection&)>> connect;
        std::vector<std::function<void(connection&, const error*)>> close;
    };

    /// A transport's background service, such as an I/O thread. It is stopped after the endpoint's connections.
    class stoppable
    {
    public:
        virtual ~stoppable() = default;
        virtual void stop() = 0;
    };

    struct endpoint_state
    {
        std::shared_ptr<const rpc::envelope> envelope;
        rpc::limits limits;
        json::parse_options parse;
        lenient_hook lenient;
        /// Runs, one at a time and in order, all handlers and callbacks that have no pool.
        std::shared_ptr<scheduler> strand = std::make_shared<scheduler>(1);
        std::shared_ptr<timer_queue> timers = std::make_shared<timer_queue>();
        /// Numbers the replies of endpoint::handle().
        std::atomic<std::uint64_t> sequence{0};

        std::mutex mutex; // Guards all that follows.
        std::condition_variable work_finished;
        std::map<std::string, std::shared_ptr<const handler>, std::less<>> handlers;
        std::shared_ptr<const hook_set> hooks;
        std::map<const void*, std::shared_ptr<session>> sessions;
        std::map<const void*, std::shared_ptr<stoppable>> io_threads;
        std::size_t pooled_calls = 0;
        bool stopping = false;

        std::shared_ptr<const hook_set> current_hooks()
        {
            const std::lock_guard<std::mutex> lock(mutex);
            return hooks;
        }

        /// Runs `work` on the strand, or here and now if the endpoint is gone.
        void post_to_strand(const std::function<void()>& work) const
        {
            if (!strand->post(work)) work();
        }
    };
}
