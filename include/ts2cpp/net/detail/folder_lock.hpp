// Makes servers start one at a time in a folder. A socket that is bound and not yet listening looks dead, and two
// servers that both found a dead one would remove each other's file.
#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <thread>

#ifndef _WIN32
#include <cerrno>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#endif

namespace ts2cpp::net::detail
{
#ifdef _WIN32
    /// Windows has no advisory lock on a folder.
    struct folder_lock
    {
        explicit folder_lock(const std::string&) {}
    };
#else
    /// Locks the folder of a file, if it can. Any program may hold that lock, so this waits a second at most.
    class folder_lock
    {
    public:
        explicit folder_lock(const std::string& file)
            : folder_(::open((std::filesystem::path(file).parent_path() / ".").c_str(), O_RDONLY | O_CLOEXEC))
        {
            for (int tries = 0; tries < 1000 && ::flock(folder_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
                 ++tries)
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }

        folder_lock(const folder_lock&) = delete;
        folder_lock& operator=(const folder_lock&) = delete;

        ~folder_lock()
        {
            if (folder_ < 0) return;
            (void)::flock(folder_, LOCK_UN); // A child that was forked meanwhile has the descriptor too.
            (void)::close(folder_);
        }

    private:
        int folder_;
    };
#endif
}
