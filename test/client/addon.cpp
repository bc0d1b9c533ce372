#include "service.hpp"

#include <ts2cpp/addon.hpp>

namespace
{
    Napi::Object initialize(Napi::Env, Napi::Object exports)
    {
        const auto endpoint = std::make_shared<ts2cpp::rpc::endpoint>();
        serve_lab(*endpoint);
        return ts2cpp::addon::expose(exports, endpoint);
    }
}

NODE_API_MODULE(addon, initialize)
