// Whole trees of cells. Nothing here recurses, so no depth can overflow the call stack.
#pragma once

#include "../base/small_stack.hpp"
#include "member_index.hpp"

namespace ts2cpp::json::detail
{
    /// Frees everything under a cell that has a block. It takes cells from the end of each block, and on the way down
    /// leaves the way back in the place of the cell just taken, so it needs no memory of its own.
    TS2CPP_NOINLINE inline void destroy_blocks(cell current) noexcept
    {
        cell parent = cell::of(cell_tag::null);
        std::size_t left = current.is_container() ? current.size() * current.stride() : 0;
        for (;;)
        {
            while (left != 0)
            {
                const cell child = current.block()[--left];
                if (!child.has_block()) continue;
                if (!child.is_container())
                {
                    release_block(child);
                    continue;
                }
                current.block()[left] = parent;
                parent = cell::of(current.tag(), current.head, left);
                current = child;
                left = child.size() * child.stride();
            }
            release_block(current);
            if (!parent.is_container()) return;
            current = parent;
            left = current.size();
            parent = current.block()[left];
        }
    }

    TS2CPP_INLINE void destroy(const cell& root) noexcept
    {
        if (root.has_block()) destroy_blocks(root);
    }

    /// Gives a container a heap block with room for `capacity` items or members.
    TS2CPP_NOINLINE inline void reallocate(cell& container, std::size_t capacity)
    {
        const cell larger = allocate_block(container.tag(), container.size(), capacity, {});
        if (container.has_block())
        {
            std::memcpy(larger.block(), container.block(), container.size() * container.stride() * sizeof(cell));
            release_block(container);
        }
        container = larger;
        if (container.tag() == cell_tag::object) member_index(container).rebuild(container.size());
    }

    /// Makes the null cell `target` a deep copy. If memory runs out, `target` is left fit to be destroyed.
    TS2CPP_NOINLINE inline void copy_tree(const cell& source, cell& target)
    {
        struct frame
        {
            const cell* from;
            cell* to;
            std::size_t next;
        };
        small_stack<frame, 32> open;
        const auto start = [&open](const cell& from, cell& to) {
            if (!from.has_block()) to = from;
            else if (!from.is_container()) to = copy_text(from.text());
            else
            {
                to = allocate_block(from.tag(), from.size(), from.size(), {});
                for (std::size_t i = 0; i != from.size() * from.stride(); ++i) to.block()[i] = cell::of(cell_tag::null);
                open.push({&from, &to, 0});
            }
        };
        start(source, target);
        while (!open.empty())
        {
            const frame top = open.top();
            ++open.top().next;
            if (top.next != top.from->size() * top.from->stride())
                start(top.from->block()[top.next], top.to->block()[top.next]);
            else
            {
                if (top.to->tag() == cell_tag::object) member_index(*top.to).rebuild(top.to->size());
                open.pop();
            }
        }
    }

    /// The bytes of all strings and keys, plus `per_cell` for each value and key.
    inline std::uint64_t tree_size(const cell& root, std::size_t per_cell)
    {
        std::uint64_t size = 0;
        small_stack<const cell*, 32> waiting;
        const auto count = [&](const cell& each) {
            size += per_cell + (each.kind() == kind::string ? each.text().size() : 0);
            if (each.is_container()) waiting.push(&each);
        };
        for (count(root); !waiting.empty();)
        {
            const cell& container = *waiting.top();
            waiting.pop();
            for (std::size_t i = 0; i != container.size() * container.stride(); ++i) count(container.block()[i]);
        }
        return size;
    }

    /// Orders two numbers exactly, however each is held.
    inline bool number_less(const cell& a, const cell& b) noexcept
    {
        if (a.nearest() != b.nearest()) return a.nearest() < b.nearest();
        // Both round to one double. It is whole unless they are the same, and only 2^64 is then out of range.
        const cell left = a.whole();
        const cell right = b.whole();
        return left.tag() != cell_tag::floating && (right.tag() == cell_tag::floating || left.head < right.head);
    }

    /// Compares scalars in full, and containers by their size.
    inline bool same_surface(const cell& a, const cell& b) noexcept
    {
        if (a.kind() != b.kind()) return false;
        if (a.kind() == kind::string) return a.same_text(b);
        if (a.kind() == kind::number)
            return a.nearest() == b.nearest() && a.whole().head == b.whole().head && a.whole().tag() == b.whole().tag();
        return a.is_container() ? a.size() == b.size() : a.head == b.head;
    }

    TS2CPP_NOINLINE inline bool same_tree(const cell& a, const cell& b)
    {
        struct frame
        {
            const cell* left;
            const cell* right;
            std::size_t next;
        };
        small_stack<frame, 32> open;
        const auto start = [&open](const cell& left, const cell& right) {
            if (left.is_container()) open.push({&left, &right, 0});
            return same_surface(left, right);
        };
        if (!start(a, b)) return false;
        while (!open.empty())
        {
            const auto [left, right, at] = open.top();
            ++open.top().next;
            if (at == left->size()) open.pop();
            else if (left->tag() == cell_tag::array)
            {
                if (!start(left->block()[at], right->block()[at])) return false;
            }
            else
            {
                const cell& key = left->block()[2 * at];
                const std::size_t match =
                    key.same_text(right->block()[2 * at]) ? at : member_index(*right).find(key, right->size());
                if (match == right->size() || !start(left->block()[2 * at + 1], right->block()[2 * match + 1]))
                    return false;
            }
        }
        return true;
    }
}
