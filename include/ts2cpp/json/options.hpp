#pragma once

#include "detail/base/stack.hpp"

#include <cstddef>
#include <optional>

namespace ts2cpp::json
{
    /// The last argument of every function that reads JSON text.
    struct parse_options
    {
        /// How many arrays and objects may be open at once. Each level takes stack space.
        std::size_t max_depth = detail::depth_within_stack(512, 1024);
        /// Refuses a key that the type does not declare, instead of skipping it.
        bool reject_unknown_keys = false;
        /// Refuses a key that an object holds twice, instead of keeping the last value.
        bool reject_duplicate_keys = false;
        /// Reads `null` as "absent" for an optional member whose type has no null of its own.
        bool null_as_absent = false;
        /// Reads line and block comments as white space.
        bool allow_comments = false;
        /// Accepts one comma after the last item of an array or object.
        bool allow_trailing_commas = false;
        /// How many violations validate() reports before it stops.
        std::size_t max_errors = 100;
        /// How many bytes the value may take on the heap, which can be far more than its text. Unless it is set, that
        /// is 256 MiB plus 256 times the size of the text.
        std::optional<std::size_t> max_memory = std::nullopt;
    };

    /// The last argument of every function that writes JSON text.
    struct serialize_options
    {
        /// Spaces for each level of nesting. 0 writes no white space at all.
        int indent = 0;
        /// How many arrays and objects may be open at once. A box that was never filled can stand for an endless value.
        std::size_t max_depth = detail::depth_within_stack(2048, 512);
    };
}
