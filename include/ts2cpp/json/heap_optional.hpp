// Optionals that are one pointer, for contents that are large or recursive.
#pragma once

#include "detail/holder/heap_slot.hpp"
#include "detail/holder/optional_comparisons.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        /// Whether a heap optional takes a `Value` as its content.
        template <class Value, class T>
        constexpr bool is_content()
        {
            if constexpr (std::is_same_v<Value, T>) return true;
            else if constexpr (std::is_convertible_v<Value*, const heap_optional_t<T>*> ||
                               std::is_same_v<Value, std::nullopt_t> || std::is_same_v<Value, std::in_place_t>)
                return false;
            else return cost_as<Value, T>() < impossible;
        }

        template <class Value, class T>
        using if_content = std::enable_if_t<is_content<std::decay_t<Value>, T>(), int>;

        template <class Optional, class T>
        constexpr bool is_optional_of()
        {
            if constexpr (!is_std_optional<Optional>) return false;
            else return !is_content<Optional, T>() && is_content<typename Optional::value_type, T>();
        }

        // clang-format off
        /// The standard counterpart of a content.
        template <class T> struct unboxed { using type = T; };
        template <class T> struct unboxed<heap_nullable_t<T>> { using type = nullable_t<T>; };
        // clang-format on

        template <class Optional, class T>
        using if_counterpart =
            std::enable_if_t<std::is_same_v<Optional, std::optional<typename unboxed<T>::type>>, int>;
    }

    /// A std::optional whose content is on the heap, and may be incomplete where it is declared. Copies and comparisons
    /// are deep. One that was moved from is empty. It may be assigned a part of its own content.
    template <class T>
    class heap_optional_t : public detail::operators::found_here<detail::is_heap_optional<T> ? 1 : 0>
    {
    public:
        using value_type = T;

        /// Empty.
        heap_optional_t() noexcept {}
        heap_optional_t(std::nullopt_t) noexcept {}

        /// Holds a `T`, or what one is made from.
        template <class Value = T, detail::if_content<Value, T> = 0>
        heap_optional_t(Value&& content)
        {
            if constexpr (std::is_same_v<std::decay_t<Value>, T>) slot_.fill(std::forward<Value>(content));
            else slot_.fill(detail::convert_to<T>(std::forward<Value>(content)));
        }

        /// Holds `T(arguments...)`.
        template <class... Arguments>
        explicit heap_optional_t(std::in_place_t, Arguments&&... arguments)
        {
            slot_.fill(std::forward<Arguments>(arguments)...);
        }

        /// Holds what a std::optional does.
        template <class Optional, std::enable_if_t<detail::is_optional_of<std::decay_t<Optional>, T>(), long> = 0>
        heap_optional_t(Optional&& other)
        {
            if (other) slot_.fill(detail::convert_to<T>(*std::forward<Optional>(other)));
        }

        heap_optional_t(const heap_optional_t& other)
        {
            if (const T* const content = other.slot_.get()) slot_.copy(*content);
        }
        heap_optional_t(heap_optional_t&& other) noexcept { slot_.swap(other.slot_); }
        ~heap_optional_t() { slot_.release(); }

        /// These end all references to the earlier content.
        heap_optional_t& operator=(const heap_optional_t& other)
        {
            if (this != &other) heap_optional_t(other).swap(*this);
            return *this;
        }
        heap_optional_t& operator=(heap_optional_t&& other) noexcept
        {
            heap_optional_t(std::move(other)).swap(*this);
            return *this;
        }

        /// Assigns to the content, if there is one, so that references to it stay valid.
        template <class Value = T, detail::if_content<Value, T> = 0>
        heap_optional_t& operator=(Value&& content)
        {
            T made = detail::convert_to<T>(std::forward<Value>(content));
            if (T* const held = slot_.get()) *held = std::move(made);
            else slot_.fill(std::move(made));
            return *this;
        }

        /// Gives a std::optional with the same content.
        template <class Optional, detail::if_counterpart<Optional, T> = 0>
        operator Optional() const&
        {
            return has_value() ? Optional(std::in_place, **this) : Optional();
        }
        template <class Optional, detail::if_counterpart<Optional, T> = 0>
        operator Optional() &&
        {
            return has_value() ? Optional(std::in_place, std::move(**this)) : Optional();
        }

        bool has_value() const noexcept { return slot_.get() != nullptr; }
        explicit operator bool() const noexcept { return slot_.get() != nullptr; }

        /// The content, which must be there.
        T& operator*() & noexcept { return *slot_.get(); }
        const T& operator*() const& noexcept { return *slot_.get(); }
        T&& operator*() && noexcept { return std::move(*slot_.get()); }
        T* operator->() noexcept { return slot_.get(); }
        const T* operator->() const noexcept { return slot_.get(); }

        /// The content. Throws std::bad_optional_access if there is none.
        T& value() & { return checked(); }
        const T& value() const& { return checked(); }
        T&& value() && { return std::move(checked()); }

        /// A copy of the content, or else `other`.
        template <class Value = T>
        T value_or(Value&& other) const&
        {
            return has_value() ? **this : static_cast<T>(std::forward<Value>(other));
        }
        template <class Value = T>
        T value_or(Value&& other) &&
        {
            return has_value() ? std::move(**this) : static_cast<T>(std::forward<Value>(other));
        }

        /// Replaces the content with `T(arguments...)`. If that throws, the earlier one stays.
        template <class... Arguments>
        T& emplace(Arguments&&... arguments)
        {
            heap_optional_t(std::in_place, std::forward<Arguments>(arguments)...).swap(*this);
            return *slot_.get();
        }

        void reset() noexcept { heap_optional_t().swap(*this); }

        void swap(heap_optional_t& other) noexcept { slot_.swap(other.slot_); }

    private:
        friend struct detail::heap_slot<heap_nullable_t<T>>;

        T& checked() const
        {
            if (!has_value()) detail::raise(std::bad_optional_access());
            return *slot_.get();
        }

        detail::heap_slot<T> slot_;
    };

    /// `T | null`: a heap_optional_t whose empty state is written as `null` instead of being left out.
    template <class T>
    class heap_nullable_t : public heap_optional_t<T>
    {
    public:
        using heap_optional_t<T>::heap_optional_t;

        heap_nullable_t() noexcept = default;
        heap_nullable_t(std::nullptr_t) noexcept {}
        heap_nullable_t(const heap_optional_t<T>& other) : heap_optional_t<T>(other) {}
        heap_nullable_t(heap_optional_t<T>&& other) noexcept : heap_optional_t<T>(std::move(other)) {}

        template <class Value = T, detail::if_content<Value, T> = 0>
        heap_nullable_t& operator=(Value&& content)
        {
            heap_optional_t<T>::operator=(std::forward<Value>(content));
            return *this;
        }
    };
}
