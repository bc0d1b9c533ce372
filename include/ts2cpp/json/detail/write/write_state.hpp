// What every sink keeps while a value is written.
//
// Whatever writes a value takes the sink's position and returns the next one, or null on failure. The path of the
// error grows as the failure is passed up.
#pragma once

#include "../../options.hpp"
#include "../../result.hpp"
#include "../schema/message.hpp"

namespace ts2cpp::json::detail
{
    class write_state
    {
    public:
        explicit write_state(const serialize_options& options) : depth_left(options.max_depth) {}

        std::size_t depth_left;
        /// False within a map that is checked as a whole.
        bool checks_signatures = true;
        /// For `<<`: what is wrong is written all the same, or as null where JSON has no form for it.
        bool is_printing = false;

        TS2CPP_COLD std::nullptr_t fail(errc code, message_parts cause)
        {
            code_ = code;
            append_message(cause_, cause);
            return nullptr;
        }

        /// The path of `inner` starts at the value that is being written.
        TS2CPP_COLD std::nullptr_t fail(const error& inner)
        {
            path_ = inner.path;
            return fail(inner.code, {std::string_view(inner.message)});
        }

        TS2CPP_COLD std::nullptr_t too_deep() { return fail(errc::too_deep, {nested_too_deep}); }

        TS2CPP_COLD std::nullptr_t failed_in(std::string_view key)
        {
            std::string step;
            append_key(step, key);
            path_.insert(0, step);
            return nullptr;
        }

        TS2CPP_COLD std::nullptr_t failed_in(std::size_t index)
        {
            char digits[number_room];
            return failed_in(std::string_view(digits, distance(digits, format_unsigned(digits, index))));
        }

        TS2CPP_COLD result<void> failure() { return error{code_, std::move(cause_), std::move(path_)}; }

    private:
        errc code_ = errc::invalid_value;
        std::string cause_;
        std::string path_;
    };
}
