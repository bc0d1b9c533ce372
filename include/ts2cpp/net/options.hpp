#pragma once

#include "../rpc/limits.hpp"

namespace ts2cpp::net
{
    /// The last argument of listen().
    struct server_options
    {
        /// Not used for packets.
        rpc::framing framing = rpc::framing::content_length;
        /// One more is closed as soon as it is accepted.
        std::size_t max_connections = 1024;
        /// Those of a Unix socket's file, set before any peer can connect.
        unsigned permissions = 0600;
    };

    /// The last argument of connect().
    struct client_options
    {
        /// Not used for packets.
        rpc::framing framing = rpc::framing::content_length;
        /// How long each address of the host may take to accept. With zero or less the time has run out already.
        /// rpc::no_timeout leaves the limit to the system, as is that on the look-up of the host's name.
        rpc::duration timeout = std::chrono::seconds(30);
    };
}
