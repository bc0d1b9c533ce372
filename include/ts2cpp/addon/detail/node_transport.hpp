#pragma once

#include "loop_transport.hpp"

#include <napi.h>

namespace ts2cpp::addon::detail
{
    /// Wakes a JavaScript thread through a thread-safe function. It uses the C interface, because every call into a
    /// worker that is being terminated fails, and node-addon-api would answer that by ending the process.
    class node_transport final : public loop_transport
    {
    public:
        /// `listener` gets each message, and at last a reason and a code. `on_end` runs when the last turn is over.
        static std::shared_ptr<node_transport> make(napi_env env, napi_value listener, std::function<void()> on_end)
        {
            auto made = std::make_shared<node_transport>();
            made->env_ = env;
            made->on_end_ = std::move(on_end);
            napi_value name = nullptr;
            if (napi_create_string_utf8(env, "ts2cpp", NAPI_AUTO_LENGTH, &name) != napi_ok ||
                napi_create_threadsafe_function(env, listener, nullptr, name, 0, 1, made.get(), finalize, made.get(),
                                                on_wake, &made->waker_) != napi_ok)
                return nullptr;
            made->self_ = made;
            return made;
        }

        /// The environment is ending, and frees the thread-safe function by itself.
        void abandon()
        {
            forget_waker();
            on_end_ = nullptr;
            lose({});
        }

    private:
        static void on_wake(napi_env env, napi_value listener, void* context, void*)
        {
            if (env == nullptr) return; // Only the queue is being emptied, and `context` may be gone.
            node_transport& self = *static_cast<node_transport*>(context);
            if (self.waker_ == nullptr) return;
            self.listener_ = listener;
            if (self.take_turn()) return;
            napi_release_threadsafe_function(self.forget_waker(), napi_tsfn_release);
            std::exchange(self.on_end_, nullptr)();
        }

        static void finalize(napi_env, void* data, void*)
        {
            const std::shared_ptr<node_transport> self = std::move(static_cast<node_transport*>(data)->self_);
            self->abandon();
        }

        napi_threadsafe_function forget_waker()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return std::exchange(waker_, nullptr);
        }

        void wake_loop() override
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (waker_ != nullptr) napi_call_threadsafe_function(waker_, nullptr, napi_tsfn_nonblocking);
        }

        void hold_loop(bool held) override
        {
            if (waker_ != nullptr) (held ? napi_ref_threadsafe_function : napi_unref_threadsafe_function)(env_, waker_);
        }

        void deliver(std::string_view message) override { call_listener(message, std::nullopt); }
        void deliver_close(std::string_view reason, std::uint16_t code) override { call_listener(reason, code); }

        void call_listener(std::string_view text, std::optional<std::uint16_t> code)
        {
            napi_handle_scope scope = nullptr;
            if (napi_open_handle_scope(env_, &scope) != napi_ok) return;
            napi_value arguments[2] = {};
            if (code) napi_create_uint32(env_, *code, &arguments[1]);
            if (napi_create_string_utf8(env_, text.data(), text.size(), &arguments[0]) == napi_ok)
                napi_call_function(env_, listener_, listener_, code ? 2 : 1, arguments, nullptr);
            else lose("A message is too long for a JavaScript string");
            napi_close_handle_scope(env_, scope);
        }

        napi_env env_ = nullptr;
        napi_value listener_ = nullptr; // Valid during a turn.
        std::function<void()> on_end_;
        std::shared_ptr<node_transport> self_; // Until the thread-safe function is finalized.
        std::mutex mutex_;                     // Guards `waker_`, which only the JavaScript thread changes.
        napi_threadsafe_function waker_ = nullptr;
    };
}
