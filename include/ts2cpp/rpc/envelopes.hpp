// The envelopes that come with ts2cpp.
#pragma once

#include "detail/text.hpp"
#include "envelope.hpp"

#include <memory>

namespace ts2cpp::rpc
{
    namespace detail
    {
        TS2CPP_COLD inline void refuse(incoming_message& message, std::string_view cause)
        {
            if (!message.failure)
                message.failure.emplace(errc::invalid_request, "Invalid Request: " + std::string(cause));
        }

        inline void append_error(std::string& out, const error& failure)
        {
            append_string(out.append("{\"code\":").append(std::to_string(failure.code)).append(",\"message\":"),
                          failure.message);
            append_data(out, failure.data);
            out += '}';
        }

        /// What JSON-RPC and the command envelope share: all but the version and the key of the method.
        class call_envelope : public envelope
        {
        public:
            /// `version` is the text of the only value allowed for the first key. The second key is the method's.
            call_envelope(envelope_traits customs, std::string version)
                : envelope(std::move(customs)), version_(std::move(version)), opening_("{\"")
            {
                opening_.append(traits.keys[version_field]).append("\":").append(version_);
            }

            void read(const std::string_view* fields, incoming_message& message) const override
            {
                const std::string_view id = fields[id_field];
                const bool usable_id =
                    id.empty() || is(id, json::kind::string) || is(id, json::kind::number) || id == "null";
                if (usable_id) message.id = id;
                if (is_absent(fields[method_field]) && !(fields[result_field].empty() && fields[error_field].empty()))
                    return read_response(fields, message);
                message.payload = fields[params_field];
                if (!same_value(fields[version_field], version_))
                    refuse(message, quoted_key(version_field) + " must be " + version_);
                if (!read_string(fields[method_field], message.method))
                    refuse(message, quoted_key(method_field) + " must be a string");
                if (!usable_id) refuse(message, "\"id\" must be a string, a number or null");
                if (!is_absent(message.payload) && !is(message.payload, json::kind::object) &&
                    !is(message.payload, json::kind::array))
                    refuse(message, "\"params\" must be an object or an array");
                if (id.empty() && !message.failure) message.kind = message_kind::notification;
            }

            void write(const outgoing_message& message, std::string& out) const override
            {
                if (message.kind == message_kind::response && message.failure == nullptr)
                    return append_all(out, opening_, ",\"id\":", or_null(message.id),
                                      ",\"result\":", or_null(message.payload), "}");
                out += opening_;
                if (message.kind != message_kind::notification) out.append(",\"id\":").append(or_null(message.id));
                if (message.failure != nullptr) append_error(out += ",\"error\":", *message.failure);
                else
                {
                    append_string(out.append(",\"").append(traits.keys[method_field]).append("\":"), message.method);
                    if (!is_absent(message.payload)) out.append(",\"params\":").append(message.payload);
                }
                out += '}';
            }

        private:
            // clang-format off
            enum { version_field, method_field, id_field, params_field, result_field, error_field };
            // clang-format on

            std::string quoted_key(std::size_t field) const { return '"' + std::string(traits.keys[field]) + '"'; }

            static void read_response(const std::string_view* fields, incoming_message& message)
            {
                message.kind = message_kind::response;
                message.payload = fields[result_field];
                const std::string_view reported = fields[error_field];
                if (is_absent(reported)) return;
                error& failure = message.failure.emplace(errc::request_failed, "", dynamic(member(reported, "data")));
                read_integer(member(reported, "code"), failure.code);
                if (!read_string(member(reported, "message"), failure.message)) failure.message = reported;
            }

            std::string version_;
            std::string opening_;
        };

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
                message.payload = fields[is_event ? body_field : arguments_field];
                if (is_event) message.kind = message_kind::notification;
                else if (type != "request") refuse(message, "\"type\" must be \"request\", \"response\" or \"event\"");
                else if (is(fields[seq_field], json::kind::number)) message.id = fields[seq_field];
                else refuse(message, "\"seq\" must be a number");
                if (!read_string(fields[is_event ? event_field : command_field], message.method))
                    refuse(message, is_event ? "\"event\" must be a string" : "\"command\" must be a string");
            }

            void write(const outgoing_message& message, std::string& out) const override
            {
                json::detail::append_count(out += "{\"seq\":", message.sequence);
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

            static envelope_traits customs()
            {
                envelope_traits traits;
                traits.keys = {"seq",  "type",        "command", "event",  "arguments",
                               "body", "request_seq", "success", "message"};
                traits.params_path = "/arguments";
                traits.result_path = "/body";
                traits.numbers_replies = true;
                traits.batches = false;
                traits.named_params = true;
                traits.cancel_method = "cancel";
                traits.cancel_key = "requestId";
                traits.cancel_kind = message_kind::request;
                traits.progress_method = {};
                return traits;
            }

        private:
            // clang-format off
            enum { seq_field, type_field, command_field, event_field, arguments_field, body_field, request_seq_field,
                   success_field, message_field };
            // clang-format on

            static void write_failure(const error& failure, std::string& out)
            {
                append_string(out += ",\"message\":", failure.code == errc::cancelled ? "cancelled" : failure.what());
                out.append(",\"body\":{\"error\":{\"id\":").append(std::to_string(failure.code));
                append_string(out += ",\"format\":", failure.message);
                append_data(out += '}', failure.data);
                out += '}';
            }

            static void read_response(const std::string_view* fields, incoming_message& message)
            {
                message.kind = message_kind::response;
                message.id = fields[request_seq_field];
                message.payload = fields[body_field];
                if (fields[success_field] == "true") return;
                const std::string_view data = member(message.payload, "data");
                const std::string_view detail = member(message.payload, "error");
                error& failure = message.failure.emplace(errc::request_failed, "The request failed",
                                                         dynamic(data.empty() ? message.payload : data));
                if (!read_string(fields[message_field], failure.message))
                    read_string(member(detail, "format"), failure.message);
                if (failure.message == "cancelled") failure.code = errc::cancelled;
                else read_integer(member(detail, "id"), failure.code);
            }
        };
    }

    /// JSON-RPC 2.0, with the Language Server Protocol's `$/cancelRequest` and `$/progress`.
    inline std::shared_ptr<const envelope> json_rpc_envelope()
    {
        envelope_traits traits;
        traits.keys = {"jsonrpc", "method", "id", "params", "result", "error"};
        return std::make_shared<detail::call_envelope>(std::move(traits), "\"2.0\"");
    }

    /// The Debug Adapter Protocol's requests, responses and events. An event is a notification.
    inline std::shared_ptr<const envelope> dap_envelope()
    {
        return std::make_shared<detail::dap_envelope>(detail::dap_envelope::customs());
    }

    /// `{"version":1,"command":"…","params":{…},"id":"…"}`, answered with `version`, `id`, and a `result` or `error` as
    /// in JSON-RPC. A command without an id gets no reply. Any other version than the one given is refused.
    inline std::shared_ptr<const envelope> command_envelope(int version = 1)
    {
        envelope_traits traits;
        traits.keys = {"version", "command", "id", "params", "result", "error"};
        traits.batches = false;
        traits.string_ids = true;
        traits.named_params = true;
        traits.lists_methods = true;
        return std::make_shared<detail::call_envelope>(std::move(traits), std::to_string(version));
    }
}
