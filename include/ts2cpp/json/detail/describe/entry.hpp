// json::schema() itself, without the code behind it, so that json.hpp can say what is missing at no cost.
#pragma once

#include "../../value.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        /// schema.hpp specialises this for every `T`.
        template <class T, class = void>
        struct schema_maker
        {
            static_assert(!std::is_same_v<T, T>, "ts2cpp: json::schema() needs headers that are generated with "
                                                 "--json-schema (JSON_SCHEMA in CMake)");
            static value make() { return {}; }
        };
    }

    /// The JSON Schema, in draft 2020-12, of what parse<T>() reads, with the doc comments. It refers to nothing outside
    /// itself. Every generated type within `T` must come from a header that was generated with `--json-schema`.
    template <class T>
    value schema()
    {
        return detail::schema_maker<T>::make();
    }
}
