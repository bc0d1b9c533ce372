// Follows pointers through typed values. Where a part has no address, such as an element of a set or anything inside
// a type with a codec, its parent is converted to a json::value and the pointer goes on there.
#pragma once

#include "erased_ref.hpp"

namespace ts2cpp::json::detail
{
    /// Takes steps for as long as they lead to places, and returns the last. When `assigning`, the last step may name
    /// an absent member, and none may name a constant or an entry under index signatures.
    inline erased_ref descend(erased_ref at, pointer_steps& steps, bool changing, bool assigning)
    {
        for (; !steps.done(); steps.advance())
        {
            const erased_ref parent = at.unwrapped(changing);
            const erased_ref child = parent.type->child(parent.object, steps);
            if (!child || (assigning && (child.type->write == nullptr || child.is_under_signatures))) break;
            if (child.type->is_absent(child.object) && !(assigning && steps.at_last())) break;
            at = child;
        }
        return at;
    }

    /// What a pointer names.
    struct target
    {
        /// Where it lies in the document, if it has an address there.
        erased_ref address;
        /// Or else its value, unless `failure` says why there is none.
        value copy;
        result<void> failure;
        /// Whether the failure is only that there is no such place.
        bool is_missing = false;
    };

    inline target locate(erased_ref root, std::string_view pointer, bool changing = false)
    {
        target found;
        found.failure = check_pointer(pointer);
        if (!found.failure) return found;
        pointer_steps steps(pointer);
        const erased_ref reached = descend(root, steps, changing, false);
        if (steps.done())
        {
            found.address = reached;
            return found;
        }
        const kind container = reached.unwrapped(false).type->container;
        found.is_missing = container != kind::null;
        if (found.is_missing)
        {
            found.failure = steps.miss(container);
            return found;
        }

        value* const dynamic = reached.as<value>(changing);
        result<value> converted = dynamic != nullptr ? value() : reached.type->read(reached.object);
        if (!converted)
        {
            found.failure = with_prefix(steps.behind(), converted.error());
            return found;
        }
        value& last = descend(dynamic != nullptr ? *dynamic : *converted, steps);
        found.is_missing = !steps.done();
        if (found.is_missing) found.failure = steps.miss(last.kind());
        else if (dynamic != nullptr) found.address = ref_to<no_rule>(last);
        else found.copy = std::move(last);
        return found;
    }

    /// The target as a json::value: the one in the document if that is what it is, and otherwise `found.copy`.
    inline const value* as_value(target& found, std::string_view pointer)
    {
        if (!found.address) return found.failure ? &found.copy : nullptr;
        if (const value* const dynamic = found.address.as<value>(false)) return dynamic;
        result<value> converted = found.address.type->read(found.address.object);
        if (converted) return &(found.copy = std::move(*converted));
        found.failure = with_prefix(pointer, converted.error());
        return nullptr;
    }

    /// All the matches of a pattern share one `budget`, to which each adds for its own size.
    template <class T>
    result<T> read_target(target found, std::string_view pointer, memory_budget& budget)
    {
        if (const T* const same = found.address.as<T>(false)) return *same;
        const value* const source = as_value(found, pointer);
        if (source == nullptr) return found.failure.error();
        budget.raise(memory_per_input_byte * least_text_size(&value_access::cell_of(*source)));
        if (!budget.spend(sizeof(T))) return error(errc::too_large, budget.refusal(), std::string(pointer));
        result<T> converted = read_dynamic<T>(*source, {}, budget);
        return converted ? std::move(converted) : with_prefix(pointer, converted.error());
    }

    inline result<void> write_at(erased_ref root, std::string_view pointer, value item)
    {
        if (result<void> checked = check_pointer(pointer); !checked) return checked;
        const auto placed = [](std::string_view prefix, result<void> outcome) {
            return outcome ? outcome : with_prefix(prefix, outcome.error());
        };
        pointer_steps steps(pointer);
        const erased_ref reached = descend(root, steps, true, true);
        if (steps.done()) return placed(pointer, reached.type->write(reached.object, std::move(item)));
        if (value* const dynamic = reached.as<value>(true)) return assign(*dynamic, steps, std::move(item));
        if (const erased_ref parent = reached.unwrapped(true); steps.at_last())
            if (const auto added = parent.type->add(parent.object, steps, item)) return placed(pointer, *added);

        result<value> whole = reached.type->read(reached.object);
        if (!whole) return with_prefix(steps.behind(), whole.error());
        if (result<void> assigned = assign(*whole, steps, std::move(item)); !assigned) return assigned;
        return placed(steps.behind(), reached.type->write(reached.object, std::move(*whole)));
    }

    /// The root of a document that is only read.
    template <class Document>
    erased_ref root_of(const Document& document)
    {
        return ref_to<no_rule>(const_cast<Document&>(document));
    }
}
