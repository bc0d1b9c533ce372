// Where a path leads on POSIX systems: to a name in a folder, or as /dev/stdout does, to an open descriptor.
#pragma once

#ifndef _WIN32
#include "posix.hpp"

#include <string_view>

namespace ts2cpp::json::detail::os
{
    struct destination
    {
        enum
        {
            named_file,
            own_descriptor,
            foreign_descriptor,
            loop
        } kind;
        int descriptor;
    };

    inline std::string real_path(const std::string& path)
    {
        char resolved[4096];
        return ::realpath(path.c_str(), resolved) != nullptr ? resolved : "";
    }

    /// What `path` is by itself, if its last part is not followed.
    inline destination classify(const std::string& path)
    {
        const std::string name = path.substr(path.rfind('/') + 1);
        if (name.empty() || name.size() > 9 || name.find_first_not_of("0123456789") != std::string::npos)
            return {destination::named_file, -1};
        int descriptor = 0;
        for (const char digit : name) descriptor = descriptor * 10 + (digit - '0');

        const std::string written = folder_of(path);
        const std::string folder = real_path(written);
        // As it is written, the name serves even where /proc is not mounted.
        if (written == "/dev/fd/" || written == "/proc/self/fd/" || folder == "/dev/fd")
            return {destination::own_descriptor, descriptor};
        if (folder.rfind("/proc/", 0) != 0 || folder.compare(folder.size() - 3, 3, "/fd") != 0)
            return {destination::named_file, -1};
        const std::string self = real_path("/proc/self");
        const bool is_own = !self.empty() && folder.rfind(self + '/', 0) == 0;
        return {is_own ? destination::own_descriptor : destination::foreign_descriptor, descriptor};
    }

    /// Makes `path` name what a symbolic link points to, which need not exist. It stops at a descriptor, which on Linux
    /// looks like a link to the file that it has open.
    inline destination follow_links(std::string& path)
    {
        for (int hops = 0; hops != 40; ++hops)
        {
            const destination found = classify(path);
            if (found.kind != destination::named_file) return found;
            char target[4096];
            const auto size = ::readlink(path.c_str(), target, sizeof target);
            if (size <= 0) return found;
            path.resize(target[0] == '/' ? 0 : path.rfind('/') + 1);
            path.append(target, static_cast<std::size_t>(size));
        }
        return {destination::loop, -1};
    }

    /// Writes at the descriptor's own position, after what the program has printed to it.
    inline bool write_descriptor(int descriptor, std::string_view text)
    {
        for (std::FILE* const stream : {stdout, stderr})
            if (fileno(stream) == descriptor) (void)std::fflush(stream);
        while (!text.empty())
        {
            // macOS refuses more than INT_MAX bytes at once.
            const auto size = ::write(descriptor, text.data(), text.substr(0, 1U << 30U).size());
            if (size >= 0) text.remove_prefix(static_cast<std::size_t>(size));
            else if (errno == EAGAIN) ::usleep(1000); // Whoever shares the descriptor has made it non-blocking.
            else if (errno != EINTR) return false;
        }
        return true;
    }
}
#endif
