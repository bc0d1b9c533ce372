#pragma once

#include "detail/number/error_text.hpp"

#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string>
#include <utility>

namespace ts2cpp::json
{
    /// What kind of thing went wrong.
    enum class errc
    {
        syntax = 1,       ///< The text is not JSON.
        unexpected_end,   ///< The text stops in the middle of a value.
        invalid_encoding, ///< Bytes that are not UTF-8.
        too_deep,         ///< More nesting than `max_depth`.
        duplicate_key,    ///< A repeated key where that is refused.
        wrong_type,       ///< A value of another kind than the type declares.
        missing_key,      ///< A required key is absent.
        unknown_key,      ///< A key that the type refuses.
        invalid_value,    ///< Not one of the allowed values.
        out_of_range,     ///< A number that its C++ type or JSON cannot hold, or an index past the end.
        wrong_length,     ///< A tuple with too few or too many items.
        constraint,       ///< An annotation such as `@minimum`, or a template literal type, is not met.
        no_alternative,   ///< No alternative of a union accepts the value.
        invalid_pointer,  ///< A text that is not a JSON Pointer.
        invalid_patch,    ///< A JSON Patch that is malformed.
        test_failed,      ///< A JSON Patch's `test` found another value.
        io,               ///< A file or stream cannot be read or written.
        too_large,        ///< The value would take more memory than `max_memory`.
    };

    /// A failure to read, write or convert a value, with its place and cause.
    class TS2CPP_VISIBLE_TYPE error : public std::exception
    {
    public:
        errc code;
        /// The cause alone, such as "expected string, got number".
        std::string message;
        /// A JSON Pointer to the offending value. For a missing or unknown key it ends with that key.
        std::string path;
        /// Where the offending value starts, in bytes from the start of the input.
        std::size_t offset;
        /// The same place, counted from 1 and in characters. Both are 0 when no text was being read.
        std::size_t line;
        std::size_t column;

        /// A json::codec gives only the code and the cause; the reader adds the place.
        TS2CPP_COLD error(errc kind, std::string cause, std::string pointer = {}, std::size_t at_offset = 0,
                          std::size_t at_line = 0, std::size_t at_column = 0)
            : code(kind), message(std::move(cause)), path(std::move(pointer)), offset(at_offset), line(at_line),
              column(at_column), summary_(path)
        {
            if (!path.empty()) summary_ += ": ";
            summary_ += message;
            // A key may hold a zero byte, which would cut the text short, or a line break, which would forge a log.
            for (char& c : summary_) c = detail::byte_at(&c) < 0x20 ? '?' : c;
            if (line == 0) return;
            detail::append_count(summary_ += " (line ", line);
            detail::append_count(summary_ += ", column ", column);
            summary_ += ')';
        }

        /// Reads like "/rows/1/name: expected string, got number (line 1, column 31)", with "?" for each control
        /// character. It is composed once, and does not follow later changes to the members.
        const char* what() const noexcept override { return summary_.c_str(); }

    private:
        std::string summary_;
    };

    namespace detail
    {
        /// Throws. In a build without exceptions, prints the error and aborts.
        template <class Exception = error>
        [[noreturn]] TS2CPP_COLD void raise(const Exception& problem)
        {
#ifdef TS2CPP_EXCEPTIONS
            throw problem;
#else
            (void)std::fprintf(stderr, "ts2cpp: %s\n", problem.what());
            std::abort();
#endif
        }
    }
}
