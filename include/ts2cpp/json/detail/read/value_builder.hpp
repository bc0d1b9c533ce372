#pragma once

#include "../../value.hpp"
#include "../number/number.hpp"
#include "../source/memory_budget.hpp"
#include "../text/tokens.hpp"

namespace ts2cpp::json::detail
{
    TS2CPP_INLINE cell cell_of(const number& any)
    {
        if (any.held == number::form::floating) return cell::of_scalar(any.floating);
        return cell::of(any.held == number::form::natural ? cell_tag::natural : cell_tag::negative, any.bits);
    }

    inline value value_of(const number& any)
    {
        value made;
        value_access::cell_of(made) = cell_of(any);
        return made;
    }

    /// Builds one json::value from events in document order. Finished values wait on a stack until their container
    /// ends, so that each container is allocated once, at its exact size. Of repeated keys, the first gives the
    /// position and the last the value.
    ///
    /// What `budget` cannot pay for is left out, so that callers need no check for each item, only one at the end.
    class value_builder
    {
    public:
        explicit value_builder(memory_budget& budget, allocator source = {}) noexcept
            : budget_(budget), source_(source), cells_(source)
        {
        }
        value_builder(const value_builder&) = delete;
        value_builder& operator=(const value_builder&) = delete;

        ~value_builder()
        {
            for (const cell& unfinished : cells_) destroy(unfinished);
        }

        TS2CPP_INLINE void null() { push(cell::of(cell_tag::null)); }
        TS2CPP_INLINE void boolean(bool truth) { push(cell::of_scalar(truth)); }
        TS2CPP_INLINE void key(std::string_view text) { string(text); }
        TS2CPP_INLINE void begin_array() { begin(); }
        TS2CPP_INLINE void begin_object() { begin(); }
        TS2CPP_INLINE void number(const detail::number& any) { push(cell_of(any)); }

        TS2CPP_INLINE void string(std::string_view text)
        {
            if (text.size() <= cell::short_room) push(cell::viewing(text));
            else long_string(text);
        }

        /// Adds what stands between the quotes of a string that has been checked.
        TS2CPP_NOINLINE void escaped_string(const char* start, const char* end)
        {
            char brief[cell::short_room * (sizeof "\\u0000" - 1)]; // Anything longer gives a long string.
            if (distance(start, end) <= sizeof brief)
                return string({brief, distance(brief, unescape(start, end, brief))});
            null();
            if (!pay_for(cell_tag::long_string, distance(start, end))) return;
            cell& text = cells_.top() = allocate_block(cell_tag::long_string, 0, distance(start, end), source_);
            char* const stop = unescape(start, end, text.block<char>());
            *stop = '\0';
            text.resize(distance(text.block<char>(), stop));
        }

        TS2CPP_INLINE void end_array()
        {
            const std::size_t count = cells_.size() - start_;
            if (count == 0) return end(cell::of(cell_tag::array), 0);
            if (!pay_for(cell_tag::array, count)) return abandon();
            const cell array = allocate_block(cell_tag::array, count, count, source_);
            const cell* const items = cells_.end() - count;
            for (std::size_t i = 0; i != count; ++i) array.block()[i] = items[i];
            end(array, count);
        }

        void end_object()
        {
            const std::size_t count = (cells_.size() - start_) / 2;
            if (cells_.size() == start_) return end(cell::of(cell_tag::object), 0);
            if (!pay_for(cell_tag::object, count)) return abandon();
            cell object = allocate_block(cell_tag::object, 0, count, source_);
            const member_index index(object);
            index.clear();
            std::size_t size = 0;
            for (const cell* member = cells_.end() - 2 * count; member != cells_.end(); member += 2)
            {
                const std::size_t at = index.find<true>(member[0], size);
                cell* const place = object.block() + 2 * at;
                if (TS2CPP_LIKELY(at == size)) ++size;
                else
                {
                    destroy(place[0]);
                    destroy(place[1]);
                    has_duplicates_ = true;
                }
                place[0] = member[0];
                place[1] = member[1];
            }
            object.resize(size);
            end(object, 2 * count);
        }

        /// Whether an object has repeated a key.
        bool has_duplicates() const noexcept { return has_duplicates_; }

        /// Hands over the value, once it is complete. The builder can then start another.
        value take() noexcept
        {
            value built;
            value_access::cell_of(built) = cells_.top();
            cells_.pop();
            return built;
        }

    private:
        TS2CPP_INLINE bool pay_for(cell_tag tag, std::size_t capacity)
        {
            return budget_.spend(sizeof(block_header) + block_bytes(tag, capacity));
        }

        TS2CPP_INLINE void long_string(std::string_view text)
        {
            null(); // First, so that nothing leaks if the stack cannot grow.
            if (pay_for(cell_tag::long_string, text.size())) cells_.top() = copy_text(text, source_);
        }

        TS2CPP_INLINE void push(cell added)
        {
            if (TS2CPP_UNLIKELY(cells_.is_full())) push_on_full(added);
            else cells_.push_unchecked(added);
        }

        /// The stack does not grow for cells that could never be paid for.
        TS2CPP_NOINLINE void push_on_full(cell added)
        {
            if (!budget_.can_spend(cells_.size() * sizeof(cell))) drop_open_cells();
            cells_.push(added);
        }

        void drop_open_cells() noexcept
        {
            for (; cells_.size() != start_; cells_.pop()) destroy(cells_.top());
        }

        /// Ends the innermost container as null.
        TS2CPP_COLD void abandon() noexcept
        {
            drop_open_cells();
            end(cell::of(cell_tag::null), 0);
        }

        /// The cell that the container will fill remembers, until then, where the enclosing one starts.
        TS2CPP_INLINE void begin()
        {
            push(cell::of(cell_tag::natural, start_));
            start_ = cells_.size();
        }

        TS2CPP_INLINE void end(cell container, std::size_t taken) noexcept
        {
            cells_.pop(taken);
            start_ = static_cast<std::size_t>(std::exchange(cells_.top(), container).head);
        }

        memory_budget& budget_;
        allocator source_;
        std::size_t start_ = 0;
        bool has_duplicates_ = false;
        small_stack<cell, 128> cells_;
    };
}
