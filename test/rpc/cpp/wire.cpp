// What JSON-RPC, the LSP base protocol and vscode-jsonrpc ask of a connection, seen as the text on the wire.
#include "support.hpp"

#include <sys/socket.h>

namespace wire
{
    /// An endpoint whose peer is the test itself, writing and reading lines.
    struct spoken_to
    {
        explicit spoken_to(rpc::endpoint_options options = {}) : side(std::move(options)) {}
        ~spoken_to() { ::close(ends[1]); }

        rpc::connection connect(rpc::framing frames = rpc::framing::lines)
        {
            REQUIRE(::socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
            return rpc::connect_pipes(side, ends[0], ends[0], frames);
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

    std::string notification(const std::string& method, const std::string& params)
    {
        return R"({"jsonrpc":"2.0","method":")" + method + R"(","params":)" + params + '}';
    }

    std::string reply(int id)
    {
        return R"({"jsonrpc":"2.0","result":5,"id":)" + std::to_string(id) + '}';
    }

    const std::string nameless_error = R"({"jsonrpc":"2.0","id":null,"error":{"code":-32700,"message":"unread"}})";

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
            CHECK(call.wait().error().origin == rpc::error_origin::local);
        }
    }

    TEST_CASE("a message that is nested too deeply is known by its id, wherever that stands")
    {
        const std::string deep = R"(["]\"}\\",{"id":9,"a":)" + std::string(600, '[') + std::string(600, ']') + "}]";
        spoken_to test;
        mailbox<std::int64_t> failures;
        test.side.on("m", [](const json::value&) { return 1; });
        test.side.on_failure([&](rpc::context&, const rpc::error& failure) { failures.put(failure.code); });
        const rpc::future<json::value> call = test.connect().call("any");
        test.hear();
        const auto expect_refusal = [&](const std::string& members, const json::value& id) {
            test.say(R"({"jsonrpc":"2.0","method":"m",)" + members);
            const json::value answer = parsed(test.hear());
            CHECK((answer.at("id") == id && answer.at("error").at("code") == rpc::errc::parse_error));
            CHECK(failures.take() == rpc::errc::parse_error);
        };
        test.say(notification("m", deep));
        CHECK(failures.take() == rpc::errc::parse_error);
        expect_refusal(R"("id":1,"params":)" + deep + '}', 1);
        expect_refusal(R"("params":)" + deep + R"(,"id":"[x"})", "[x");
        expect_refusal(R"("id":2,"extra":)" + deep + '}', 2);
        expect_refusal(R"("id":3,"params":)" + std::string(600, '['), nullptr);
        expect_refusal(R"("id":4,"params":)" + std::string(600, '[') + "\"\\", nullptr);
        test.say(R"({"jsonrpc":"2.0","result":)" + deep + R"(,"id":1})");
        CHECK((call.wait_for(2min) && code_of(call) == rpc::errc::invalid_reply));

        rpc::endpoint_options options;
        options.parse.allow_comments = true;
        const std::string text = R"({"jsonrpc":"2.0","method":"m","params":[/* ]" */)" + deep + "// ]\n],\"id\":5}";
        CHECK(parsed(rpc::endpoint(options).handle(text).value()).at("id") == 5);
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

    std::string batch_of(int count, const std::string& message)
    {
        std::string text = '[' + message;
        for (int i = 1; i < count; ++i) text += ',' + message;
        return text + ']';
    }

    std::size_t results_in(const std::string& replies)
    {
        std::size_t count = 0;
        for (const json::value& each : parsed(replies))
            if (each.contains("result")) ++count;
            else CHECK(each["error"]["code"].get<int>() == rpc::errc::limit_exceeded);
        return count;
    }

    TEST_CASE("the calls of a batch wait for room, and are refused only if those in flight have put off their answers")
    {
        mailbox<rpc::responder<int>> owed;
        mailbox<bool> refused;
        rpc::thread_pool pool(2);
        spoken_to test(options_with([](rpc::limits& limits) { limits.max_calls_in_flight = 2; }));
        test.side.on("ping", [] {});
        test.side.on("pooled", [] {}, {&pool});
        test.side.on("hold", [&](rpc::responder<int> respond) { owed.put(std::move(respond)); });
        test.side.on_failure([&](rpc::context&, const rpc::error&) { refused.put(true); });
        test.connect();
        for (const char* method : {"ping", "pooled"})
        {
            test.say(batch_of(50, request(method)));
            CHECK(results_in(test.hear()) == 50);
        }
        test.say(batch_of(10, request("hold")));
        for (int i = 0; i < 8; ++i) refused.take();
        for (int i = 0; i < 2; ++i) owed.take()(1);
        const std::string replies = test.hear();
        CHECK((parsed(replies).size() == 10 && results_in(replies) == 2));
    }

    TEST_CASE("a batch that waits for room does not keep its connection from closing")
    {
        spoken_to test(options_with([](rpc::limits& limits) { limits.max_calls_in_flight = 1; }));
        test.side.on("bye", [](rpc::context& call) { call.peer().close(); });
        const rpc::connection link = test.connect();
        test.say(batch_of(3, request("bye")));
        CHECK(results_in(test.hear()) == 1);
        CHECK(!link.wait());
    }

    TEST_CASE("a batch is answered even if the input ends in the place of its line break")
    {
        spoken_to test;
        test.side.on("ping", [] {});
        test.connect();
        const std::string text = batch_of(3, request("ping"));
        REQUIRE(::write(test.ends[1], text.data(), text.size()) > 0);
        ::shutdown(test.ends[1], SHUT_WR);
        CHECK(results_in(test.hear()) == 3);
    }

    TEST_CASE("a message in another charset than UTF-8 gets an error, with its id if that can be read")
    {
        spoken_to test;
        test.side.on("ping", [] { return 1; });
        test.connect(rpc::framing::content_length);
        const auto send = [&](const std::string& type, const std::string& body) {
            test.say("Content-Type: " + type + "\r\nContent-Length: " + std::to_string(body.size()) + "\r\n\r\n" +
                     body);
            std::string text(std::stoul(test.hear().substr(sizeof "Content-Length:")), ' ');
            test.hear();
            REQUIRE(::recv(test.ends[1], text.data(), text.size(), MSG_WAITALL) > 0);
            const json::value heard = parsed(text);
            return json::serialize(heard["id"]) + ' ' +
                   json::serialize(heard.contains("error") ? heard["error"]["message"] : heard["result"]);
        };
        const std::string refusal = "\"Parse error: the charset must be utf-8\"";
        for (const char* type : {"a/b; charset=latin1", "a/b;x=\"1\";CHARSET=\"utf-16\"", "a/b; charset="})
            CHECK(send(type, request("ping")) == "1 " + refusal);
        CHECK(send("a/b; charset=utf-16", std::string("[\0]\0", 4)) == "null " + refusal);
        for (const char* type : {"a/b", "a/b; charset=utf-8", "a/b; charset=utf8", "a/b;Charset=\"UTF-8\" ; x=y",
                                 "a/b; x=\";charset=latin1;\""})
            CHECK(send(type, request("ping")) == "1 1");
    }

    TEST_CASE("without a handler, a $/ notification is no failure and a $/ request is not found")
    {
        spoken_to test(options_with([](rpc::limits& limits) { limits.max_errors = 4; }));
        const rpc::connection link = test.connect();
        for (const char* method : {"$/setTrace", "$/progress", "$/cancelRequest"})
        {
            test.say(notification(method, R"({"id":1,"token":1})"));
            test.say(request(method, R"({"id":1,"token":1})"));
            CHECK(parsed(test.hear())["error"]["code"].get<int>() == rpc::errc::method_not_found);
        }
        CHECK(link.counts().failed == 3);
    }

    TEST_CASE("a message that is ignored or cancelled does not end a row of errors")
    {
        spoken_to test(options_with([](rpc::limits& limits) { limits.max_errors_in_a_row = 2; }));
        test.side.on("quit", [] { throw rpc::error{rpc::errc::cancelled, "cancelled"}; });
        const rpc::connection link = test.connect();
        test.say(request("wrong"));
        for (const char* method : {"$/setTrace", "$/progress", "$/cancelRequest"})
            test.say(notification(method, R"({"id":9,"token":9})"));
        test.say(request("quit"));
        test.say(request("wrong"));
        ::shutdown(test.ends[1], SHUT_WR);
        CHECK(link.wait().value().code == rpc::errc::limit_exceeded);
    }

    TEST_CASE("a call that is cancelled or runs out of time in the queue passes through the hooks, not its handler")
    {
        for (const bool by_time : {false, true})
        {
            std::string trail;
            mailbox<bool> gate;
            spoken_to test(options_with([&](rpc::limits& limits) { limits.answer_timeout = by_time ? 1ms : 0ms; }));
            test.side.on("block", [&] { gate.take(); });
            test.side.on("queued", [&] { trail += "run "; });
            test.side.before([&](rpc::context& call) { trail += call.expects_reply() ? "first " : ""; });
            test.side.before([&](rpc::context& call) {
                if (call.expects_reply()) trail += "second ", call.fail({401, "no"});
            });
            test.side.before([&](rpc::context& call) { trail += call.expects_reply() ? "third " : ""; });
            test.side.after([&](rpc::context&, const rpc::error* failure) {
                if (failure != nullptr) trail += std::to_string(failure->code);
            });
            const rpc::connection link = test.connect();
            const rpc::future<int> all_read = link.call<int>("any");
            test.hear();
            test.say(notification("block", "[]"));
            test.say(request("queued"));
            if (by_time) test.hear();
            else test.say(notification("$/cancelRequest", R"({"id":1})"));
            test.say(reply(1));
            all_read.get();
            gate.put(true);
            ::shutdown(test.ends[1], SHUT_WR);
            link.wait();
            CHECK(trail == (by_time ? "first second -32051" : "first second 401"));
        }
    }

    TEST_CASE("reports reach their callback however the token is spelt, by name or by position")
    {
        std::string seen;
        spoken_to test;
        rpc::call_options options;
        options.on_progress = [&](const json::value& value) { seen += "work" + json::serialize(value); };
        options.on_partial_result = [&](const json::value& value) { seen += "part" + json::serialize(value); };
        const rpc::connection link = test.connect().with(options);
        const json::value tokens{{"workDoneToken", "é"}, {"partialResultToken", 7}};
        const rpc::future<int> calls[] = {link.call<int>("earlier", tokens), link.call<int>("later", tokens)};
        test.say(reply(1));
        test.say(notification("$/progress", R"({"token":"\u00e9","value":1})"));
        test.say(notification("$/progress", "[7.0,2]"));
        test.say(notification("$/progress", R"({"token":"7","value":3})"));
        test.say(reply(2));
        CHECK(calls[1].get() == 5);
        CHECK(seen == "work1part2");
    }

    TEST_CASE("params that have a place for a token get no reports without one")
    {
        spoken_to test;
        test.side.on("run", [](rpc::context& call, const Job&) {
            return std::vector{call.progress(1), call.partial_result(2)};
        });
        test.connect();
        test.say(request("run", R"({"steps":1,"workDoneToken":null})"));
        CHECK(test.hear() == R"({"jsonrpc":"2.0","id":1,"result":[false,false]})");
        test.say(request("run", R"({"steps":1,"workDoneToken":"w","partialResultToken":"p"})"));
        CHECK(test.hear() == notification("$/progress", R"({"token":"w","value":1})"));
        CHECK(test.hear() == notification("$/progress", R"({"token":"p","value":2})"));
        CHECK(test.hear() == R"({"jsonrpc":"2.0","id":1,"result":[true,true]})");
    }

    TEST_CASE("an error without an id fails a call once it can be about no other message")
    {
        mailbox<std::int64_t> failures;
        spoken_to test;
        test.side.on_failure([&](rpc::context&, const rpc::error& failure) { failures.put(failure.code); });
        const rpc::connection link = test.connect();
        const auto report_unread = [&] {
            test.say(nameless_error);
            CHECK(failures.take() == rpc::errc::invalid_reply);
        };
        const rpc::future<int> calls[] = {link.call<int>("1"), link.call<int>("2")};
        report_unread();
        const rpc::future<int> afterwards = link.call<int>("3");
        CHECK((!calls[0].ready() && !calls[1].ready()));
        test.say(reply(2));
        CHECK(calls[0].wait().error().message == "unread");
        CHECK((calls[1].get() == 5 && !afterwards.ready()));

        link.notify("4");
        report_unread();
        test.say(reply(3));
        CHECK(code_of(afterwards) == 0);

        const rpc::future<int> later[] = {link.call<int>("5"), link.call<int>("6")};
        test.say(reply(5));
        report_unread();
        CHECK(code_of(later[1]) == rpc::errc::parse_error);
    }

    TEST_CASE("JSON-RPC with traits of its own cancels, names and numbers as they say")
    {
        rpc::envelope_traits customs;
        customs.cancel_method = "stop";
        customs.cancel_key = "which";
        customs.answers_cancelled = false;
        customs.named_params = customs.string_ids = true;
        spoken_to test({rpc::json_rpc_envelope(customs)});
        test.side.on("hold", [](rpc::context& call, const rpc::responder<int>& respond) {
            call.cancellation().on_cancel([respond] { respond(0); });
        });
        test.side.on_failure([](rpc::context&, const rpc::error&) {});
        CalculatorClient(test.connect()).subtract(2, 1).cancel();
        CHECK(test.hear() == R"({"jsonrpc":"2.0","id":"1","method":"subtract","params":{"minuend":2,"subtrahend":1}})");
        CHECK(test.hear() == notification("stop", R"({"which":"1"})"));
        test.say(request("hold"));
        test.say(notification("stop", R"({"which":1})"));
        ::shutdown(test.ends[1], SHUT_WR);
        CHECK(test.hear() == "");
    }

}
