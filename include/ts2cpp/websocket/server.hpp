#pragma once

#include "../rpc/endpoint.hpp"
#include "detail/listener.hpp"

namespace ts2cpp::websocket
{
    class server;

    /// Starts to listen, and returns at once. Port 0 takes a free one. A client may ask for any path. The error is
    /// errc::closed, with the cause in its message.
    inline rpc::result<server> try_listen(rpc::endpoint& served, std::uint16_t port,
                                          const server_options& options = {});

    /// Accepts WebSockets for an endpoint, until either is destroyed.
    class [[nodiscard]] server
    {
    public:
        /// The port that it listens on, which the system chose if it was given 0.
        std::uint16_t port() const { return listener_->where.port(); }

        /// Such as "ws://127.0.0.1:7700".
        std::string url() const
        {
            return "ws://" + detail::authority_of(listener_->where.address().to_string(), port());
        }

        /// How many connections were turned away for `max_connections`.
        std::uint64_t refused() const { return listener_->refused; }

        /// Stops listening, and drops the clients that are in their handshake. Connections that are open go on.
        void close() const { listener_->stop(); }

        /// Waits until a handler or another thread has called close(), or the endpoint is destroyed.
        void wait() const
        {
            rpc::detail::held_resource::release_during([this] { listener_->wait(); });
        }

    private:
        friend rpc::result<server> try_listen(rpc::endpoint&, std::uint16_t, const server_options&);

        /// Owns the listener together with its operations, and stops it when the server lets go.
        struct stopper
        {
            std::shared_ptr<detail::listener> kept;
            void operator()(detail::listener* started) const { started->stop(); }
        };

        explicit server(const std::shared_ptr<detail::listener>& started) : listener_(started.get(), stopper{started})
        {
        }

        std::unique_ptr<detail::listener, stopper> listener_;
    };

    inline rpc::result<server> try_listen(rpc::endpoint& served, std::uint16_t port, const server_options& options)
    {
        const auto refuse = [&](const std::string& cause) {
            return rpc::detail::local_error(
                {rpc::errc::closed, "Cannot listen on " + detail::authority_of(options.host, port) + ": " + cause});
        };
        // To the resolver, no name may stand for every interface.
        if (options.host.empty()) return refuse("the host is empty");
        for (const std::string& origin : options.origins)
            if (const std::optional<std::string> fault = detail::fault_of_origin(origin))
                return refuse(rpc::detail::quote(origin) + " is no origin: " + *fault);
        const auto listener = std::make_shared<detail::listener>(rpc::detail::access::state_of(served), options);
        if (const detail::error_code problem = listener->start(port)) return refuse(problem.message());
        return server(listener);
    }

    /// Like try_listen(), but throws the rpc::error.
    inline server listen(rpc::endpoint& served, std::uint16_t port, const server_options& options = {})
    {
        return try_listen(served, port, options).value();
    }
}
