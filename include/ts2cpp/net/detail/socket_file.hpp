// The file of a Unix socket.
#pragma once

#include "connect.hpp"

#include <filesystem>
#include <optional>
#include <sys/stat.h>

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

    /// The device and number of a file, or of a link itself. Empty if there is none.
    inline std::optional<std::pair<std::uint64_t, std::uint64_t>> file_identity(const std::filesystem::path& path)
    {
#ifdef _WIN32
        const HANDLE file = ::CreateFileW(path.c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                          nullptr, OPEN_EXISTING, FILE_FLAG_OPEN_REPARSE_POINT, nullptr);
        if (file == INVALID_HANDLE_VALUE) return std::nullopt;
        BY_HANDLE_FILE_INFORMATION found{};
        const bool is_known = ::GetFileInformationByHandle(file, &found) != 0;
        (void)::CloseHandle(file);
        if (!is_known) return std::nullopt;
        return std::pair(std::uint64_t{found.dwVolumeSerialNumber},
                         std::uint64_t{found.nFileIndexHigh} << 32 | found.nFileIndexLow);
#else
        struct stat found = {};
        if (::lstat(path.c_str(), &found) != 0) return std::nullopt;
        return std::pair(static_cast<std::uint64_t>(found.st_dev), static_cast<std::uint64_t>(found.st_ino));
#endif
    }

    /// Removes the file of a bound socket when it is destroyed, wherever the working folder is by then, unless another
    /// has taken its place. Destroy it before the socket, which keeps the file's number from being used again.
    class socket_file
    {
    public:
        socket_file(const std::string& name, unsigned permissions, asio::error_code& problem)
            : path_(std::filesystem::absolute(name, problem)), identity_(file_identity(path_))
        {
            if (!problem)
                std::filesystem::permissions(path_, static_cast<std::filesystem::perms>(permissions), problem);
        }

        socket_file(const socket_file&) = delete;
        socket_file& operator=(const socket_file&) = delete;

        ~socket_file()
        {
            std::error_code ignored;
            if (file_identity(path_) == identity_) std::filesystem::remove(path_, ignored);
        }

    private:
        std::filesystem::path path_;
        decltype(file_identity({})) identity_;
    };
}
