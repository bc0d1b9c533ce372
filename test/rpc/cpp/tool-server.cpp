// Serves fixtures/tools.ts on standard input and output, one message a line.
#include "tools.hpp"

#include <ts2cpp/rpc.hpp>

namespace rpc = ts2cpp::rpc;

struct Server : ToolsHandler
{
    ToolsInitializeResult initialize(const ToolsInitializeParams& params) override
    {
        return {params.protocolVersion, {}, {"tools for " + params.clientInfo.name, "1"}};
    }

    void initialized() override {}

    Tools::ping::result ping() override { return {}; }

    ToolsCallResult call(const ToolsCallParams& params) override
    {
        const rpc::context& asked = *rpc::context::current();
        const HostClient host(asked.peer());
        if (params._meta && params._meta->progressToken) host.progress(*params._meta->progressToken, 1);
        ToolsCallResult result;
        if (params.name == ToolsName::roots)
            for (const auto& root : host.roots().get().roots) result.content.push_back({root.uri});
        else
            while (!asked.cancelled()) std::this_thread::sleep_for(std::chrono::milliseconds(5));
        return result;
    }
};

int main()
{
    rpc::envelope_traits customs;
    customs.cancel_method = "notifications/cancelled";
    customs.cancel_key = "requestId";
    customs.answers_cancelled = false;
    customs.named_params = customs.string_ids = true;
    rpc::endpoint server({rpc::json_rpc_envelope(customs)});
    server.on<Tools>(Server());
    return rpc::connect_stdio(server, rpc::framing::lines).wait() ? 1 : 0;
}
