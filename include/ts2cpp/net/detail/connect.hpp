// Connects a socket within a time limit.
#pragma once

#include "../../rpc/detail/base/timer_queue.hpp"
#include "../../rpc/limits.hpp"
#include "sockets.hpp"

namespace ts2cpp::net::detail
{
    using rpc::detail::clock;

#ifdef _WIN32
    /// Gives 0 once a connection that is under way stands, or else the error's code.
    inline int await_connection(SOCKET pending, clock::time_point deadline)
    {
        for (clock::time_point now = clock::now(); now < deadline; now = clock::now())
        {
            const auto left = std::chrono::ceil<std::chrono::microseconds>(
                (std::min<clock::duration>)(deadline - now, std::chrono::milliseconds(500)));
            timeval wait = {0, static_cast<long>(left.count())};
            fd_set done = {1, {pending}};
            fd_set failed = done;
            const int ready = ::select(0, nullptr, &done, &failed, &wait);
            if (ready == 0) continue;
            int code = 0;
            int size = sizeof code;
            const bool is_known =
                ready > 0 && ::getsockopt(pending, SOL_SOCKET, SO_ERROR, reinterpret_cast<char*>(&code), &size) == 0;
            return is_known ? code : ::WSAGetLastError();
        }
        return asio::error::timed_out;
    }

    /// Waits in select(). Before Windows 8.1, and under Wine, a socket cannot move from one I/O context to another.
    inline void connect_until(socket& connected, const address& where, const socket_address& resolved,
                              clock::time_point deadline, asio::error_code& problem)
    {
        open_socket<standalone_asio>(connected, protocol_of(where, resolved), problem);
        if (!problem) connected.native_non_blocking(true, problem);
        if (problem) return;
        const SOCKET pending = connected.native_handle();
        int code =
            ::connect(pending, resolved.data(), static_cast<int>(resolved.size())) == 0 ? 0 : ::WSAGetLastError();
        if (code == asio::error::would_block) code = await_connection(pending, deadline);
        if (code == 0) connected.native_non_blocking(false, problem);
        else problem.assign(code, asio::error::get_system_category());
    }
#else
    /// Waits on an I/O context of its own.
    inline void connect_until(socket& connected, const address& where, const socket_address& resolved,
                              clock::time_point deadline, asio::error_code& problem)
    {
        const any_protocol protocol = protocol_of(where, resolved);
        asio::io_context local_io{1};
        socket pending(local_io);
        open_socket<standalone_asio>(pending, protocol, problem);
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
        if (problem) return;
        const socket::native_handle_type handle = pending.release(problem);
        if (!problem) connected.assign(protocol, handle, problem);
    }
#endif

    /// Any thread may call this. The socket that it gives belongs to `io`.
    inline socket connect_socket(asio::io_context& io, const address& where, const socket_address& resolved,
                                 rpc::duration limit, asio::error_code& problem)
    {
        socket connected(io);
        if (limit <= rpc::duration::zero()) problem = asio::error::timed_out;
        else connect_until(connected, where, resolved, rpc::detail::deadline_after(clock::now(), limit), problem);
        return connected;
    }
}
