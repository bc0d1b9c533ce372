#pragma once

#include "detail/schema/schema.hpp"
#include "value.hpp"

#include <optional>

namespace ts2cpp::json
{
    /// The base of a generated open enum: one of the enumerators `Known`, or a string or number that the schema does
    /// not list, which is written back unchanged.
    template <class Known>
    class open_enum
    {
    public:
        using known_type = Known;

        /// Holds the first enumerator.
        open_enum() : known_(detail::reflect<Known>::values[0]) {}

        /// Holds this enumerator.
        open_enum(Known enumerator) : known_(enumerator) {}

        /// Holds the enumerator that is written as `wire`, or else `wire` itself.
        explicit open_enum(value wire) : open_enum()
        {
            for (std::size_t i = 0; i < std::size(detail::reflect<Known>::values); ++i)
            {
                const detail::literal& listed = detail::reflect<Known>::literals[i];
                known_ = detail::reflect<Known>::values[i];
                if (listed.type == kind::string ? wire.is_string() && wire.as_string() == listed.text
                                                : wire == listed.number)
                    return;
            }
            known_.reset();
            unlisted_ = std::move(wire);
        }

        /// The enumerator, unless the value is not a listed one.
        const std::optional<Known>& known() const noexcept { return known_; }

        /// The string or number that is not listed; null when known() has a value.
        const value& unlisted() const noexcept { return unlisted_; }

        friend bool operator==(const open_enum& a, const open_enum& b)
        {
            return a.known_ == b.known_ && a.unlisted_ == b.unlisted_;
        }
        friend bool operator!=(const open_enum& a, const open_enum& b) { return !(a == b); }

    private:
        std::optional<Known> known_;
        value unlisted_;
    };
}
