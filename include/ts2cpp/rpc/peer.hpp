// What is known about the other end of a connection.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace ts2cpp::rpc
{
    /// See connection::info().
    struct peer_info
    {
        /// Such as "127.0.0.1:50412", "stdio" or "memory".
        std::string address;
        /// As the system reports them for a Unix socket.
        std::optional<std::int64_t> process_id;
        std::optional<std::int64_t> user_id;
        std::optional<std::int64_t> group_id;
    };

    /// A batch is one message in and one out, but each of its calls can fail.
    struct message_counts
    {
        std::uint64_t in = 0;
        std::uint64_t out = 0;
        /// Incoming messages that were refused or whose handler failed. Cancelled calls do not count.
        std::uint64_t failed = 0;
    };
}
