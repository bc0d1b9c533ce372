#pragma once

#include "../rpc/endpoint.hpp"
#include "detail/listener.hpp"

namespace ts2cpp::net
{
    class server;

    /// Starts to listen, and returns at once. The file of a Unix socket whose server has died is replaced. The error
    /// is errc::closed, with the cause in its message.
    inline rpc::result<server> try_listen(rpc::endpoint& served, const address& where,
                                          const server_options& options = {});

    /// Accepts connections for an endpoint, until either is destroyed.
    class [[nodiscard]] server
    {
    public:
        server(server&&) noexcept = default;

        server& operator=(server other) noexcept
        {
            listener_.swap(other.listener_);
            return *this;
        }

        ~server()
        {
            if (listener_) close();
        }

        /// Where it listens, with the port that the system chose if it was given 0.
        const net::address& address() const { return listener_->where; }

        /// How many connections were turned away for `max_connections`.
        std::uint64_t refused() const { return listener_->refused; }

        /// Stops listening and removes a Unix socket's file. Connections that are open go on.
        void close() const { listener_->stop(); }

        /// Waits until a handler or another thread has called close(), or the endpoint is destroyed.
        void wait() const
        {
            rpc::detail::held_resource::release_during([this] { listener_->wait(); });
        }

    private:
        friend rpc::result<server> try_listen(rpc::endpoint&, const net::address&, const server_options&);
        explicit server(std::shared_ptr<detail::listener> started) : listener_(std::move(started)) {}

        std::shared_ptr<detail::listener> listener_;
    };

    inline rpc::result<server> try_listen(rpc::endpoint& served, const address& where, const server_options& options)
    {
        auto listener = std::make_shared<detail::listener>(rpc::detail::access::state_of(served), where, options);
        if (const asio::error_code problem = listener->start())
            return rpc::detail::local_error(
                {rpc::errc::closed, "Cannot listen on " + detail::display_name(where) + ": " + problem.message()});
        return server(std::move(listener));
    }

    /// Like try_listen(), but throws the rpc::error.
    inline server listen(rpc::endpoint& served, const address& where, const server_options& options = {})
    {
        return try_listen(served, where, options).value();
    }
}
