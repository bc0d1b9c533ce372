// A `@service` as a server of the Model Context Protocol.
#pragma once

#include "detail/mcp/server.hpp"
#include "endpoint.hpp"

namespace ts2cpp::rpc
{
    /// Offers each method of a `@service` as a tool, described by its doc comment and its types. The service's header
    /// must be generated with `--json-schema`. `object` is of its `…Handler` class, and is given as to endpoint::on().
    /// `name` and `version` are what the server calls itself.
    ///
    /// Tools run one at a time on a thread of their own, so the endpoint answers other requests meanwhile. Throws
    /// std::logic_error unless the endpoint has mcp_envelope(), or if it has a handler for `initialize`,
    /// `server/discover`, `ping`, `tools/list` or `tools/call`.
    template <class Service, class Object>
    void serve_mcp_tools(endpoint& server, Object&& object, std::string_view name, std::string_view version)
    {
        constexpr bool has_schemas = json::detail::has<detail::instructions_in, Service>;
        static_assert(has_schemas, "ts2cpp: this must be a @service whose header is generated with --json-schema "
                                   "(JSON_SCHEMA in CMake)");
        if constexpr (has_schemas)
        {
            detail::endpoint_state& state = *detail::access::state_of(server);
            if (!state.envelope->traits.progress_in_meta)
                detail::raise(std::logic_error("serve_mcp_tools() needs an endpoint with rpc::mcp_envelope()"));
            const auto held = detail::make_object_ref(std::forward<Object>(object));
            const auto methods = std::make_shared<const detail::mcp_server>(
                name, version, detail::tool_table<Service>::instructions, detail::tools_of<Service>(held.pointer));
            const auto pool = std::make_shared<thread_pool>(1);
            using running = detail::invocation;
            const handler_options in_turn;
            detail::registration(in_turn)
                .untyped("initialize", [methods](running& call) { methods->initialize(call); })
                .untyped("server/discover", [methods](running& call) { methods->discover(call); })
                .untyped("ping", [](running& call) { call.call().answer({}, nullptr); })
                .untyped("tools/list", [methods](running& call) { methods->list_tools(call); })
                .untyped(
                    "tools/call", [methods, pool](running& call) { methods->call_tool(call); }, held, *pool)
                .add_to(state);
        }
    }
}
