// Pools, objects, and handlers that wait for their peer.
#include "support.hpp"

namespace threads
{
    struct Countdown
    {
        int from(rpc::context& call, int left)
        {
            ++visits;
            return left == 0 ? 0 : call.peer().call<int>("countdown", left - 1).get() + 1;
        }

        int visits = 0;
    };

    TEST_CASE("handlers call each other back and wait, on any thread and bound to any object")
    {
        for (const bool pooled : {false, true})
        {
            Countdown here;
            Countdown there;
            rpc::thread_pool pool(1);
            joined pair;
            pair.client.on("countdown", here, &Countdown::from, {pooled ? &pool : nullptr});
            pair.server.on("countdown", there, &Countdown::from, {pooled ? &pool : nullptr});
            std::vector<rpc::future<int>> calls;
            for (int i = 0; i < 10; ++i) calls.push_back(pair.to_server.call<int>("countdown", 9));
            for (const auto& call : calls) CHECK(call.get() == 9);
            CHECK(here.visits + there.visits == 100);
        }
    }

    TEST_CASE("a waiting handler gets its answer even when its connection is at its limit")
    {
        joined pair(options_with([](rpc::limits& limits) { limits.max_calls_in_flight = 1; }));
        pair.client.on("value", [] { return 4; });
        pair.server.on("ask", [](rpc::context& call) { return call.peer().call<int>("value").get(); });
        CHECK(pair.to_server.call<int>("ask").get() == 4);
    }

    TEST_CASE("a callback on the reading thread is refused a wait that could never end")
    {
        mailbox<rpc::responder<int>> owed;
        mailbox<std::int64_t> codes;
        joined pair;
        pair.client.on("value", [&](rpc::responder<int> respond) { owed.put(std::move(respond)); });
        pair.server.on("hold", [&](rpc::context& call, rpc::responder<int> respond) {
            call.cancellation().on_cancel([&, call] { codes.put(code_of(call.peer().call<int>("value"))); });
            owed.put(std::move(respond));
        });
        const auto held = pair.to_server.call<int>("hold");
        const rpc::responder<int> respond = owed.take();
        held.cancel();
        CHECK(codes.take() == rpc::errc::limit_exceeded);
    }

    TEST_CASE("a pool runs handlers side by side, and holds up no others")
    {
        mailbox<int> arrived;
        mailbox<int> released;
        rpc::thread_pool pool(3);
        joined pair;
        pair.server.on("meet", [&] { return arrived.put(0), released.take(); }, {&pool});
        pair.server.on("ping", [] { return 1; });
        const rpc::future<int> calls[] = {pair.to_server.call<int>("meet"), pair.to_server.call<int>("meet"),
                                          pair.to_server.call<int>("meet"), pair.to_server.call<int>("meet")};
        for (int i = 0; i < 3; ++i) arrived.take();
        CHECK(pair.to_server.call<int>("ping").get() == 1);
        CHECK(arrived.size() == 0);
        for (int i = 0; i < 4; ++i) released.put(2);
        for (const auto& call : calls) CHECK(call.get() == 2);
    }

    TEST_CASE("queued calls start by priority, then in order")
    {
        mailbox<int> gate;
        mailbox<int> entered;
        std::string order;
        rpc::thread_pool pool(1);
        joined pair;
        pair.server.on("block", [&] { entered.put(0), gate.take(); }, {&pool});
        pair.server.on("low", [&](const std::string& mark) { order += mark; }, {&pool, -1});
        pair.server.on("high", [&](const std::string& mark) { order += mark; }, {&pool, 5});
        pair.server.on("open", [&] { gate.put(0); });
        pair.to_server.notify("block");
        entered.take();
        pair.to_server.notify("low", "a");
        pair.to_server.notify("high", "b");
        const auto last = pair.to_server.call<void>("low", "c");
        pair.to_server.notify("high", "d");
        pair.to_server.notify("open");
        last.get();
        CHECK(order == "bdac");
    }

    TEST_CASE("a queued call whose handler is replaced runs where the new one belongs")
    {
        mailbox<int> gate;
        rpc::thread_pool pool(1);
        joined pair;
        const auto thread = [] { return std::hash<std::thread::id>()(std::this_thread::get_id()); };
        pair.server.on("block", [&] { gate.take(); }, {&pool});
        pair.server.on("pooled", thread, {&pool});
        pair.server.on("in turn", thread);
        pair.to_server.notify("block");
        const auto queued = pair.to_server.call<std::size_t>("pooled");
        const std::size_t in_turn = pair.to_server.call<std::size_t>("in turn").get();
        pair.server.replace("pooled", thread);
        gate.put(0);
        CHECK(queued.get() == in_turn);
    }

    struct Tally
    {
        void add()
        {
            const int before = total;
            std::this_thread::yield();
            total = before + 1;
        }

        int total = 0;
    };

    TEST_CASE("handlers bound to one object never overlap, whichever threads and endpoints call them")
    {
        Tally tally;
        rpc::thread_pool pool(4);
        rpc::endpoint direct;
        joined pair;
        direct.on("add", tally, &Tally::add);
        pair.server.on("pooled", tally, &Tally::add, {&pool});
        pair.server.on("in turn", &tally, &Tally::add);
        std::thread other([&] {
            for (int i = 0; i < 200; ++i) direct.handle(request("add"));
        });
        std::vector<rpc::future<void>> calls;
        for (int i = 0; i < 400; ++i) calls.push_back(pair.to_server.call<void>(i % 4 == 0 ? "in turn" : "pooled"));
        for (const auto& call : calls) call.get();
        other.join();
        CHECK(tally.total == 600);
    }

    TEST_CASE("queued calls are dropped with an error once their object or pool is gone")
    {
        mailbox<int> gate;
        auto tally = std::make_shared<Tally>();
        auto pool = std::make_unique<rpc::thread_pool>(1);
        joined pair;
        pair.server.on("block", [&] { gate.take(); }, {pool.get()});
        pair.server.on("add", std::weak_ptr<Tally>(tally), &Tally::add, {pool.get()});
        pair.server.on("drop", [&] { tally.reset(), gate.put(0); });
        pair.to_server.notify("block");
        const auto queued = pair.to_server.call<void>("add");
        pair.to_server.notify("drop");
        CHECK(code_of(queued) == rpc::errc::handler_gone);
        pool.reset();
        CHECK(code_of(pair.to_server.call<void>("block")) == rpc::errc::handler_gone);
    }

    TEST_CASE("many threads call, cancel and close at once, and every call ends once")
    {
        for (int round = 0; round < 20; ++round)
        {
            std::atomic<int> ended{0};
            std::atomic<int> wrong{0};
            {
                rpc::thread_pool pool(2);
                joined pair(options_with([](rpc::limits& limits) { limits.max_calls_in_flight = 8; }));
                pair.server.on("echo", [](int number) { return number; }, {round % 2 == 0 ? &pool : nullptr});
                const auto work = [&](int first) {
                    for (int number = first; number < first + 50; ++number)
                    {
                        const auto call = pair.to_server.call<int>("echo", number);
                        call.then([&, number](const rpc::result<int>& echoed) {
                            ++ended;
                            wrong += echoed && *echoed != number;
                        });
                        if (number % 7 == 0) call.cancel();
                        if (number == round * 7) (round % 3 == 0 ? pair.to_server : pair.to_client).close();
                    }
                };
                pair.server.on_failure([](rpc::context&, const rpc::error&) {});
                std::thread callers[] = {std::thread(work, 0), std::thread(work, 50), std::thread(work, 100)};
                for (std::thread& caller : callers) caller.join();
            }
            CHECK(ended == 150);
            CHECK(wrong == 0);
        }
    }

    TEST_CASE("two sides that flood each other slow down, and lose nothing")
    {
        const rpc::endpoint_options tight = options_with([](rpc::limits& limits) {
            limits.max_queued_output = 1 << 20;
            limits.max_calls_in_flight = 4;
            limits.write_timeout = 2min;
        });
        const std::string text(5000, 'x');
        joined pair(tight, tight);
        const auto flood = [&](const rpc::connection& link) {
            std::vector<rpc::future<std::size_t>> calls;
            for (int i = 0; i < 400; ++i) calls.push_back(link.call<std::size_t>("size", text));
            return std::all_of(calls.begin(), calls.end(), [&](const auto& call) { return call.get() == text.size(); });
        };
        for (rpc::endpoint* side : {&pair.server, &pair.client})
            side->on("size", [](const std::string& sent) { return sent.size(); });
        auto other = std::async(std::launch::async, flood, pair.to_client);
        CHECK(flood(pair.to_server));
        CHECK(other.get());
    }
}
