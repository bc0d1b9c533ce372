// JSON Pointer (RFC 6901) on a json::value, a generated type or a container of them.
#pragma once

#include "detail/pointer/resolve.hpp"

namespace ts2cpp::json
{
    /// A copy of what `pointer` names, converted to `T` and validated as json::from_value() does. Error paths start
    /// at the document's root. An absent optional member is a missing key.
    template <class T = value, class Document>
    result<T> try_get(const Document& document, std::string_view pointer)
    {
        detail::memory_budget budget(parse_options(), 0);
        return detail::read_target<T>(detail::locate(detail::root_of(document), pointer), pointer, budget);
    }

    /// The same as try_get(), but throws json::error.
    template <class T = value, class Document>
    T get(const Document& document, std::string_view pointer)
    {
        return json::try_get<T>(document, pointer).value();
    }

    /// The address of what `pointer` names, looking through optionals, boxes and variants. Null if there is nothing
    /// there, or if its C++ type is not `T`. Throws json::error if `pointer` is malformed.
    template <class T = value, class Document>
    auto* find(Document& document, std::string_view pointer)
    {
        constexpr bool changing = !std::is_const_v<Document>;
        const detail::target found = detail::locate(detail::root_of(document), pointer, changing);
        if (!found.is_missing) found.failure.value();
        return static_cast<std::conditional_t<changing, T, const T>*>(found.address.template as<T>(changing));
    }

    /// Assigns to what `pointer` names. The last step may also be a new key, an absent member, or "-" for the end of
    /// an array. In a typed document the item is converted and validated, and may not have keys that would be
    /// dropped. On failure the document is unchanged.
    template <class Document, class Item = value>
    result<void> try_set(Document& document, std::string_view pointer, const Item& item)
    {
        static_assert(!std::is_const_v<Document>, "the document is const");
        result<value> converted = detail::dynamic_copy(item);
        if (!converted) return detail::with_prefix(pointer, converted.error());
        return detail::write_at(detail::root_of(document), pointer, std::move(*converted));
    }

    /// The same as try_set(), but throws json::error.
    template <class Document, class Item = value>
    void set(Document& document, std::string_view pointer, const Item& item)
    {
        json::try_set(document, pointer, item).value();
    }
}
