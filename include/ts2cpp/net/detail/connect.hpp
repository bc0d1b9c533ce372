// Connects a socket within a time limit.
#pragma once

#include "../../rpc/detail/base/timer_queue.hpp"
#include "../../rpc/limits.hpp"
#include "sockets.hpp"

namespace ts2cpp::net::detail
{
    using rpc::detail::clock;

    /// Waits on an I/O context of its own, so any thread may call it. The socket that it gives belongs to `io`.
    inline socket connect_socket(asio::io_context& io, const address& where, const socket_address& resolved,
                                 rpc::duration limit, asio::error_code& problem)
    {
        const any_protocol protocol = protocol_of(where, resolved);
        socket connected(io);
        if (limit <= rpc::duration::zero())
        {
            problem = asio::error::timed_out;
            return connected;
        }
        const clock::time_point deadline = rpc::detail::deadline_after(clock::now(), limit);
        asio::io_context local_io{1};
        socket pending(local_io);
        pending.open(protocol, problem);
        if (!problem) set_close_on_exec(pending);
        while (!problem)
        {
            problem = asio::error::timed_out;
            pending.async_connect(resolved, [&problem](const asio::error_code& status) { problem = status; });
            local_io.restart();
            local_io.run_until(deadline);
            if (where.kind == address::family::tcp) break;
            // A Unix socket with a full backlog says "try again", which Asio takes for one error or for a success.
            if (!problem) (void)pending.remote_endpoint(problem);
            if (problem != asio::error::no_buffer_space && problem != asio::error::not_connected) break;
            problem.clear();
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        if (problem) return connected;
        const socket::native_handle_type handle = pending.release(problem);
        if (!problem) connected.assign(protocol, handle, problem);
        return connected;
    }
}
