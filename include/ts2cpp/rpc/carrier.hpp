// Connections over anything that carries whole messages: a webview, Qt, Emscripten, a WebSocket library.
#pragma once

#include "detail/dispatch/open_session.hpp"
#include "detail/transport/carrier_transport.hpp"
#include "endpoint.hpp"

namespace ts2cpp::rpc
{
    /// One connection of an endpoint, whose messages your code moves. Every function may be called from any thread.
    ///
    ///     rpc::carrier link(endpoint, [&](std::string text) { socket.send(text); });
    ///     socket.on_message([&](std::string_view text) { link.receive(text); });
    class [[nodiscard]] carrier
    {
    public:
        /// `send` gets each message for the peer, one at a time and in order, on a thread of this object's unless
        /// `options.post` says otherwise. It may block, and the endpoint's limits then hold the output back. If it
        /// throws, the connection is lost. The first call may come before this constructor returns.
        carrier(endpoint& served, std::function<void(std::string)> send, carrier_options options = {})
            : carrier(detail::open_session(detail::access::state_of(served), detail::frame_format::packets,
                                           {options.address, {}, {}, {}}),
                      std::make_shared<detail::carrier_transport>(std::move(send), options))
        {
        }

        carrier(const carrier&) = delete;
        carrier& operator=(const carrier&) = delete;

        /// Like peer_closed(), but also waits for a `send` or an option's function that another thread is in. So those
        /// may use whatever outlives this object. They may also destroy it.
        ~carrier() { transport_->detach(); }

        /// Takes one whole message from the peer, and never waits. False means that the endpoint has paused reading:
        /// if you can, stop the source until `options.resume` is called. Messages that come anyway are kept, up to the
        /// larger of `max_bytes_in_flight` and `max_message_size`. One more ends the connection.
        bool receive(std::string_view message) const { return transport_->receive(message); }

        /// Says that the peer has gone, in good order unless there is a `cause`. Its requests are cancelled, calls to
        /// it fail, and neither `send` nor an option's function is called again.
        void peer_closed(std::string_view cause = {}) const { transport_->peer_closed(cause); }

        /// The connection, over which to call the peer.
        const connection& peer() const { return peer_; }

    private:
        carrier(std::shared_ptr<detail::session> opened, std::shared_ptr<detail::carrier_transport> moving)
            : transport_(std::move(moving)), peer_(detail::start_session(std::move(opened), transport_))
        {
        }

        std::shared_ptr<detail::carrier_transport> transport_;
        connection peer_;
    };
}
