// Typed values from and to whole files.
#pragma once

#include "detail/file/file_system.hpp"
#include "parse.hpp"
#include "serialize.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        TS2CPP_COLD inline error in_file(const std::string& name, const error& cause)
        {
            return {cause.code, cause.message + ", in " + name, cause.path, cause.offset, cause.line, cause.column};
        }

        template <class Path>
        std::string path_text(const Path& path)
        {
            if constexpr (std::is_convertible_v<const Path&, std::string_view>)
                return std::string(std::string_view(path));
#ifdef _WIN32
            else if constexpr (std::is_convertible_v<const Path&, std::wstring_view>) return os::narrow(path);
#endif
            else
            {
                const auto text = path.u8string();
                return {text.begin(), text.end()};
            }
        }
    }

    /// Reads a whole file as a `T`. `path` is a string (UTF-8 or wide on Windows) or a std::filesystem::path.
    /// Every error names the file; one that cannot be read has the code `io`.
    template <class T, class Path>
    result<T> try_read_file(const Path& path, const parse_options& options = {})
    {
        const std::string name = detail::path_text(path);
        std::string text;
        if (const result<void> loaded = detail::load_file(name, text); !loaded) return loaded.error();
        result<T> parsed = json::try_parse<T>(text, options);
        if (parsed) return parsed;
        return detail::in_file(name, parsed.error());
    }

    /// The same as try_read_file(), but throws json::error.
    template <class T, class Path>
    T read_file(const Path& path, const parse_options& options = {})
    {
        return json::try_read_file<T>(path, options).value();
    }

    /// Replaces a file in one step: whatever happens, it holds either its old content or all of the new. Access rights
    /// and symbolic links are kept. A device, a pipe or a descriptor such as /dev/stdout is written to directly.
    template <class Path, class T>
    result<void> try_write_file(const Path& path, const T& content, const serialize_options& options = {})
    {
        const result<std::string> text = json::try_serialize(content, options);
        if (!text) return text.error();
        return detail::store_file(detail::path_text(path), *text);
    }

    /// The same as try_write_file(), but throws json::error.
    template <class Path, class T>
    void write_file(const Path& path, const T& content, const serialize_options& options = {})
    {
        json::try_write_file(path, content, options).value();
    }
}
