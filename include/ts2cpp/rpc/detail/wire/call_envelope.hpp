// The envelope of JSON-RPC 2.0, and that of commands.
#pragma once

#include "../../envelope.hpp"
#include "raw_json.hpp"

namespace ts2cpp::rpc::detail
{
    TS2CPP_COLD inline void mark_invalid(incoming_message& message, std::string_view cause)
    {
        if (!message.failure) message.failure.emplace(errc::invalid_request, "Invalid Request: " + std::string(cause));
    }

    inline void append_error(std::string& out, const error& failure)
    {
        out.append("{\"code\":").append(std::to_string(failure.code)).append(",\"message\":");
        append_string(out, failure.message);
        append_data(out, failure.data);
        out += '}';
    }

    /// What JSON-RPC and the command envelope share: all but the version and the key of the method.
    class call_envelope : public envelope
    {
    public:
        /// `version` is the text of the only value allowed for the first key. The second key is the method's.
        call_envelope(envelope_traits protocol, std::string version)
            : envelope(std::move(protocol)), version_(std::move(version)), prefix_("{")
        {
            if (traits.has_version) prefix_ += quoted_key(version_field) + ':' + version_ + ',';
        }

        void read(const std::string_view* fields, incoming_message& message) const override
        {
            const std::string_view id = fields[id_field];
            const bool usable_id =
                id.empty() || has_kind(id, json::kind::string) || has_kind(id, json::kind::number) || id == "null";
            if (usable_id) message.id = id;
            if (is_absent(fields[method_field]) && !(fields[result_field].empty() && fields[error_field].empty()))
                return read_response(fields, message);
            message.payload = fields[params_field];
            if (traits.has_version && !same_value(fields[version_field], version_))
                mark_invalid(message, quoted_key(version_field) + " must be " + version_);
            if (!read_string(fields[method_field], message.method))
                mark_invalid(message, quoted_key(method_field) + " must be a string");
            if (!usable_id) mark_invalid(message, "\"id\" must be a string, a number or null");
            if (!is_absent(message.payload) && !has_kind(message.payload, json::kind::object) &&
                !has_kind(message.payload, json::kind::array))
                mark_invalid(message, "\"params\" must be an object or an array");
            if (id.empty() && !message.failure) message.kind = message_kind::notification;
        }

        void write(const outgoing_message& message, std::string& out) const override
        {
            if (message.kind == message_kind::response && message.failure == nullptr)
                return append_all(out, prefix_, "\"id\":", or_null(message.id),
                                  ",\"result\":", or_null(message.payload), "}");
            out += prefix_;
            if (message.kind != message_kind::notification) out.append("\"id\":").append(or_null(message.id)) += ',';
            if (message.failure != nullptr)
            {
                out += "\"error\":";
                append_error(out, *message.failure);
            }
            else
            {
                out.append("\"").append(traits.keys[method_field]).append("\":");
                append_string(out, message.method);
                if (!is_absent(message.payload)) out.append(",\"params\":").append(message.payload);
            }
            out += '}';
        }

    protected:
        // clang-format off
        enum { version_field, method_field, id_field, params_field, result_field, error_field };
        // clang-format on

    private:
        std::string quoted_key(std::size_t field) const { return '"' + std::string(traits.keys[field]) + '"'; }

        static void read_response(const std::string_view* fields, incoming_message& message)
        {
            message.kind = message_kind::response;
            message.payload = fields[result_field];
            const std::string_view reported = fields[error_field];
            if (is_absent(reported)) return;
            error& failure = message.failure.emplace(errc::request_failed, "",
                                                     to_error_data(find_member(reported, "data"), message.max_memory));
            read_integer(find_member(reported, "code"), failure.code);
            if (!read_string(find_member(reported, "message"), failure.message)) failure.message = reported;
        }

        std::string version_;
        std::string prefix_;
    };
}
