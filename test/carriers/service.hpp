// What the WebSocket server and the addon of these tests serve. Each close is printed to standard error.
#pragma once

#include <ts2cpp/rpc.hpp>

#include <cstdlib>

namespace rpc = ts2cpp::rpc;

inline void print(const std::string& line)
{
    std::fprintf(stderr, "%s\n", line.c_str());
}

inline std::size_t setting(const char* name, std::size_t otherwise)
{
    const char* const text = std::getenv(name);
    return text != nullptr ? std::strtoul(text, nullptr, 10) : otherwise;
}

inline rpc::endpoint_options small_limits()
{
    rpc::endpoint_options options;
    options.limits.max_message_size = 1 << 20;
    options.limits.max_calls_in_flight = 16;
    options.limits.max_queued_output = 4 << 20;
    options.limits.write_timeout = rpc::duration(setting("WRITE_TIMEOUT", 600'000));
    options.limits.idle_timeout = rpc::duration(setting("IDLE_TIMEOUT", 0));
    return options;
}

struct service
{
    service()
    {
        endpoint.on("echo", [](const std::string& text) { return text; });
        endpoint.on("fill", [this](std::size_t size) { return ++filled, std::string(size, 'x'); });
        endpoint.on("filled", [this] { return std::exchange(filled, 0); });
        endpoint.on("print", [](const std::string& line) { print(line); });
        endpoint.on("greet",
                    [](rpc::context& call) { return "Hello, " + call.peer().call<std::string>("name").get(); });
        endpoint.on("bye", [](rpc::context& call) { return call.peer().close(), "bye"; });
        endpoint.on("hold", [this](rpc::responder<int> respond) { held.push_back(std::move(respond)); });
        endpoint.on("flood", [](rpc::context& call) {
            while (call.peer().notify("noise", std::string(100'000, 'x'))) continue;
        });
        const auto spin = [](rpc::context& call) {
            call.progress("spinning");
            while (!call.cancelled()) std::this_thread::sleep_for(std::chrono::milliseconds(2));
            print("cancelled");
        };
        endpoint.on("spin", spin, {&pool});
        endpoint.on_close([](rpc::connection&, const rpc::error* reason) {
            print("closed: " + (reason != nullptr ? reason->message : "in order"));
        });
    }

    int filled = 0;
    std::vector<rpc::responder<int>> held;
    rpc::thread_pool pool{2};
    rpc::endpoint endpoint{small_limits()};
};
