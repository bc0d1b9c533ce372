#pragma once

#include "../../rpc/detail/session/endpoint_state.hpp"
#include "asio.hpp"

namespace ts2cpp::net::detail
{
    /// The thread that serves the sockets of an endpoint. It runs none of its handlers.
    class io_thread final : public rpc::detail::stoppable
    {
    public:
        asio::io_context context{1};

        static std::shared_ptr<io_thread> of(rpc::detail::endpoint_state& endpoint)
        {
            const std::lock_guard<std::mutex> lock(endpoint.mutex);
            // Asio finds its services through statics, so each library with a copy of those needs a context of its own.
            const void* const copy_of_asio = &asio::error::get_misc_category();
            const auto found = endpoint.io_threads.find(copy_of_asio);
            if (found != endpoint.io_threads.end()) return std::static_pointer_cast<io_thread>(found->second);
            auto made = std::make_shared<io_thread>();
            made->thread_ = std::thread([made] { made->context.run(); });
            endpoint.io_threads.emplace(copy_of_asio, made);
            return made;
        }

        void post(std::function<void()> work) { asio::post(context, std::move(work)); }

        /// Has a listener stopped when the endpoint ends, unless it is dropped before.
        void add_listener(const std::shared_ptr<rpc::detail::stoppable>& listener)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            const auto gone = [](const std::weak_ptr<rpc::detail::stoppable>& known) { return known.expired(); };
            listeners_.erase(std::remove_if(listeners_.begin(), listeners_.end(), gone), listeners_.end());
            listeners_.push_back(listener);
        }

        /// Returns when the last socket is closed.
        void stop() override
        {
            std::unique_lock<std::mutex> lock(mutex_);
            const auto listeners = std::move(listeners_);
            lock.unlock();
            for (const auto& known : listeners)
                if (const auto listener = known.lock()) listener->stop();
            work_.reset();
            rpc::detail::join_or_detach(thread_);
        }

    private:
        asio::executor_work_guard<asio::io_context::executor_type> work_{context.get_executor()};
        std::mutex mutex_;
        std::vector<std::weak_ptr<rpc::detail::stoppable>> listeners_;
        std::thread thread_;
    };
}
