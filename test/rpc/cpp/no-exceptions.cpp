// Built without exceptions or RTTI, so errors travel as values.
#include "calculator.hpp"

#include <ts2cpp/net.hpp>

namespace rpc = ts2cpp::rpc;
namespace net = ts2cpp::net;

int main()
{
    rpc::endpoint server;
    server.on_connect([](rpc::connection& peer) { peer.data() = 10.0; });
    server.on<Calculator::subtract>([](rpc::context& call, double a, double b) -> rpc::result<double> {
        if (a < b) return rpc::error{1, "negative"};
        return a - b + *call.data<double>();
    });
    const rpc::result<net::server> listening = net::try_listen(server, net::tcp(0));
    rpc::endpoint client;
    const CalculatorClient calculator(*net::try_connect(client, listening->address()));
    std::printf("%g %s\n", *calculator.subtract(5, 3).wait(), calculator.subtract(3, 5).wait().error().what());
}
