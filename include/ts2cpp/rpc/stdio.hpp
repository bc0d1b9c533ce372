// Connections over standard input and output, and over other pipes.
#pragma once

#include "detail/transport/pipe_transport.hpp"
#include "endpoint.hpp"

namespace ts2cpp::rpc
{
    namespace detail
    {
        /// No enumerator, since programs may have a `switch` over those.
        inline constexpr auto envelopes_framing = static_cast<framing>(127);

        inline framing framing_for(const endpoint_state& state, framing given)
        {
            return given == envelopes_framing ? state.envelope->traits.stdio_framing : given;
        }
    }

    /// Serves standard input and output, in binary mode, and returns at once. Nothing else may use either until
    /// connection::wait() has returned: log to standard error. The framing is by default the envelope's:
    /// Content-Length, or lines with mcp_envelope().
    inline connection connect_stdio(endpoint& served, framing frames = detail::envelopes_framing)
    {
        const auto& state = detail::access::state_of(served);
        return detail::connect_descriptors(state, 0, 1, detail::framing_for(*state, frames), "stdio", false);
    }

    /// The same on two file descriptors, such as the pipes to a child process, or on one given twice. The connection
    /// owns and closes them.
    inline connection connect_pipes(endpoint& served, int input, int output, framing frames = detail::envelopes_framing)
    {
        const auto& state = detail::access::state_of(served);
        return detail::connect_descriptors(state, input, output, detail::framing_for(*state, frames), "pipe", true);
    }
}
