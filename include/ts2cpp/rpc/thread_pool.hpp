#pragma once

#include "detail/base/scheduler.hpp"

namespace ts2cpp::rpc
{
    namespace detail
    {
        struct access;
    }

    /// Threads for handlers that should run beside others: see handler_options. Endpoints may share one.
    class thread_pool
    {
    public:
        /// At most `size` handlers run at once, not counting those that wait for a peer's answer.
        explicit thread_pool(std::size_t size = std::thread::hardware_concurrency())
            : scheduler_(std::make_shared<detail::scheduler>(size))
        {
        }

        thread_pool(const thread_pool&) = delete;
        thread_pool& operator=(const thread_pool&) = delete;

        /// Waits for the calls that the pool has accepted. Later ones fail with errc::handler_gone.
        ~thread_pool() { scheduler_->stop(); }

    private:
        friend struct detail::access;
        std::shared_ptr<detail::scheduler> scheduler_;
    };
}
