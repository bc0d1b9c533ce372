// What a checked access to a json::value or a map throws.
#pragma once

#include "../../error.hpp"
#include "cell.hpp"

namespace ts2cpp::json::detail
{
    [[noreturn]] TS2CPP_COLD inline void raise_missing_key(std::string_view key)
    {
        std::string path;
        append_key(path, key);
        raise({errc::missing_key, "no such key", std::move(path)});
    }

    [[noreturn]] TS2CPP_COLD inline void raise_wrong_kind(std::string_view wanted, kind found)
    {
        raise({errc::wrong_type, std::string("expected ").append(wanted).append(", got ").append(kind_name(found))});
    }

    [[noreturn]] TS2CPP_COLD inline void raise_missing_item(std::size_t index)
    {
        std::string path;
        append_index(path, index);
        raise({errc::out_of_range, "no such item", std::move(path)});
    }

    [[noreturn]] TS2CPP_COLD inline void raise_lossy(const cell& number)
    {
        std::string cause = "the type asked for cannot hold ";
        if (number.tag() == cell_tag::natural) append_count(cause, number.head);
        else if (number.tag() == cell_tag::negative) append_count(cause += '-', 0 - number.head);
        else if (is_finite(number.nearest())) append_number(cause, number.nearest());
        else cause += "NaN or infinity";
        raise({errc::out_of_range, std::move(cause)});
    }
}
