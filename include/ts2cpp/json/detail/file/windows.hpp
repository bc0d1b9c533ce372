// Files on Windows.
#pragma once

#ifdef _WIN32
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <io.h>
#include <share.h>
#include <string>
#include <string_view>

// As in <windows.h>, whose macros are not wanted here.
extern "C"
{
    __declspec(dllimport) unsigned long __stdcall GetLastError();
    __declspec(dllimport) unsigned long __stdcall GetFileAttributesW(const wchar_t*);
    __declspec(dllimport) int __stdcall GetFileSecurityW(const wchar_t*, unsigned long, void*, unsigned long,
                                                         unsigned long*);
    __declspec(dllimport) int __stdcall SetFileSecurityW(const wchar_t*, unsigned long, void*);
    __declspec(dllimport) int __stdcall MoveFileExW(const wchar_t*, const wchar_t*, unsigned long);
    __declspec(dllimport) int __stdcall MultiByteToWideChar(unsigned, unsigned long, const char*, int, wchar_t*, int);
    __declspec(dllimport) int __stdcall WideCharToMultiByte(unsigned, unsigned long, const wchar_t*, int, char*, int,
                                                            const char*, int*);
}
#ifdef _MSC_VER
#pragma comment(lib, "advapi32")
#endif

namespace ts2cpp::json::detail::os
{
    inline constexpr const char* separators = "/\\:";
    inline constexpr unsigned utf8_code_page = 65001;

    inline std::wstring wide(const std::string& text)
    {
        std::wstring converted(text.size() + 1, L'\0');
        MultiByteToWideChar(utf8_code_page, 0, text.c_str(), -1, converted.data(), static_cast<int>(converted.size()));
        return converted;
    }

    inline std::string narrow(std::wstring_view text)
    {
        std::string converted(3 * text.size(), '\0');
        const int size = WideCharToMultiByte(utf8_code_page, 0, text.data(), static_cast<int>(text.size()),
                                             converted.data(), static_cast<int>(converted.size()), nullptr, nullptr);
        converted.resize(static_cast<std::size_t>(size));
        return converted;
    }

    inline bool is_folder(const std::string& path)
    {
        constexpr unsigned long unknown = 0xFFFFFFFF, folder = 0x10;
        const unsigned long attributes = GetFileAttributesW(wide(path).c_str());
        return attributes != unknown && (attributes & folder) != 0;
    }

    inline std::string describe(int code)
    {
        char text[128];
        return strerror_s(text, sizeof text, code) == 0 ? text : "unknown error";
    }

    /// No child process inherits the file.
    inline std::FILE* open(const std::string& path, const char* mode)
    {
        std::FILE* const file = _wfsopen(wide(path).c_str(), wide(std::string(mode) + 'N').c_str(), _SH_DENYNO);
        if (file == nullptr && errno == EACCES && is_folder(path)) errno = EISDIR;
        return file;
    }
    inline void discard(const std::string& path)
    {
        _wremove(wide(path).c_str());
    }

    /// Creates the file `name`, which nobody else can open meanwhile. MinGW's msvcrt.dll has no mode "x" for that.
    inline std::FILE* create(std::string& name, const std::string&)
    {
        constexpr int write_only = 0x1, no_inherit = 0x80, only_new = 0x100 | 0x400, binary = 0x8000;
        constexpr int read_and_write = 0x180;
        int descriptor = -1;
        if (_wsopen_s(&descriptor, wide(name).c_str(), write_only | no_inherit | only_new | binary, _SH_DENYRW,
                      read_and_write) != 0)
            return nullptr;
        std::FILE* const file = _fdopen(descriptor, "wb");
        if (file == nullptr)
        {
            _close(descriptor);
            discard(name);
        }
        return file;
    }

    inline bool is_special(const std::string& path)
    {
        for (const char* device : {"NUL", "CON", "CONOUT$"})
            if (_stricmp(path.c_str(), device) == 0) return true;
        return path.rfind("\\\\.\\", 0) == 0 || is_folder(path);
    }

    inline constexpr unsigned long owner_and_group = 1 | 2;
    inline constexpr unsigned long access_list = 4;

    /// Reads these `parts` of a file's security descriptor.
    inline bool read_security(const std::wstring& path, unsigned long parts, std::string& bytes)
    {
        for (unsigned long size = 256; size > bytes.size();)
        {
            bytes.assign(size, '\0');
            if (GetFileSecurityW(path.c_str(), parts, bytes.data(), size, &size) != 0) return true;
        }
        return false;
    }

    /// Gives the new file `name` the access control list of the one at `path`, and its owner where that is allowed.
    /// ReplaceFileW() would too, but it takes two steps, between which `path` names no file.
    inline bool inherit_access(std::FILE*, const std::string& name, const std::string& path)
    {
        const std::wstring from = wide(path);
        const std::wstring to = wide(name);
        std::string wanted, present, owner;
        errno = EACCES;
        if (!read_security(from, access_list, wanted))
        {
            constexpr unsigned long invalid_function = 1, not_found = 2, not_supported = 50;
            const unsigned long code = GetLastError();
            return code == not_found || code == invalid_function || code == not_supported;
        }
        // A share may forbid setting a list, even the one that a file has.
        const bool is_same = read_security(to, access_list, present) && present == wanted;
        if (!is_same && SetFileSecurityW(to.c_str(), access_list, wanted.data()) == 0) return false;
        if (read_security(from, owner_and_group, owner)) SetFileSecurityW(to.c_str(), owner_and_group, owner.data());
        return true;
    }

    inline bool inherit_special_bits(std::FILE*, const std::string&)
    {
        return true;
    }

    inline bool persist(std::FILE* file)
    {
        return _commit(_fileno(file)) == 0;
    }

    /// Renames, and waits until that is on the disk.
    inline bool replace(const std::string& from, const std::string& to)
    {
        constexpr unsigned long replace_existing = 1;
        constexpr unsigned long write_through = 8;
        if (MoveFileExW(wide(from).c_str(), wide(to).c_str(), replace_existing | write_through) != 0) return true;
        errno = EACCES;
        return false;
    }
}
#endif
