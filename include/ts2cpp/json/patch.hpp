// JSON Patch (RFC 6902) and JSON Merge Patch (RFC 7396).
#pragma once

#include "convert.hpp"
#include "detail/pointer/apply_patch.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        /// Lets `edit` change a copy of the document, which replaces it only if that succeeds and leaves a valid `T`.
        template <class T, class Edit>
        result<void> edit_copy(T& document, Edit edit)
        {
            result<value> copy = dynamic_copy(document);
            if (!copy) return copy.error();
            if (result<void> edited = edit(*copy); !edited) return edited;
            return replace_with<no_rule>(document, std::move(*copy));
        }
    }

    /// Applies a JSON Patch to a json::value or any typed value. On failure the document is unchanged. The error's
    /// path lies in `operations` if its code is `invalid_patch`, and otherwise in the document. A typed document must
    /// still be valid afterwards, and refuses keys that it would drop.
    template <class Document>
    result<void> try_patch(Document& document, const value& operations)
    {
        return detail::edit_copy(document,
                                 [&operations](value& copy) { return detail::apply_patch(copy, operations); });
    }

    /// The same as try_patch(), but throws json::error.
    template <class Document>
    void patch(Document& document, const value& operations)
    {
        json::try_patch(document, operations).value();
    }

    /// Applies a JSON Merge Patch. Only a typed document can make it fail, as for try_patch(), and is then unchanged.
    template <class Document>
    result<void> try_merge_patch(Document& document, const value& changes)
    {
        return detail::edit_copy(document, [&changes](value& copy) {
            detail::apply_merge_patch(copy, changes);
            return result<void>();
        });
    }

    /// The same as try_merge_patch(), but throws json::error.
    template <class Document>
    void merge_patch(Document& document, const value& changes)
    {
        json::try_merge_patch(document, changes).value();
    }
}
