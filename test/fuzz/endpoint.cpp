// Every reply is JSON. In JSON-RPC, each call gets the one reply that is due by nlohmann/json's reading of it.
#include "oracle.hpp"
#include "service.hpp"

#include <ts2cpp/rpc.hpp>

namespace rpc = ts2cpp::rpc;

namespace
{
    constexpr std::size_t max_batch_size = 8;

    std::optional<std::string> served(std::string_view text, rpc::endpoint_options options)
    {
        options.limits.max_batch_size = max_batch_size;
        rpc::endpoint server(std::move(options));
        server.on<Service::subtract>([](double minuend, double subtrahend) { return minuend - subtrahend; });
        server.on<Service::scale>([](double, const json::rest_t<double>& values) {
            return std::vector<double>(values.begin(), values.end());
        });
        server.on<Service::area>([](const Figure&) -> rpc::result<double> { return rpc::error{1, "no area"}; });
        server.on<Service::log>([](const std::string&, const json::optional_t<ServiceLogLevel>&) {});
        server.on("echo", [](json::value params) { return params; });
        server.on_failure([](rpc::context&, const rpc::error&) {});
        return server.handle(text);
    }

    oracle member(const oracle& message, const char* key)
    {
        return message.contains(key) ? message[key] : oracle();
    }

    bool is_valid_call(const oracle& message)
    {
        const oracle id = member(message, "id");
        const oracle params = member(message, "params");
        return member(message, "jsonrpc") == "2.0" && member(message, "method").is_string() &&
               (id.is_null() || id.is_string() || id.is_number()) && (params.is_null() || params.is_structured());
    }

    bool is_due_a_reply(const oracle& message)
    {
        if (!message.contains("method") && (message.contains("result") || message.contains("error"))) return false;
        return message.contains("id") || !is_valid_call(message);
    }

    bool has_code(const oracle& reply, int code)
    {
        return member(member(reply, "error"), "code") == code;
    }

    void check_reply(const oracle& call, const oracle& reply)
    {
        const oracle id = member(call, "id");
        EXPECT(reply.size() == 3 && member(reply, "jsonrpc") == "2.0" && reply.contains("id"));
        EXPECT(reply["id"] == (id.is_string() || id.is_number() ? id : oracle()));
        EXPECT(reply.contains("result") || member(member(reply, "error"), "message").is_string());
        EXPECT(has_code(reply, -32600) == !is_valid_call(call));
        if (!is_valid_call(call)) return;
        const oracle params = member(call, "params");
        if (call["method"] == "echo" && params.is_structured()) EXPECT(member(reply, "result") == params);
        if (call["method"] != "subtract" || params.size() != 2) return;
        const oracle minuend = params.is_array() ? params[0] : member(params, "minuend");
        const oracle subtrahend = params.is_array() ? params[1] : member(params, "subtrahend");
        if (!minuend.is_number() || !subtrahend.is_number()) return EXPECT(has_code(reply, -32602));
        const double difference = minuend.get<double>() - subtrahend.get<double>();
        EXPECT(std::isfinite(difference) ? member(reply, "result") == difference : has_code(reply, -32603));
    }

    void check_replies(const oracle& sent, const std::optional<std::string>& text)
    {
        const oracle replies = text ? ask_oracle(*text) : oracle();
        if (sent.is_discarded()) return EXPECT(has_code(replies, -32700));
        if (!sent.is_array()) return is_due_a_reply(sent) ? check_reply(sent, replies) : EXPECT(!text);
        if (sent.empty()) return EXPECT(has_code(replies, -32600));
        if (sent.size() > max_batch_size) return EXPECT(has_code(replies, -32052));
        std::size_t count = 0;
        for (const oracle& call : sent)
            if (is_due_a_reply(call)) check_reply(call, replies.at(count++));
        EXPECT(count == 0 ? !text : replies.size() == count);
    }
}

void check(const fuzz_input& input)
{
    rpc::endpoint_options options;
    if (input.chose(6)) options.envelope = rpc::dap_envelope();
    else if (input.chose(7)) options.envelope = rpc::command_envelope();
    const bool is_default = input.choices < 0x20;
    if (!is_default) options.parse = input.options();
    const std::optional<std::string> reply = served(input.text, options);
    if (reply) EXPECT(json::accept(*reply));

    if (!is_default || !oracle_can_judge(input.text)) return;
    const oracle sent = ask_oracle(input.text);
    if (sent.is_discarded() && json::accept(input.text)) return EXPECT(oracle_declines(input.text));
    const bool may_be_too_deep = std::count(input.text.begin(), input.text.end(), '[') > 100;
    if (!may_be_too_deep) check_replies(sent, reply);
}
