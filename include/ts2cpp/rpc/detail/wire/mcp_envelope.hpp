// The Model Context Protocol's envelope: JSON-RPC with stricter ids, params and results.
#pragma once

#include "call_envelope.hpp"

namespace ts2cpp::rpc::detail
{
    /// Whether JSON-RPC leaves the code to applications.
    inline bool is_application_error(const error& failure)
    {
        return failure.code != errc::cancelled && (failure.code < -32768 || failure.code > -32000);
    }

    /// The members of a tool's result that give a text.
    inline std::string text_content(std::string_view text)
    {
        std::string members = R"("content":[{"type":"text","text":)";
        append_string(members, text);
        return members + "}]";
    }

    class mcp_envelope final : public call_envelope
    {
    public:
        mcp_envelope() : call_envelope(protocol_traits(), "\"2.0\"") {}

        void read(const std::string_view* fields, incoming_message& message) const override
        {
            const std::string_view id = fields[id_field];
            const bool is_call = !is_absent(fields[method_field]);
            if (is_call && !id.empty() && !is_id(id)) mark_invalid(message, "\"id\" must be a string or an integer");
            if (is_call && !is_absent(fields[params_field]) && !has_kind(fields[params_field], json::kind::object))
                mark_invalid(message, "\"params\" must be an object");
            call_envelope::read(fields, message);
            if (message.kind == message_kind::response) return;
            if (!is_id(id)) message.id = {};
            // Not even a faulty notification is answered.
            if (id.empty() && !message.method.empty()) message.kind = message_kind::notification;
        }

        void write(const outgoing_message& message, std::string& out) const override
        {
            if (message.kind != message_kind::response) return call_envelope::write(message, out);
            out += R"({"jsonrpc":"2.0")";
            if (!message.id.empty()) out.append(",\"id\":").append(message.id);
            if (message.failure != nullptr) write_failure(message, out);
            else if (is_absent(message.payload)) out += R"(,"result":{})";
            else if (has_kind(message.payload, json::kind::object)) out.append(",\"result\":").append(message.payload);
            else write_error({errc::internal_error, "Internal error: a result must be an object"}, out);
            out += '}';
        }

    private:
        static envelope_traits protocol_traits()
        {
            envelope_traits traits;
            traits.keys = {"jsonrpc", "method", "id", "params", "result", "error"};
            traits.batches = false;
            traits.named_params = true;
            traits.cancel_method = "notifications/cancelled";
            traits.cancel_key = "requestId";
            traits.answers_cancelled = false;
            traits.progress_method = "notifications/progress";
            traits.optional_prefix = "notifications/";
            traits.progress_in_meta = true;
            traits.stdio_framing = framing::lines;
            return traits;
        }

        static bool is_id(std::string_view id)
        {
            std::int64_t number = 0;
            return has_kind(id, json::kind::string) || read_integer(id, number) ||
                   (has_kind(id, json::kind::number) && id.find_first_of(".eE") == std::string_view::npos);
        }

        static void write_error(const error& failure, std::string& out)
        {
            out += ",\"error\":";
            append_error(out, failure);
        }

        static void write_failure(const outgoing_message& message, std::string& out)
        {
            const error& failure = *message.failure;
            // The protocol keeps the range of ts2cpp's own codes for itself.
            if (failure.code <= errc::closed && failure.code >= errc::invalid_reply)
                return write_error({errc::internal_error, failure.message, failure.data}, out);
            if (message.method != "tools/call" || !is_application_error(failure)) return write_error(failure, out);
            // What a tool could not do is a result, so that the model gets to read it.
            std::string text = failure.message;
            if (std::string data; !failure.data.is_null() && json::detail::append_json(data, failure.data))
                text.append("\n").append(data);
            out.append(R"(,"result":{"resultType":"complete","isError":true,)").append(text_content(text)).append("}");
        }
    };
}
