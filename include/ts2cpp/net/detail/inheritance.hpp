// Opens and accepts sockets that child processes do not inherit, since those would keep them open. Linux can do so in
// one step. Elsewhere a process that another thread starts in between still gets the socket.
#pragma once

#include <cerrno>
#include <utility>

// On Windows, Asio includes the system's headers with the settings that it needs. It must come before this file.
#ifndef _WIN32
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>
#endif

namespace ts2cpp::net::detail
{
#ifdef __linux__
    /// Takes the result of a system call that makes a socket.
    template <class Asio, class Socket, class Protocol>
    void assign_socket(Socket& target, const Protocol& protocol, int descriptor, typename Asio::error_code& problem)
    {
        if (descriptor < 0) problem = Asio::system_error(errno);
        else target.assign(protocol, descriptor, problem);
        if (descriptor >= 0 && problem) (void)::close(descriptor);
    }

    template <class Asio, class Socket, class Protocol>
    void open_socket(Socket& target, const Protocol& protocol, typename Asio::error_code& problem)
    {
        const int descriptor = ::socket(protocol.family(), protocol.type() | SOCK_CLOEXEC, protocol.protocol());
        assign_socket<Asio>(target, protocol, descriptor, problem);
    }

    /// Calls `handler(error, socket)` later. The socket is closed if the peer has left by then.
    template <class Asio, class Socket, class Acceptor, class Protocol, class Handler>
    void accept_socket(Acceptor& listening, const Protocol& protocol, Handler handler)
    {
        listening.async_wait(Acceptor::wait_read, [&listening, protocol, handler](typename Asio::error_code problem) {
            Socket accepted(listening.get_executor());
            if (!problem) listening.native_non_blocking(true, problem);
            if (!problem)
                assign_socket<Asio>(accepted, protocol,
                                    ::accept4(listening.native_handle(), nullptr, nullptr, SOCK_CLOEXEC), problem);
            if (problem == Asio::system_error(EWOULDBLOCK) || problem == Asio::system_error(ECONNABORTED))
                problem.clear();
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

    template <class Asio, class Socket, class Protocol>
    void open_socket(Socket& target, const Protocol& protocol, typename Asio::error_code& problem)
    {
        target.open(protocol, problem);
        if (!problem) prevent_inheritance(target);
    }

    template <class Asio, class Socket, class Acceptor, class Protocol, class Handler>
    void accept_socket(Acceptor& listening, const Protocol&, Handler handler)
    {
        listening.async_accept([handler](const typename Asio::error_code& problem, Socket accepted) {
            if (!problem) prevent_inheritance(accepted);
            handler(problem, std::move(accepted));
        });
    }
#endif
}
