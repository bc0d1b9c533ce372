#pragma once

#include "../../rpc/detail/dispatch/open_session.hpp"
#include "../../rpc/endpoint.hpp"
#include "node_transport.hpp"
#include "socket_script.hpp"

namespace ts2cpp::addon::detail
{
    /// An endpoint and its connections in one JavaScript environment, which owns this. Only that thread uses it.
    class host
    {
    public:
        static void install(napi_env env, napi_value exports, std::shared_ptr<rpc::endpoint> served, const char* name)
        {
            if (!served) return fail(env, "ts2cpp: expose() needs an endpoint, and was given null");
            auto made = std::make_unique<host>();
            made->endpoint_ = std::move(served);
            const bool is_owned = napi_add_env_cleanup_hook(env, destroy, made.get()) == napi_ok;
            if (!is_owned || !made.release()->export_connect(env, exports, name))
                fail(env, "ts2cpp: cannot set up the addon");
        }

    private:
        using method = napi_value (host::*)(napi_env, const napi_value*);

        static void fail(napi_env env, const char* message) { napi_throw_error(env, nullptr, message); }

        static void destroy(void* data)
        {
            const std::unique_ptr<host> self(static_cast<host*>(data));
            for (const auto& entry : self->sockets_) entry.second->abandon();
        }

        template <method Method>
        static napi_value call(napi_env env, napi_callback_info info)
        {
            napi_value arguments[2] = {};
            std::size_t count = 2;
            void* self = nullptr;
            napi_value result = nullptr;
            if (napi_get_cb_info(env, info, &count, arguments, nullptr, &self) != napi_ok) return result;
            const auto run = [&] { result = (static_cast<host*>(self)->*Method)(env, arguments); };
            if (const std::optional<rpc::error> thrown = rpc::detail::catch_error(run)) fail(env, thrown->what());
            return result;
        }

        bool export_connect(napi_env env, napi_value exports, const char* name)
        {
            std::vector<napi_value> functions;
            const napi_callback natives[] = {call<&host::open>, call<&host::send>, call<&host::close>,
                                             call<&host::keep>};
            for (const napi_callback each : natives)
                if (napi_create_function(env, "", 0, each, this, &functions.emplace_back()) != napi_ok) return false;
            napi_value source = nullptr;
            napi_value script = nullptr;
            napi_value connect = nullptr;
            return napi_create_string_utf8(env, socket_script(), NAPI_AUTO_LENGTH, &source) == napi_ok &&
                   napi_run_script(env, source, &script) == napi_ok &&
                   napi_call_function(env, exports, script, functions.size(), functions.data(), &connect) == napi_ok &&
                   napi_set_named_property(env, exports, name, connect) == napi_ok;
        }

        /// Null once the connection is over.
        node_transport* socket_of(napi_env env, napi_value id) const
        {
            std::int64_t number = 0;
            napi_get_value_int64(env, id, &number);
            const auto found = sockets_.find(number);
            return found == sockets_.end() ? nullptr : found->second.get();
        }

        napi_value open(napi_env env, const napi_value* arguments)
        {
            const std::int64_t number = ++last_id_;
            napi_value id = nullptr;
            const auto opened = node_transport::make(env, arguments[0], [this, number] { sockets_.erase(number); });
            if (!opened)
            {
                fail(env, "ts2cpp: cannot open a connection");
                return id;
            }
            rpc::detail::open_session(rpc::detail::access::state_of(*endpoint_), rpc::detail::frame_format::packets,
                                      {"addon", {}, {}, {}})
                ->start(opened);
            sockets_.emplace(number, opened);
            napi_create_int64(env, number, &id);
            return id;
        }

        napi_value send(napi_env env, const napi_value* arguments)
        {
            node_transport* const socket = socket_of(env, arguments[0]);
            if (socket == nullptr) return nullptr;
            // Most messages are short, and then need not be measured first. A text is cut between characters.
            constexpr std::size_t longest_character = 4;
            char short_text[1024];
            std::size_t size = 0;
            if (napi_get_value_string_utf8(env, arguments[1], short_text, sizeof short_text, &size) != napi_ok)
                return nullptr;
            if (size + longest_character < sizeof short_text) socket->receive({short_text, size});
            else if (napi_get_value_string_utf8(env, arguments[1], nullptr, 0, &size) == napi_ok)
            {
                std::string text(size, '\0');
                if (napi_get_value_string_utf8(env, arguments[1], text.data(), size + 1, &size) == napi_ok)
                    socket->receive(text);
            }
            return nullptr;
        }

        napi_value close(napi_env env, const napi_value* arguments)
        {
            if (node_transport* const socket = socket_of(env, arguments[0])) socket->peer_closed();
            return nullptr;
        }

        napi_value keep(napi_env env, const napi_value* arguments)
        {
            bool wanted = false;
            napi_get_value_bool(env, arguments[1], &wanted);
            if (node_transport* const socket = socket_of(env, arguments[0])) socket->keep_alive(wanted);
            return nullptr;
        }

        std::shared_ptr<rpc::endpoint> endpoint_;
        std::map<std::int64_t, std::shared_ptr<node_transport>> sockets_;
        std::int64_t last_id_ = 0;
    };
}
