// A client of Node's inspector: evaluates each further argument at the URL that is the first, and prints the outcomes.
#include "inspector.hpp"

#include <iostream>
#include <ts2cpp/rpc.hpp>
#include <ts2cpp/websocket/client.hpp>

namespace rpc = ts2cpp::rpc;

int main(int count, char** arguments)
{
    rpc::envelope_traits traits;
    traits.has_version = false;
    traits.named_params = true;
    traits.cancel_method = {};
    rpc::endpoint debugger({rpc::json_rpc_envelope(traits)});
    const rpc::connection node = ts2cpp::websocket::connect(debugger, arguments[1]);
    for (int i = 2; i < count; ++i)
    {
        Protocol::Runtime::EvaluateRequest request;
        request.expression = arguments[i];
        request.returnByValue = true;
        const Protocol::Runtime::EvaluateResponse response = InspectorClient(node).evaluate(request).get();
        std::cout << (response.exceptionDetails ? response.exceptionDetails->text
                                                : json::serialize(*response.result.value))
                  << '\n';
    }
    std::cout << node.call("Runtime.absent").wait().error().code << '\n';
}
