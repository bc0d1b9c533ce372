// endpoint::handle(): params, errors, handlers and hooks.
#include "support.hpp"

namespace dispatch
{
    TEST_CASE("ids come back as they were sent, wherever the method stands")
    {
        rpc::endpoint server;
        server.on<Calculator::reset>([] {});
        for (const std::string id : {"\"7\"", "7", "0", "null", "-1.50", "18446744073709551617", R"("\u00e9\"")"})
            CHECK(server.handle(R"({"params":[],"id":)" + id + R"(,"jsonrpc":"2.0","\u006dethod":"r\u0065set"})") ==
                  R"({"jsonrpc":"2.0","id":)" + id + R"(,"result":null})");
    }

    TEST_CASE("a text that is no request gets the standard error")
    {
        rpc::endpoint server;
        server.on<Calculator::reset>([] { FAIL("ran"); });
        const auto refusal = [&](const std::string& text) {
            const json::value reply = ask(server, text);
            return json::serialize(reply["error"]["code"]) + ' ' + json::serialize(reply["id"]);
        };
        for (const std::string& text : {std::string(), std::string(" "), request("reset") + "x", request("re\xFFset"),
                                        request("reset", "[\"\xC0\x80\"]"), request("reset", std::string(100000, '['))})
            CHECK(refusal(text) == "-32700 null");
        for (const char* text : {"7", "null", "\"x\"", "{}", R"({"jsonrpc":"2.0","method":"reset","id":{}})"})
            CHECK(refusal(text) == "-32600 null");
        for (const char* text :
             {R"({"method":"reset","id":4})", R"({"jsonrpc":2.0,"method":"reset","id":4})",
              R"({"jsonrpc":"2.0","id":4})", R"({"jsonrpc":"2.0","method":"reset","params":3,"id":4})"})
            CHECK(refusal(text) == "-32600 4");
    }

    TEST_CASE("params are checked before the handler runs, and every violation has its path")
    {
        SimpleCalculator calculator;
        rpc::endpoint server;
        server.on<Calculator>(calculator);
        for (const char* nothing : {"", "null", "{}", "[]"}) CHECK(outcome(server, "reset", nothing) == "null");
        CHECK(outcome(server, "reset", "[1]") == "error -32602 /params/0");
        CHECK(outcome(server, "subtract", R"(["a",true])") == "error -32602 /params/0 /params/1");
        CHECK(outcome(server, "subtract", "[1]") == "error -32602 /params/1");
        CHECK(outcome(server, "subtract", "[1,2,3]") == "error -32602 /params/2");
        CHECK(outcome(server, "subtract") == "error -32602 /params/minuend /params/subtrahend");
        CHECK(outcome(server, "subtract", R"({"minuend":null,"subtrahend":1})") == "error -32602 /params/minuend");
        CHECK(outcome(server, "subtract", R"({"minuend":"x","minuend":5,"subtrahend":1,"more":0})") == "4");
        CHECK(outcome(server, "shapes/area", R"({"width":2,"height":3,"kind":"box"})") == "6");
        CHECK(outcome(server, "shapes/area", R"({"kind":"box","width":"2","height":[]})") ==
              "error -32602 /params/width /params/height");
        CHECK(outcome(server, "log", R"(["a","loud"])") == "error -32602 /params/1");
        for (const char* params : {R"(["a"])", R"(["b",null])", R"({"level":"warning","message":"c"})"})
            CHECK(outcome(server, "log", params) == "null");
        CHECK(calculator.lines == std::vector<std::string>{"a", "b", "c!"});
    }

    TEST_CASE("rest parameters, constraints and strict options")
    {
        rpc::endpoint_options strict;
        strict.parse.reject_unknown_keys = true;
        rpc::endpoint server(strict);
        server.on<Extras::scale>([](double factor, std::vector<double> values) {
            for (double& value : values) value *= factor;
            return values;
        });
        server.on<Extras::nextPort>([](Port port) { return port + 1; });
        server.on<Extras::run>([](const Job& job) { return job.label; });
        CHECK(outcome(server, "scale", "[2]") == "[]");
        CHECK(outcome(server, "scale", "[2, 1 ,3 ]") == "[2,6]");
        CHECK(outcome(server, "scale", R"({"values":[4],"factor":2})") == "[8]");
        CHECK(outcome(server, "scale", R"([2,1,"x"])") == "error -32602 /params/2");
        CHECK(outcome(server, "scale", R"({"factor":2,"a/b":1})") == "error -32602 /params/a~1b");
        CHECK(outcome(server, "nextPort", "[80]") == "81");
        CHECK(outcome(server, "nextPort", "[0]") == "error -32602 /params/0");
        CHECK(outcome(server, "run", R"({"steps":1,"label":null})") == "null");
        CHECK(outcome(server, "run") == "error -32602 /params/steps");
    }

    TEST_CASE("the list of violations does not multiply a huge key")
    {
        rpc::endpoint server;
        server.on("sum", [](const json::map_t<std::vector<int>>&) {});
        const std::string params = "{\"" + std::string(50000, 'k') + "\":[[],[],[],[],[],[],[],[],[],[]]}";
        CHECK(server.handle(request("sum", params))->size() < 3 * params.size());
    }

    int twice(int number) noexcept
    {
        return 2 * number;
    }

    struct Counter
    {
        int add(rpc::context&, int amount) { return total += amount; }
        int read() const { return total; }
        int total = 0;
    };

    TEST_CASE("handlers of every form")
    {
        Counter counter;
        rpc::endpoint server;
        server.on("twice", twice);
        server.on("add", &counter, &Counter::add);
        server.on("read", std::as_const(counter), &Counter::read);
        server.on("size", [](std::string_view text) { return text.size(); });
        server.on("count", [](const std::vector<int>& numbers) { return numbers.size(); });
        server.on("raw", [](json::value params) { return params; });
        server.on("steps", [](const Job& job) { return job.steps; });
        server.on("own", [held = std::make_unique<int>(0)]() mutable { return ++*held; });
        server.on("root", [](double x) -> rpc::result<double> {
            if (x < 0) return rpc::error{5, "negative"};
            return x / 2;
        });
        rpc::handler_options named;
        named.param_names = {"a", "b"};
        server.on("minus", [](int a, std::optional<int> b) { return a - b.value_or(1); }, named);
        server.on<Calculator::subtract>(
            [](const rpc::context& call, auto a, auto b) { return a - b + static_cast<double>(call.id().size()); });
        CHECK(outcome(server, "twice", "[4]") == "8");
        CHECK(outcome(server, "twice", "[4.5]") == "error -32602 /params/0");
        CHECK(outcome(server, "add", "[3]") == "3");
        CHECK(outcome(server, "read") == "3");
        CHECK(outcome(server, "size", R"(["é"])") == "2");
        CHECK(outcome(server, "count", "[[1,2,3]]") == "3");
        CHECK(outcome(server, "count", "[1,2]") == "2");
        CHECK(outcome(server, "count", R"([[1,"x"]])") == "error -32602 /params/0/1");
        CHECK(outcome(server, "steps", R"({"steps":2})") == "2");
        CHECK(outcome(server, "steps", R"([{"steps":3}])") == "3");
        CHECK(outcome(server, "raw", "[1]") == "[1]");
        CHECK(outcome(server, "own") == "1");
        CHECK(outcome(server, "own") == "2");
        CHECK(outcome(server, "root", "[4]") == "2");
        CHECK(outcome(server, "root", "[-4]") == "error 5");
        CHECK(outcome(server, "minus", R"({"b":2,"a":7})") == "5");
        CHECK(outcome(server, "minus", "[7]") == "6");
        CHECK(outcome(server, "subtract", "[5,3]") == "3");
    }

    TEST_CASE("whatever goes wrong in a handler is one error reply")
    {
        rpc::endpoint server;
        server.on("own", [] { throw rpc::error{42, "no", json::value{{"why", "because"}}}; });
        server.on("standard", [] { throw std::runtime_error("bad \xFF byte"); });
        server.on("odd", [] { throw 3; });
        server.on("nan", [] { return std::numeric_limits<double>::quiet_NaN(); });
        server.on("nan data", [] { throw rpc::error{1, "x", std::numeric_limits<double>::infinity()}; });
        server.on("silent", [](rpc::responder<int>) {});
        server.on("throws later", [](rpc::responder<int>) { throw rpc::error{8, "thrown"}; });
        server.on("twice", [](const rpc::responder<int>& respond) {
            CHECK((respond(1) && !respond(2) && !respond.fail({1, "x"})));
        });
        CHECK(json::serialize(ask(server, request("own"))["error"]) ==
              R"({"code":42,"message":"no","data":{"why":"because"}})");
        CHECK(ask(server, request("standard"))["error"]["message"].get<std::string>() ==
              "Internal error: bad \xEF\xBF\xBD byte");
        for (const char* method : {"standard", "odd", "nan", "silent"})
            CHECK(outcome(server, method) == "error -32603");
        CHECK(outcome(server, "nan data") == "error 1");
        CHECK(outcome(server, "throws later") == "error 8");
        CHECK(outcome(server, "twice") == "1");
    }

    TEST_CASE("an unknown method's error suggests the near ones")
    {
        SimpleCalculator calculator;
        rpc::endpoint server;
        server.on<Calculator>(calculator);
        CHECK(ask(server, request("substract"))["error"]["message"].get<std::string>() ==
              R"(Method not found: "substract". Did you mean "subtract"?)");
        CHECK(json::serialize(ask(server, request("Area"))["error"]["data"]) == R"({"suggestions":["shapes/area"]})");
        CHECK(!ask(server, request("multiply"))["error"].contains("data"));
        CHECK(server.handle(request(std::string(100000, 'x')))->size() < 500);
    }

    TEST_CASE("handlers are removed and replaced only on purpose")
    {
        SimpleCalculator calculator;
        rpc::endpoint server;
        server.on<Calculator::reset>([&] { server.off<Calculator::reset>(); });
        CHECK_THROWS_AS(server.on("reset", [] {}), std::logic_error);
        CHECK_THROWS_AS(server.on<Calculator>(calculator), std::logic_error);
        CHECK(outcome(server, "subtract", "[1,1]") == "error -32601");
        CHECK(outcome(server, "reset") == "null");
        CHECK(outcome(server, "reset") == "error -32601");
        server.on<Calculator>(calculator);
        server.replace<Calculator::subtract>([](double, double) { return 99; });
        CHECK(outcome(server, "subtract", "[1,1]") == "99");
        CHECK(server.off<Calculator>());
        CHECK(!server.off("log"));
    }

    TEST_CASE("a handler whose object is gone gives an error")
    {
        auto calculator = std::make_shared<SimpleCalculator>();
        rpc::endpoint server;
        server.on<Calculator>(calculator);
        rpc::handler_options owned;
        owned.owner = calculator;
        server.on("lines", [raw = calculator.get()] { return raw->lines.size(); }, std::exchange(owned, {}));
        CHECK(outcome(server, "subtract", "[3,1]") == "2");
        CHECK(outcome(server, "lines") == "0");
        calculator.reset();
        CHECK(outcome(server, "subtract", "[3,1]") == "error -32053");
        CHECK(outcome(server, "lines") == "error -32053");
    }

    TEST_CASE("a temporary object is kept, unless it has another owner")
    {
        auto shared = std::make_shared<Counter>();
        rpc::endpoint server;
        server.on<Calculator>(std::make_shared<SimpleCalculator>());
        server.on("value", Counter{1}, &Counter::read);
        server.on("unique", std::make_unique<Counter>(Counter{2}), &Counter::read);
        server.on("copy", std::shared_ptr<Counter>(shared), &Counter::read);
        shared.reset();
        CHECK(outcome(server, "subtract", "[3,1]") == "2");
        CHECK(outcome(server, "value") + outcome(server, "unique") == "12");
        CHECK(outcome(server, "copy") == "error -32053");
    }

    TEST_CASE("hooks see every call, and the context knows the caller")
    {
        std::string trail;
        rpc::endpoint server;
        server.on("who", [&](rpc::context& call) {
            trail += "run ";
            CHECK(rpc::context::current() == &call);
            return *call.data<std::string>() + json::serialize(call.extra_fields());
        });
        server.before([&](rpc::context& call) {
            trail += "before ";
            if (call.data<std::string>() == nullptr) call.fail({401, "who are you?"});
        });
        server.after([&](rpc::context&, const rpc::error* failure) { trail += failure ? "after-error " : "after "; });
        server.on_failure([&](rpc::context& call, const rpc::error& failure) {
            trail += std::string(call.method()) + std::to_string(failure.code) + ' ';
        });
        const auto reply = server.handle(R"({"jsonrpc":"2.0","trace":[1],"method":"who","id":1})", std::string("ann"));
        CHECK(parsed(*reply)["result"].get<std::string>() == R"(ann{"trace":[1]})");
        CHECK(std::exchange(trail, "") == "before run after ");
        CHECK(outcome(server, "who") == "error 401");
        CHECK(std::exchange(trail, "") == "before who401 after-error ");
        CHECK(!server.handle(R"({"jsonrpc":"2.0","method":"who","params":[1]})", std::string("ann")));
        CHECK(std::exchange(trail, "") == "before who-32602 after-error ");
        CHECK(!server.handle(R"({"jsonrpc":"2.0","id":9,"result":1})"));
        CHECK(std::exchange(trail, "") == "-32054 ");
        CHECK(rpc::context::current() == nullptr);
    }

    TEST_CASE("a batch waits for the answers that come later, from any thread")
    {
        mailbox<rpc::responder<int>> owed;
        rpc::endpoint server;
        server.on("later", [&](rpc::responder<int> respond) { owed.put(std::move(respond)); });
        server.on("now", [] { return 1; });
        std::thread helper([&] { owed.take()(2); });
        const json::value replies = ask(server, '[' + request("later") + ',' + request("now") + ']');
        helper.join();
        CHECK(replies[0]["result"].get<int>() + replies[1]["result"].get<int>() == 3);
        std::optional<std::string> reply;
        server.handle_async(request("later"), [&](std::optional<std::string> text) { reply = std::move(text); });
        CHECK(!reply);
        owed.take()(5);
        CHECK(reply == R"({"jsonrpc":"2.0","id":1,"result":5})");
    }

    TEST_CASE("a call given to handle_async() may outlive its endpoint")
    {
        mailbox<rpc::responder<int>> owed;
        std::optional<std::string> reply;
        auto server = std::make_unique<rpc::endpoint>();
        server->on("later", [&](rpc::responder<int> respond) { owed.put(std::move(respond)); });
        server->handle_async('[' + request("later") + ']',
                             [&](std::optional<std::string> text) { reply = std::move(text); });
        server.reset();
        owed.take()(5);
        CHECK(reply == R"([{"jsonrpc":"2.0","id":1,"result":5}])");
    }

    TEST_CASE("a batch or message past its limit runs nothing")
    {
        int runs = 0;
        rpc::endpoint server(options_with([](rpc::limits& limits) {
            limits.max_batch_size = 2;
            limits.max_message_size = 200;
        }));
        server.on("run", [&] { ++runs; });
        const std::string one = request("run");
        CHECK(ask(server, '[' + one + ',' + one + ',' + one + ']')["error"]["code"].get<int>() ==
              rpc::errc::limit_exceeded);
        CHECK(ask(server, one + std::string(201 - one.size(), ' '))["error"]["code"].get<int>() ==
              rpc::errc::limit_exceeded);
        CHECK(runs == 0);
        CHECK(ask(server, '[' + one + ',' + one + ']').size() == 2);
        CHECK(ask(server, one + std::string(200 - one.size(), ' ')).contains("result"));
    }
}

TEST_CASE("the values of one message share max_memory, and the connection goes on")
{
    using Items = std::vector<std::variant<double, std::array<double, 1024>>>;
    const auto zeros = [](std::size_t count) { return json::serialize(std::vector<double>(count)); };
    const auto count = [](const Items& a, const std::optional<Items>& b) { return a.size() + (b ? b->size() : 0); };
    rpc::endpoint plain;
    plain.on("count", count);
    const std::string message = request("count", "[" + zeros(100000) + "]");
    const std::string limit = std::to_string((64 << 20) + 32 * message.size());
    CHECK(ask(plain, message)["error"]["data"][0]["message"] ==
          "the value would take more than max_memory, " + limit + " bytes");

    rpc::endpoint_options options;
    options.parse.max_memory = 100000;
    rpc::endpoint server(options);
    server.on("count", count);
    const std::string eight = zeros(8);
    CHECK(outcome(server, "count", "[" + eight + "]") == "8");
    CHECK(outcome(server, "count", "[" + eight + "," + eight + "]") == "error -32602 /params/1/4");
    const std::string one = request("count", "[" + eight + "]");
    const json::value replies = ask(server, "[" + one + "," + one + "]");
    CHECK(replies[0]["result"] == 8);
    CHECK(replies[1]["error"]["code"] == rpc::errc::invalid_params);

    const std::vector<double> many(10000);
    server.on("many", [&many](rpc::context& call) {
        call.progress(many);
        return many;
    });
    server.on("fail", [&many]() -> rpc::result<double> { return rpc::error(1, "no", json::to_value(many)); });
    rpc::endpoint client(options);
    const rpc::connection peer = rpc::connect_in_memory(client, server).first;
    CHECK(code_of(peer.call<double>("count", many)) == rpc::errc::invalid_params);
    rpc::call_options watching;
    watching.on_progress = [](const json::value&) { FAIL_CHECK("the report is too large"); };
    CHECK(code_of(peer.with(watching).call<Items>("many")) == rpc::errc::invalid_reply);
    CHECK(peer.call<double>("fail").wait().error().data ==
          "The error's data cannot be read: the value would take more than max_memory, 100000 bytes");
    CHECK(peer.call<double>("count", std::vector<double>(3)).get() == 3);
}

TEST_CASE("a lenient endpoint reads what fits, and tells its hook the rest")
{
    std::string told;
    rpc::endpoint_options options;
    options.lenient = [&told](const rpc::lenient_report& report) {
        told += std::string(report.method) + (report.is_result ? " gave" : " took");
        for (const json::error& each : report.errors) told += ' ' + each.path;
        if (report.method == "strict") throw rpc::error(5, "no");
    };
    rpc::endpoint server(options);
    const auto steps = [](const Job& job, const std::vector<double>& more) {
        return job.steps + static_cast<double>(more.size());
    };
    server.on("steps", steps);
    server.on("strict", steps);
    CHECK(outcome(server, "steps", R"([{"steps":2},[1]])") == "3");
    CHECK(told.empty());
    CHECK(outcome(server, "steps", R"([{"steps":2,"label":1},[1,null,1]])") == "4");
    CHECK(std::exchange(told, {}) == "steps took /params/0/label /params/1/1");
    CHECK(outcome(server, "steps", R"([{},7])") == "error -32602 /params/0/steps /params/1");
    CHECK(outcome(server, "steps", R"([{"steps":2}])") == "error -32602 /params/1");
    CHECK(told.empty());
    CHECK(outcome(server, "strict", "[{},[]]") == "error 5");

    rpc::endpoint drifted;
    drifted.on("job", [] { return json::value{{"label", "a"}}; });
    const rpc::connection peer = rpc::connect_in_memory(server, drifted).first;
    told.clear();
    CHECK(peer.call<Job>("job").get().label == "a");
    CHECK(told == "job gave /result/steps");
    CHECK(code_of(peer.call<double>("job")) == rpc::errc::invalid_reply);
}
