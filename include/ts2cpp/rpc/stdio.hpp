// Connections over standard input and output, and over other pipes.
#pragma once

#include "detail/transport/pipe_transport.hpp"
#include "endpoint.hpp"

namespace ts2cpp::rpc
{
    /// Serves standard input and output, in binary mode, and returns at once. Nothing else may use either until
    /// connection::wait() has returned: log to standard error.
    inline connection connect_stdio(endpoint& served, framing frames = framing::content_length)
    {
        return detail::connect_descriptors(detail::access::state_of(served), 0, 1, frames, "stdio", false);
    }

    /// The same on two file descriptors, such as the pipes to a child process, or on one given twice. The connection
    /// owns and closes them.
    inline connection connect_pipes(endpoint& served, int input, int output, framing frames = framing::content_length)
    {
        return detail::connect_descriptors(detail::access::state_of(served), input, output, frames, "pipe", true);
    }
}
