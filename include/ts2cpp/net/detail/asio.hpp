// The parts of Asio that ts2cpp uses, set up for builds without exceptions or RTTI.
#pragma once

#include "../../rpc/detail/base/catch_error.hpp"
#include "io_thread.hpp"

#if !defined(TS2CPP_EXCEPTIONS) && !defined(ASIO_NO_EXCEPTIONS)
#define ASIO_NO_EXCEPTIONS
#endif

#if !defined(__cpp_rtti) && !defined(_CPPRTTI) && !defined(ASIO_NO_TYPEID)
#define ASIO_NO_TYPEID
#endif

#include <asio/basic_socket_acceptor.hpp>
#include <asio/basic_stream_socket.hpp>
#include <asio/executor_work_guard.hpp>
#include <asio/generic/basic_endpoint.hpp>
#include <asio/io_context.hpp>
#include <asio/ip/tcp.hpp>
#include <asio/local/stream_protocol.hpp>
#include <asio/post.hpp>
#include <asio/steady_timer.hpp>

// Without exceptions, Asio leaves this function to its user. Define the macro if your program has its own.
#if defined(ASIO_NO_EXCEPTIONS) && !defined(TS2CPP_OWN_ASIO_THROW_EXCEPTION)
template <class Exception>
#ifdef ASIO_SOURCE_LOCATION_PARAM
void asio::detail::throw_exception(const Exception& problem ASIO_SOURCE_LOCATION_PARAM)
#else
void asio::detail::throw_exception(const Exception& problem)
#endif
{
    ts2cpp::rpc::detail::raise(problem);
}
#endif

namespace ts2cpp::net::detail
{
    /// For the templates that serve Boost.Asio too.
    struct standalone_asio
    {
        using io_context = asio::io_context;
        using work_guard = asio::executor_work_guard<io_context::executor_type>;
        using timer = asio::steady_timer;
        using error_code = asio::error_code;

        static const void* identity() { return &asio::error::get_misc_category(); }
        static void post(io_context& context, std::function<void()> work) { asio::post(context, std::move(work)); }
        static error_code system_error(int code) { return {code, asio::error::get_system_category()}; }
    };

    using io_thread = basic_io_thread<standalone_asio>;
}
