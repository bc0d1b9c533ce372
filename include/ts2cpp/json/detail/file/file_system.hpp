// Whole files, through the C library: <filesystem> and <fstream> would slow down every generated header.
#pragma once

#include "../../result.hpp"
#include "os.hpp"

#include <ctime>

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

    TS2CPP_COLD inline error file_error(const char* verb, const std::string& path, int code)
    {
        return {errc::io,
                std::string("cannot ").append(verb).append(" ").append(path).append(": ").append(os::describe(code))};
    }

    /// The C library would take a path to end at a zero byte.
    inline bool is_whole_path(const std::string& path)
    {
        if (path.find('\0') == std::string::npos) return true;
        errno = EINVAL;
        return false;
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
            if (size != text.size())
            {
                text.resize(size);
                return result<void>();
            }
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

    inline bool write_in_place(const std::string& path, const char* mode, std::string_view text)
    {
        open_file file(os::open(path, mode));
        return file.write(text) && file.close();
    }

    /// The text reaches the disk under another name, and then takes the place of the old file in one step.
    inline bool replace_file(const std::string& target, std::string_view text)
    {
        std::string temporary;
        open_file file(create_beside(target, temporary));
        if (file.stream == nullptr) return false;
        if (os::inherit_access(file.stream, temporary, target) && file.write(text) &&
            os::inherit_special_bits(file.stream, target) && os::persist(file.stream) && file.close() &&
            os::replace(temporary, target))
            return true;
        const int code = errno;
        file.close();
        os::discard(temporary);
        errno = code;
        return false;
    }

    inline bool write_to(const std::string& path, std::string_view text)
    {
#ifdef _WIN32
        const std::string& target = path;
#else
        std::string target = path;
        switch (const os::destination found = os::follow_links(target); found.kind)
        {
        case os::destination::named_file: break;
        case os::destination::own_descriptor: return os::write_descriptor(found.descriptor, text);
        case os::destination::foreign_descriptor: return write_in_place(target, "ab", text);
        case os::destination::loop: errno = ELOOP; return false;
        }
#endif
        return os::is_special(target) ? write_in_place(target, "wb", text) : replace_file(target, text);
    }

    inline result<void> store_file(const std::string& path, std::string_view text)
    {
        return is_whole_path(path) && write_to(path, text) ? result<void>() : file_error("write", path, errno);
    }
}
