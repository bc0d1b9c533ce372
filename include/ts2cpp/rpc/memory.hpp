// Connections within one process.
#pragma once

#include "detail/dispatch/open_session.hpp"
#include "detail/transport/memory_transport.hpp"
#include "endpoint.hpp"

namespace ts2cpp::rpc
{
    /// Joins two endpoints of this process, or one with itself. Gives the connection of `first`, over which it calls
    /// `second`, and that of `second`.
    inline std::pair<connection, connection> connect_in_memory(endpoint& first, endpoint& second)
    {
        const auto open = [](const endpoint& side) {
            return detail::open_session(detail::access::state_of(side), detail::frame_format::content_length,
                                        {"memory", {}, {}, {}});
        };
        const std::shared_ptr<detail::session> a = open(first);
        const std::shared_ptr<detail::session> b = open(second);
        const auto forth = std::make_shared<detail::memory_pipe>(a, b);
        const auto back = std::make_shared<detail::memory_pipe>(b, a);
        return {detail::start_session(a, std::make_shared<detail::memory_transport>(back, forth)),
                detail::start_session(b, std::make_shared<detail::memory_transport>(forth, back))};
    }
}
