#pragma once

#include <functional>
#include <string>

namespace ts2cpp::rpc
{
    /// The last argument of rpc::carrier. Each function may be left out.
    struct carrier_options
    {
        /// Closes the carrier, when the endpoint has ended the connection. It comes after the last `send`.
        std::function<void()> close = nullptr;
        /// Starts the source again, after carrier::receive() has returned false.
        std::function<void()> resume = nullptr;
        /// Hands a task to an event loop, from another thread and without waiting. With it, `send`, `close` and
        /// `resume` run in such tasks, and the connection needs no thread of its own. A task that is held back holds
        /// the output back. Tasks must run in order, and do nothing once the rpc::carrier is destroyed.
        std::function<void(std::function<void()>)> post = nullptr;
        /// What connection::info() gives as the peer's address.
        std::string address = "carrier";
    };
}
