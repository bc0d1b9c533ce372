// What Windows and POSIX do differently with files. Each function reports failure through errno.
#pragma once

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

#ifdef _WIN32
#include <io.h>
#include <share.h>
// As in <windows.h>, whose macros are not wanted here.
extern "C" __declspec(dllimport) int __stdcall MoveFileExW(const wchar_t*, const wchar_t*, unsigned long);
extern "C"
    __declspec(dllimport) int __stdcall MultiByteToWideChar(unsigned, unsigned long, const char*, int, wchar_t*, int);
#else
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace ts2cpp::json::detail::os
{
#ifdef _WIN32
    inline constexpr const char* separators = "/\\:";

    inline std::wstring wide(const std::string& text)
    {
        constexpr unsigned utf8 = 65001;
        std::wstring converted(text.size() + 1, L'\0');
        MultiByteToWideChar(utf8, 0, text.c_str(), -1, converted.data(), static_cast<int>(converted.size()));
        return converted;
    }

    inline std::string describe(int code)
    {
        char text[128];
        return strerror_s(text, sizeof text, code) == 0 ? text : "unknown error";
    }

    inline std::FILE* open(const std::string& path, const char* mode)
    {
        return _wfsopen(wide(path).c_str(), wide(mode).c_str(), _SH_DENYNO);
    }
    inline std::FILE* create(std::string& name, const std::string&)
    {
        return open(name, "wbx");
    }
    inline void discard(const std::string& path)
    {
        _wremove(wide(path).c_str());
    }
    inline bool is_special(const std::string& path)
    {
        return path.rfind("\\\\.\\", 0) == 0 || path == "NUL" || path == "CON";
    }
    inline bool follow_links(std::string&)
    {
        return true;
    }
    inline bool inherit_access(std::FILE*, const std::string&)
    {
        return true;
    }
    inline bool persist(std::FILE* file)
    {
        return _commit(_fileno(file)) == 0;
    }

    inline bool replace(const std::string& from, const std::string& to)
    {
        constexpr unsigned long replace_existing = 1;
        constexpr unsigned long write_through = 8;
        if (MoveFileExW(wide(from).c_str(), wide(to).c_str(), replace_existing | write_through) != 0) return true;
        errno = EACCES;
        return false;
    }
#else
    inline constexpr const char* separators = "/";

    inline std::string describe(int code)
    {
        return std::strerror(code);
    }
    inline std::FILE* open(const std::string& path, const char* mode)
    {
        return std::fopen(path.c_str(), mode);
    }
    inline void discard(const std::string& path)
    {
        (void)std::remove(path.c_str());
    }
    inline bool persist(std::FILE* file)
    {
        return ::fsync(fileno(file)) == 0 || errno == EINVAL;
    }
    inline bool replace(const std::string& from, const std::string& to)
    {
        return std::rename(from.c_str(), to.c_str()) == 0;
    }

    /// Creates a file whose name starts with `name`. If it is to replace `target`, which may be secret, nobody else
    /// can open it until it has been given that file's permissions.
    inline std::FILE* create(std::string& name, const std::string& target)
    {
        if (::access(target.c_str(), F_OK) != 0) return open(name, "wbx");
        const int descriptor = ::mkstemp(name.append("XXXXXX").data());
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

    /// Makes `path` name what a symbolic link points to, which need not exist.
    inline bool follow_links(std::string& path)
    {
        for (int hops = 0; hops != 40; ++hops)
        {
            char target[4096];
            const auto size = ::readlink(path.c_str(), target, sizeof target);
            if (size <= 0) return true;
            path.resize(target[0] == '/' ? 0 : path.rfind('/') + 1);
            path.append(target, static_cast<std::size_t>(size));
        }
        errno = ELOOP;
        return false;
    }

    /// Gives `file` the permissions of the one at `path`, and its owner where that is allowed. Fails if that
    /// file may not be written.
    inline bool inherit_access(std::FILE* file, const std::string& path)
    {
        struct stat status = {};
        if (::stat(path.c_str(), &status) != 0) return true;
        if (::access(path.c_str(), W_OK) != 0) return false;
        const bool same_group = ::fchown(fileno(file), status.st_uid, status.st_gid) == 0 ||
                                ::fchown(fileno(file), static_cast<uid_t>(-1), status.st_gid) == 0;
        return ::fchmod(fileno(file), status.st_mode & (same_group ? 0777 : 0707)) == 0 || errno == EPERM ||
               errno == ENOTSUP;
    }
#endif
}
