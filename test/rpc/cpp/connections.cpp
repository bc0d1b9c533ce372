// Calls to a peer, and the life of a connection.
#include "support.hpp"

namespace connections
{
    /// Serves "hold", whose responders pile up, and "ping".
    struct holding
    {
        explicit holding(rpc::endpoint_options options = {}) : pair(std::move(options))
        {
            pair.server.on("hold", [this](rpc::context& call, rpc::responder<int> respond) {
                call.cancellation().on_cancel([this] { cancelled.put(true); });
                owed.put(std::move(respond));
            });
            pair.server.on("ping", [] { return 1; });
            pair.server.on_failure([this](rpc::context&, const rpc::error& failure) { failures.put(failure.code); });
        }

        rpc::future<int> call(const char* method) const { return pair.to_server.call<int>(method); }

        mailbox<rpc::responder<int>> owed;
        mailbox<bool> cancelled;
        mailbox<std::int64_t> failures;
        joined pair;
    };

    TEST_CASE("arguments are written by position, or by name where one in the middle is left out")
    {
        mailbox<std::string> sent;
        joined pair;
        pair.server.before([&](rpc::context& call) {
            sent.put(std::string(call.params_text()) + json::serialize(call.extra_fields()));
        });
        const auto params_of = [&](const auto& call) { return (void)call.wait(), sent.take(); };
        const ExtrasClient client(pair.to_server);
        CHECK(params_of(client.pad("a")) == R"(["a"]{})");
        CHECK(params_of(client.pad("a", "<")) == R"(["a","<"]{})");
        CHECK(params_of(client.pad("a", std::nullopt, ">")) == R"({"text":"a","right":">"}{})");
        CHECK(params_of(client.scale(2)) == "[2]{}");
        CHECK(params_of(client.scale(2, {3, 4})) == "[2,3,4]{}");
        CHECK(params_of(pair.to_server.call<Extras::pad>("a")) == R"(["a"]{})");
        CHECK(params_of(pair.to_server.call<Extras::run>({3, {}, {}})) == R"({"steps":3}{})");
        CHECK(params_of(pair.to_server.call("any", 1, "b")) == R"([1,"b"]{})");
        CHECK(params_of(pair.to_server.call("any", 1, std::optional<int>())) == "[1,null]{}");
        CHECK(params_of(pair.to_server.call("any", json::rest_t<int>{1, 2})) == "[1,2]{}");
        rpc::call_options traced;
        traced.extra_fields["trace"] = "t1";
        CHECK(params_of(pair.to_server.with(traced).call<Calculator::reset>()) == R"({"trace":"t1"})");
        CHECK(code_of(client.scale(std::numeric_limits<double>::infinity())) == rpc::errc::invalid_params);
        traced.extra_fields["id"] = 9;
        CHECK(code_of(pair.to_server.with(traced).call("any")) == rpc::errc::invalid_request);
        CHECK(sent.size() == 0);
    }

    TEST_CASE("a result is checked too")
    {
        joined pair;
        pair.server.on("nextPort", [](int) { return 0; });
        const rpc::error failure = pair.to_server.call<Extras::nextPort>(1).wait().error();
        CHECK(failure.code == rpc::errc::invalid_reply);
        CHECK(failure.data[0]["path"].get<std::string>() == "/result");
        CHECK_THROWS_AS(pair.to_server.call("missing").get(), rpc::error);
    }

    TEST_CASE("an error says whether the peer sent it")
    {
        holding test;
        test.pair.server.on("refuse", [] { throw rpc::error{rpc::errc::closed, "mine"}; });
        const auto origin_of = [](const auto& call) { return call.wait().error().origin; };
        CHECK(code_of(test.call("refuse")) == rpc::errc::closed);
        CHECK(origin_of(test.call("refuse")) == rpc::error_origin::peer);
        CHECK(origin_of(test.call("missing")) == rpc::error_origin::peer);
        CHECK(origin_of(test.pair.to_server.call<std::string>("ping")) == rpc::error_origin::local);
        CHECK(origin_of(test.pair.to_server.with({1ms}).call("hold")) == rpc::error_origin::local);
        test.pair.to_server.close();
        CHECK(origin_of(test.call("ping")) == rpc::error_origin::local);
    }

    TEST_CASE("of a nested call's errors, only an application's passes for the handler's own")
    {
        joined upstream;
        upstream.server.on("fail", [](int code) -> int { throw rpc::error{code, "no", json::value(7)}; });
        const auto nested = [&](int code) { return upstream.to_server.call<int>("fail", code); };
        rpc::endpoint proxy;
        proxy.on("throw", [&](int code) { return nested(code).get(); });
        proxy.on("return", [&](int code) { return nested(code).wait(); });
        proxy.on("respond", [&](int code, rpc::responder<int> respond) { respond.fail(nested(code).wait().error()); });
        const auto error_of = [&](const char* method, int code) {
            return json::value(ask(proxy, request(method, '[' + std::to_string(code) + ']'))["error"]);
        };
        for (const char* method : {"throw", "return", "respond"})
        {
            CAPTURE(method);
            const auto sent = [](int code) { return json::value{{"code", code}, {"message", "no"}, {"data", 7}}; };
            for (const int code : {1, -31999, -32769, rpc::errc::request_failed, rpc::errc::internal_error})
                CHECK((error_of(method, code) == sent(code)));
            for (const int code : {-32000, -32768, rpc::errc::method_not_found, rpc::errc::cancelled})
            {
                const json::value failure = error_of(method, code);
                CHECK((failure["code"] == rpc::errc::internal_error && failure["data"]["cause"] == sent(code)));
            }
        }
        upstream.to_server.close();
        const json::value failure = error_of("throw", 1);
        CHECK((failure["code"] == rpc::errc::internal_error && failure["data"]["cause"]["code"] == rpc::errc::closed));
    }

    TEST_CASE("a handler whose nested call ends with its own is cancelled, and has not failed")
    {
        for (const bool by_closing : {false, true})
        {
            mailbox<rpc::responder<int>> owed;
            holding test;
            test.pair.client.on("hold", [&](rpc::responder<int> respond) { owed.put(std::move(respond)); });
            test.pair.server.on("back", [](rpc::context& call) {
                const rpc::future<int> nested = call.peer().call<int>("hold");
                call.cancellation().on_cancel([nested] { nested.cancel(); });
                return nested.get();
            });
            const rpc::future<int> outer = test.call("back");
            const rpc::responder<int> respond = owed.take();
            by_closing ? test.pair.to_client.close() : outer.cancel();
            CHECK(test.failures.take() == (by_closing ? rpc::errc::closed : rpc::errc::cancelled));
        }
    }

    /// What is written to standard error while `work` runs.
    std::string printed_by(const std::function<void()>& work)
    {
        int ends[2];
        REQUIRE(open_pipe(ends) == 0);
        const int original = ::dup(2);
        ::dup2(ends[1], 2);
        work();
        ::dup2(original, 2);
        for (const int end : {original, ends[1]}) ::close(end);
        std::string text;
        for (char c = 0; ::read(ends[0], &c, 1) == 1;) text += c;
        ::close(ends[0]);
        return text;
    }

    TEST_CASE("a handler that throws after its call is over is printed, unless it only gives up")
    {
        const auto timed_out = [] {
            mailbox<bool> over;
            rpc::endpoint server(options_with([](rpc::limits& limits) { limits.answer_timeout = 20ms; }));
            server.on_failure([&](rpc::context&, const rpc::error&) { over.put(true); });
            server.on("slow", [&](rpc::context& call) { over.take(), call.cancellation().throw_if_cancelled(); });
            server.handle(request("slow"));
        };
        const auto after_answering = [](void (*go_on)(const rpc::connection&)) {
            return printed_by([go_on] {
                joined pair;
                pair.server.on("early", [go_on](rpc::context& call, rpc::responder<void> respond) {
                    respond();
                    go_on(call.peer());
                });
                pair.to_server.call<void>("early").get();
            });
        };
        CHECK(printed_by(timed_out) == "");
        CHECK(after_answering([](const rpc::connection& peer) { peer.close(), peer.call("back").get(); }) == "");
        CHECK(after_answering([](const rpc::connection&) { throw std::runtime_error("bug"); }) ==
              "ts2cpp: the handler of \"early\" threw after its call was over: Internal error: bug\n");
    }

    TEST_CASE("callbacks get the result, whether it has come or not")
    {
        mailbox<int> results;
        holding test;
        const rpc::future<int> early = test.call("ping");
        CHECK(early.wait_for(2min));
        early.then([&](rpc::result<int> ended) { results.put(*ended); });
        CHECK(results.take() == 1);
        const rpc::future<int> late = test.call("hold");
        late.then([&](rpc::result<int> ended) { results.put(*ended); });
        late.then([&](rpc::result<int> ended) { results.put(-*ended); });
        CHECK((!late.wait_for(1ms) && !late.ready()));
        test.owed.take()(9);
        CHECK(results.take() == 9);
        CHECK(results.take() == -9);
    }

    TEST_CASE("progress comes before the result, under the params' token or the call's id")
    {
        std::string seen;
        joined pair;
        const auto count = [](rpc::context& call, double steps) {
            for (int step = 0; step < steps; ++step) call.progress(step);
            call.progress("other", "x");
            return "done";
        };
        pair.server.on("count", count);
        pair.server.on<Extras::run>([&](rpc::context& call, const Job& job) { return count(call, job.steps); });
        pair.client.on("$/progress", [&](const json::value& report) { seen += report["token"].get<std::string>(); });
        const rpc::connection watched =
            pair.to_server.with({{}, [&](const json::value& step) { seen += json::serialize(step); }});
        CHECK(*watched.call<Extras::run>({3, {}, "token"}).get() == "done");
        CHECK(watched.call<std::string>("count", 2).get() == "done");
        CHECK(seen == "012other01other");
    }

    TEST_CASE("a running handler sees a cancellation, and a queued one never starts")
    {
        mailbox<bool> started;
        std::atomic<int> runs{0};
        joined pair;
        pair.server.on("spin", [&](rpc::context& call) {
            ++runs;
            started.put(true);
            for (const rpc::cancellation_token token = call.cancellation();; std::this_thread::sleep_for(1ms))
                token.throw_if_cancelled();
        });
        const auto running = pair.to_server.call<void>("spin");
        const auto queued = pair.to_server.call<void>("spin");
        started.take();
        queued.cancel();
        running.cancel();
        CHECK(code_of(pair.to_server.call("next")) == rpc::errc::method_not_found);
        CHECK(runs == 1);
        CHECK(pair.to_client.counts().failed == 1);
    }

    TEST_CASE("a call that takes too long fails, and is cancelled at the peer")
    {
        holding test;
        const auto slow = test.pair.to_server.with({20ms}).call<int>("hold");
        CHECK(code_of(slow) == rpc::errc::timed_out);
        CHECK(test.call("ping").get() == 1);
        // The cancellation may have overtaken the handler.
        CHECK((test.cancelled.size() == 1 || test.failures.take() == rpc::errc::cancelled));
    }

    TEST_CASE("a time-out that has run out fails the call unsent, and no_timeout lifts the endpoint's")
    {
        mailbox<rpc::responder<int>> owed;
        joined pair({}, options_with([](rpc::limits& limits) { limits.call_timeout = 1ms; }));
        pair.server.on("hold", [&](rpc::responder<int> respond) { owed.put(std::move(respond)); });
        for (const rpc::duration left : {0ms, -5ms, rpc::duration::min()})
        {
            const auto late = pair.to_server.with({left}).call<int>("hold");
            CHECK((late.ready() && code_of(late) == rpc::errc::timed_out));
        }
        CHECK(pair.to_server.counts().out == 0);
        const auto patient = pair.to_server.with({rpc::no_timeout}).call<int>("hold");
        const rpc::responder<int> respond = owed.take();
        CHECK(code_of(pair.to_server.call<int>("hold")) == rpc::errc::timed_out);
        respond(3);
        CHECK(patient.get() == 3);
    }

    TEST_CASE("a handler that never answers is answered for")
    {
        holding test(options_with([](rpc::limits& limits) { limits.answer_timeout = 20ms; }));
        CHECK(code_of(test.call("hold")) == rpc::errc::timed_out);
        CHECK(test.failures.take() == rpc::errc::timed_out);
        if (test.owed.size() > 0) CHECK(!test.owed.take()(1));
    }

    TEST_CASE("a handler that asks only after its time is up still hears of it")
    {
        mailbox<bool> gate;
        mailbox<bool> heard;
        rpc::endpoint server(options_with([](rpc::limits& limits) { limits.answer_timeout = 200ms; }));
        server.on("slow", [&](rpc::context& call) {
            gate.take();
            call.cancellation().on_cancel([&] { heard.put(true); });
            CHECK(heard.size() == 1);
        });
        server.on_failure([&](rpc::context&, const rpc::error&) { gate.put(true); });
        CHECK(outcome(server, "slow") == "error -32051");
    }

    TEST_CASE("closing fails every pending call, whichever side does it")
    {
        for (const bool by_server : {false, true})
        {
            holding test;
            const rpc::future<int> calls[] = {test.call("hold"), test.call("hold")};
            CHECK(test.call("ping").get() == 1);
            (by_server ? test.pair.to_client : test.pair.to_server).close();
            for (const auto& call : calls) CHECK(code_of(call) == rpc::errc::closed);
            CHECK(!test.pair.to_client.wait());
            CHECK(!test.pair.to_server.wait());
            CHECK(test.cancelled.size() == 2);
            CHECK(!test.owed.take()(1));
            CHECK(code_of(test.call("ping")) == rpc::errc::closed);
            CHECK(!test.pair.to_server.notify("ping"));
            CHECK(test.pair.server.connections().empty());
        }
    }

    TEST_CASE("handles outlive their endpoints")
    {
        auto test = std::make_unique<holding>();
        const rpc::connection link = test->pair.to_server;
        const rpc::future<int> call = test->call("hold");
        const rpc::responder<int> respond = test->owed.take();
        test.reset();
        CHECK(!respond(1));
        CHECK(code_of(call) == rpc::errc::closed);
        bool called = false;
        link.call("ping").then([&](const rpc::result<json::value>& ended) { called = !ended; });
        CHECK(called);
    }

    TEST_CASE("a handler that closes its connection still answers, and hooks frame the connection")
    {
        std::string trail;
        rpc::endpoint server;
        rpc::endpoint client;
        server.on_connect([&](rpc::connection& peer) { peer.data() = peer.info().address; });
        server.on("bye", [&](rpc::context& call) { return call.peer().close(), *call.data<std::string>(); });
        server.on_close([&](rpc::connection& peer, const rpc::error* reason) {
            trail += std::to_string(peer.counts().out) + (reason ? "!" : ".");
        });
        const auto ends = rpc::connect_in_memory(client, server);
        CHECK(ends.first.call<std::string>("bye").get() == "memory");
        ends.second.wait();
        CHECK(trail == "1.");
        server.on_connect([](rpc::connection&) { throw rpc::error{403, "go away"}; });
        const auto refused = rpc::connect_in_memory(client, server);
        CHECK(code_of(refused.first.call("bye")) != 0);
        CHECK(refused.second.wait()->code == 403);
    }

    TEST_CASE("calls wait for a connect hook that asks the peer, and then keep their order")
    {
        for (const bool admitted : {true, false})
        {
            std::string trail;
            mailbox<rpc::responder<bool>> asked;
            rpc::endpoint server;
            rpc::endpoint client;
            client.on("password", [&](rpc::responder<bool> respond) { asked.put(std::move(respond)); });
            server.on_connect([&](rpc::connection& peer) {
                if (!peer.call<bool>("password").get()) throw rpc::error{403, "go away"};
                trail += '<';
            });
            server.before([&](rpc::context&) { CHECK(admitted); });
            server.on("mark", [&](const std::string& mark) { trail += mark; });
            server.on_close([&](rpc::connection&, const rpc::error*) { trail += '>'; });
            const auto ends = rpc::connect_in_memory(client, server);
            const auto first = ends.first.call("mark", "a");
            const auto second = ends.first.call("mark", "b");
            CHECK(!first.wait_for(50ms));
            asked.take()(admitted);
            CHECK((code_of(ends.first.call("mark", "c")) == 0) == admitted);
            CHECK((code_of(second) == 0) == admitted);
            ends.first.close();
            ends.second.wait();
            CHECK(trail == (admitted ? "<abc>" : ">"));
        }
    }

    TEST_CASE("notifications that were sent before closing are handled")
    {
        int total = 0;
        joined pair(options_with([](rpc::limits& limits) { limits.max_calls_in_flight = 4; }));
        pair.server.on("add", [&](int amount) { total += amount; });
        for (int i = 0; i < 500; ++i) pair.to_server.notify("add", 1);
        pair.to_server.close();
        pair.to_client.wait();
        CHECK(total == 500);
    }

    TEST_CASE("calls in flight: a burst waits, and only calls that pile up unanswered are refused")
    {
        holding test(options_with([](rpc::limits& limits) { limits.max_calls_in_flight = 2; }));
        std::vector<rpc::future<int>> burst;
        for (int i = 0; i < 300; ++i) burst.push_back(test.call("ping"));
        CHECK(std::all_of(burst.begin(), burst.end(), [](const auto& call) { return code_of(call) == 0; }));
        const rpc::future<int> held[] = {test.call("hold"), test.call("hold")};
        CHECK(code_of(test.call("ping")) == rpc::errc::limit_exceeded);
        test.owed.take()(5);
        CHECK(held[0].get() == 5);
        CHECK(test.call("ping").get() == 1);
        const rpc::message_counts counts = test.pair.to_client.counts();
        CHECK(std::vector{counts.in, counts.out, counts.failed} == std::vector<std::uint64_t>{304, 303, 1});
    }

    TEST_CASE("too many errors, in all or in a row, close the connection")
    {
        const auto survives = [](const std::string& pattern) {
            holding test(options_with([](rpc::limits& limits) {
                limits.max_errors = 4;
                limits.max_errors_in_a_row = 3;
            }));
            for (const char step : pattern) (void)test.call(step == 'x' ? "wrong" : "ping").wait();
            return code_of(test.call("ping")) == 0 || test.pair.to_client.wait()->code != rpc::errc::limit_exceeded;
        };
        CHECK(survives("xx.x."));
        CHECK(!survives("xxx"));
        CHECK(!survives("xx.x.x"));
    }

    TEST_CASE("a notification that is never finished does not keep a lost connection for ever")
    {
        mailbox<rpc::responder<void>> owed;
        joined pair(options_with([](rpc::limits& limits) { limits.linger = 20ms; }));
        pair.server.on("hold", [&](rpc::responder<void> respond) { owed.put(std::move(respond)); });
        pair.server.on_failure([](rpc::context&, const rpc::error&) {});
        pair.to_server.notify("hold");
        const rpc::responder<void> respond = owed.take();
        pair.to_server.close();
        CHECK(pair.to_client.wait()->code == rpc::errc::timed_out);
    }

    TEST_CASE("calls that fail because the connection closes are not the reason why it did")
    {
        holding test(options_with([](rpc::limits& limits) { limits.max_errors = 1; }));
        const rpc::future<int> held = test.call("hold");
        CHECK(test.call("ping").get() == 1);
        test.pair.to_client.close();
        CHECK(!test.pair.to_client.wait());
    }

    enum class activity
    {
        reads,
        writes,
        by_hand
    };

    /// Keeps a connection busy for so long, or until it closes. Says whether it then stayed for a whole idle time.
    bool is_kept(rpc::idle_reset mode, activity kind, rpc::duration idle, rpc::duration busy)
    {
        using clock = std::chrono::steady_clock;
        joined pair(options_with([&](rpc::limits& limits) {
            limits.idle_timeout = idle;
            limits.idle_resets_on = mode;
        }));
        for (rpc::endpoint* side : {&pair.server, &pair.client})
        {
            side->on("tick", [] {});
            side->on_failure([](rpc::context&, const rpc::error&) {});
        }
        const clock::time_point start = clock::now();
        clock::time_point last = start;
        for (; last < start + busy; std::this_thread::sleep_for(10ms))
        {
            last = clock::now();
            if (!pair.to_client.is_open()) return false;
            if (kind == activity::by_hand) pair.to_client.keep_alive();
            else (kind == activity::reads ? pair.to_server : pair.to_client).notify("tick");
        }
        return pair.to_client.wait()->code == rpc::errc::timed_out && clock::now() >= last + idle;
    }

    TEST_CASE("idle time is reset by what the mode names, and by nothing else")
    {
        using reset = rpc::idle_reset;
        using trial = std::pair<reset, activity>;
        std::vector<std::future<bool>> kept;
        for (const trial& each : {trial{reset::reads, activity::reads},
                                  {reset::writes, activity::writes},
                                  {reset::either, activity::reads},
                                  {reset::either, activity::writes},
                                  {reset::by_hand, activity::by_hand}})
            kept.push_back(std::async(std::launch::async, is_kept, each.first, each.second, 4s, 100ms));
        for (const trial& each : {trial{reset::reads, activity::writes},
                                  {reset::writes, activity::reads},
                                  {reset::by_hand, activity::reads},
                                  {reset::never, activity::by_hand}})
            CHECK(!is_kept(each.first, each.second, 500ms, 1min));
        for (std::future<bool>& each : kept) CHECK(each.get());
    }
}
