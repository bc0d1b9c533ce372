#pragma once

#include "../rpc/endpoint.hpp"
#include "detail/connect.hpp"
#include "options.hpp"

namespace ts2cpp::websocket
{
    /// Connects an endpoint to a server such as "ws://127.0.0.1:9229/path?query", which can then call it too. Blocks
    /// until the handshake is done. The error is errc::timed_out after `options.timeout`, and otherwise errc::closed.
    inline rpc::result<rpc::connection> try_connect(rpc::endpoint& client, std::string_view url,
                                                    const client_options& options = {})
    {
        rpc::result<rpc::connection> tried =
            detail::connect_to(rpc::detail::access::state_of(client), url, options.timeout);
        if (tried) return tried;
        return rpc::detail::local_error(
            {tried.error().code, "Cannot connect to " + std::string(url) + ": " + tried.error().message});
    }

    /// The same, but throws the rpc::error.
    inline rpc::connection connect(rpc::endpoint& client, std::string_view url, const client_options& options = {})
    {
        return try_connect(client, url, options).value();
    }
}
