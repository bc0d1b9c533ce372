#pragma once

#include "../rpc/limits.hpp"

namespace ts2cpp::net
{
    struct server_options
    {
        rpc::framing framing = rpc::framing::content_length;
        /// One more is closed as soon as it is accepted.
        std::size_t max_connections = 1024;
        /// Those of a Unix socket's file, set before any peer can connect.
        unsigned permissions = 0600;
    };
}
