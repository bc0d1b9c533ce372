// Both ends in this process, on loopback and on sockets in the working folder.
#include "support.hpp"

#include <ts2cpp/net.hpp>

#include <fstream>

namespace sockets
{
    namespace net = ts2cpp::net;
    namespace fs = std::filesystem;

    TEST_CASE("every kind of socket carries calls both ways, large ones too")
    {
        for (const rpc::framing frames : {rpc::framing::content_length, rpc::framing::lines})
            for (const net::address& where :
                 {net::tcp(0), net::unix_stream("stream.sock"), net::unix_packets("packets.sock")})
            {
                rpc::endpoint server;
                rpc::endpoint client;
                server.on("relay", [](rpc::context& call, const std::string& text) {
                    return call.peer().call<std::string>("echo", text).get();
                });
                client.on("echo", [](std::string text) { return text; });
                const net::server listening = net::listen(server, where, {frames});
                const rpc::connection link = net::connect(client, listening.address(), frames);
                const std::string large(100000, '\n');
                const rpc::future<std::string> calls[] = {link.call<std::string>("relay", "é"),
                                                          link.call<std::string>("relay", large)};
                CHECK(calls[0].get() == "é");
                CHECK((calls[1].get() == large));
                const rpc::connection served = server.connections().at(0);
                if (where.kind == net::address::family::tcp) CHECK(served.info().address.rfind("127.0.0.1:", 0) == 0);
                else CHECK((served.info().process_id == ::getpid() && served.info().user_id == ::getuid()));
                link.close();
                CHECK(!served.wait());
            }
    }

    TEST_CASE("a server keeps to loopback and to its owner, and cleans up its own file only")
    {
        rpc::endpoint server;
        const net::server by_default = net::listen(server, net::tcp(0));
        CHECK(by_default.address().name == "127.0.0.1");
        CHECK(!net::try_listen(server, by_default.address()));
        {
            const net::server owned = net::listen(server, net::unix_stream("owned.sock"));
            CHECK(fs::status("owned.sock").permissions() == (fs::perms::owner_read | fs::perms::owner_write));
            CHECK(net::try_listen(server, owned.address()).error().message ==
                  "Cannot listen on owned.sock: Address already in use");
            fs::create_hard_link("owned.sock", "stale.sock");
        }
        CHECK(!fs::exists("owned.sock"));
        CHECK(net::try_connect(server, net::unix_stream("stale.sock")).error().message ==
              "Cannot connect to stale.sock: Connection refused");
        const net::server shared = net::listen(server, net::unix_stream("stale.sock"), {rpc::framing::lines, 1, 0660});
        CHECK(fs::status("stale.sock").permissions() == static_cast<fs::perms>(0660));
        std::ofstream("notes.txt") << "keep";
        CHECK(!net::try_listen(server, net::unix_stream("notes.txt")));
        CHECK(fs::file_size("notes.txt") == 4);
        CHECK_THROWS_AS((void)net::listen(server, net::unix_stream(std::string(200, 'x'))), rpc::error);
    }

    TEST_CASE("a connection past the limit is closed, until another has left")
    {
        rpc::endpoint server;
        rpc::endpoint client;
        server.on("ping", [] {});
        const net::server listening = net::listen(server, net::tcp(0), {rpc::framing::content_length, 1});
        const rpc::connection first = net::connect(client, listening.address());
        CHECK(code_of(first.call("ping")) == 0);
        CHECK(code_of(net::connect(client, listening.address()).call("ping")) == rpc::errc::closed);
        CHECK(listening.refused() == 1);
        const rpc::connection served = server.connections().at(0);
        first.close();
        served.wait();
        CHECK(code_of(net::connect(client, listening.address()).call("ping")) == 0);
    }

    TEST_CASE("a packet past the limit is refused")
    {
        rpc::endpoint server(options_with([](rpc::limits& limits) { limits.max_message_size = 100; }));
        rpc::endpoint client;
        mailbox<std::string> heard;
        client.on_failure([&](rpc::context&, const rpc::error& failure) { heard.put(failure.message); });
        const net::server listening = net::listen(server, net::unix_packets("small.sock"));
        const rpc::connection link = net::connect(client, listening.address());
        CHECK(code_of(link.call("any", std::string(100, 'x'))) == rpc::errc::closed);
        link.wait();
        CHECK(heard.take().find("limit of 100 bytes") != std::string::npos);
    }

    TEST_CASE("a server may outlive its endpoint, and a handler may stop it")
    {
        auto server = std::make_unique<rpc::endpoint>();
        rpc::endpoint client;
        const net::server stopped = net::listen(*server, net::unix_stream("stopped.sock"));
        const net::server left = net::listen(*server, net::unix_stream("left.sock"));
        server->on("stop", [&] { stopped.close(); });
        const rpc::connection link = net::connect(client, stopped.address());
        link.notify("stop");
        stopped.wait();
        CHECK(code_of(link.call("stop")) == 0);
        server.reset();
        left.wait();
        CHECK(!fs::exists("left.sock"));
        CHECK(!link.wait());
    }

    TEST_CASE("pipes carry calls, and one whose reader has gone is an error and no signal")
    {
        int forth[2];
        int back[2];
        int deaf[2];
        int quiet[2];
        REQUIRE((::pipe(forth) | ::pipe(back) | ::pipe(deaf) | ::pipe(quiet)) == 0);
        rpc::endpoint server;
        rpc::endpoint client;
        server.on("echo", [](std::string text) { return text; });
        const rpc::connection served = rpc::connect_pipes(server, forth[0], back[1]);
        const rpc::connection link = rpc::connect_pipes(client, back[0], forth[1]);
        CHECK(link.call<std::string>("echo", std::string(300000, 'x')).get().size() == 300000);
        link.close();
        CHECK(!served.wait());
        ::close(deaf[0]);
        const rpc::connection broken = rpc::connect_pipes(client, quiet[0], deaf[1]);
        CHECK(code_of(broken.call("echo", "a")) == rpc::errc::closed);
        CHECK(broken.wait()->message == "Cannot write: Broken pipe");
        ::close(quiet[1]);
    }

    /// An endpoint whose peer is the test itself, writing and reading lines.
    struct spoken_to
    {
        explicit spoken_to(rpc::endpoint_options options = {}) : side(std::move(options)) {}
        ~spoken_to() { ::close(ends[1]); }

        rpc::connection connect()
        {
            REQUIRE(::socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
            return rpc::connect_pipes(side, ends[0], ends[0], rpc::framing::lines);
        }

        void say(const std::string& line) const
        {
            REQUIRE(::write(ends[1], (line + '\n').data(), line.size() + 1) > 0);
        }

        /// Empty once the endpoint has closed.
        std::string hear() const
        {
            std::string line;
            for (char c = 0; ::read(ends[1], &c, 1) == 1 && c != '\n';) line += c;
            return line;
        }

        int ends[2] = {-1, -1};
        rpc::endpoint side;
    };

    TEST_CASE("a reply that cannot be read fails its call, and is not answered")
    {
        const std::string deep = std::string(600, '[') + std::string(600, ']');
        for (const std::string& rest : {std::string(), std::string(R"(,"result":NaN)"), R"(,"result":)" + deep,
                                        std::string(",\"error\":{\"code\":1,\"message\":\"\xE9\"}")})
        {
            CAPTURE(rest);
            spoken_to test;
            const rpc::future<json::value> call = test.connect().call("any");
            test.hear();
            test.say(R"({"jsonrpc":"2.0","id":1)" + rest + '}');
            test.say(request("next"));
            CHECK(test.hear().find("Method not found") != std::string::npos);
            CHECK((call.ready() && code_of(call) == rpc::errc::invalid_reply));
        }
    }

    TEST_CASE("a broken request with the id of a call of ours is no reply to it")
    {
        spoken_to test;
        const rpc::future<int> call = test.connect().call<int>("any");
        test.hear();
        for (const char* rest : {R"("params":[NaN],"method":"m")", R"("params":[])", R"("method":7)", R"(method:"m")"})
        {
            test.say(R"({"jsonrpc":"2.0","id":1,)" + std::string(rest) + '}');
            CHECK(parsed(test.hear()).contains("error"));
        }
        test.say(R"({"jsonrpc":"2.0","id":1,"method":null,"result":5,"error":null})");
        CHECK((call.wait_for(2min) && call.get() == 5));
    }

    TEST_CASE("a batch whose handler closes the connection is still answered")
    {
        spoken_to test;
        test.side.on("bye", [](rpc::context& call) { call.peer().close(); });
        test.connect();
        // The second item takes so long to read that the first is over before it.
        std::string filler = "[0";
        for (int i = 0; i < 200000; ++i) filler += ",0";
        test.say('[' + request("bye") + ',' + request("other", filler + ']') + ']');
        CHECK(test.hear().find(R"("id":1,"result":null)") != std::string::npos);
    }
}
