// Prints its port and serves until standard input ends.
#include "calculator.hpp"

#include <ts2cpp/websocket.hpp>

#include <iostream>

int main()
{
    ts2cpp::rpc::endpoint endpoint;
    endpoint.on<Calculator::subtract>([](double minuend, double subtrahend) { return minuend - subtrahend; });
    const ts2cpp::websocket::server server = ts2cpp::websocket::listen(endpoint, 0);
    std::cout << server.port() << std::endl;
    std::cin.get();
}
