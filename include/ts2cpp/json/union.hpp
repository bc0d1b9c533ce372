// The union for alternatives that are many, large or recursive.
#pragma once

#include "detail/holder/conversion.hpp"
#include "detail/storage/copying.hpp"

namespace ts2cpp::json
{
    /// Holds one of `Alternatives`, which may be incomplete where it is declared: a small one in place, and any other
    /// on the heap. Use it through json::match(), get_if(), holds() and tag(). Copies and comparisons are deep.
    ///
    /// It always holds a value. A new or moved-from one holds its first alternative as `T{}`. If that belongs on the
    /// heap, it is allocated on the first mutable access, which is a change as far as other threads can tell.
    /// Assignment ends all references to the earlier alternative, and may be from a part of it.
    template <class... Alternatives>
    class union_t : public detail::operators::found_here<0>
    {
        template <class Value>
        static constexpr detail::conversion choose()
        {
            if constexpr (std::is_convertible_v<Value*, const union_t*>) return {};
            // Copying a recursive `A | B | null` asks this, and to look into A would ask about that copy again.
            else if constexpr (std::is_convertible_v<Value*, const std::optional<union_t>*>) return {};
            else return detail::choose_among<Value>(static_cast<detail::one_of<Alternatives...>*>(nullptr));
        }

    public:
        union_t() noexcept { start(); }

        /// Holds an alternative, its own or one of a union within it. Text becomes a string. A number becomes an
        /// integer that holds all of its type, else a floating-point number, else an integer that it must fit, or this
        /// throws json::error. Any other value must convert to just one alternative.
        template <class Value, std::enable_if_t<(choose<std::decay_t<Value>>().cost < detail::impossible), int> = 0>
        union_t(Value&& given)
        {
            constexpr std::size_t chosen = choose<std::decay_t<Value>>().alternative;
            using type = detail::type_at<chosen, Alternatives...>;
            if constexpr (std::is_same_v<std::decay_t<Value>, type>) make<type>(chosen, std::forward<Value>(given));
            else make<type>(chosen, detail::convert_to<type>(std::forward<Value>(given)));
        }

        /// Holds alternative `Index`, made from `arguments`.
        template <std::size_t Index, class... Arguments>
        explicit union_t(std::in_place_index_t<Index>, Arguments&&... arguments)
        {
            make<detail::type_at<Index, Alternatives...>>(Index, std::forward<Arguments>(arguments)...);
        }

        /// Holds the alternative `T`, made from `arguments`.
        template <class T, class... Arguments>
        explicit union_t(std::in_place_type_t<T>, Arguments&&... arguments)
        {
            static_assert(choose<T>().cost == detail::is_that_type + 1, "this type is no alternative of the union");
            make<T>(choose<T>().alternative, std::forward<Arguments>(arguments)...);
        }

        union_t(const union_t& other) : storage_(other.storage_)
        {
            if (storage_.tag.where != detail::placement::plain)
                detail::finish_copying(*detail::link_to<detail::copying, union_t>, this, &other);
        }
        union_t(union_t&& other) noexcept { take(other); }
        ~union_t() { destroy(); }

        union_t& operator=(const union_t& other)
        {
            if (this != &other) *this = union_t(other);
            return *this;
        }

        union_t& operator=(union_t&& other) noexcept
        {
            union_t taken(std::move(other));
            destroy();
            take(taken);
            return *this;
        }

        /// The position of the alternative that it holds, from 0.
        std::size_t index() const noexcept { return storage_.tag.index; }

        /// For code that is written for std::variant.
        constexpr bool valueless_by_exception() const noexcept { return false; }

        /// Replaces the alternative with a new one, and returns that. If making it throws, the earlier one stays.
        template <std::size_t Index, class... Arguments>
        auto& emplace(Arguments&&... arguments)
        {
            *this = union_t(std::in_place_index<Index>, std::forward<Arguments>(arguments)...);
            return *static_cast<detail::type_at<Index, Alternatives...>*>(storage_.address());
        }

        template <class T, class... Arguments>
        T& emplace(Arguments&&... arguments)
        {
            *this = union_t(std::in_place_type<T>, std::forward<Arguments>(arguments)...);
            return *static_cast<T*>(storage_.address());
        }

        void swap(union_t& other) noexcept { other = std::exchange(*this, std::move(other)); }

    private:
        friend struct detail::union_access;

        static constexpr std::size_t room = detail::largest({detail::room_for<Alternatives>...});

        template <class First, class...>
        struct first_of
        {
            using type = First;
        };

        /// Nothing must be held.
        template <class T, class... Arguments>
        void make(std::size_t position, Arguments&&... arguments)
        {
            constexpr detail::placement where = detail::placement_of<T, room>;
            if constexpr (where == detail::placement::on_heap)
                storage_.pointer = ::new T(std::forward<Arguments>(arguments)...);
            else ::new (static_cast<void*>(storage_.bytes)) T(std::forward<Arguments>(arguments)...);
            storage_.tag = {static_cast<std::uint32_t>(position), where};
        }

        /// Likewise.
        void start() noexcept
        {
            using first = typename first_of<Alternatives...>::type;
            if constexpr (detail::placement_of<first, room> != detail::placement::on_heap) make<first>(0);
            else
            {
                storage_.pointer = nullptr;
                storage_.tag = {};
            }
        }

        /// Likewise.
        void take(union_t& other) noexcept
        {
            storage_ = other.storage_;
            if (storage_.tag.where == detail::placement::in_place)
                detail::finish_moving(*detail::link_to<detail::storing, union_t>, this, &other);
            other.start();
        }

        void destroy() noexcept
        {
            if (storage_.tag.where != detail::placement::plain && storage_.address() != nullptr)
                detail::destroy_parts(*detail::link_to<detail::storing, union_t>, this);
        }

        const void* address() const
        {
            if (storage_.address() == nullptr)
                return __builtin_addressof(detail::shared_default<typename first_of<Alternatives...>::type>());
            return storage_.address();
        }

        void* address()
        {
            if (storage_.address() == nullptr) make<typename first_of<Alternatives...>::type>(0);
            return storage_.address();
        }

        detail::union_storage<room> storage_;
    };

    namespace detail
    {
        template <class T>
        bool equal_held(const void* a, const void* b)
        {
            return *static_cast<const T*>(a) == *static_cast<const T*>(b);
        }
    }

    namespace detail::operators
    {
        template <class... Alternatives>
        TS2CPP_LOCAL bool operator==(const union_t<Alternatives...>& a, const union_t<Alternatives...>& b)
        {
            static constexpr bool (*table[])(const void*, const void*) = {&equal_held<Alternatives>...};
            if (a.index() != b.index()) return false;
            if (union_access::is_unmade(a) && union_access::is_unmade(b)) return true;
            return table[a.index()](union_access::address(a), union_access::address(b));
        }

        template <class... Alternatives>
        bool operator!=(const union_t<Alternatives...>& a, const union_t<Alternatives...>& b)
        {
            return !(a == b);
        }
    }
}

template <class... Alternatives>
struct std::variant_size<ts2cpp::json::union_t<Alternatives...>>
    : std::integral_constant<std::size_t, sizeof...(Alternatives)>
{
};

template <std::size_t Index, class... Alternatives>
struct std::variant_alternative<Index, ts2cpp::json::union_t<Alternatives...>>
{
    using type = ts2cpp::json::detail::type_at<Index, Alternatives...>;
};
