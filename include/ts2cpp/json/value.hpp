#pragma once

#include "detail/value/cell_tree.hpp"
#include "detail/value/initializer.hpp"
#include "detail/value/value_iterator.hpp"
#include "map.hpp"
#include "member_key.hpp"

#include <limits>

namespace ts2cpp::json
{
    class value;

    /// TypeScript's `object`: any members, in their order. A json::value converts from it, and to it with get().
    using object_t = map_t<value>;

    template <class T>
    T from_value(const value& source);

    /// Any JSON value. Objects keep their order, and integers that fit in 64 bits are exact. Access is checked: asking
    /// for another kind than the one held, a missing key or a number that would change throws json::error. As with
    /// std::vector, adding or removing an item or member invalidates references to its neighbours.
    class value
    {
    public:
        using value_type = value;
        using size_type = std::size_t;
        using iterator = detail::value_iterator<value>;
        using const_iterator = detail::value_iterator<const value>;
        /// What items() yields.
        using member = std::pair<const member_key, value>;

        /// Null.
        value() noexcept = default;
        value(std::nullptr_t) noexcept {}

        /// A copy of the text. Whether it is UTF-8 is checked when it is written.
        value(std::string_view text) : cell_(detail::copy_text(text)) {}
        value(const std::string& text) : value(std::string_view(text)) {}
        value(const member_key& text) : value(text.view()) {}
        /// A null pointer gives null.
        value(const char* text) : value(text != nullptr ? value(std::string_view(text)) : value()) {}

        /// Holds a boolean or a number.
        template <class Scalar,
                  std::enable_if_t<detail::is_narrow_integer<Scalar> || std::is_floating_point_v<Scalar>, int> = 0>
        value(Scalar scalar) noexcept : cell_(detail::cell::of_scalar(scalar))
        {
        }

        /// An array, from items that are values or convert to them. json::to_value() takes any other type.
        template <class Item, std::enable_if_t<std::is_convertible_v<Item, value>, int> = 0>
        value(std::vector<Item> items) : value(array())
        {
            reserve(items.size());
            for (auto&& item : items) push_back(static_cast<Item&&>(item));
        }

        /// An object, likewise.
        template <class Item, std::enable_if_t<std::is_convertible_v<Item, value>, int> = 0>
        value(map_t<Item> members) : value(object())
        {
            reserve(members.size());
            for (auto& [key, item] : members) (*this)[key] = std::move(item);
        }

        /// An object if every element is a braced pair that starts with a string, as in `{{"a", 1}, {"b", {2, 3}}}`,
        /// and otherwise an array. One json::value alone in braces is copied.
        value(std::initializer_list<detail::initializer<value>> elements)
            : value(detail::initializer<value>::whole(elements))
        {
        }

        /// An array, whatever the elements look like.
        static value array(std::initializer_list<detail::initializer<value>> items)
        {
            return detail::initializer<value>::array(items);
        }

        /// An empty array, or object.
        static value array() noexcept { return empty_of(detail::cell_tag::array); }
        static value object() noexcept { return empty_of(detail::cell_tag::object); }

        /// A copy is deep, and always on the heap.
        value(const value& other) : value()
        {
            if (other.cell_.has_block()) detail::copy_tree(other.cell_, cell_);
            else cell_ = other.cell_;
        }

        /// Leaves `other` null.
        value(value&& other) noexcept { swap(*this, other); }

        /// `other` may be a part of this value.
        value& operator=(value other) noexcept
        {
            swap(*this, other);
            return *this;
        }

        ~value() { detail::destroy(cell_); }

        friend void swap(value& a, value& b) noexcept { std::swap(a.cell_, b.cell_); }

        /// Which kind of value this is.
        json::kind kind() const noexcept { return cell_.kind(); }
        bool is_null() const noexcept { return cell_.tag() == detail::cell_tag::null; }
        bool is_boolean() const noexcept { return cell_.tag() == detail::cell_tag::boolean; }
        bool is_number() const noexcept { return is_integer() || cell_.tag() == detail::cell_tag::floating; }
        bool is_string() const noexcept { return cell_.is_short() || cell_.tag() == detail::cell_tag::long_string; }
        bool is_array() const noexcept { return cell_.tag() == detail::cell_tag::array; }
        bool is_object() const noexcept { return cell_.tag() == detail::cell_tag::object; }

        /// Whether this is a number held as a 64-bit integer, as one written without fraction or exponent is.
        bool is_integer() const noexcept
        {
            return cell_.tag() == detail::cell_tag::natural || cell_.tag() == detail::cell_tag::negative;
        }

        /// The string held, which a zero byte follows. The view lasts until this value changes or moves.
        std::string_view as_string() const { return expect(json::kind::string).text(); }

        /// The value as a `T`. An integer type must hold the number exactly; a floating-point type takes the nearest
        /// value in its range. Types other than scalars, strings and std::string_view go through json::from_value().
        template <class T>
        T get() const
        {
            if constexpr (std::is_same_v<T, bool>) return expect(json::kind::boolean).head != 0;
            else if constexpr (detail::is_narrow_integer<T>) return integer<T>();
            else if constexpr (std::is_same_v<T, double>) return expect(json::kind::number).nearest();
            else if constexpr (std::is_same_v<T, std::string> || std::is_same_v<T, std::string_view>)
                return T(as_string());
            else return from_value<T>(*this);
        }

        /// How many items an array, or members an object, has.
        size_type size() const { return container().size(); }
        bool empty() const { return size() == 0; }

        /// The items of an array, or the values of an object's members.
        iterator begin() { return {container().block<value>(), static_cast<std::ptrdiff_t>(cell_.stride())}; }
        iterator end() { return position(size()); }
        const_iterator begin() const { return mutable_self().begin(); }
        const_iterator end() const { return mutable_self().end(); }
        const_iterator cbegin() const { return begin(); }
        const_iterator cend() const { return end(); }

        /// An object's members, for `for (auto& [key, item] : v.items())`.
        detail::member_range<value&, member> items() &
        {
            expect(json::kind::object);
            return detail::member_range<value&, member>{*this};
        }
        detail::member_range<const value&, const member> items() const& { return {mutable_self().items().object}; }
        auto items() && { return detail::member_range<value, member>{std::move(items().object)}; }

        /// The member of an object with this key, or end().
        iterator find(std::string_view key) { return position(locate(key)); }
        const_iterator find(std::string_view key) const { return mutable_self().find(key); }

        /// Whether this is an object with that key.
        bool contains(std::string_view key) const { return is_object() && locate(key) != cell_.size(); }

        /// An existing member of an object.
        value& at(std::string_view key)
        {
            const size_type index = locate(key);
            if (index == cell_.size()) detail::raise_missing_key(key);
            return cell_.block<value>()[2 * index + 1];
        }

        /// An existing item of an array.
        value& at(size_type index) { return cell_.block<value>()[below(index, expect(json::kind::array).size())]; }

        /// These too reach only what exists.
        const value& at(std::string_view key) const { return mutable_self().at(key); }
        const value& at(size_type index) const { return mutable_self().at(index); }
        const value& operator[](std::string_view key) const { return at(key); }
        const value& operator[](size_type index) const { return at(index); }
        value& operator[](size_type index) { return at(index); }

        /// A member of an object, added as null if it is new. A null value becomes an object first.
        value& operator[](std::string_view key)
        {
            if (is_null()) *this = object();
            const size_type index = locate(key);
            if (index == cell_.size())
            {
                value owned(key); // First, because `key` may point into the block that grows.
                make_room();
                detail::member_index(cell_).find<true>(owned.cell_, index);
                cell_.block()[2 * index] = owned.release();
                cell_.block()[2 * index + 1] = value().release();
                cell_.resize(index + 1);
            }
            return cell_.block<value>()[2 * index + 1];
        }

        /// Adds an item at the end of an array. A null value becomes an array first.
        void push_back(value item)
        {
            if (is_null()) *this = array();
            insert(expect(json::kind::array).size(), std::move(item));
        }

        /// Adds an item to an array before the one at `index`, which may also be its size.
        void insert(size_type index, value item)
        {
            below(index, expect(json::kind::array).size() + 1);
            make_room();
            detail::cell* const gap = cell_.block() + index;
            if (index != cell_.size()) std::memmove(gap + 1, gap, (cell_.size() - index) * sizeof *gap);
            *gap = item.release();
            cell_.resize(cell_.size() + 1);
        }

        /// Removes a range of items or members, keeps the order of the rest, and returns what followed it.
        iterator erase(const_iterator first, const_iterator last)
        {
            const size_type stop = below(static_cast<size_type>(last - cbegin()), size() + 1);
            const size_type start = below(static_cast<size_type>(first - cbegin()), stop + 1);
            if (start == stop) return position(start);
            detail::cell* const cells = cell_.block();
            const size_type stride = cell_.stride();
            for (size_type i = start * stride; i != stop * stride; ++i) detail::destroy(cells[i]);
            std::memmove(cells + start * stride, cells + stop * stride, (cell_.size() - stop) * stride * sizeof *cells);
            cell_.resize(cell_.size() - (stop - start));
            if (is_object()) detail::member_index(cell_).rebuild(cell_.size());
            return position(start);
        }

        /// Removes one item or member in the same way.
        iterator erase(const_iterator doomed)
        {
            return erase(doomed, position(below(static_cast<size_type>(doomed - cbegin()), size()) + 1));
        }

        /// Removes an existing item of an array.
        void erase(size_type index) { erase(position(below(index, expect(json::kind::array).size()))); }

        /// Removes the member with this key from an object. Returns how many that removed.
        size_type erase(std::string_view key)
        {
            const iterator found = find(key);
            if (found == end()) return 0;
            erase(found);
            return 1;
        }

        /// Empties an array or object.
        void clear() { *this = empty_of(container().tag()); }

        /// Makes room for `count` items or members.
        void reserve(size_type count)
        {
            if (count > (std::numeric_limits<size_type>::max)() / 64)
                detail::raise({errc::out_of_range, "too many items to reserve"});
            if (count > detail::capacity_of(container())) detail::reallocate(cell_, count);
        }

        /// Numbers are equal when their values are, however they are held. The order of members does not count.
        friend bool operator==(const value& a, const value& b) { return detail::same_tree(a.cell_, b.cell_); }
        friend bool operator!=(const value& a, const value& b) { return !(a == b); }

        /// Orders two numbers, or two strings by their bytes. Other values have no order, and throw json::error.
        friend bool operator<(const value& a, const value& b)
        {
            if (a.is_string()) return a.as_string() < b.as_string();
            return detail::number_less(a.expect(json::kind::number), b.expect(json::kind::number));
        }

        friend bool operator>(const value& a, const value& b) { return b < a; }
        friend bool operator<=(const value& a, const value& b) { return a < b || a == b; }
        friend bool operator>=(const value& a, const value& b) { return b <= a; }

    private:
        friend struct detail::value_access;

        static value empty_of(detail::cell_tag tag) noexcept
        {
            value made;
            made.cell_ = detail::cell::of(tag);
            return made;
        }

        static size_type below(size_type index, size_type limit)
        {
            if (index >= limit) detail::raise_missing_item(index);
            return index;
        }

        /// Lets a const function share the body of its twin, which changes nothing.
        value& mutable_self() const noexcept { return const_cast<value&>(*this); }

        detail::cell release() noexcept { return std::exchange(cell_, detail::cell::of(detail::cell_tag::null)); }
        iterator position(size_type index) { return begin() + static_cast<std::ptrdiff_t>(index); }

        const detail::cell& expect(json::kind wanted) const
        {
            if (kind() != wanted) detail::raise_wrong_kind(kind_name(wanted), kind());
            return cell_;
        }

        const detail::cell& container() const
        {
            if (!cell_.is_container()) detail::raise_wrong_kind("array or object", kind());
            return cell_;
        }

        size_type locate(std::string_view key) const
        {
            return detail::member_index(expect(json::kind::object)).find(detail::cell::viewing(key), cell_.size());
        }

        void make_room()
        {
            if (cell_.size() == detail::capacity_of(cell_))
                detail::reallocate(cell_, cell_.size() < 2 ? 4 : 2 * cell_.size());
        }

        template <class T>
        T integer() const
        {
            const detail::cell whole = expect(json::kind::number).whole();
            const bool fits = whole.tag() == detail::cell_tag::negative
                                  ? static_cast<std::int64_t>(whole.head) >=
                                        static_cast<std::int64_t>((std::numeric_limits<T>::min)())
                                  : whole.tag() == detail::cell_tag::natural &&
                                        whole.head <= static_cast<std::uint64_t>((std::numeric_limits<T>::max)());
            if (!fits) detail::raise_lossy(whole);
            return static_cast<T>(whole.head);
        }

        detail::cell cell_ = detail::cell::of(detail::cell_tag::null);
    };
}
