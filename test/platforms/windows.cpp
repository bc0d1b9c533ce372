// Uses the runtime after <windows.h>. It is compiled, but not run.
#include <windows.h>

// libstdc++ withdraws min and max, and MinGW has no `small`. With Microsoft's headers all three stay.
#include <bits/stdc++.h>
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#define small char

#include "calculator.hpp"
#include "macros.hpp"
#include "schema.hpp"

#include <ts2cpp/json.hpp>
#include <ts2cpp/rpc.hpp>

int main(int, char** arguments)
{
    auto root = json::read_file<all::Root>(arguments[1]);
    json::patch(root, json::get(root, "/open/patch"));
    json::write_file(arguments[1], root);
    for (auto& line : json::read_lines<Members>(std::cin)) std::cout << json::serialize(line->ERROR_);
    std::cout << json::serialize(Enumerators::DELETE_);

    ts2cpp::rpc::endpoint server;
    server.on<Calculator::subtract>([](double minuend, double subtrahend) { return minuend - subtrahend; });
    const ts2cpp::rpc::connection peer = ts2cpp::rpc::connect_stdio(server);
    return static_cast<int>(CalculatorClient(peer).subtract(2, 1).get());
}
