// Patches applied in place. A failure leaves the value half changed, so callers pass a copy.
#pragma once

#include "pointer_steps.hpp"

#include <optional>

namespace ts2cpp::json::detail
{
    /// The parent of what a pointer that is not empty names, with `steps` left at the last step. Otherwise null, and
    /// `failure` says why.
    inline value* parent_of(value& root, pointer_steps& steps, result<void>& failure)
    {
        value* at = &root;
        for (; !steps.at_last(); steps.advance())
        {
            value* const child = child_of(*at, steps);
            if (child == nullptr)
            {
                failure = steps.miss(at->kind());
                return nullptr;
            }
            at = child;
        }
        return at;
    }

    /// Unlike assign(), this shifts the items of an array.
    inline result<void> patch_add(value& root, std::string_view path, value item)
    {
        pointer_steps steps(path);
        if (path.empty()) return assign(root, steps, std::move(item));
        result<void> failure;
        value* const parent = parent_of(root, steps, failure);
        if (parent == nullptr) return failure;
        if (!parent->is_array() || steps.index(parent->size()) > parent->size())
            return assign(*parent, steps, std::move(item));
        parent->insert(steps.index(parent->size()), std::move(item));
        return {};
    }

    /// Removes what `path`, which exists and is not empty, names.
    inline void patch_remove(value& root, std::string_view path)
    {
        pointer_steps steps(path);
        result<void> unused;
        value& parent = *parent_of(root, steps, unused);
        if (parent.is_array()) parent.erase(steps.index(parent.size()));
        else parent.erase(steps.key());
    }

    /// Each copy can double the document, so without a bound a patch of 2 KB would exhaust any memory.
    class copy_budget
    {
    public:
        bool spend(const value& copied, const value& root)
        {
            if (!left_) left_ = (std::uint64_t{16} << 20) + 16 * tree_size(value_access::cell_of(root), sizeof(cell));
            const std::uint64_t cost = tree_size(value_access::cell_of(copied), sizeof(cell));
            if (cost > *left_) return false;
            *left_ -= cost;
            return true;
        }

    private:
        std::optional<std::uint64_t> left_;
    };

    /// `source` is the place that must exist: `from` for move and copy, and otherwise `path`.
    inline result<void> apply_operation(value& root, std::string_view op, std::string_view path,
                                        std::string_view source, const value& operand, copy_budget& allowance)
    {
        if (op == "add") return patch_add(root, path, operand);
        pointer_steps steps(source);
        value& found = descend(root, steps);
        if (!steps.done()) return steps.miss(found.kind());
        if (op == "copy" && !allowance.spend(found, root))
            return error(errc::out_of_range, "a patch may copy at most 16 MiB more than 16 times the document",
                         std::string(path));
        if (op == "copy") return patch_add(root, path, found);
        if (op == "test" && found != operand) return error(errc::test_failed, "the value differs", std::string(path));
        if (op == "replace") found = operand;
        if (op == "remove") patch_remove(root, path);
        if (op != "move" || source == path) return {};
        value moved = std::move(found);
        patch_remove(root, source);
        return patch_add(root, path, std::move(moved));
    }

    /// Errors have paths within the operation.
    inline result<void> check_operation(const value& operation)
    {
        const auto invalid = [](std::string why, const char* where) {
            return error(errc::invalid_patch, std::move(why), where);
        };
        const auto check_text = [&](const char* member) -> result<void> {
            const std::string_view key = member + 1;
            if (!operation.contains(key) || !operation[key].is_string())
                return invalid("a patch operation needs a string here", member);
            const result<void> checked = key == "op" ? result<void>() : check_pointer(operation[key].as_string());
            return checked ? checked : invalid(checked.error().message, member);
        };
        if (!operation.is_object()) return invalid("a patch operation must be an object", "");
        for (const char* member : {"/op", "/path"})
            if (result<void> checked = check_text(member); !checked) return checked;
        const std::string_view op = operation["op"].as_string();
        const std::string_view path = operation["path"].as_string();
        if (op == "add" || op == "replace" || op == "test")
            return operation.contains("value") ? result<void>()
                                               : invalid("this patch operation needs a value", "/value");
        if (op == "remove")
            return path.empty() ? invalid("the whole document cannot be removed", "/path") : result<void>();
        if (op != "move" && op != "copy") return invalid("expected add, remove, replace, move, copy or test", "/op");
        if (result<void> checked = check_text("/from"); !checked || op == "copy") return checked;
        const std::string_view from = operation["from"].as_string();
        const bool into_itself =
            path.size() > from.size() && path.substr(0, from.size()) == from && path[from.size()] == '/';
        return into_itself ? invalid("a value cannot be moved into itself", "/path") : result<void>();
    }

    inline result<void> apply_patch(value& root, const value& operations)
    {
        if (!operations.is_array()) return error(errc::invalid_patch, "a JSON Patch must be an array of operations");
        copy_budget allowance;
        for (std::size_t i = 0; i != operations.size(); ++i)
        {
            const value& operation = operations[i];
            std::string number;
            append_count(number, i);
            if (const result<void> checked = check_operation(operation); !checked)
                return with_prefix("/" + number, checked.error());
            const std::string_view op = operation["op"].as_string();
            const std::string_view source = operation[op == "move" || op == "copy" ? "from" : "path"].as_string();
            const value& operand = operation.contains("value") ? operation["value"] : operation;
            if (const result<void> applied =
                    apply_operation(root, op, operation["path"].as_string(), source, operand, allowance);
                !applied)
            {
                const error& cause = applied.error();
                return error(cause.code, (cause.message + ", in patch operation " + number + " (").append(op) + ')',
                             cause.path);
            }
        }
        return {};
    }

    /// Drops the members that `changes` sets to null in one pass, since each erase() takes linear time.
    inline void drop_nulled(value& object, const value& changes)
    {
        value kept = value::object();
        for (auto& [key, item] : object.items())
            if (!changes.contains(key) || !changes[key].is_null()) kept[key] = std::move(item);
        object = std::move(kept);
    }

    inline void apply_merge_patch(value& root, const value& changes)
    {
        struct task
        {
            value* target;
            const value* changes;
        };
        small_stack<task, 32> waiting;
        for (waiting.push({&root, &changes}); !waiting.empty();)
        {
            value& target = *waiting.top().target;
            const value& patch = *waiting.top().changes;
            waiting.pop();
            if (!patch.is_object())
            {
                target = patch;
                continue;
            }
            if (target.is_object()) drop_nulled(target, patch);
            else target = value::object();
            target.reserve(target.size() + patch.size()); // So that the members queued below do not move.
            for (const auto& [key, item] : patch.items())
                if (!item.is_null()) waiting.push({&target[key], &item});
        }
    }
}
