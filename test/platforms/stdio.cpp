// A generated service on standard input and output, whose bytes Windows would translate in text mode.
#include "calculator.hpp"

#include <ts2cpp/rpc.hpp>

int main()
{
    ts2cpp::rpc::endpoint server;
    server.on<Calculator::subtract>([](double minuend, double subtrahend) { return minuend - subtrahend; });
    return ts2cpp::rpc::connect_stdio(server).wait() ? 1 : 0;
}
