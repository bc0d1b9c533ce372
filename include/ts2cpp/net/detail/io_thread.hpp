#pragma once

#include "../../rpc/detail/session/endpoint_state.hpp"

namespace ts2cpp::net::detail
{
    /// The thread that serves the sockets of an endpoint. It runs none of its handlers. `Asio` stands for standalone
    /// Asio or Boost's, as `standalone_asio` does.
    template <class Asio>
    class basic_io_thread final : public rpc::detail::stoppable
    {
    public:
        typename Asio::io_context context{1};

        static std::shared_ptr<basic_io_thread> of(rpc::detail::endpoint_state& endpoint)
        {
            const std::lock_guard<std::mutex> lock(endpoint.mutex);
            // Asio finds its services through statics, so each library with a copy of those needs a context of its own.
            const void* const copy_of_asio = Asio::identity();
            const auto found = endpoint.io_threads.find(copy_of_asio);
            if (found != endpoint.io_threads.end()) return std::static_pointer_cast<basic_io_thread>(found->second);
            auto made = std::make_shared<basic_io_thread>();
            made->thread_ = std::thread([made] { made->context.run(); });
            endpoint.io_threads.emplace(copy_of_asio, made);
            return made;
        }

        void post(std::function<void()> work) { Asio::post(context, std::move(work)); }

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
        typename Asio::work_guard work_{context.get_executor()};
        std::mutex mutex_;
        std::vector<std::weak_ptr<rpc::detail::stoppable>> listeners_;
        std::thread thread_;
    };
}
