// Listens until standard input ends, for the origins that are its arguments. Its method `dial` makes it a client too.
#include "service.hpp"

#include <ts2cpp/net.hpp>
#include <ts2cpp/websocket.hpp>

#include <iostream>

namespace websocket = ts2cpp::websocket;

int main(int count, char** words)
{
    service served;
    rpc::endpoint& endpoint = served.endpoint;
    const auto dial = [&](const std::string& url, int timeout, const std::string& method, const std::string& text) {
        const auto peer = websocket::try_connect(endpoint, url, {rpc::duration(timeout)});
        if (!peer) return std::to_string(peer.error().code) + ' ' + peer.error().message;
        const auto answer = peer->call<std::string>(method, text).wait();
        peer->close();
        return answer ? *answer : answer.error().message;
    };
    endpoint.on("dial", dial, {&served.pool});
    // The two copies of Asio, at work for one endpoint.
    endpoint.on("overTcp", [&] {
        const ts2cpp::net::server plain = ts2cpp::net::listen(endpoint, ts2cpp::net::tcp(0));
        return ts2cpp::net::connect(endpoint, plain.address()).call<std::string>("echo", "plain").get();
    });

    websocket::server_options options;
    options.origins.assign(words + 1, words + count);
    options.max_connections = setting("MAX_CONNECTIONS", 1024);
    options.handshake_timeout = rpc::duration(setting("HANDSHAKE_TIMEOUT", 600'000));
    auto tried = websocket::try_listen(endpoint, static_cast<std::uint16_t>(setting("PORT", 0)), options);
    if (!tried) return print(tried.error().message), 1;
    const auto listening = std::make_shared<websocket::server>(std::move(*tried));
    endpoint.on("refused", [listening] { return listening->refused(); });
    endpoint.on("stopListening", [listening] { listening->close(); });
    print("listening " + listening->url());
    std::cin.get();
}
