#include "service.hpp"

#include <ts2cpp/addon.hpp>

namespace
{
    Napi::Object initialize(Napi::Env, Napi::Object exports)
    {
        const auto served = std::make_shared<service>();
        rpc::endpoint& endpoint = served->endpoint;
        endpoint.on("isMainThread",
                    [loader = std::this_thread::get_id()] { return loader == std::this_thread::get_id(); });
        endpoint.on("sleep", [](int time) { std::this_thread::sleep_for(rpc::duration(time)), print("slept"); });
        // Events that no call waits for.
        const auto tick = [](rpc::context& call, int count, const rpc::responder<void>& respond) {
            respond();
            std::thread([peer = call.peer(), count] {
                for (int number = 0; number < count && peer.notify("tick", number); ++number)
                    std::this_thread::sleep_for(rpc::duration(2));
            }).detach();
        };
        endpoint.on("tick", tick);
        return ts2cpp::addon::expose(exports, std::shared_ptr<rpc::endpoint>(served, &endpoint));
    }
}

NODE_API_MODULE(addon, initialize)
