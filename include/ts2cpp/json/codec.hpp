#pragma once

namespace ts2cpp::json
{
    namespace detail
    {
        /// The runtime's codec for a standard type, which yields to any that a program has.
        template <class T>
        struct fallback_codec
        {
        };
    }

    /// Specialise this to read and write a type of your own as some type that ts2cpp already knows:
    ///
    ///     using wire_type = std::string;
    ///     static wire_type encode(const T& value);
    ///     static json::result<T> decode(wire_type wire);   // or json::error{json::errc::invalid_value, "why"}
    ///
    /// `T` must be default-constructible. An error from decode() is given the place of the value.
    template <class T, class Enable = void>
    struct codec : detail::fallback_codec<T>
    {
    };
}
