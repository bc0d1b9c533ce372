// A server removes the file of its own Unix socket, or of a dead server's, and no other.
#include "support.hpp"

#include <ts2cpp/net.hpp>

#include <fstream>

#ifndef _WIN32 // Wine has no Unix sockets.
namespace socket_files
{
    namespace net = ts2cpp::net;
    namespace fs = std::filesystem;

    TEST_CASE("closing a server leaves whatever has taken the place of its file")
    {
        rpc::endpoint endpoint;
        const net::address where = net::unix_stream("handed-over.sock");
        const net::server old = net::listen(endpoint, where);
        // A file system gives the next file the number of this one, if it can.
        fs::remove(where.name);
        SUBCASE("a successor's socket")
        {
            const net::server successor = net::listen(endpoint, where);
            old.close();
            CHECK(net::try_connect(endpoint, where));
            successor.close();
            CHECK(!fs::exists(where.name));
        }
        SUBCASE("a plain file")
        {
            std::ofstream(where.name) << "keep";
            old.close();
            CHECK(fs::remove(where.name));
        }
        SUBCASE("a link")
        {
            fs::create_symlink("elsewhere", where.name);
            old.close();
            CHECK(fs::remove(where.name));
        }
    }

    TEST_CASE("a relative path stays that of the folder in which the server started")
    {
        rpc::endpoint endpoint;
        const net::server outer = net::listen(endpoint, net::unix_stream("relative.sock"));
        fs::create_directory("inner");
        fs::current_path("inner");
        const net::server inner = net::listen(endpoint, outer.address());
        outer.close();
        fs::current_path("..");
        CHECK((!fs::exists("relative.sock") && fs::exists("inner/relative.sock")));
    }

    TEST_CASE("of servers that start at once where one has died, one listens")
    {
        rpc::endpoint endpoint;
        const net::address where = net::unix_stream("contested.sock");
        int wrong_rounds = 0;
        for (int round = 0; round < 50; ++round)
        {
            {
                const net::server dying = net::listen(endpoint, net::unix_stream("dying.sock"));
                fs::create_hard_link("dying.sock", where.name);
            }
            std::vector<std::future<rpc::result<net::server>>> rivals(4);
            for (auto& rival : rivals)
                rival = std::async(std::launch::async, [&] { return net::try_listen(endpoint, where); });
            std::vector<net::server> winners;
            for (auto& rival : rivals)
                if (rpc::result<net::server> started = rival.get()) winners.push_back(*std::move(started));
            if (winners.size() != 1) ++wrong_rounds;
        }
        CHECK(wrong_rounds == 0);
    }
}
#endif
