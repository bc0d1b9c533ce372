// The file of a Unix socket.
#pragma once

#include "connect.hpp"

#include <filesystem>

namespace ts2cpp::net::detail
{
    /// Removes a socket file that a dead server left behind. Any other file is left alone.
    inline bool remove_stale_socket(asio::io_context& io, const address& where, const socket_address& resolved)
    {
        std::error_code ignored;
        if (!std::filesystem::is_socket(std::filesystem::symlink_status(where.name, ignored))) return false;
        asio::error_code problem;
        (void)connect_socket(io, where, resolved, std::chrono::seconds(1), problem);
        return problem == asio::error::connection_refused && std::filesystem::remove(where.name, ignored);
    }

    /// Removes the file of a bound socket when it is destroyed, wherever the working folder is by then.
    class socket_file
    {
    public:
        socket_file(const std::string& name, unsigned permissions, asio::error_code& problem)
            : path_(std::filesystem::absolute(name, problem))
        {
            if (!problem)
                std::filesystem::permissions(path_, static_cast<std::filesystem::perms>(permissions), problem);
        }

        socket_file(const socket_file&) = delete;
        socket_file& operator=(const socket_file&) = delete;

        ~socket_file()
        {
            std::error_code ignored;
            std::filesystem::remove(path_, ignored);
        }

    private:
        std::filesystem::path path_;
    };
}
