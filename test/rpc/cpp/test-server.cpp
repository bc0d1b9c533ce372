// A server for the tests that play its peer. It prints a line to standard error for each failure and each close.
//   test-server stdio | tcp | commands <socket>      The last two serve until standard input ends.
#include "calculator.hpp"

#include <ts2cpp/net.hpp>

#include <iostream>

namespace rpc = ts2cpp::rpc;
namespace net = ts2cpp::net;

struct Service : CalculatorHandler
{
    double subtract(double minuend, double subtrahend) override { return minuend - subtrahend; }

    double area(const Shape& shape) override
    {
        const ShapeBox& box = std::get<ShapeBox>(shape);
        return box.width * box.height;
    }

    void reset() override {}

    void log(const std::string& message, const std::optional<Level>&) override
    {
        rpc::context::current()->peer().notify<Calculator::log>("heard " + message);
    }
};

void print(const char* event, const std::string& detail)
{
    std::fprintf(stderr, "%s %s\n", event, detail.c_str());
}

int main(int, char** argv)
{
    const std::string mode = argv[1];
    rpc::endpoint_options options;
    if (mode == "commands") options.envelope = rpc::command_envelope();
    options.limits.max_message_size = 1 << 20;
    options.limits.max_calls_in_flight = 16;
    options.limits.max_queued_output = 4 << 20;
    options.limits.write_timeout = options.limits.linger = rpc::duration(std::atoi(std::getenv("PATIENCE")));

    Service service;
    int served = 0;
    std::vector<rpc::responder<int>> held;
    rpc::thread_pool pool(2);
    rpc::endpoint server(options);
    server.on<Calculator>(service);
    if (mode != "commands")
    {
        server.on("fill", [&](std::size_t size) { return ++served, std::string(size, 'x'); });
        server.on("served", [&] { return std::exchange(served, 0); });
        server.on("throw", [] { throw std::runtime_error("thrown"); });
        server.on("drop", [](rpc::responder<int>) {});
        server.on("hold", [&](rpc::responder<int> respond) { held.push_back(std::move(respond)); });
        server.on("release", [&] {
            const auto all = std::exchange(held, {});
            return std::count_if(all.begin(), all.end(), [](const auto& respond) { return respond(1); });
        });
        server.on("flood", [](rpc::context& call) {
            while (call.peer().notify("noise", std::string(100000, 'x'))) continue;
        });
        const auto spin = [](rpc::context& call) {
            call.progress("spinning");
            while (!call.cancelled()) std::this_thread::sleep_for(std::chrono::milliseconds(5));
            return call.progress("stopping");
        };
        server.on("spin", spin, {&pool});
    }
    server.on_failure([](rpc::context&, const rpc::error& failure) { print("failure", std::to_string(failure.code)); });
    server.on_close([](rpc::connection& peer, const rpc::error* reason) {
        print("closed", peer.info().address + ' ' + (reason ? reason->message : "in order"));
    });

    if (mode == "stdio") return rpc::connect_stdio(server).wait() ? 1 : 0;
    const net::server listening = mode == "tcp" ? net::listen(server, net::tcp(0))
                                                : net::listen(server, net::unix_stream(argv[2]), {rpc::framing::lines});
    print("listening", std::to_string(listening.address().port));
    std::cin.get();
}
