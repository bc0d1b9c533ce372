// A key that was left alone can change how an edited text reads: one that was unknown may belong to a union's new
// alternative, and one that had a default may now be required. This gives up as little of the text as it can.
#pragma once

#include "../pointer/pointer_steps.hpp"

namespace ts2cpp::json::detail
{
    /// Appends the pointer to the first place where two values that differ do so.
    inline void append_difference(std::string& path, const value& a, const value& b)
    {
        if (a.is_object() && b.is_object())
        {
            for (const value* const side : {&a, &b})
                for (const auto& [key, item] : side->items())
                {
                    const bool is_shared = a.contains(key) && b.contains(key);
                    if (is_shared && a[key] == b[key]) continue;
                    append_key(path, key);
                    if (is_shared) append_difference(path, a[key], b[key]);
                    return;
                }
        }
        if (!a.is_array() || !b.is_array() || a.size() != b.size()) return;
        std::size_t index = 0;
        while (a[index] == b[index]) ++index;
        append_index(path, index);
        append_difference(path, a[index], b[index]);
    }

    /// Makes `key` present or absent in the object `written`, as it is in `wanted`. Returns whether that was a change.
    inline bool reconcile_key(value& written, const value& wanted, const std::string& key)
    {
        if (written.contains(key) == wanted.contains(key)) return false;
        if (wanted.contains(key)) written[key] = wanted[key];
        else written.erase(key);
        return true;
    }

    /// Takes `written` one step nearer to `wanted`, as near to the end of `steps` as it can: one key, or else the keys
    /// of one object, or else all of it. Returns false if the two are equal.
    inline bool reconcile(value& written, value& wanted, pointer_steps steps)
    {
        const bool are_objects = written.is_object() && wanted.is_object();
        if (!steps.done())
        {
            if (are_objects && reconcile_key(written, wanted, steps.key())) return true;
            value* const written_child = child_of(written, steps);
            value* const wanted_child = child_of(wanted, steps);
            steps.advance();
            if (written_child != nullptr && wanted_child != nullptr && reconcile(*written_child, *wanted_child, steps))
                return true;
        }
        if (written == wanted) return false;
        bool is_changed = false;
        if (are_objects)
            for (const value& side : {written, wanted})
                for (const auto& member : side.items())
                    is_changed = reconcile_key(written, wanted, member.first) || is_changed;
        if (!is_changed) written = wanted;
        return true;
    }
}
