// Both ends in this process, on loopback and on sockets in the working folder.
#include "support.hpp"

#include <ts2cpp/net.hpp>

#include <fstream>

namespace sockets
{
    namespace net = ts2cpp::net;
    namespace fs = std::filesystem;

#ifdef _WIN32 // Windows has no packet sockets, and Wine no Unix sockets at all.
    const net::address every_kind[] = {net::tcp(0)};
#else
    const net::address every_kind[] = {net::tcp(0), net::unix_stream("stream.sock"), net::unix_packets("packets.sock")};
#endif

    TEST_CASE("every kind of socket carries calls both ways, large ones too")
    {
        for (const rpc::framing frames : {rpc::framing::content_length, rpc::framing::lines})
            for (const net::address& where : every_kind)
            {
                rpc::endpoint server;
                rpc::endpoint client;
                server.on("relay", [](rpc::context& call, const std::string& text) {
                    return call.peer().call<std::string>("echo", text).get();
                });
                client.on("echo", [](std::string text) { return text; });
                const net::server listening = net::listen(server, where, {frames});
                const rpc::connection link = net::connect(client, listening.address(), {frames});
                const std::string large(100000, '\n');
                const rpc::future<std::string> calls[] = {link.call<std::string>("relay", "é"),
                                                          link.call<std::string>("relay", large)};
                CHECK(calls[0].get() == "é");
                CHECK((calls[1].get() == large));
                const rpc::connection served = server.connections().at(0);
                if (where.kind == net::address::family::tcp) CHECK(served.info().address.rfind("127.0.0.1:", 0) == 0);
#ifndef _WIN32
                else CHECK((served.info().process_id == ::getpid() && served.info().user_id == ::getuid()));
#endif
                link.close();
                CHECK(!served.wait());
            }
    }

    TEST_CASE("a server keeps to loopback, and its port to itself")
    {
        rpc::endpoint server;
        const net::server by_default = net::listen(server, net::tcp(0));
        CHECK(by_default.address().name == "127.0.0.1");
        CHECK(!net::try_listen(server, by_default.address()));
    }

#ifndef _WIN32
    TEST_CASE("a server keeps to its owner, and cleans up its own file only")
    {
        rpc::endpoint server;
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
#endif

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

#ifndef _WIN32
    TEST_CASE("a packet past the limit is refused")
    {
        rpc::endpoint server(options_with([](rpc::limits& limits) { limits.max_message_size = 100; }));
        rpc::endpoint client;
        mailbox<std::string> heard;
        client.on_failure([&](rpc::context&, const rpc::error& failure) { heard.put(failure.message); });
        const net::server listening = net::listen(server, net::unix_packets("small.sock"));
        const rpc::connection link = net::connect(client, listening.address());
        CHECK(code_of(link.call("any", std::string(100, 'x'))) == rpc::errc::limit_exceeded);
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
#endif

    TEST_CASE("pipes carry calls, and one whose reader has gone is an error and no signal")
    {
        int forth[2];
        int back[2];
        int deaf[2];
        int quiet[2];
        REQUIRE((open_pipe(forth) | open_pipe(back) | open_pipe(deaf) | open_pipe(quiet)) == 0);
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

    /// A socket of the test's own, which sends what an endpoint never would.
    struct plain_socket
    {
        explicit plain_socket(const net::address& to)
            : place(net::detail::resolve(io, to, problem).at(0)), socket(io, net::detail::protocol_of(to, place))
        {
            socket.connect(place);
        }

        asio::io_context io;
        asio::error_code problem;
        net::detail::socket_address place;
        net::detail::socket socket;
    };

#ifndef _WIN32
    TEST_CASE("an empty packet is passed over, and is not the end of the input")
    {
        mailbox<int> heard;
        rpc::endpoint server;
        server.on("say", [&](int number) { heard.put(number); });
        server.on_close([&](rpc::connection&, const rpc::error* reason) { heard.put(reason ? -1 : 0); });
        const net::server listening = net::listen(server, net::unix_packets("empty.sock"));
        plain_socket peer(listening.address());
        for (const int number : {1, 2})
        {
            const std::string packet = R"({"jsonrpc":"2.0","method":"say","params":[)" + std::to_string(number) + "]}";
            for (const std::size_t size : {std::size_t{0}, std::size_t{0}, packet.size()})
                REQUIRE(::send(peer.socket.native_handle(), packet.data(), size, 0) >= 0);
            if (number == 2) peer.socket.close();
            CHECK(heard.take() == number);
        }
        CHECK(heard.take() == 0);
    }

    TEST_CASE("what a peer said before it left is heard, even after a write to it has failed")
    {
        for (const std::string kind : {"stream", "packets", "pipe"})
        {
            CAPTURE(kind);
            mailbox<int> gate;
            mailbox<rpc::connection> served;
            int total = 0;
            rpc::endpoint server(options_with([](rpc::limits& limits) { limits.max_calls_in_flight = 1; }));
            server.on("add", [&](rpc::context& call) {
                if (++total > 1) return;
                // Reading has paused, and the peer leaves with this unread.
                call.peer().notify("noise");
                served.put(call.peer());
                gate.take();
                while (call.peer().notify("noise")) std::this_thread::sleep_for(1ms);
            });
            const net::server listening =
                net::listen(server, kind == "packets" ? net::unix_packets("left.sock") : net::unix_stream("left.sock"));
            std::optional<plain_socket> peer;
            int ends[2] = {-1, -1};
            if (kind != "pipe") ends[1] = ::dup(peer.emplace(listening.address()).socket.native_handle());
            else if (::socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0) rpc::connect_pipes(server, ends[0], ends[0]);
            peer.reset();
            const std::string body = R"({"jsonrpc":"2.0","method":"add"})";
            const std::string bytes =
                (kind == "packets" ? "" : "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n") + body;
            const auto send = [&] { REQUIRE(::write(ends[1], bytes.data(), bytes.size()) > 0); };
            send();
            const rpc::connection link = served.take();
            for (int i = 0; i < 5; ++i) send();
            ::close(ends[1]);
            gate.put(0);
            CHECK(link.wait()->code == rpc::errc::closed);
            CHECK(total == 6);
        }
    }

    /// A peer of the test's own, on a Unix socket or on two pipes.
    struct leaving_peer
    {
        leaving_peer(rpc::endpoint& server, const std::string& kind) : packets(kind == "packets")
        {
            if (kind == "pipes")
            {
                int forth[2];
                int back[2];
                REQUIRE((::pipe(forth) | ::pipe(back)) == 0);
                rpc::connect_pipes(server, forth[0], back[1], rpc::framing::lines);
                output = forth[1];
                input = back[0];
                return;
            }
            const net::address where = packets ? net::unix_packets("gone.sock") : net::unix_stream("gone.sock");
            listening.emplace(net::listen(server, where, {rpc::framing::lines}));
            output = ::dup(plain_socket(where).socket.native_handle());
            input = ::dup(output);
        }

        void say(const std::string& message) const
        {
            REQUIRE(::write(output, (message + '\n').data(), message.size() + (packets ? 0 : 1)) > 0);
        }

        void stop_sending() const
        {
            ::shutdown(output, SHUT_WR);
            ::close(output);
        }

        const bool packets;
        std::optional<net::server> listening;
        int output = -1;
        int input = -1;
    };

    TEST_CASE("a peer that only stops sending is answered, and one that then closes has its requests cancelled")
    {
        for (const std::string kind : {"stream", "packets", "pipes"})
        {
            CAPTURE(kind);
            mailbox<rpc::responder<int>> owed;
            mailbox<rpc::connection> served;
            mailbox<bool> in_order;
            rpc::endpoint server(options_with([](rpc::limits& limits) { limits.linger = rpc::no_timeout; }));
            server.on("hold", [&](rpc::responder<int> respond) { owed.put(std::move(respond)); });
            server.on_connect([&](rpc::connection& link) { served.put(link); });
            server.on_close([&](rpc::connection&, const rpc::error* reason) { in_order.put(reason == nullptr); });
            const leaving_peer peer(server, kind);
            const rpc::future<int> ends_with_input = served.take().call<int>("any");
            char heard[200];
            REQUIRE(::read(peer.input, heard, sizeof heard) > 0);
            for (int i = 0; i < 2; ++i) peer.say(request("hold"));
            const rpc::responder<int> held[] = {owed.take(), owed.take()};
            peer.stop_sending();
            CHECK(code_of(ends_with_input) == rpc::errc::closed);
            CHECK(held[0](1));
            CHECK(::read(peer.input, heard, sizeof heard) > 0);
            ::close(peer.input);
            CHECK(in_order.take());
            CHECK(!held[1](2));
        }
    }

    TEST_CASE("a running handler is cancelled when its peer closes, even while reading is paused")
    {
        for (const std::string kind : {"stream", "packets", "pipes"})
            for (const std::size_t room : {std::size_t{1}, std::size_t{9}})
            {
                CAPTURE(kind);
                CAPTURE(room);
                mailbox<bool> started;
                mailbox<bool> cancelled;
                mailbox<bool> heard;
                rpc::endpoint server(options_with([&](rpc::limits& limits) {
                    limits.linger = rpc::no_timeout;
                    limits.max_calls_in_flight = room;
                }));
                server.on("work", [&](rpc::context& call) {
                    call.cancellation().on_cancel([&] { cancelled.put(true); });
                    started.put(true);
                    cancelled.take();
                });
                server.on("farewell", [&] { heard.put(true); });
                const leaving_peer peer(server, kind);
                peer.say(request("work"));
                started.take();
                peer.say(R"({"jsonrpc":"2.0","method":"farewell"})");
                for (const int end : {peer.output, peer.input}) ::close(end);
                CHECK(heard.take());
            }
    }
#endif

    TEST_CASE("closing cancels the calls at a peer on TCP, which could not tell otherwise")
    {
        for (const auto& envelope : {rpc::json_rpc_envelope(), rpc::dap_envelope()})
        {
            mailbox<bool> started;
            mailbox<bool> cancelled;
            rpc::endpoint_options options{envelope};
            options.limits.linger = rpc::no_timeout;
            rpc::endpoint server(options);
            rpc::endpoint client(options);
            server.on("work", [&](rpc::context& call, const rpc::responder<int>& respond) {
                call.cancellation().on_cancel([&, respond] { cancelled.put(respond(0)); });
                started.put(true);
            });
            const net::server listening = net::listen(server, net::tcp(0));
            const rpc::connection link = net::connect(client, listening.address());
            const rpc::future<int> call = link.call<int>("work");
            started.take();
            link.close();
            CHECK(code_of(call) == rpc::errc::closed);
            CHECK(cancelled.take());
        }
    }

    TEST_CASE("connecting fails if its time has run out already")
    {
        rpc::endpoint both;
        const net::server listening = net::listen(both, net::tcp(0));
        for (const rpc::duration left : {0ms, rpc::duration::min()})
            CHECK(net::try_connect(both, listening.address(), {{}, left}).error().code == rpc::errc::timed_out);
        CHECK(net::try_connect(both, listening.address(), {{}, 0ms}).error().origin == rpc::error_origin::local);
        CHECK(net::try_connect(both, listening.address(), {{}, rpc::no_timeout}).has_value());
    }

    TEST_CASE("connecting to a server that accepts nobody ends in time")
    {
        for (net::address where : every_kind)
        {
            if (where.kind == net::address::family::unix_packets) continue;
            asio::io_context io;
            asio::error_code problem;
            const net::detail::socket_address place = net::detail::resolve(io, where, problem).at(0);
            net::detail::acceptor full(io, net::detail::protocol_of(where, place));
            full.bind(place);
            full.listen(0);
            if (where.kind == net::address::family::tcp) where = net::detail::tcp_address_of(full.local_endpoint());
            const plain_socket in_the_backlog(where);
            rpc::endpoint client;
            const rpc::result<rpc::connection> late = net::try_connect(client, where, {{}, 50ms});
            CHECK((!late && late.error().code == rpc::errc::timed_out));
        }
    }
}
