// The parts of Boost that ts2cpp uses.
#pragma once

#include "../../net/detail/io_thread.hpp"

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/beast/websocket/stream.hpp>

namespace ts2cpp::websocket::detail
{
    namespace asio = boost::asio;
    namespace beast = boost::beast;
    using boost::system::error_code;

    /// For the templates that serve standalone Asio too.
    struct boost_asio
    {
        using io_context = asio::io_context;
        using work_guard = asio::executor_work_guard<io_context::executor_type>;
        using timer = asio::steady_timer;
        using error_code = detail::error_code;

        static const void* identity() { return &asio::error::get_misc_category(); }
        static void post(io_context& context, std::function<void()> work) { asio::post(context, std::move(work)); }
        static error_code system_error(int code) { return {code, boost::system::system_category()}; }
    };

    using io_thread = net::detail::basic_io_thread<boost_asio>;
    using tcp = asio::ip::tcp;
    using socket = asio::basic_stream_socket<tcp, asio::io_context::executor_type>;
    using acceptor = asio::basic_socket_acceptor<tcp, asio::io_context::executor_type>;

    inline tcp::resolver::results_type resolve(io_thread& io, const std::string& host, std::uint16_t port,
                                               error_code& problem)
    {
        return tcp::resolver(io.context).resolve(host, std::to_string(port), tcp::resolver::numeric_service, problem);
    }
}
