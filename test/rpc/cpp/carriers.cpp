// rpc::carrier, and the part of the addon that passes messages between threads.
#include "support.hpp"

#include <ts2cpp/addon/detail/loop_transport.hpp>

namespace
{
    using task = std::function<void()>;

    std::string numbered(const std::string& method, int id, const std::string& params = "[]")
    {
        return R"({"jsonrpc":"2.0","id":)" + std::to_string(id) + R"(,"method":")" + method + R"(","params":)" +
               params + '}';
    }

    std::string note(int number)
    {
        return R"({"jsonrpc":"2.0","method":"note","params":[)" + std::to_string(number) + "]}";
    }

    /// A carrier whose peer is the test. What it tells arrives in `told`, in order.
    struct played
    {
        explicit played(rpc::endpoint& served, std::function<void(task)> post = nullptr)
            : link(served, [this](std::string text) { told.put(std::move(text)); },
                   {[this] { told.put("close"); }, [this] { told.put("resume"); }, std::move(post), "test"})
        {
        }

        mailbox<std::string> told;
        rpc::carrier link;
    };

    /// Holds the endpoint's handlers up, from the first `note` until `gate` gets something.
    struct held_up
    {
        explicit held_up(const std::function<void(rpc::limits&)>& adjust) : server(options_with(adjust))
        {
            server.on("note", [this](int number) {
                if (number == 0) gate.take();
                heard.put(number);
            });
        }

        mailbox<int> gate;
        mailbox<int> heard;
        rpc::endpoint server;
    };

    /// Plays the event loop of an addon, on the thread that made it.
    struct played_loop final : ts2cpp::addon::detail::loop_transport
    {
        static std::shared_ptr<played_loop> open(rpc::endpoint& served)
        {
            const auto made = std::make_shared<played_loop>();
            rpc::detail::open_session(rpc::detail::access::state_of(served), rpc::detail::frame_format::packets, {})
                ->start(made);
            return made;
        }

        /// Returns when Node.js would exit.
        void run()
        {
            while (is_held && wakes.take() && take_turn()) continue;
        }

        void wake_loop() override { wakes.put(true); }
        void hold_loop(bool held) override { is_held = held; }
        void deliver(std::string_view message) override { messages.emplace_back(message); }
        void deliver_close(std::string_view, std::uint16_t code) override { close_code = code; }

        mailbox<bool> wakes;
        bool is_held = true;
        std::vector<std::string> messages;
        int close_code = 0;
    };
}

TEST_CASE("carriers join two endpoints, with calls back, progress and cancellation")
{
    mailbox<std::string> seen;
    rpc::endpoint server;
    rpc::endpoint client;
    client.on("name", [] { return "Ada"; });
    server.on("greet", [](rpc::context& call) { return "Hello, " + call.peer().call<std::string>("name").get(); });
    server.on("spin", [&](rpc::context& call) {
        call.progress("begun");
        while (!call.cancelled()) std::this_thread::sleep_for(1ms);
        seen.put("cancelled");
    });
    std::optional<rpc::carrier> calling;
    rpc::carrier serving(server, [&](const std::string& text) { calling->receive(text); });
    calling.emplace(client, [&](std::string_view text) { serving.receive(text); });

    CHECK(calling->peer().call<std::string>("greet").get() == "Hello, Ada");
    rpc::call_options options;
    options.on_progress = [&](const json::value& report) { seen.put(report.get<std::string>()); };
    const auto spinning = calling->peer().with(options).call<void>("spin");
    CHECK(seen.take() == "begun");
    spinning.cancel();
    CHECK(seen.take() == "cancelled");
    serving.peer().close();
    CHECK(!serving.peer().wait());
}

TEST_CASE("a carrier runs the hooks, and is closed after its last message")
{
    rpc::endpoint server;
    server.on_connect([](rpc::connection& peer) { peer.notify("welcome", peer.info().address); });
    server.on("bye", [](rpc::context& call) { return call.peer().close(), 1; });
    played peer(server);
    CHECK(parsed(peer.told.take())["params"][0] == "test");
    peer.link.receive("");
    CHECK(parsed(peer.told.take())["error"]["code"] == rpc::errc::parse_error);
    peer.link.receive(request("bye"));
    CHECK(parsed(peer.told.take())["result"] == 1);
    CHECK(peer.told.take() == "close");
}

TEST_CASE("a carrier's peer may leave in mid-call")
{
    mailbox<rpc::responder<int>> held;
    rpc::endpoint server;
    server.on("hold", [&](rpc::responder<int> respond) { held.put(std::move(respond)); });
    std::optional<played> peer(std::in_place, server);
    const rpc::connection ending = peer->link.peer();
    peer->link.receive(request("hold"));
    const rpc::responder<int> respond = held.take();
    const auto asked = ending.call<int>("anything");
    SUBCASE("with a cause")
    {
        peer->link.peer_closed("The page has crashed");
        CHECK(ending.wait()->message == "The page has crashed");
    }
    SUBCASE("with the carrier")
    {
        peer.reset();
        CHECK(!ending.wait());
    }
    CHECK(code_of(asked) == rpc::errc::closed);
    CHECK(!respond(1));
}

TEST_CASE("a carrier may throw, outlive its endpoint, or destroy itself")
{
    std::optional<rpc::endpoint> server(std::in_place);
    const rpc::carrier broken(*server, [](const std::string&) { throw std::runtime_error("unplugged"); });
    CHECK(code_of(broken.peer().call<int>("anything")) == rpc::errc::closed);
    CHECK(broken.peer().wait()->message.find("unplugged") != std::string::npos);

    mailbox<int> gone;
    std::optional<rpc::carrier> own;
    rpc::carrier_options options;
    options.close = [&] { own.reset(), gone.put(1); };
    own.emplace(*server, [](const std::string&) {}, options);
    played late(*server);
    server.reset();
    CHECK(gone.take() == 1);
    CHECK(late.told.take() == "close");
    CHECK(late.link.receive(request("anything")));
}

TEST_CASE("a carrier pauses its source, and keeps what comes meanwhile")
{
    held_up slow([](rpc::limits& limits) { limits.max_calls_in_flight = 4; });
    played peer(slow.server);
    for (int number = 0; number < 500; ++number) CHECK(peer.link.receive(note(number)) == (number < 3));
    bool stays = true;
    SUBCASE("until it resumes") {}
    SUBCASE("even if the peer leaves")
    {
        stays = false;
        peer.link.peer_closed();
    }
    slow.gate.put(1);
    for (int number = 0; number < 500; ++number) CHECK(slow.heard.take() == number);
    if (stays) CHECK(peer.told.take() == "resume");
    else CHECK(!peer.link.peer().wait());
}

TEST_CASE("the limits on input hold on a carrier")
{
    held_up slow([](rpc::limits& limits) {
        limits.max_calls_in_flight = 1;
        limits.max_message_size = limits.max_bytes_in_flight = 1000;
    });
    played peer(slow.server);
    SUBCASE("for one message")
    {
        peer.link.receive(std::string(1001, ' '));
    }
    SUBCASE("for those that wait")
    {
        for (int number = 0; number < 100; ++number) peer.link.receive(note(number));
    }
    slow.gate.put(1);
    CHECK(peer.link.peer().wait()->code == rpc::errc::limit_exceeded);
    std::string last = peer.told.take();
    if (last == "resume") last = peer.told.take();
    CHECK(parsed(last)["error"]["code"] == rpc::errc::limit_exceeded);
}

TEST_CASE("the limits on output hold on a carrier that blocks")
{
    mailbox<int> gate;
    rpc::endpoint server(options_with([](rpc::limits& limits) {
        limits.max_queued_output = 4000;
        limits.write_timeout = 20ms;
    }));
    const rpc::carrier stuck(server, [&](const std::string&) { gate.take(); });
    int sent = 0;
    while (stuck.peer().notify("noise", std::string(100, 'x'))) ++sent;
    CHECK(sent < 10);
    CHECK(stuck.peer().wait()->message == "The peer has stopped reading");
    gate.put(1);
}

TEST_CASE("with `post`, a carrier sends on the loop's thread alone, which never waits for room")
{
    mailbox<task> loop;
    rpc::endpoint server(options_with([](rpc::limits& limits) { limits.max_queued_output = 400'000; }));
    std::optional<played> peer(std::in_place, server, [&](task work) { loop.put(std::move(work)); });
    for (int number = 0; number < 200; ++number) CHECK(peer->link.peer().notify("n", number, std::string(1000, 'x')));
    const task first = loop.take();
    CHECK(peer->told.size() == 0);
    first();
    CHECK(peer->told.size() < 100);
    while (peer->told.size() < 200) loop.take()();
    for (int number = 0; number < 200; ++number) CHECK(parsed(peer->told.take())["params"][0] == number);
    peer->link.peer().notify("last");
    const task late = loop.take();
    peer.reset();
    late();
}

TEST_CASE("many threads may feed one carrier")
{
    rpc::endpoint server(options_with([](rpc::limits& limits) { limits.max_calls_in_flight = 8; }));
    server.on("same", [](int number) { return number; });
    mailbox<std::string> replies;
    const rpc::carrier link(server, [&](std::string text) { replies.put(std::move(text)); });
    std::vector<std::thread> feeders;
    for (int feeder = 0; feeder < 4; ++feeder)
        feeders.emplace_back([&, feeder] {
            for (int id = feeder; id < 1000; id += 4)
                link.receive(numbered("same", id, '[' + std::to_string(id) + ']'));
        });
    int next[] = {0, 1, 2, 3};
    for (int count = 0; count < 1000; ++count)
    {
        const int id = parsed(replies.take())["result"].get<int>();
        CHECK(std::exchange(next[id % 4], id + 4) == id);
    }
    for (std::thread& feeder : feeders) feeder.join();
}

TEST_CASE("an addon's loop lives for just as long as something is owed to it")
{
    std::atomic<int> notes{0};
    rpc::thread_pool pool(3);
    rpc::endpoint server(options_with([](rpc::limits& limits) { limits.max_calls_in_flight = 8; }));
    server.on("note", [&](int) { ++notes; }, {&pool});
    server.on("work", [](rpc::context& call) { return call.progress(1); }, {&pool});
    const auto loop = played_loop::open(server);
    for (int round = 1; round <= 40; ++round)
    {
        loop->messages.clear();
        for (int id = 0; id < round; ++id) loop->receive(numbered("work", id));
        loop->receive(note(round));
        loop->run();
        CHECK(loop->messages.size() == static_cast<std::size_t>(2 * round));
        CHECK(notes == round);
    }
    for (int id = 0; id < 100; ++id) loop->receive(id % 2 == 0 ? numbered("work", id) : note(id));
    loop->peer_closed();
    loop->keep_alive(true);
    loop->run();
    CHECK(loop->close_code == 1000);
    CHECK(notes == 90);
}
