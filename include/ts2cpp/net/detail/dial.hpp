// Connects a socket within a time limit.
#pragma once

#include "../../rpc/detail/base/timers.hpp"
#include "../../rpc/limits.hpp"
#include "sockets.hpp"

namespace ts2cpp::net::detail
{
    using rpc::detail::clock;

    /// Waits on an I/O context of its own, so any thread may call it. The socket that it gives belongs to `io`.
    inline socket dial(asio::io_context& io, const address& where, const place& resolved, rpc::duration limit,
                       asio::error_code& problem)
    {
        const any_protocol protocol = protocol_of(where, resolved);
        socket connected(io);
        if (limit <= rpc::duration::zero())
        {
            problem = asio::error::timed_out;
            return connected;
        }
        const clock::time_point deadline = rpc::detail::after(clock::now(), limit);
        asio::io_context waiting{1};
        socket trying(waiting);
        trying.open(protocol, problem);
        if (!problem) keep_from_children(trying);
        while (!problem)
        {
            problem = asio::error::timed_out;
            trying.async_connect(resolved, [&problem](const asio::error_code& outcome) { problem = outcome; });
            waiting.restart();
            waiting.run_until(deadline);
            if (where.kind == address::family::tcp) break;
            // A Unix socket with a full backlog says "try again", which Asio takes for one error or for a success.
            if (!problem) (void)trying.remote_endpoint(problem);
            if (problem != asio::error::no_buffer_space && problem != asio::error::not_connected) break;
            problem.clear();
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        if (problem) return connected;
        const socket::native_handle_type handle = trying.release(problem);
        if (!problem) connected.assign(protocol, handle, problem);
        return connected;
    }
}
