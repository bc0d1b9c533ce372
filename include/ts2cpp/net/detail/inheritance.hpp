// Opens and accepts sockets that child processes do not inherit, since those would keep them open. Linux can do so in
// one step. Elsewhere a process that another thread starts in between still gets the socket.
#pragma once

#include "sockets.hpp"

namespace ts2cpp::net::detail
{
#ifdef __linux__
    /// Takes the result of a system call that makes a socket.
    template <class Socket>
    void assign_socket(Socket& target, const any_protocol& protocol, int descriptor, asio::error_code& problem)
    {
        if (descriptor < 0) return problem.assign(errno, asio::error::get_system_category());
        target.assign(protocol, descriptor, problem);
        if (problem) (void)::close(descriptor);
    }

    template <class Socket>
    void open_socket(Socket& target, const any_protocol& protocol, asio::error_code& problem)
    {
        const int descriptor = ::socket(protocol.family(), protocol.type() | SOCK_CLOEXEC, protocol.protocol());
        assign_socket(target, protocol, descriptor, problem);
    }

    /// Calls `handler(error, socket)` later. The socket is closed if the peer has left by then.
    template <class Handler>
    void accept_socket(acceptor& listening, const any_protocol& protocol, Handler handler)
    {
        listening.async_wait(acceptor::wait_read, [&listening, protocol, handler](asio::error_code problem) {
            socket accepted(listening.get_executor());
            if (!problem) listening.native_non_blocking(true, problem);
            if (!problem)
                assign_socket(accepted, protocol, ::accept4(listening.native_handle(), nullptr, nullptr, SOCK_CLOEXEC),
                              problem);
            if (problem == asio::error::would_block || problem == asio::error::connection_aborted) problem.clear();
            handler(problem, std::move(accepted));
        });
    }
#else
    template <class Socket>
    void prevent_inheritance(Socket& opened)
    {
#ifdef _WIN32
        const SOCKET handle = opened.native_handle();
        (void)::SetHandleInformation(reinterpret_cast<HANDLE>(handle), HANDLE_FLAG_INHERIT, 0);
#else
        (void)::fcntl(opened.native_handle(), F_SETFD, FD_CLOEXEC);
#endif
    }

    template <class Socket>
    void open_socket(Socket& target, const any_protocol& protocol, asio::error_code& problem)
    {
        target.open(protocol, problem);
        if (!problem) prevent_inheritance(target);
    }

    template <class Handler>
    void accept_socket(acceptor& listening, const any_protocol&, Handler handler)
    {
        listening.async_accept([handler](const asio::error_code& problem, socket accepted) {
            if (!problem) prevent_inheritance(accepted);
            handler(problem, std::move(accepted));
        });
    }
#endif
}
