// Readers of null, booleans, numbers, strings and literals.
#pragma once

#include "../schema/key_index.hpp"
#include "reader.hpp"

#include <limits>

namespace ts2cpp::json::detail
{
    template <class Source>
    TS2CPP_NOINLINE position_in<Source> read_other_literal(Source& in, position_in<Source> at, kind_set wanted,
                                                           literal& out)
    {
        if ((wanted & only(kind::number)) != 0 && in.is(at, kind::number))
            return read_erased<Source, double>(in, at, &(out = 0.0).number);
        out = {};
        if ((wanted & only(kind::null)) != 0 && in.is(at, kind::null)) return in.skip(at);
        if ((wanted & only(kind::boolean)) == 0 || !in.is(at, kind::boolean)) return nullptr;
        bool truth = false;
        at = in.read_boolean(at, truth);
        out = truth ? true_literal : false_literal;
        return at;
    }

    /// Reads a value that is no array or object, if it is of a `wanted` kind. Its text lasts as long as a view does.
    template <class Source>
    position_in<Source> read_literal(Source& in, position_in<Source> at, kind_set wanted, literal& out)
    {
        if ((wanted & only(kind::string)) == 0 || !in.is(at, kind::string))
            return read_other_literal(in, at, wanted, out);
        out.type = kind::string;
        return in.view_string(at, out.text);
    }

    inline constexpr kind_set scalar_kinds = every_kind & ~only(kind::array) & ~only(kind::object);

    template <class Source>
    TS2CPP_COLD position_in<Source> refuse_literal(Source& in, position_in<Source> at, span<literal> allowed)
    {
        if (in.muted != 0) return refuse(in, at, errc::invalid_value, {});
        literal got;
        ++in.muted;
        const bool is_scalar = read_literal(in, at, scalar_kinds, got) != nullptr;
        --in.muted;
        const errc code =
            (kinds_of_literals(allowed) & only(in.kind_at(at))) != 0 ? errc::invalid_value : errc::wrong_type;
        return refuse(in, at, code,
                      {"expected ", allowed, ", got ",
                       is_scalar ? message_part(span<literal>(&got, 1)) : message_part(kind_name(in.kind_at(at)))});
    }

    template <class Source>
    TS2CPP_NOINLINE position_in<Source> expect_literal(Source& in, position_in<Source> at, const literal& expected)
    {
        literal got;
        const position_in<Source> after = read_literal(in, at, only(expected.type), got);
        if (TS2CPP_LIKELY(after != nullptr && got == expected)) return after;
        return in.has_refused(at) ? after : refuse_literal(in, at, {&expected, 1});
    }

    /// Sets `index` to the literal's place in `listed`, or to not_found if the enum is open to other values.
    template <class Source>
    TS2CPP_NOINLINE position_in<Source> read_enumerator(Source& in, position_in<Source> at, const literal_index& listed,
                                                        kind_set kinds, bool is_open, std::size_t& index)
    {
        literal got;
        const position_in<Source> after = read_literal(in, at, kinds, got);
        index = after != nullptr ? listed.find(got) : not_found;
        if (TS2CPP_LIKELY(index != not_found) || (is_open && after != nullptr) || in.has_refused(at)) return after;
        return is_open && (kinds & only(in.kind_at(at))) == 0 ? refuse_kind(in, at, kinds)
                                                              : refuse_literal(in, at, listed.literals);
    }

    struct enum_plan : literal_index
    {
        explicit enum_plan(const type_shape& shape) : literal_index(shape.literals) {}
    };

    /// `Size` is that of the enum.
    template <class Source, std::size_t Size>
    const void* read_enum(read_state& in, const void* at, void* out, const type_shape& self)
    {
        std::size_t index = 0;
        at = read_enumerator(static_cast<Source&>(in), static_cast<position_in<Source>>(at), plan_of<enum_plan>(self),
                             self.kinds, false, index);
        if (index != not_found) std::memcpy(out, byte_of(self.enumerators, index * Size), Size);
        return at;
    }

    template <class Source>
    TS2CPP_COLD position_in<Source> refuse_integer(Source& in, position_in<Source> at, integer found,
                                                   std::uint64_t most_negative, std::uint64_t most)
    {
        if (found.is == integer::outcome::fraction)
            return refuse(in, at, errc::wrong_type, {"expected an integer, got a fraction"});
        return refuse(in, at, errc::out_of_range,
                      {"expected an integer from ", most_negative != 0 ? "-" : "", most_negative, " to ", most});
    }

    template <>
    struct reader<category::null>
    {
        template <class Rule, class Source, class T>
        TS2CPP_INLINE static position_in<Source> read(Source& in, position_in<Source> at, T&)
        {
            return in.read_null(at);
        }
    };

    template <>
    struct reader<category::boolean>
    {
        template <class Rule, class Source>
        TS2CPP_INLINE static position_in<Source> read(Source& in, position_in<Source> at, bool& out)
        {
            return in.read_boolean(at, out);
        }
    };

    template <>
    struct reader<category::boolean_literal>
    {
        template <class Rule, class Source, class T>
        static position_in<Source> read(Source& in, position_in<Source> at, T&)
        {
            return expect_literal(in, at, T::value ? true_literal : false_literal);
        }
    };

    template <>
    struct reader<category::integer>
    {
        template <class Rule, class Source, class T>
        TS2CPP_INLINE static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            if constexpr (Source::is_text)
            {
                std::uint64_t natural = 0;
                const position_in<Source> after = in.try_natural(at, natural);
                if (TS2CPP_LIKELY(after != nullptr && natural <= most<T>))
                {
                    out = static_cast<T>(natural);
                    return after;
                }
            }
            return read_any(in, at, out);
        }

        /// Stores what was read from `at` to `after`, if it fits.
        template <class Source, class T>
        TS2CPP_INLINE static position_in<Source> store(Source& in, position_in<Source> at, position_in<Source> after,
                                                       integer found, T& out)
        {
            constexpr std::uint64_t most_negative = std::is_signed_v<T> ? most<T> + 1 : 0;
            if (found.is == integer::outcome::positive && found.magnitude <= most<T>)
                out = static_cast<T>(found.magnitude);
            else if (found.is == integer::outcome::negative && found.magnitude <= most_negative)
                out = static_cast<T>(0 - found.magnitude);
            else return refuse_integer(in, at, found, most_negative, most<T>);
            return after;
        }

    private:
        template <class T>
        static constexpr auto most = static_cast<std::uint64_t>((std::numeric_limits<T>::max)());

        template <class Source, class T>
        TS2CPP_NOINLINE static position_in<Source> read_any(Source& in, position_in<Source> at, T& out)
        {
            integer found;
            const position_in<Source> after = in.read_integer(at, found);
            return store(in, at, after, found, out);
        }
    };

    template <>
    struct reader<category::floating>
    {
        template <class Rule, class Source>
        TS2CPP_NOINLINE static position_in<Source> read(Source& in, position_in<Source> at, double& out)
        {
            return in.read_double(at, out);
        }

        template <class Rule, class Source>
        static position_in<Source> read(Source& in, position_in<Source> at, float& out)
        {
            constexpr double rounds_to_infinity = 0x1.ffffffp127;
            double wide = 0;
            const position_in<Source> after = read<no_rule>(in, at, wide);
            if (after == nullptr || in.has_refused(at)) return after;
            if (wide >= rounds_to_infinity || wide <= -rounds_to_infinity)
                return refuse(in, at, errc::out_of_range, {"the number is beyond the range of a float"});
            out = in.narrow(at, after, wide);
            return after;
        }
    };

    template <>
    struct reader<category::string>
    {
        // In a large file, GCC would otherwise run out of its allowance for inlining before it comes to std::string.
        template <class Rule, class Source, class T>
        TS2CPP_NOINLINE TS2CPP_FLATTEN static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            static_assert(std::is_base_of_v<std::string, T>,
                          "ts2cpp reads strings into std::string, which owns its text");
            return in.read_string(at, out);
        }
    };

    template <>
    struct reader<category::open_enumeration>
    {
        template <class Rule, class Source, class Known>
        static position_in<Source> read(Source& in, position_in<Source> at, open_enum<Known>& out)
        {
            std::size_t index = 0;
            const position_in<Source> after = read_enumerator(
                in, at, plan_of<enum_plan>(*link_to<reading<Source>, Known>), kinds_of<Known>, true, index);
            if (index != not_found) out = reflect<Known>::values[index];
            if (index != not_found || after == nullptr || in.has_refused(at)) return after;
            value unknown;
            at = detail::read(in, at, unknown);
            out = open_enum<Known>(std::move(unknown));
            return at;
        }
    };

    template <>
    struct reader<category::never>
    {
        template <class Rule, class Source>
        static position_in<Source> read(Source& in, position_in<Source> at, never_t&)
        {
            return refuse_kind(in, at, 0);
        }
    };
}
