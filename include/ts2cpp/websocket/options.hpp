#pragma once

#include "../rpc/limits.hpp"

#include <string>
#include <vector>

namespace ts2cpp::websocket
{
    /// The last argument of listen().
    struct server_options
    {
        /// Other machines can reach the server only with a host such as "0.0.0.0" or "::".
        std::string host = "127.0.0.1";
        /// The pages that may connect, each as a browser names it in the `Origin` header: "https://example.com". "null"
        /// stands for files and for the sandboxed frames of every site, and "*" for any page. With none listed, those
        /// of localhost, 127.0.0.1 and [::1] may, on any port. A client that sends no `Origin` is no page, and always
        /// may.
        std::vector<std::string> origins = {};
        /// One more is closed as soon as it is accepted. Those that have yet to finish their handshake count too.
        std::size_t max_connections = 1024;
        /// How long a client may take over its handshake. Zero or less turns the limit off.
        rpc::duration handshake_timeout = std::chrono::seconds(10);
    };

    /// The last argument of connect().
    struct client_options
    {
        /// How long each address of the host may take to accept and to answer the handshake. With zero or less the time
        /// has run out already. The look-up of the host's name is limited only by the system.
        rpc::duration timeout = std::chrono::seconds(30);
    };
}
