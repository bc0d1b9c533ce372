// Files on POSIX systems.
#pragma once

#ifndef _WIN32
#include "attributes.hpp"

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <sys/stat.h>
#include <unistd.h>

// <fcntl.h> would take names such as `open` and `file_handle` from every program, so it is only the last resort.
#if defined(__APPLE__)
#define TS2CPP_CLOSE_ON_EXEC 0x1000000
#elif defined(__EMSCRIPTEN__) ||                                                                                       \
    (defined(__linux__) && !defined(__alpha__) && !defined(__hppa__) && !defined(__sparc__))
#define TS2CPP_CLOSE_ON_EXEC 0x80000
#else
#include <fcntl.h>
#define TS2CPP_CLOSE_ON_EXEC O_CLOEXEC
#endif

namespace ts2cpp::json::detail::os
{
    inline constexpr const char* separators = "/";
    inline constexpr int close_on_exec = TS2CPP_CLOSE_ON_EXEC;

    inline std::string describe(int code)
    {
        return std::strerror(code);
    }

    /// No child process inherits the file.
    inline std::FILE* open(const std::string& path, const char* mode)
    {
        return std::fopen(path.c_str(), (std::string(mode) + 'e').c_str());
    }
    inline void discard(const std::string& path)
    {
        (void)std::remove(path.c_str());
    }

    /// Creates a file whose name starts with `name`. If it is to replace `target`, which may be secret, nobody else
    /// can open it until it has been given that file's permissions.
    inline std::FILE* create(std::string& name, const std::string& target)
    {
        if (::access(target.c_str(), F_OK) != 0) return open(name, "wbx");
        const int descriptor = ::mkostemp(name.append("XXXXXX").data(), close_on_exec);
        std::FILE* const file = descriptor >= 0 ? ::fdopen(descriptor, "wb") : nullptr;
        if (descriptor >= 0 && file == nullptr)
        {
            ::close(descriptor);
            discard(name);
        }
        return file;
    }

    /// Whether this is a device, pipe or folder, which must not be replaced.
    inline bool is_special(const std::string& path)
    {
        struct stat status = {};
        return ::stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
    }

    inline bool change_mode(int descriptor, unsigned mode)
    {
        return ::fchmod(descriptor, static_cast<mode_t>(mode)) == 0 || errno == EPERM || errno == ENOTSUP;
    }

    /// Gives `file` the permissions and attributes of the one at `path`, and its owner where that is allowed. Fails if
    /// that file may not be written.
    inline bool inherit_access(std::FILE* file, const std::string&, const std::string& path)
    {
        struct stat old = {};
        if (::stat(path.c_str(), &old) != 0) return true;
        if (::access(path.c_str(), W_OK) != 0) return false;
        const int descriptor = fileno(file);
        const bool same_group = ::fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                                ::fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
        const copied outcome = copy_attributes(path.c_str(), descriptor, same_group);
        if (outcome != copied::without_mode) return outcome == copied::with_mode;
        // Another group gets nothing, and the members of the old one now count among the others.
        const unsigned mode = old.st_mode;
        return change_mode(descriptor, mode & (same_group ? 0777U : 0700U | (mode >> 3U & 7U)));
    }

    /// Copies the set-user-ID, set-group-ID and sticky bits, as far as they mean the same. Writing would clear them.
    inline bool inherit_special_bits(std::FILE* file, const std::string& path)
    {
        struct stat old = {};
        struct stat now = {};
        if (::stat(path.c_str(), &old) != 0 || ::fstat(fileno(file), &now) != 0) return true;
        const unsigned kept = (now.st_uid == old.st_uid ? 04000U : 0U) | (now.st_gid == old.st_gid ? 02000U : 0U);
        const unsigned bits = old.st_mode & (kept | 01000U);
        return bits == 0 || change_mode(fileno(file), (now.st_mode & 0777U) | bits);
    }

    inline bool persist(std::FILE* file)
    {
        return ::fsync(fileno(file)) == 0 || errno == EINVAL;
    }

    /// The folder that `path` lies in, with a slash at its end.
    inline std::string folder_of(const std::string& path)
    {
        const std::size_t slash = path.rfind('/');
        return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
    }

    /// Renames, and waits until that is on the disk, unless the folder may not be read or cannot be flushed.
    inline bool replace(const std::string& from, const std::string& to)
    {
        if (std::rename(from.c_str(), to.c_str()) != 0) return false;
        std::FILE* const folder = open(folder_of(to), "r");
        if (folder == nullptr) return true;
        const int code = persist(folder) ? 0 : errno;
        (void)std::fclose(folder);
        errno = code;
        return code != EIO && code != ENOSPC && code != EDQUOT;
    }
}

#undef TS2CPP_CLOSE_ON_EXEC
#endif
