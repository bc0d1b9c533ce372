// The tables that a header holds when it is generated with --json-schema. They are text, and cost little unused.
#pragma once

#include "../base/config.hpp"

#include <cstdint>

namespace ts2cpp::json::detail
{
    template <class... Types>
    struct schema_list
    {
    };

    /// Specialised with `name`, the key in `$defs`; `text`, the schema; and `uses`, a schema_list. In the text, the
    /// byte 1 and a number stand for a reference to that one of `uses`. A table without a name is written in place.
    template <class T>
    struct TS2CPP_LOCAL schema_table{};

    /// Stands for an alias, which is no type of its own.
    template <std::uint64_t Digest>
    struct alias_tag;

    /// These stand for the arguments of a method as a tool, and for its structured result.
    template <class Method>
    struct input_tag;
    template <class Method>
    struct output_tag;

    /// Specialised for a `@service` with `instructions`. For each of its methods, with `head`, an object of the tool's
    /// name and description; `params_key`, unless it is empty the one argument that is the method's params; and
    /// `wraps_result`, whether the result stands under the key "result".
    template <class MethodOrService>
    struct TS2CPP_LOCAL tool_table{};
}
