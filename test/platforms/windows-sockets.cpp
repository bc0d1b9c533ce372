// Asio needs <winsock2.h>, which cannot follow the whole of <windows.h>.
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <ts2cpp/net.hpp>

int main()
{
    ts2cpp::rpc::endpoint both;
    const auto server = ts2cpp::net::listen(both, ts2cpp::net::tcp(0));
    ts2cpp::net::connect(both, server.address()).close();
}
