// Saving a value into a text that a person wrote.
#pragma once

#include "convert.hpp"
#include "detail/update/reconcile.hpp"
#include "detail/update/text_editor.hpp"
#include "file.hpp"

namespace ts2cpp::json::detail
{
    /// Edits a text in UTF-8 until it reads as `content`, which is written as `wanted`.
    template <class T>
    result<std::string> update_utf8(std::string_view text, const T& content, const value& before, value& wanted,
                                    const parse_options& options)
    {
        using editor = text_editor<std::conditional_t<std::is_void_v<T>, void, value>>;
        for (std::string edited = editor::edit(text, options, before, wanted);;)
        {
            const result<T> read = json::try_parse<T>(edited, options);
            const result<value> again = read ? dynamic_copy(*read) : read.error();
            // A std::unordered_set need not write equal values alike, and two alternatives of a union may.
            if (again && (*again == wanted || detail::compare(*read, content) == 0)) return edited;

            std::string path = again ? "" : again.error().path;
            if (again) append_difference(path, *again, wanted);
            const result<value> written = json::try_parse<value>(edited, options);
            if (!written) return written.error();
            value nearer = *written;
            if (!reconcile(nearer, wanted, pointer_steps(path)))
                return again ? result<std::string>(edited) : again.error();
            edited = editor::edit(edited, options, *written, nearer);
        }
    }
}

namespace ts2cpp::json::no_adl
{
    /// The text with only what differs between `content` and what it reads as changed. All else stays byte for byte,
    /// and what is added follows its layout. Fails if the text is no valid `T` under `options`, or if the result would
    /// be none.
    template <class T>
    result<std::string> try_update_text(std::string_view text, const T& content, const parse_options& options = {})
    {
        const result<T> read = json::try_parse<T>(text, options);
        if (!read) return read.error();
        const result<value> before = json::try_to_value(*read);
        if (!before) return before.error();
        result<value> wanted = json::try_to_value(content);
        if (!wanted) return wanted.error();
        if (*before == *wanted || detail::compare(*read, content) == 0) return std::string(text);

        const detail::decoded_input decoded(text);
        const result<std::string> edited = detail::update_utf8(decoded.text, content, *before, *wanted, options);
        return edited ? decoded.encode_like(text, *edited) : edited;
    }

    /// The same as try_update_text(), but throws json::error.
    template <class T>
    std::string update_text(std::string_view text, const T& content, const parse_options& options = {})
    {
        return no_adl::try_update_text(text, content, options).value();
    }

    /// Does the same to a file, which is replaced as by try_write_file(). It is untouched after an error, and if
    /// nothing differs.
    template <class Path, class T>
    result<void> try_update_file(const Path& path, const T& content, const parse_options& options = {})
    {
        const std::string name = detail::path_text(path);
        std::string text;
        if (result<void> loaded = detail::load_file(name, text); !loaded) return loaded;
        const result<std::string> edited = no_adl::try_update_text(text, content, options);
        if (!edited) return detail::in_file(name, edited.error());
        return *edited == text ? result<void>() : detail::store_file(name, *edited);
    }

    /// The same as try_update_file(), but throws json::error.
    template <class Path, class T>
    void update_file(const Path& path, const T& content, const parse_options& options = {})
    {
        no_adl::try_update_file(path, content, options).value();
    }
}
