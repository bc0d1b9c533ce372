// One function three ways: as an endpoint's method, and twice by hand.
#include "calculator.hpp"

#include <ts2cpp/addon.hpp>

namespace
{
    double argument(const Napi::CallbackInfo& call, std::size_t index)
    {
        return call[index].As<Napi::Number>().DoubleValue();
    }

    Napi::Value subtract_now(const Napi::CallbackInfo& call)
    {
        return Napi::Number::New(call.Env(), argument(call, 0) - argument(call, 1));
    }

    /// Does what an endpoint does: it works off the JavaScript thread, and settles a promise.
    class subtraction : public Napi::AsyncWorker
    {
    public:
        explicit subtraction(const Napi::CallbackInfo& call)
            : AsyncWorker(call.Env()), outcome(call.Env()), value_(argument(call, 0)), subtrahend_(argument(call, 1))
        {
        }

        Napi::Promise::Deferred outcome;

    private:
        void Execute() override { value_ -= subtrahend_; }
        void OnOK() override { outcome.Resolve(Napi::Number::New(Env(), value_)); }

        double value_;
        double subtrahend_;
    };

    Napi::Value subtract_later(const Napi::CallbackInfo& call)
    {
        auto* const work = new subtraction(call); // It deletes itself.
        work->Queue();
        return work->outcome.Promise();
    }

    Napi::Object initialize(Napi::Env env, Napi::Object exports)
    {
        exports.Set("subtractNow", Napi::Function::New<subtract_now>(env));
        exports.Set("subtractLater", Napi::Function::New<subtract_later>(env));
        const auto endpoint = std::make_shared<ts2cpp::rpc::endpoint>();
        endpoint->on<Calculator::subtract>([](double minuend, double subtrahend) { return minuend - subtrahend; });
        return ts2cpp::addon::expose(exports, endpoint);
    }
}

NODE_API_MODULE(bench, initialize)
