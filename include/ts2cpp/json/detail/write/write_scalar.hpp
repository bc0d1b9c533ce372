// Writers of null, booleans, numbers, strings and literals.
#pragma once

#include "writer.hpp"

namespace ts2cpp::json::detail
{
    template <class Sink>
    TS2CPP_NOINLINE position_in<Sink> write_literal(Sink& out, position_in<Sink> at, const literal& item)
    {
        if (item.type == kind::string) return out.string(at, item.text);
        return item.type == kind::number ? out.floating(at, item.number) : out.boolean(at, item.number != 0);
    }

    /// For a value of an enum's type that is none of its enumerators.
    template <class Sink>
    TS2CPP_COLD position_in<Sink> write_unlisted(Sink& out, position_in<Sink> at, std::int64_t number,
                                                 std::string_view type)
    {
        if (out.is_printing) return out.integer(at, number);
        return out.fail(errc::invalid_value, {static_cast<double>(number), " is no enumerator of ", type});
    }

    /// The writer of the categories that are one call each.
    struct scalar_writer
    {
        template <class Rule, class Sink, class T>
        TS2CPP_INLINE static position_in<Sink> write(Sink& out, position_in<Sink> at, [[maybe_unused]] const T& item)
        {
            constexpr category of = category_of<T>;
            if constexpr (of == category::null) return out.null(at);
            else if constexpr (of == category::boolean || of == category::boolean_literal) return out.boolean(at, item);
            else if constexpr (of == category::integer && std::is_signed_v<T>) return out.integer(at, item);
            else if constexpr (of == category::integer) return out.natural(at, item);
            else if constexpr (of == category::floating)
                return TS2CPP_LIKELY(is_finite(static_cast<double>(item)))
                           ? out.floating(at, item)
                           : fail_or_null(out, at, errc::out_of_range, not_finite);
            else if constexpr (of == category::never)
                return fail_or_null(out, at, errc::wrong_type, "no value has the type never");
            else if constexpr (std::is_same_v<T, std::string>) return out.string(at, item);
            else if constexpr (std::is_pointer_v<T>)
                return item != nullptr ? out.string(at, std::string_view(item))
                                       : fail_or_null(out, at, errc::invalid_value, "the string is a null pointer");
            else return out.string(at, std::string_view(item));
        }
    };

    // clang-format off
    template <> struct writer<category::null> : scalar_writer {};
    template <> struct writer<category::boolean> : scalar_writer {};
    template <> struct writer<category::boolean_literal> : scalar_writer {};
    template <> struct writer<category::integer> : scalar_writer {};
    template <> struct writer<category::floating> : scalar_writer {};
    template <> struct writer<category::string> : scalar_writer {};
    template <> struct writer<category::never> : scalar_writer {};
    // clang-format on

    /// `Number` has the size of the enum.
    template <class Sink, class Number>
    position_in<Sink> write_enum(Sink& out, position_in<Sink> at, const void* item, const type_writer<Sink>& self)
    {
        const auto number = peek<Number>(item);
        const auto enumerator = [&self](std::size_t index) TS2CPP_INLINE_LAMBDA {
            return peek<Number>(byte_of(self.enumerators, index * sizeof(Number)));
        };
        // Most enums count up by one.
        std::size_t index = static_cast<std::size_t>(number) - static_cast<std::size_t>(enumerator(0));
        if (TS2CPP_UNLIKELY(index >= self.literals.size || enumerator(index) != number))
        {
            for (index = 0; index != self.literals.size && enumerator(index) != number;) ++index;
            if (index == self.literals.size) return write_unlisted(out, at, number, self.name);
        }
        return write_literal(out, at, self.literals[index]);
    }

    template <>
    struct writer<category::open_enumeration>
    {
        template <class Rule, class Sink, class Known>
        static position_in<Sink> write(Sink& out, position_in<Sink> at, const open_enum<Known>& item)
        {
            if (item.known()) return detail::write(out, at, *item.known());
            if ((kinds_of<Known> & only(item.unlisted().kind())) != 0 || out.is_printing)
                return detail::write(out, at, item.unlisted());
            return out.fail(errc::wrong_type,
                            {"this open enum cannot hold a value of kind ", kind_name(item.unlisted().kind())});
        }
    };
}
