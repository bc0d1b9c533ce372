// The envelopes that come with ts2cpp.
#pragma once

#include "detail/wire/call_envelope.hpp"
#include "detail/wire/dap_envelope.hpp"
#include "detail/wire/mcp_envelope.hpp"
#include "envelope.hpp"

#include <memory>

namespace ts2cpp::rpc
{
    /// JSON-RPC 2.0. The default traits are the Language Server Protocol's; give others for a protocol that cancels
    /// or passes params in its own way. Their `keys` are not used.
    inline std::shared_ptr<const envelope> json_rpc_envelope(envelope_traits traits = {})
    {
        traits.keys = {"jsonrpc", "method", "id", "params", "result", "error"};
        return std::make_shared<detail::call_envelope>(std::move(traits), "\"2.0\"");
    }

    /// The Model Context Protocol's JSON-RPC: no batches, no null ids, params and results that are objects, one message
    /// a line, and its own cancellation and progress. A `void` result is `{}`. In reply to `tools/call`, an error with
    /// an application's code is sent as a result with `isError`.
    inline std::shared_ptr<const envelope> mcp_envelope()
    {
        return std::make_shared<detail::mcp_envelope>();
    }

    /// The Debug Adapter Protocol's requests, responses and events. An event is a notification.
    inline std::shared_ptr<const envelope> dap_envelope()
    {
        return std::make_shared<detail::dap_envelope>(detail::dap_envelope::protocol_traits());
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
