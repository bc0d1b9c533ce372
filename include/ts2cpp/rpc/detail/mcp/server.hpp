// The methods of a server of tools. It keeps nothing of a client, so both eras of the protocol are served at once: the
// one that starts with `initialize`, and the one in which each request names its version.
#pragma once

#include "tools.hpp"

namespace ts2cpp::rpc::detail
{
    class mcp_server
    {
    public:
        mcp_server(std::string_view name, std::string_view version, std::string_view instructions,
                   std::vector<tool> tools)
            : tools_(std::move(tools))
        {
            append_string(info_ = "{\"name\":", name);
            append_string(info_ += ",\"version\":", version);
            info_ += '}';
            if (!instructions.empty()) append_string(offer_ += ",\"instructions\":", instructions);
        }

        /// Answers with the client's version if it is one of ours, and else with our latest.
        void initialize(invocation& running) const
        {
            incoming_call& call = running.call();
            std::string version;
            if (!read_string(find_member(call.message.payload, "protocolVersion"), version))
                return refuse(call, "\"protocolVersion\" must be a string");
            if (std::find(std::begin(with_handshake), std::end(with_handshake), version) == std::end(with_handshake))
                version = with_handshake[0];
            call.answer(R"({"protocolVersion":")" + version + "\",\"serverInfo\":" + info_ + ',' + offer_ + '}',
                        nullptr);
        }

        void discover(invocation& running) const
        {
            if (!check_version(running.call())) return;
            answer(running.call(), "\"supportedVersions\":" + versions() + ',' + offer_ + caching);
        }

        void list_tools(invocation& running) const
        {
            incoming_call& call = running.call();
            if (!check_version(call)) return;
            if (!is_absent(find_member(call.message.payload, "cursor")))
                return refuse(call, "this server gives out no \"cursor\"");
            std::string members = "\"tools\":[";
            for (const tool& each : tools_) members.append(&each == tools_.data() ? "" : ",").append(each.listing());
            answer(call, members + ']' + caching);
        }

        void call_tool(invocation& running) const
        {
            incoming_call& call = running.call();
            if (!check_version(call)) return;
            std::string name;
            if (!read_string(find_member(call.message.payload, "name"), name))
                return refuse(call, "\"name\" must be a string");
            const std::string_view arguments = find_member(call.message.payload, "arguments");
            if (!is_absent(arguments) && !has_kind(arguments, json::kind::object))
                return refuse(call, "\"arguments\" must be an object");
            for (const tool& each : tools_)
                if (each.name == name) return run(each, running, arguments);
            call.fail({errc::invalid_params, "Unknown tool: " + quote(name)});
        }

    private:
        static constexpr const char* without_handshake = "2026-07-28";
        static constexpr const char* with_handshake[] = {"2025-11-25", "2025-06-18", "2025-03-26", "2024-11-05"};
        static constexpr int unsupported_version = -32022;
        /// The program may be built anew at any time.
        static constexpr const char* caching = R"(,"ttlMs":0,"cacheScope":"private")";

        static std::string versions()
        {
            std::string text = std::string("[\"") + without_handshake;
            for (const char* each : with_handshake) text.append("\",\"").append(each);
            return text + "\"]";
        }

        static void refuse(incoming_call& call, const std::string& cause)
        {
            call.fail({errc::invalid_params, "Invalid params: " + cause});
        }

        /// Ends a call that names a version which is none of ours, or lacks what that version demands.
        static bool check_version(incoming_call& call)
        {
            const std::string_view meta = find_member(call.message.payload, "_meta");
            const std::string_view named = find_member(meta, "io.modelcontextprotocol/protocolVersion");
            if (named.empty()) return true;
            std::string version;
            if (!read_string(named, version)) refuse(call, "the protocol's version must be a string");
            else if (version == without_handshake)
            {
                if (has_kind(find_member(meta, "io.modelcontextprotocol/clientCapabilities"), json::kind::object))
                    return true;
                refuse(call, "\"_meta\" lacks the client's capabilities");
            }
            else if (std::find(std::begin(with_handshake), std::end(with_handshake), version) !=
                     std::end(with_handshake))
                return true;
            else
                call.fail({unsupported_version, "Unsupported protocol version",
                           json::value{{"supported", to_value(versions())}, {"requested", version}}});
            return false;
        }

        void answer(incoming_call& call, const std::string& members) const
        {
            call.answer(R"({"resultType":"complete",)" + members +
                            R"(,"_meta":{"io.modelcontextprotocol/serverInfo":)" + info_ + "}}",
                        nullptr);
        }

        /// An exception is the tool's error too, unless it is an rpc::error, which has a code that says whose it is.
        void run(const tool& called, invocation& running, std::string_view arguments) const
        {
            std::optional<std::string> members;
#ifdef TS2CPP_EXCEPTIONS
            try
            {
                members = called.run(running, arguments);
            }
            catch (const error&)
            {
                throw;
            }
            catch (const std::exception& thrown)
            {
                throw error(tool_failed, thrown.what());
            }
#else
            members = called.run(running, arguments);
#endif
            if (members) answer(running.call(), *members);
        }

        std::vector<tool> tools_;
        std::string info_;
        std::string offer_ = R"("capabilities":{"tools":{}})";
    };
}
