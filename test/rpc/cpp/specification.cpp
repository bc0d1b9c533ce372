// The examples in section 7 of the JSON-RPC 2.0 specification, in its order.
#include "support.hpp"

namespace specification
{
    /// Cuts each error's message down to the specification's wording, with which it must start.
    void drop_details(json::value& reply)
    {
        if (reply.is_array())
            for (json::value& each : reply) drop_details(each);
        if (!reply.contains("error")) return;
        const std::string message = reply["error"]["message"].get<std::string>();
        reply["error"] =
            json::value{{"code", reply["error"]["code"]}, {"message", message.substr(0, message.find(':'))}};
    }

    TEST_CASE("every example of the JSON-RPC 2.0 specification")
    {
        std::vector<std::string> notified;
        rpc::endpoint server;
        server.on<Calculator::subtract>([](double minuend, double subtrahend) { return minuend - subtrahend; });
        server.on("sum", [](int a, int b, int c) { return a + b + c; });
        server.on("get_data", [] { return std::tuple<std::string, int>("hello", 5); });
        for (const char* name : {"update", "notify_hello", "notify_sum"})
            server.on(name, [&](rpc::context& call, const json::rest_t<int>& numbers) {
                notified.push_back(std::string(call.method()) + json::serialize(numbers));
            });
        server.on_failure([&](rpc::context& call, const rpc::error&) {
            if (!call.expects_reply()) notified.push_back("failed " + std::string(call.method()));
        });

        const std::string unparsed =
            R"({"jsonrpc": "2.0", "error": {"code": -32700, "message": "Parse error"}, "id": null})";
        const std::string invalid =
            R"({"jsonrpc": "2.0", "error": {"code": -32600, "message": "Invalid Request"}, "id": null})";
        const std::pair<std::string, std::string> examples[] = {
            {R"({"jsonrpc": "2.0", "method": "subtract", "params": [42, 23], "id": 1})",
             R"({"jsonrpc": "2.0", "result": 19, "id": 1})"},
            {R"({"jsonrpc": "2.0", "method": "subtract", "params": [23, 42], "id": 2})",
             R"({"jsonrpc": "2.0", "result": -19, "id": 2})"},
            {R"({"jsonrpc": "2.0", "method": "subtract", "params": {"subtrahend": 23, "minuend": 42}, "id": 3})",
             R"({"jsonrpc": "2.0", "result": 19, "id": 3})"},
            {R"({"jsonrpc": "2.0", "method": "subtract", "params": {"minuend": 42, "subtrahend": 23}, "id": 4})",
             R"({"jsonrpc": "2.0", "result": 19, "id": 4})"},
            {R"({"jsonrpc": "2.0", "method": "update", "params": [1,2,3,4,5]})", ""},
            {R"({"jsonrpc": "2.0", "method": "foobar"})", ""},
            {R"({"jsonrpc": "2.0", "method": "foobar", "id": "1"})",
             R"({"jsonrpc": "2.0", "error": {"code": -32601, "message": "Method not found"}, "id": "1"})"},
            {R"({"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz])", unparsed},
            {R"({"jsonrpc": "2.0", "method": 1, "params": "bar"})", invalid},
            {R"([{"jsonrpc": "2.0", "method": "sum", "params": [1,2,4], "id": "1"}, {"jsonrpc": "2.0", "method" ])",
             unparsed},
            {"[]", invalid},
            {"[1]", '[' + invalid + ']'},
            {"[1,2,3]", '[' + invalid + ',' + invalid + ',' + invalid + ']'},
            {R"([{"jsonrpc": "2.0", "method": "sum", "params": [1,2,4], "id": "1"},
                 {"jsonrpc": "2.0", "method": "notify_hello", "params": [7]},
                 {"jsonrpc": "2.0", "method": "subtract", "params": [42,23], "id": "2"},
                 {"foo": "boo"},
                 {"jsonrpc": "2.0", "method": "foo.get", "params": {"name": "myself"}, "id": "5"},
                 {"jsonrpc": "2.0", "method": "get_data", "id": "9"}])",
             R"([{"jsonrpc": "2.0", "result": 7, "id": "1"}, {"jsonrpc": "2.0", "result": 19, "id": "2"},)" + invalid +
                 R"(, {"jsonrpc": "2.0", "error": {"code": -32601, "message": "Method not found"}, "id": "5"},
                 {"jsonrpc": "2.0", "result": ["hello", 5], "id": "9"}])"},
            {R"([{"jsonrpc": "2.0", "method": "notify_sum", "params": [1,2,4]},
                 {"jsonrpc": "2.0", "method": "notify_hello", "params": [7]}])",
             ""},
        };
        for (const auto& example : examples)
        {
            CAPTURE(example.first);
            const std::optional<std::string> reply = server.handle(example.first);
            REQUIRE(reply.has_value() == !example.second.empty());
            if (!reply) continue;
            CAPTURE(*reply);
            json::value answer = parsed(*reply);
            drop_details(answer);
            CHECK((answer == parsed(example.second)));
        }
        CHECK(notified == std::vector<std::string>{"update[1,2,3,4,5]", "failed foobar", "notify_hello[7]",
                                                   "notify_sum[1,2,4]", "notify_hello[7]"});
    }
}
