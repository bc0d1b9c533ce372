// A child process that inherited a socket or pipe would keep it open after the endpoint has closed it.
#include "support.hpp"

#include <ts2cpp/net.hpp>

namespace inheritance
{
    namespace net = ts2cpp::net;

    int count_inheritable()
    {
        int count = 0;
#ifdef _WIN32
        DWORD flags = 0;
        for (std::uintptr_t handle = 4; handle < 4096; handle += 4)
            if (::GetHandleInformation(reinterpret_cast<HANDLE>(handle), &flags) && (flags & HANDLE_FLAG_INHERIT) != 0)
                ++count;
#else
        for (int descriptor = 0; descriptor < 64; ++descriptor)
            if (::fcntl(descriptor, F_GETFD) == 0) ++count;
#endif
        return count;
    }

    TEST_CASE("no socket can be inherited")
    {
        const int before = count_inheritable();
        rpc::endpoint endpoint;
        endpoint.on("ping", [] {});
        const net::server listening = net::listen(endpoint, net::tcp(0));
        const rpc::connection peer = net::connect(endpoint, listening.address());
        peer.call("ping").get();
#ifdef _WIN32 // Asio keeps the socket for the next client to itself.
        CHECK(count_inheritable() <= before + 1);
        listening.close();
        peer.call("ping").get();
#endif
        CHECK(count_inheritable() <= before);
    }

#ifdef __linux__
    TEST_CASE("nor is there a moment in which a socket or pipe can, when another thread might start a process")
    {
        const int before = count_inheritable();
        std::atomic<bool> done{false};
        std::future<int> most = std::async(std::launch::async, [&] {
            int seen = 0;
            while (!done) seen = std::max(seen, count_inheritable());
            return seen;
        });
        {
            rpc::endpoint endpoint;
            endpoint.on("ping", [] {});
            for (int round = 0; round < 100; ++round)
            {
                const net::server listening = net::listen(endpoint, net::tcp(0));
                const rpc::connection peer = net::connect(endpoint, listening.address());
                (void)peer.call("ping").wait();
                peer.close();
                rpc::connect_pipes(endpoint, -1, -1).wait();
            }
        }
        done = true;
        CHECK(most.get() <= before);
    }
#endif
}
