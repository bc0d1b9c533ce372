// With an argument, its framing is lines.
#include "service.hpp"

#include <cstdio>

namespace rpc = ts2cpp::rpc;

int main(int count, char**)
{
    {
        rpc::endpoint endpoint;
        serve_lab(endpoint);
        rpc::connect_stdio(endpoint, count > 1 ? rpc::framing::lines : rpc::framing::content_length).wait();
    }
    (void)std::fputs("ended\n", stderr);
}
