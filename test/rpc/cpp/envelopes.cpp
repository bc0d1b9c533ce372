#include "support.hpp"

namespace envelopes
{
    TEST_CASE("the command envelope")
    {
        SimpleCalculator calculator;
        rpc::endpoint server({rpc::command_envelope()});
        server.on<Calculator>(calculator);
        CHECK(server.handle(R"({"version":1,"command":"subtract","params":{"minuend":3,"subtrahend":1},"id":"a"})") ==
              R"({"version":1,"id":"a","result":2})");
        CHECK(server.handle(R"({"id":"b","command":"reset","version":1.0})") ==
              R"({"version":1,"id":"b","result":null})");
        CHECK(server.handle(R"({"version":2,"command":"reset","id":"c"})") ==
              R"({"version":1,"id":"c","error":{"code":-32600,"message":"Invalid Request: \"version\" must be 1"}})");
        CHECK(json::serialize(ask(server, R"({"version":1,"command":"fly","id":"d"})")["error"]["data"]) ==
              R"({"known":["log","reset","shapes/area","subtract"]})");
        CHECK(ask(server, R"([{"version":1,"command":"reset","id":"e"}])")["error"]["code"].get<int>() == -32600);
    }

    TEST_CASE("the Debug Adapter Protocol's envelope")
    {
        rpc::endpoint server({rpc::dap_envelope()});
        server.on("steps", [](const Job& job) { return json::value{{"steps", job.steps}}; });
        server.on("done", [] {});
        CHECK(server.handle(R"({"arguments":{"steps":2},"seq":7,"type":"request","command":"steps"})") ==
              R"({"seq":1,"type":"response","request_seq":7,"success":true,"command":"steps","body":{"steps":2}})");
        CHECK(server.handle(R"({"seq":8,"type":"request","command":"done"})") ==
              R"({"seq":2,"type":"response","request_seq":8,"success":true,"command":"done"})");
        const json::value refused =
            ask(server, R"({"seq":9,"type":"request","command":"steps","arguments":{"steps":"2"}})");
        CHECK(json::serialize(refused["success"]) == "false");
        CHECK(refused["body"]["error"]["id"].get<int>() == -32602);
        CHECK(refused["body"]["data"][0]["path"].get<std::string>() == "/arguments/steps");
        CHECK(!server.handle(R"({"seq":10,"type":"event","event":"done"})"));
        server.on_failure([](rpc::context&, const rpc::error& failure) { CHECK(failure.code == -32600); });
        CHECK(!server.handle(R"({"seq":11,"type":"other"})"));
        const json::value mistyped = ask(server, R"({"seq":12,"type":"Request","command":"done"})");
        CHECK(json::serialize(mistyped["success"]) + json::serialize(mistyped["request_seq"]) == "false12");
    }

    /// `{"call":"name","with":…,"tag":1}`, answered with `{"tag":1,"ok":…}` or `{"tag":1,"code":…}`.
    class own_envelope final : public rpc::envelope
    {
    public:
        own_envelope() : envelope({{"call", "with", "tag"}}) {}

        void read(const std::string_view* fields, rpc::incoming_message& message) const override
        {
            message.id = fields[2];
            message.method = json::parse<std::string>(fields[0]);
            message.payload = fields[1];
        }

        void write(const rpc::outgoing_message& message, std::string& out) const override
        {
            out.append("{\"tag\":").append(message.id);
            if (message.failure != nullptr) out += ",\"code\":" + std::to_string(message.failure->code) + '}';
            else out.append(",\"ok\":").append(message.payload).append("}");
        }
    };

    TEST_CASE("an envelope of the user's own")
    {
        SimpleCalculator calculator;
        rpc::endpoint server({std::make_shared<own_envelope>()});
        server.on<Calculator>(calculator);
        CHECK(server.handle(R"({"call":"subtract","with":[5,1],"tag":3})") == R"({"tag":3,"ok":4})");
        CHECK(server.handle(R"({"call":7,"tag":4})") == R"({"tag":4,"code":-32603})");
    }

    TEST_CASE("each envelope carries results, errors, notifications and cancellation between two endpoints")
    {
        for (const auto& envelope : {rpc::json_rpc_envelope(), rpc::dap_envelope(), rpc::command_envelope()})
        {
            SimpleCalculator calculator;
            mailbox<rpc::responder<int>> owed;
            mailbox<bool> cancelled;
            joined pair({envelope}, {envelope});
            pair.client.on_failure([](rpc::context&, const rpc::error& failure) { FAIL_CHECK(failure.message); });
            pair.server.on<Calculator>(calculator);
            pair.server.on("data", [] { throw rpc::error{3, "with data", json::value{{"a", 1}}}; });
            pair.server.on("hang", [&](rpc::context& call, rpc::responder<int> respond) {
                call.cancellation().on_cancel([&] { cancelled.put(true); });
                owed.put(std::move(respond));
            });
            const CalculatorClient client(pair.to_server);
            CHECK(client.log("a", Level::warning));
            CHECK(client.subtract(5, 3).get() == 2);
            CHECK(calculator.lines == std::vector<std::string>{"a!"});
            CHECK(client.area(ShapeBox{2, 4}).get() == 8);
            const rpc::error failure = pair.to_server.call("data").wait().error();
            CHECK(std::to_string(failure.code) + failure.message + json::serialize(failure.data) ==
                  R"(3with data{"a":1})");
            const rpc::future<int> hanging = pair.to_server.call<int>("hang");
            std::optional<rpc::responder<int>> respond = owed.take();
            hanging.cancel();
            CHECK(code_of(hanging) == rpc::errc::cancelled);
            CHECK(cancelled.take());
            respond.reset();
            client.reset().get();
        }
    }
}
