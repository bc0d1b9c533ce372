#pragma once

#include "kind.hpp"
#include "map.hpp"

#include <limits>
#include <new>
#include <type_traits>

namespace ts2cpp::json
{
    class value;

    /// A JSON object with any members, in their order.
    using object_t = map_t<value>;

    /// Any JSON value. Integers that fit in 64 bits are held exactly. Access is checked: asking for another kind than
    /// the one held, a missing key or a number that would change throws json::error.
    class value
    {
    public:
        value() noexcept : unsigned_(0) {}
        value(std::nullptr_t) noexcept : value() {}
        value(const char* text) : value(std::string(text)) {}
        value(std::string_view text) : value(std::string(text)) {}
        value(std::string text) noexcept : held_(held::string), string_(std::move(text)) {}
        value(std::vector<value> items) noexcept : held_(held::array), array_(std::move(items)) {}
        value(object_t members) : held_(held::object), object_(new object_t(std::move(members))) {}

        /// Holds a boolean or a number.
        template <class Scalar, std::enable_if_t<std::is_arithmetic_v<Scalar>, int> = 0>
        value(Scalar scalar) noexcept
        {
            if constexpr (std::is_floating_point_v<Scalar>)
            {
                held_ = held::floating;
                floating_ = static_cast<double>(scalar);
            }
            else
            {
                held_ = std::is_same_v<Scalar, bool> ? held::boolean : held::natural;
                if constexpr (std::is_signed_v<Scalar>) held_ = scalar < 0 ? held::negative : held::natural;
                unsigned_ = static_cast<std::uint64_t>(scalar);
            }
        }

        value(const value& other) : held_(other.held_)
        {
            if (held_ == held::string) new (&string_) std::string(other.string_);
            else if (held_ == held::array) new (&array_) std::vector<value>(other.array_);
            else if (held_ == held::object) object_ = new object_t(*other.object_);
            else copy_scalar(other);
        }

        /// Leaves `other` null.
        value(value&& other) noexcept { take(other); }

        /// `other` may be a part of this value.
        value& operator=(value other) noexcept
        {
            reset();
            take(other);
            return *this;
        }

        ~value() { reset(); }

        json::kind kind() const noexcept
        {
            constexpr json::kind kinds[] = {json::kind::null,   json::kind::boolean, json::kind::number, json::kind::number,
                                            json::kind::number, json::kind::string,  json::kind::array,  json::kind::object};
            return kinds[static_cast<unsigned>(held_)];
        }

        bool is_null() const noexcept { return held_ == held::null; }
        bool is_boolean() const noexcept { return held_ == held::boolean; }
        bool is_number() const noexcept { return kind() == json::kind::number; }
        bool is_string() const noexcept { return held_ == held::string; }
        bool is_array() const noexcept { return held_ == held::array; }
        bool is_object() const noexcept { return held_ == held::object; }

        /// Whether this is a number held as a 64-bit integer, as one written without fraction or exponent is.
        bool is_integer() const noexcept { return held_ == held::natural || held_ == held::negative; }

        // The string, array or object that this value holds.
        std::string& as_string() { return expect(json::kind::string), string_; }
        const std::string& as_string() const { return expect(json::kind::string), string_; }
        std::vector<value>& as_array() { return expect(json::kind::array), array_; }
        const std::vector<value>& as_array() const { return expect(json::kind::array), array_; }
        object_t& as_object() { return expect(json::kind::object), *object_; }
        const object_t& as_object() const { return expect(json::kind::object), *object_; }

        /// An object's members, for `for (auto& [key, item] : v.items())`.
        object_t& items() { return as_object(); }
        const object_t& items() const { return as_object(); }

        /// The value as a bool, an arithmetic type, a std::string or a std::string_view. An integer type must hold the
        /// number exactly; a floating-point type takes the nearest value in its range.
        template <class T>
        T get() const
        {
            if constexpr (std::is_same_v<T, bool>) return expect(json::kind::boolean), unsigned_ != 0;
            else if constexpr (std::is_integral_v<T>) return integer<T>();
            else if constexpr (std::is_floating_point_v<T>) return floating<T>();
            else return T(as_string());
        }

        /// How many items an array, or members an object, has.
        std::size_t size() const { return is_object() ? object_->size() : as_array().size(); }

        /// Whether this is an object with that key.
        bool contains(std::string_view key) const { return is_object() && object_->contains(key); }

        // An existing member of an object, or item of an array.
        value& at(std::string_view key) { return as_object().at(key); }
        const value& at(std::string_view key) const { return as_object().at(key); }
        value& at(std::size_t index) { return array_[existing(index)]; }
        const value& at(std::size_t index) const { return array_[existing(index)]; }
        const value& operator[](std::string_view key) const { return at(key); }
        value& operator[](std::size_t index) { return at(index); }
        const value& operator[](std::size_t index) const { return at(index); }

        /// A member of an object, added as null if it is new. A null value becomes an object first.
        value& operator[](std::string_view key)
        {
            if (is_null()) *this = object_t();
            return as_object()[key];
        }

        /// Numbers are equal when their values are, however they are held. The order of members does not count.
        friend bool operator==(const value& a, const value& b) { return a.equals(b); }
        friend bool operator!=(const value& a, const value& b) { return !a.equals(b); }

    private:
        enum class held : unsigned char
        {
            null,
            boolean,
            natural,
            negative,
            floating,
            string,
            array,
            object,
        };

        void copy_scalar(const value& other) noexcept
        {
            if (other.held_ == held::floating) floating_ = other.floating_;
            else unsigned_ = other.unsigned_;
        }

        void take(value& other) noexcept
        {
            held_ = other.held_;
            if (held_ == held::string) new (&string_) std::string(std::move(other.string_));
            else if (held_ == held::array) new (&array_) std::vector<value>(std::move(other.array_));
            else if (held_ == held::object) object_ = std::exchange(other.object_, nullptr);
            else copy_scalar(other);
            other.reset();
        }

        void reset() noexcept
        {
            if (held_ >= held::string) release();
            held_ = held::null;
            unsigned_ = 0;
        }

        TS2CPP_NOINLINE void release() noexcept
        {
            if (held_ == held::string) string_.~basic_string();
            else if (held_ == held::array) array_.~vector();
            else delete object_;
        }

        void expect(json::kind wanted) const
        {
            if (kind() == wanted) return;
            std::string cause = "expected ";
            detail::raise({errc::wrong_type, cause.append(kind_name(wanted)).append(", got ").append(kind_name(kind()))});
        }

        std::size_t existing(std::size_t index) const
        {
            if (index < as_array().size()) return index;
            std::string path = "/";
            detail::append_count(path, index);
            detail::raise({errc::out_of_range, "no such item", std::move(path)});
        }

        /// This number held as an integer, or null if it is none that fits in 64 bits.
        value as_integer() const
        {
            if (held_ != held::floating) return *this;
            if (!(floating_ >= -0x1p63 && floating_ < 0x1p64)) return {};
            value whole = floating_ < 0 ? value(static_cast<std::int64_t>(floating_)) : value(static_cast<std::uint64_t>(floating_));
            return whole.floating<double>() == floating_ ? whole : value();
        }

        template <class T>
        T integer() const
        {
            expect(json::kind::number);
            const value whole = as_integer();
            const bool fits = whole.held_ == held::negative
                                  ? static_cast<std::int64_t>(whole.unsigned_) >= static_cast<std::int64_t>((std::numeric_limits<T>::min)())
                                  : whole.unsigned_ <= static_cast<std::uint64_t>((std::numeric_limits<T>::max)());
            if (whole.is_null() || !fits) detail::raise({errc::out_of_range, "the integer type cannot hold this number"});
            return static_cast<T>(whole.unsigned_);
        }

        template <class T>
        T floating() const
        {
            expect(json::kind::number);
            if (held_ == held::natural) return static_cast<T>(unsigned_);
            if (held_ == held::negative) return static_cast<T>(static_cast<std::int64_t>(unsigned_));
            if constexpr (sizeof(T) < sizeof(double))
            {
                constexpr auto largest = static_cast<double>((std::numeric_limits<T>::max)());
                if (floating_ > largest || floating_ < -largest) detail::raise({errc::out_of_range, "a float cannot hold this number"});
            }
            return static_cast<T>(floating_);
        }

        bool equals(const value& other) const
        {
            if (kind() != other.kind()) return false;
            if (held_ == held::string) return string_ == other.string_;
            if (held_ == held::array) return array_ == other.array_;
            if (held_ == held::object) return *object_ == *other.object_;
            if (held_ == held::floating && other.held_ == held::floating) return floating_ == other.floating_;
            const value a = as_integer();
            const value b = other.as_integer();
            return a.held_ == b.held_ && a.unsigned_ == b.unsigned_;
        }

        held held_ = held::null;
        union
        {
            std::uint64_t unsigned_; // Also a boolean, and a negative integer in two's complement.
            double floating_;
            std::string string_;
            std::vector<value> array_;
            object_t* object_;
        };
    };
}
