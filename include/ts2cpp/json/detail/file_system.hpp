// Whole files, through the C library: <filesystem> and <fstream> would slow down every generated header.
#pragma once

#include "../result.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <ctime>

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

namespace ts2cpp::json::detail
{
    /// Closes the file when it goes.
    struct open_file
    {
        std::FILE* stream;

        explicit open_file(std::FILE* opened) noexcept : stream(opened) {}
        open_file(const open_file&) = delete;
        open_file& operator=(const open_file&) = delete;
        ~open_file() { close(); }

        bool close() noexcept { return stream != nullptr && std::fclose(std::exchange(stream, nullptr)) == 0; }
        bool write(std::string_view text) const noexcept
        {
            return stream != nullptr && std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
                   std::fflush(stream) == 0;
        }
    };

    // Each of these reports failure through errno.
    namespace os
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
            return MoveFileExW(wide(from).c_str(), wide(to).c_str(), replace_existing | write_through) != 0 ||
                   (errno = EACCES, false);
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
            if (descriptor >= 0 && file == nullptr) ::close(descriptor), discard(name);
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
            return errno = ELOOP, false;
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

    TS2CPP_COLD inline error file_error(const char* verb, const std::string& path, int code)
    {
        return {errc::io,
                std::string("cannot ").append(verb).append(" ").append(path).append(": ").append(os::describe(code))};
    }

    /// The C library would take a path to end at a zero byte.
    inline bool is_whole_path(const std::string& path)
    {
        return path.find('\0') == std::string::npos || (errno = EINVAL, false);
    }

    inline result<void> load_file(const std::string& path, std::string& text)
    {
        const open_file file(is_whole_path(path) ? os::open(path, "rb") : nullptr);
        if (file.stream == nullptr) return file_error("read", path, errno);
        // The size is not asked for: a pipe has none.
        for (std::size_t size = 0;;)
        {
            text.resize(2 * size + 16384);
            size += std::fread(text.data() + size, 1, text.size() - size, file.stream);
            if (std::ferror(file.stream) != 0) return file_error("read", path, errno);
            if (size != text.size()) return text.resize(size), result<void>();
        }
    }

    /// Creates a file with a new name beside `target`.
    inline std::FILE* create_beside(const std::string& target, std::string& name)
    {
        const std::uint64_t first =
            reinterpret_cast<std::uintptr_t>(&name) + static_cast<std::uint64_t>(std::time(nullptr));
        for (std::uint64_t attempt = 0; attempt != 1000; ++attempt)
        {
            name.assign(target, 0, target.find_last_of(os::separators) + 1);
            append_count(name += ".ts2cpp-", first + attempt);
            std::FILE* const file = os::create(name, target);
            if (file != nullptr || errno != EEXIST) return file;
        }
        return nullptr;
    }

    /// The text reaches the disk under another name, and then takes the place of the old file in one step.
    inline result<void> store_file(const std::string& path, std::string_view text)
    {
        if (!is_whole_path(path)) return file_error("write", path, errno);
        if (os::is_special(path))
        {
            open_file device(os::open(path, "wb"));
            return device.write(text) && device.close() ? result<void>() : file_error("write", path, errno);
        }
        std::string target = path;
        std::string temporary;
        open_file file(os::follow_links(target) ? create_beside(target, temporary) : nullptr);
        if (file.stream == nullptr) return file_error("write", path, errno);
        if (os::inherit_access(file.stream, target) && file.write(text) && os::persist(file.stream) && file.close() &&
            os::replace(temporary, target))
            return {};
        const int code = errno;
        file.close();
        os::discard(temporary);
        return file_error("write", path, code);
    }
}
