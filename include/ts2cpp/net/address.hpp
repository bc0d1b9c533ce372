#pragma once

#include <cstdint>
#include <string>
#include <utility>

namespace ts2cpp::net
{
    /// Where to listen or connect. Make one with the functions below.
    struct address
    {
        enum class family
        {
            tcp,
            unix_stream,
            unix_packets,
        };

        family kind = family::tcp;
        /// A host's name or IP address, or the path of a socket.
        std::string name;
        std::uint16_t port = 0;
    };

    /// A server given port 0 takes a free one. Other machines can reach it only with a host such as "0.0.0.0" or "::".
    inline address tcp(std::uint16_t port, std::string host = "127.0.0.1")
    {
        return {address::family::tcp, std::move(host), port};
    }

    /// A `SOCK_STREAM` socket in the file system.
    inline address unix_stream(std::string path)
    {
        return {address::family::unix_stream, std::move(path), 0};
    }

    /// A `SOCK_SEQPACKET` socket: each packet is one message, so no framing applies.
    inline address unix_packets(std::string path)
    {
        return {address::family::unix_packets, std::move(path), 0};
    }
}
