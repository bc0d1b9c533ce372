#pragma once

#include <initializer_list>
#include <type_traits>
#include <utility>

namespace ts2cpp::json::detail
{
    /// One element of a braced list that makes a `Value`. It remembers how it was written, so that an array which
    /// happens to look like a key and a value is never taken for a member.
    template <class Value>
    class initializer
    {
    public:
        using list = std::initializer_list<initializer>;

        initializer() = default;

        template <class T, std::enable_if_t<std::is_convertible_v<T, Value>, int> = 0>
        initializer(T&& item) : content_(std::forward<T>(item)), is_value_(std::is_same_v<std::decay_t<T>, Value>)
        {
        }

        initializer(list elements) : is_member_(elements.size() == 2 && elements.begin()->content_.is_string())
        {
            content_ = array_or_object(elements);
        }

        /// What the outermost braces stand for.
        static Value whole(list elements)
        {
            const bool is_copy = elements.size() == 1 && elements.begin()->is_value_;
            return is_copy ? std::move(elements.begin()->content_) : array_or_object(elements);
        }

        static Value array(list items)
        {
            Value made = Value::array();
            made.reserve(items.size());
            for (const initializer& item : items) made.push_back(std::move(item.content_));
            return made;
        }

    private:
        static Value array_or_object(list elements)
        {
            for (const initializer& element : elements)
                if (!element.is_member_) return array(elements);
            Value object = Value::object();
            for (const initializer& element : elements)
                object[element.content_.at(0).as_string()] = std::move(element.content_.at(1));
            return object;
        }

        mutable Value content_; // A list is read once, and so can be moved from.
        bool is_member_ = false;
        bool is_value_ = false;
    };
}
