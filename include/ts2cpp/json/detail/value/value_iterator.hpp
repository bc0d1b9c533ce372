#pragma once

#include "../../error.hpp"
#include "cell.hpp"

#include <iterator>

namespace ts2cpp::json::detail
{
    /// A random-access iterator over the items of an array or the values of an object's members.
    template <class Value>
    class value_iterator
    {
    public:
        using iterator_category = std::random_access_iterator_tag;
        using value_type = std::remove_const_t<Value>;
        using difference_type = std::ptrdiff_t;
        using pointer = Value*;
        using reference = Value&;

        value_iterator() = default;
        value_iterator(Value* at, difference_type stride) noexcept : at_(at), stride_(stride) {}
        operator value_iterator<const value_type>() const noexcept { return {at_, stride_}; }

        reference operator*() const noexcept { return at_[stride_ - 1]; }
        pointer operator->() const noexcept { return &**this; }
        reference operator[](difference_type steps) const noexcept { return *(*this + steps); }

        /// The key of the member. Throws json::error for an item of an array.
        std::string_view key() const
        {
            if (stride_ == 1) raise({errc::wrong_type, "expected object, got array"});
            return reinterpret_cast<const cell*>(at_)->text();
        }

        // clang-format off
        value_iterator& operator+=(difference_type steps) noexcept
        {
            at_ += steps * stride_;
            return *this;
        }
        value_iterator& operator-=(difference_type steps) noexcept { return *this += -steps; }
        value_iterator& operator++() noexcept { return *this += 1; }
        value_iterator& operator--() noexcept { return *this -= 1; }
        value_iterator operator++(int) noexcept { return ++*this - 1; }
        value_iterator operator--(int) noexcept { return --*this + 1; }

        friend value_iterator operator+(value_iterator a, difference_type steps) noexcept { return a += steps; }
        friend value_iterator operator+(difference_type steps, value_iterator a) noexcept { return a += steps; }
        friend value_iterator operator-(value_iterator a, difference_type steps) noexcept { return a -= steps; }
        friend difference_type operator-(value_iterator a, value_iterator b) noexcept { return (a.at_ - b.at_) / a.stride_; }
        friend bool operator==(value_iterator a, value_iterator b) noexcept { return a.at_ == b.at_; }
        friend bool operator!=(value_iterator a, value_iterator b) noexcept { return a.at_ != b.at_; }
        friend bool operator<(value_iterator a, value_iterator b) noexcept { return a.at_ < b.at_; }
        friend bool operator>(value_iterator a, value_iterator b) noexcept { return a.at_ > b.at_; }
        friend bool operator<=(value_iterator a, value_iterator b) noexcept { return a.at_ <= b.at_; }
        friend bool operator>=(value_iterator a, value_iterator b) noexcept { return a.at_ >= b.at_; }
        // clang-format on

    private:
        Value* at_ = nullptr; // In an object, at the key.
        difference_type stride_ = 1;
    };

    /// Reaches the cell of a json::value.
    struct value_access
    {
        template <class Value>
        static auto& cell_of(Value& holder) noexcept
        {
            return holder.cell_;
        }
    };

    /// What value::items() returns. `Holder` is a reference, or a value that would otherwise die before the loop.
    template <class Holder, class Member>
    struct member_range
    {
        Holder object;

        Member* begin() const noexcept { return value_access::cell_of(object).template block<Member>(); }
        Member* end() const noexcept { return begin() + size(); }
        std::size_t size() const noexcept { return value_access::cell_of(object).size(); }
        bool empty() const noexcept { return size() == 0; }
    };
}
