// The client's handshake. The caller's thread runs Beast's synchronous one, which compiles to a fraction of the other,
// and leaves each step on the socket to the I/O thread.
#pragma once

#include "websocket_transport.hpp"
// After Asio.
#include "../../net/detail/inheritance.hpp"

#include <future>

namespace ts2cpp::websocket::detail
{
    /// Runs `step` on the I/O thread, and waits until it has called its argument.
    inline error_code run_step(io_thread& io, const std::function<void(const buffered_socket::callback&)>& step)
    {
        const auto outcome = std::make_shared<std::promise<error_code>>();
        std::future<error_code> awaited = outcome->get_future();
        io.post([step, outcome] { step([outcome](const error_code& problem) { outcome->set_value(problem); }); });
        return awaited.get();
    }

    inline error_code shake_hands(websocket_transport& link, const url& where,
                                  beast::websocket::response_type& response)
    {
        link.bytes->wait_for_input = [&link] {
            return run_step(*link.io, [bytes = link.bytes](const buffered_socket::callback& done) {
                bytes->flush([bytes, done](const error_code& problem) { problem ? done(problem) : bytes->fill(done); });
            });
        };
        error_code problem;
        const std::string target = where.target.rfind('/', 0) == 0 ? where.target : '/' + where.target;
        link.stream.handshake(response, authority_of(where.host, where.port.value_or(80)), target, problem);
        link.bytes->wait_for_input = nullptr;
        return problem;
    }

    /// Tries one address of the host. The error's message is only the cause.
    inline rpc::result<rpc::connection> connect_to(const std::shared_ptr<rpc::detail::endpoint_state>& endpoint,
                                                   const tcp::endpoint& address, const url& where, rpc::duration limit)
    {
        const auto link = std::make_shared<websocket_transport>(io_thread::of(*endpoint), nullptr);
        error_code problem = run_step(*link->io, [&](const buffered_socket::callback& done) {
            link->close_socket_after(limit);
            error_code failure;
            net::detail::open_socket<boost_asio>(link->bytes->raw, address.protocol(), failure);
            if (failure) done(failure);
            else link->bytes->raw.async_connect(address, done);
        });
        beast::websocket::response_type response;
        if (!problem) problem = shake_hands(*link, where, response);
        std::optional<rpc::connection> opened;
        problem = run_step(*link->io, [&](const buffered_socket::callback& done) {
            if (problem || link->has_timed_out) link->close_socket();
            else opened = link->open(endpoint);
            done(link->has_timed_out ? asio::error::timed_out : problem);
        });
        if (opened) return *opened;
        if (problem == beast::websocket::error::upgrade_declined)
            return rpc::error(rpc::errc::closed,
                              "the server answered with the status " + std::to_string(response.result_int()));
        return rpc::error(problem == asio::error::timed_out ? rpc::errc::timed_out : rpc::errc::closed,
                          problem.message());
    }

    /// Tries each address in turn. The error's message is only the cause.
    inline rpc::result<rpc::connection> connect_to(const std::shared_ptr<rpc::detail::endpoint_state>& endpoint,
                                                   std::string_view text, rpc::duration limit)
    {
        const auto refuse = [](std::string cause) { return rpc::error(rpc::errc::closed, std::move(cause)); };
        const rpc::result<url> where = parse_url(text);
        if (!where) return where.error();
        if (where->scheme != "ws") return refuse("its scheme must be \"ws\". For TLS, use an rpc::carrier");
        if (where->target.find('#') != std::string::npos) return refuse("it has a fragment");
        if (limit <= rpc::duration::zero()) return rpc::error(rpc::errc::timed_out, "the time had run out");
        const std::shared_ptr<io_thread> io = io_thread::of(*endpoint);
        if (io->context.get_executor().running_in_this_thread()) return refuse("this thread cannot wait");
        error_code problem;
        const tcp::resolver::results_type addresses = resolve(*io, where->host, where->port.value_or(80), problem);
        rpc::error failure = refuse(problem.message());
        bool is_told = false;
        for (const auto& resolved : addresses)
        {
            rpc::result<rpc::connection> tried = connect_to(endpoint, resolved.endpoint(), *where, limit);
            if (tried) return tried;
            // "localhost" is two addresses. What a server says on one matters more than that the other has none.
            if (!is_told) failure = tried.error();
            is_told = failure.message != error_code(asio::error::connection_refused).message();
        }
        return failure;
    }
}
