// Gives Node.js the pricing library. The endpoint checks each order against order.ts.
#include "checkout.hpp"
#include "pricing.hpp"

#include <ts2cpp/addon.hpp>

static Napi::Object initialize(Napi::Env, Napi::Object exports)
{
    const auto endpoint = std::make_shared<ts2cpp::rpc::endpoint>();
    endpoint->on<shop::Checkout::price>(shop::price);
    return ts2cpp::addon::expose(exports, endpoint);
}

NODE_API_MODULE(checkout, initialize)
