// Copies a file's access control list and extended attributes, on Linux and macOS.
#pragma once

#include <cerrno>
#include <cstddef>
#include <string>
#include <string_view>

namespace ts2cpp::json::detail::os
{
    /// How copying went. On Linux, an access control list brings the permission bits with it.
    enum class copied
    {
        failed,
        without_mode,
        with_mode
    };

    /// Calls `get(buffer, size)` in the way of getxattr(), with a buffer that is large enough.
    template <class Get>
    bool read_sized(std::string& bytes, Get get)
    {
        for (;;)
        {
            const std::ptrdiff_t needed = get(nullptr, 0);
            if (needed < 0) return false;
            bytes.resize(static_cast<std::size_t>(needed) + 1);
            const std::ptrdiff_t size = get(bytes.data(), bytes.size());
            if (size >= 0) bytes.resize(static_cast<std::size_t>(size));
            if (size >= 0 || errno != ERANGE) return size >= 0;
        }
    }

    // The C library's functions are bound by their symbols, so that their headers take no names from users.
#if defined(__linux__)
    std::ptrdiff_t list_attributes(const char*, char*, std::size_t) __asm__("listxattr");
    std::ptrdiff_t get_attribute(const char*, const char*, void*, std::size_t) __asm__("getxattr");
    std::ptrdiff_t get_open_attribute(int, const char*, void*, std::size_t) __asm__("fgetxattr");
    int set_attribute(int, const char*, const void*, std::size_t, int) __asm__("fsetxattr");
    int remove_attribute(int, const char*) __asm__("fremovexattr");

    inline constexpr const char* access_list = "system.posix_acl_access";

    /// Suits a list to a file of another group: that gets nothing, and the old group now counts among the others.
    inline void drop_owning_group(std::string& list)
    {
        // After the version, each entry has a tag and rights of two little-endian bytes each, and an ID. Tags ascend.
        constexpr char owning_group = 0x04, mask = 0x10, others = 0x20;
        char allowed = 7;
        for (std::size_t entry = 4; entry + 8 <= list.size(); entry += 8)
        {
            const char tag = list[entry];
            char& rights = list[entry + 2];
            if (tag == owning_group || tag == mask || tag == others) allowed = static_cast<char>(allowed & rights);
            if (tag == owning_group) rights = 0;
            if (tag == others) rights = allowed;
        }
    }

    inline bool copy_attribute(const char* path, int descriptor, const char* name, bool same_group)
    {
        std::string wanted;
        if (!read_sized(wanted, [=](char* into, std::size_t size) { return get_attribute(path, name, into, size); }))
            return false;
        if (!same_group && std::string_view(name) == access_list) drop_owning_group(wanted);
        // A policy may forbid setting a label, even the one that a file has.
        std::string present;
        const auto get = [=](char* into, std::size_t size) { return get_open_attribute(descriptor, name, into, size); };
        return (read_sized(present, get) && present == wanted) ||
               set_attribute(descriptor, name, wanted.data(), wanted.size(), 0) == 0;
    }

    /// Fails if something that limits access cannot be copied. Other attributes are copied where that is allowed.
    inline copied copy_attributes(const char* path, int descriptor, bool same_group)
    {
        std::string names;
        if (!read_sized(names, [=](char* into, std::size_t size) { return list_attributes(path, into, size); }))
            return errno == ENOTSUP || errno == ENOSYS ? copied::without_mode : copied::failed;
        // What the folder gave to the new file.
        if (get_open_attribute(descriptor, access_list, nullptr, 0) > 0 &&
            remove_attribute(descriptor, access_list) != 0)
            return copied::failed;
        const char* list = nullptr;
        for (std::size_t at = 0; at < names.size();)
        {
            const std::string_view name = names.c_str() + at;
            at += name.size() + 1;
            // These three vouch for the old content.
            if (name == "security.capability" || name == "security.ima" || name == "security.evm") continue;
            if (name == access_list || name == "system.nfs4_acl") list = name.data();
            else if (!copy_attribute(path, descriptor, name.data(), same_group) && name.rfind("security.", 0) == 0)
                return copied::failed;
        }
        if (list == nullptr) return copied::without_mode;
        // The list comes last, as it may take away the right to set the others. That of NFS cannot be adapted.
        errno = EPERM;
        if (!same_group && std::string_view(list) != access_list) return copied::failed;
        return copy_attribute(path, descriptor, list, same_group) ? copied::with_mode : copied::failed;
    }
#elif defined(__APPLE__)
    std::ptrdiff_t list_attributes(const char*, char*, std::size_t, int) __asm__("_listxattr");
    std::ptrdiff_t get_attribute(const char*, const char*, void*, std::size_t, unsigned, int) __asm__("_getxattr");
    int set_attribute(int, const char*, const void*, std::size_t, unsigned, int) __asm__("_fsetxattr");
    void* get_list(const char*, int) __asm__("_acl_get_file");
    void* get_open_list(int, int) __asm__("_acl_get_fd_np");
    void* new_list(int) __asm__("_acl_init");
    int set_list(int, void*, int) __asm__("_acl_set_fd_np");
    int free_list(void*) __asm__("_acl_free");

    inline bool copy_access_list(const char* path, int descriptor)
    {
        constexpr int extended = 0x100;
        void* list = get_list(path, extended);
        if (list == nullptr)
        {
            if (errno != ENOENT && errno != ENOTSUP && errno != EOPNOTSUPP) return false;
            void* const from_folder = get_open_list(descriptor, extended);
            if (from_folder == nullptr) return true;
            free_list(from_folder);
            list = new_list(0);
            if (list == nullptr) return false;
        }
        const int code = set_list(descriptor, list, extended) == 0 ? 0 : errno;
        free_list(list);
        errno = code;
        return code == 0;
    }

    /// Fails if the list cannot be copied. Attributes are copied where that is allowed.
    inline copied copy_attributes(const char* path, int descriptor, bool)
    {
        std::string names;
        if (!read_sized(names, [=](char* into, std::size_t size) { return list_attributes(path, into, size, 0); }))
            names.clear();
        for (std::size_t at = 0; at < names.size(); at = names.find('\0', at) + 1)
        {
            const char* const name = names.c_str() + at;
            const auto get = [=](char* into, std::size_t size) { return get_attribute(path, name, into, size, 0, 0); };
            if (std::string bytes; read_sized(bytes, get))
                set_attribute(descriptor, name, bytes.data(), bytes.size(), 0, 0);
        }
        return copy_access_list(path, descriptor) ? copied::without_mode : copied::failed;
    }
#else
    inline copied copy_attributes(const char*, int, bool)
    {
        return copied::without_mode;
    }
#endif
}
