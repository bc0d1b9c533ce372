// Gives and takes numbers of other types than the methods declare, as a plain function call may without a warning.
#include "numbers.hpp"

#include <ts2cpp/rpc.hpp>

struct Widener
{
    float widen(double) { return 1; }
};

void use(ts2cpp::rpc::endpoint& server, const ts2cpp::rpc::connection& peer, Widener& object)
{
    (void)peer.call<Numbers::count>(1, 0.5, 1.5F);
    server.on<Numbers::count>([](std::uint64_t, double, double) { return 1; });
    server.on<Numbers::widen>(object, &Widener::widen);
}
