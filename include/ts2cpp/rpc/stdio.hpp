// Connections over standard input and output, and over other pipes.
#pragma once

#include "detail/transport/pipe_transport.hpp"
#include "endpoint.hpp"

namespace ts2cpp::rpc
{
    /// Serves standard input and output, in binary mode, and returns at once. Nothing else may use either until
    /// connection::wait() has returned: log to standard error. The framing is by default the envelope's:
    /// Content-Length, or lines with mcp_envelope().
    inline connection connect_stdio(endpoint& served, std::optional<framing> frames = std::nullopt)
    {
        const auto& state = detail::access::state_of(served);
        return detail::connect_descriptors(state, 0, 1, frames.value_or(state->envelope->traits.stdio_framing), "stdio",
                                           false);
    }

    /// The same on two file descriptors, such as the pipes to a child process, or on one given twice. The connection
    /// owns and closes them.
    inline connection connect_pipes(endpoint& served, int input, int output,
                                    std::optional<framing> frames = std::nullopt)
    {
        const auto& state = detail::access::state_of(served);
        return detail::connect_descriptors(state, input, output, frames.value_or(state->envelope->traits.stdio_framing),
                                           "pipe", true);
    }
}
