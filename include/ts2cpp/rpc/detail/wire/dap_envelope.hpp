// The Debug Adapter Protocol's envelope.
#pragma once

#include "call_envelope.hpp"

namespace ts2cpp::rpc::detail
{
    class dap_envelope final : public envelope
    {
    public:
        using envelope::envelope;

        void read(const std::string_view* fields, incoming_message& message) const override
        {
            std::string type;
            read_string(fields[type_field], type);
            if (type == "response") return read_response(fields, message);
            const bool is_event = type == "event";
            // Other types are allowed to exist, and only a request may get a response.
            if (is_event || (type != "request" && fields[command_field].empty()))
                message.kind = message_kind::notification;
            else if (has_kind(fields[seq_field], json::kind::number)) message.id = fields[seq_field];
            else mark_invalid(message, "\"seq\" must be a number");
            if (!is_event && type != "request")
                mark_invalid(message, "\"type\" must be \"request\", \"response\" or \"event\"");
            message.payload = fields[is_event ? body_field : arguments_field];
            if (!read_string(fields[is_event ? event_field : command_field], message.method))
                mark_invalid(message, is_event ? "\"event\" must be a string" : "\"command\" must be a string");
        }

        void write(const outgoing_message& message, std::string& out) const override
        {
            out += "{\"seq\":";
            json::detail::append_count(out, message.sequence);
            const bool is_request = message.kind == message_kind::request;
            if (is_request) out += ",\"type\":\"request\",\"command\":";
            else if (message.kind == message_kind::notification) out += ",\"type\":\"event\",\"event\":";
            else
            {
                out.append(",\"type\":\"response\",\"request_seq\":").append(message.id.empty() ? "0" : message.id);
                out.append(",\"success\":").append(message.failure ? "false" : "true").append(",\"command\":");
            }
            append_string(out, message.method);
            if (message.failure != nullptr) write_failure(*message.failure, out);
            else if (!is_absent(message.payload))
                out.append(is_request ? ",\"arguments\":" : ",\"body\":").append(message.payload);
            out += '}';
        }

        static envelope_traits protocol_traits()
        {
            envelope_traits traits;
            traits.keys = {"seq", "type", "command", "event", "arguments", "body", "request_seq", "success", "message"};
            traits.params_path = "/arguments";
            traits.result_path = "/body";
            traits.batches = false;
            traits.named_params = true;
            traits.cancel_method = "cancel";
            traits.cancel_key = "requestId";
            traits.cancel_kind = message_kind::request;
            traits.progress_method = traits.optional_prefix = {};
            return traits;
        }

    private:
        // clang-format off
        enum { seq_field, type_field, command_field, event_field, arguments_field, body_field, request_seq_field,
               success_field, message_field };
        // clang-format on

        static void write_failure(const error& failure, std::string& out)
        {
            out += ",\"message\":";
            append_string(out, failure.code == errc::cancelled ? "cancelled" : failure.what());
            out.append(",\"body\":{\"error\":{\"id\":").append(std::to_string(failure.code));
            out += ",\"format\":";
            append_string(out, failure.message);
            out += '}';
            append_data(out, failure.data);
            out += '}';
        }

        static void read_response(const std::string_view* fields, incoming_message& message)
        {
            message.kind = message_kind::response;
            message.id = fields[request_seq_field];
            message.payload = fields[body_field];
            if (fields[success_field] == "true") return;
            const std::string_view data = find_member(message.payload, "data");
            const std::string_view detail = find_member(message.payload, "error");
            error& failure =
                message.failure.emplace(errc::request_failed, "The request failed",
                                        to_error_data(data.empty() ? message.payload : data, message.max_memory));
            if (!read_string(fields[message_field], failure.message))
                read_string(find_member(detail, "format"), failure.message);
            if (failure.message == "cancelled") failure.code = errc::cancelled;
            else read_integer(find_member(detail, "id"), failure.code);
        }
    };
}
