// Gives Node.js the pricing library. Values cross as JSON text, so C++ checks each one against order.ts.
#include "pricing.hpp"

#include <napi.h>

namespace json = ts2cpp::json;

namespace
{
    Napi::Value price(const Napi::CallbackInfo& call)
    {
        const auto order = json::try_parse<shop::Order>(call[0].ToString().Utf8Value());
        if (!order)
        {
            auto refusal = Napi::TypeError::New(call.Env(), order.error().what());
            refusal.Set("path", order.error().path);
            throw refusal;
        }
        return Napi::String::New(call.Env(), json::serialize(shop::price(*order)));
    }

    Napi::Object initialize(Napi::Env env, Napi::Object exports)
    {
        exports.Set("price", Napi::Function::New(env, price));
        return exports;
    }
}

NODE_API_MODULE(pricing, initialize)
