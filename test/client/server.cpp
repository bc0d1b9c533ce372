// Listens until standard input ends.
#include "service.hpp"

#include <ts2cpp/websocket.hpp>

#include <iostream>

int main()
{
    ts2cpp::rpc::endpoint endpoint;
    serve_lab(endpoint);
    const auto server = ts2cpp::websocket::listen(endpoint, 0);
    std::cerr << "listening " + server.url() + '\n';
    std::cin.get();
}
