// An endpoint as a Node addon. Needs node-addon-api: build with cmake-js, and the CMake function add_ts2cpp_addon().
#pragma once

#include "addon/detail/host.hpp"
#include "rpc.hpp"

namespace ts2cpp::addon
{
    /// Adds the function `name` to an addon's exports, and returns those. Each call of it from JavaScript opens a
    /// connection to `served`, and gives an object that is shaped like a WebSocket.
    ///
    /// The endpoint is kept until the JavaScript environment ends, which is the main thread's or a worker's. Its
    /// connections are then lost. If nothing else owns it, it is destroyed, which waits for running handlers.
    /// A failure is thrown in JavaScript.
    inline Napi::Object expose(Napi::Object exports, std::shared_ptr<rpc::endpoint> served,
                               const char* name = "connect")
    {
        detail::host::install(exports.Env(), exports, std::move(served), name);
        return exports;
    }
}
