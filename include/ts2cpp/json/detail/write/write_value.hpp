// The writer of json::value.
#pragma once

#include "write_collection.hpp"
#include "write_scalar.hpp"

namespace ts2cpp::json::detail
{
    template <>
    struct writer<category::dynamic>
    {
        template <class Rule, class Sink>
        static position_in<Sink> write(Sink& out, position_in<Sink> at, const value& item)
        {
            switch (item.kind())
            {
            case kind::null: return out.null(at);
            case kind::boolean: return out.boolean(at, item.get<bool>());
            case kind::string: return out.string(at, item.as_string());
            case kind::array: return writer<category::sequence>::write<no_rule>(out, at, item);
            case kind::object: return writer<category::map>::write<no_rule>(out, at, item.items());
            default: break;
            }
            if (!item.is_integer()) return detail::write(out, at, item.get<double>());
            return item.get<double>() < 0 ? out.integer(at, item.get<std::int64_t>())
                                          : out.natural(at, item.get<std::uint64_t>());
        }
    };
}
