#pragma once

#include "../rpc/endpoint.hpp"
#include "detail/connect.hpp"
#include "detail/socket_transport.hpp"
#include "options.hpp"

namespace ts2cpp::net
{
    /// Connects an endpoint to a server, which can then call it too. Blocks until it is connected. The error is
    /// errc::timed_out after `options.timeout`, and otherwise errc::closed.
    inline rpc::result<rpc::connection> try_connect(rpc::endpoint& client, const address& where,
                                                    const client_options& options = {})
    {
        const std::shared_ptr<rpc::detail::endpoint_state>& endpoint = rpc::detail::access::state_of(client);
        const std::shared_ptr<detail::io_thread> io = detail::io_thread::of(*endpoint);
        asio::error_code problem;
        for (const detail::socket_address& resolved : detail::resolve(io->context, where, problem))
        {
            detail::socket opened = detail::connect_socket(io->context, where, resolved, options.timeout, problem);
            if (!problem) return detail::open_connection(endpoint, io, std::move(opened), where, options.framing);
        }
        return rpc::detail::local_error(
            {problem == asio::error::timed_out ? rpc::errc::timed_out : rpc::errc::closed,
             "Cannot connect to " + detail::display_name(where) + ": " + problem.message()});
    }

    /// The same, but throws the rpc::error.
    inline rpc::connection connect(rpc::endpoint& client, const address& where, const client_options& options = {})
    {
        return try_connect(client, where, options).value();
    }
}
