#pragma once

#include "../rpc/endpoint.hpp"
#include "detail/socket_transport.hpp"

namespace ts2cpp::net
{
    /// Connects an endpoint to a server, which can then call it too. Blocks until the system has an answer.
    inline rpc::result<rpc::connection> try_connect(rpc::endpoint& client, const address& where,
                                                    rpc::framing frames = rpc::framing::content_length)
    {
        const std::shared_ptr<rpc::detail::hub>& home = rpc::detail::access::hub_of(client);
        const std::shared_ptr<detail::io_thread> io = detail::io_thread::of(*home);
        asio::error_code problem;
        for (const detail::place& resolved : detail::resolve(io->context, where, problem))
        {
            detail::socket opened(io->context);
            opened.open(detail::protocol_of(where, resolved), problem);
            if (!problem) opened.connect(resolved, problem);
            if (!problem) return detail::adopt(home, io, std::move(opened), where, frames);
        }
        return rpc::error(rpc::errc::closed, "Cannot connect to " + detail::text_of(where) + ": " + problem.message());
    }

    /// The same, but throws the rpc::error.
    inline rpc::connection connect(rpc::endpoint& client, const address& where,
                                   rpc::framing frames = rpc::framing::content_length)
    {
        return try_connect(client, where, frames).value();
    }
}
