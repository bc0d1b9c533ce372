// What json::schema() is made of. A header that is generated with --json-schema includes this.
#pragma once

#include "detail/describe/builder.hpp"
#include "detail/describe/entry.hpp"
#include "parse.hpp"

namespace ts2cpp::json::detail
{
    template <class T>
    struct schema_maker<T, void>
    {
        static value make()
        {
            std::string text = schema_text<std::remove_cv_t<T>>();
            if (text != "{}") text.insert(1, ",");
            return json::parse<value>(text.insert(1, R"("$schema":"https://json-schema.org/draft/2020-12/schema")"));
        }
    };
}
