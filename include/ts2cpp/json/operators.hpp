// `<`, `<<` and std::hash for the types of edition 2. They are templates, which cost nothing until they are used.
#pragma once

#include "keys.hpp"
#include "serialize.hpp"

#include <iosfwd>

namespace ts2cpp::json::detail
{
    // clang-format off
    /// A generated header says so of each type. Those of edition 1 have none, since programs define their own.
    template <class T> inline constexpr bool has_operators = false;
    template <class... T> inline constexpr bool has_operators<union_t<T...>> = true;

    /// A union prints whether or not it is small enough to be a standard type.
    template <class T> inline constexpr bool is_printable = has_operators<T> || is_heap_optional<T>;
    template <class T> inline constexpr bool is_printable<std::optional<T>> = is_printable<T>;
    template <class T> inline constexpr bool is_printable<nullable_t<T>> = is_printable<T>;
    template <class... T> inline constexpr bool is_printable<std::variant<T...>> = !all({!is_printable<T>...});
    // clang-format on

    template <class T>
    struct hash_as
    {
        std::size_t operator()(const T& item) const { return json::hash()(item); }
    };

    /// The JSON of any value, however wrong. If even that cannot be written, a string that says why.
    TS2CPP_NOINLINE inline std::string print_erased(const void* item, erased_writer<text_sink> root)
    {
        std::string text;
        result<void> outcome;
        {
            text_sink out(text, 0, serialize_options());
            out.is_printing = true;
            out.checks_signatures = false;
            if (char* const end = root(out, out.begin(), item)) out.finish(end);
            else outcome = out.failure();
        }
        if (outcome) return text;
        const std::string cause = "(not printable: " + outcome.error().message + ")";
        return print_erased(&cause, &write_erased<text_sink, std::string>);
    }

    template <class T>
    using known_type_of = typename T::known_type;

    template <class T>
    std::string printed(const T& item)
    {
        if constexpr (category_of<T> == category::enumeration)
        {
            if (const literal* const named = literal_of(item)) return std::string(named->text);
        }
        else if constexpr (category_of<T> == category::named && has<known_type_of, T>)
        {
            if (item.known()) return detail::printed(*item.known());
            if (item.unlisted().is_string()) return std::string(item.unlisted().as_string());
        }
        return print_erased(std::addressof(item), &write_erased<text_sink, T>);
    }

    /// Generated headers bring these into their namespaces. A program's own operator for a type comes first, and the
    /// other three then follow its `<`.
    namespace value_operators
    {
        template <class T>
        using if_ordered = std::enable_if_t<has_operators<T> && std::is_class_v<T>, int>;

        // clang-format off
        template <class T, if_ordered<T> = 0> bool operator<(const T& a, const T& b) { return detail::compare(a, b) < 0; }
        template <class T, if_ordered<T> = 0> bool operator>(const T& a, const T& b) { return b < a; }
        template <class T, if_ordered<T> = 0> bool operator<=(const T& a, const T& b) { return !(b < a); }
        template <class T, if_ordered<T> = 0> bool operator>=(const T& a, const T& b) { return !(a < b); }
        // clang-format on

        /// Prints an enum as its name, and anything else as JSON. What serialize() refuses is printed too.
        template <class Traits, class T, std::enable_if_t<is_printable<T>, int> = 0>
        std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const T& item)
        {
            const std::string text = detail::printed(item);
            return out << std::basic_string_view<char, Traits>(text.data(), text.size());
        }
    }

    namespace operators
    {
        // NOLINTBEGIN(misc-unused-using-decls)
        using value_operators::operator<;
        using value_operators::operator>;
        using value_operators::operator<=;
        using value_operators::operator>=;
        using value_operators::operator<<;
        // NOLINTEND(misc-unused-using-decls)
    }
}

// clang-format off
template <class T> struct std::hash<ts2cpp::json::heap_optional_t<T>> : ts2cpp::json::detail::hash_as<ts2cpp::json::heap_optional_t<T>> {};
template <class T> struct std::hash<ts2cpp::json::heap_nullable_t<T>> : ts2cpp::json::detail::hash_as<ts2cpp::json::heap_nullable_t<T>> {};
template <class... T> struct std::hash<ts2cpp::json::union_t<T...>> : ts2cpp::json::detail::hash_as<ts2cpp::json::union_t<T...>> {};

// For generated headers. An enum has its order and its hash already.
#define TS2CPP_ENUM_OPERATORS(Type) template <> inline constexpr bool ts2cpp::json::detail::has_operators<Type> = true;
#define TS2CPP_CLASS_OPERATORS(Type) TS2CPP_ENUM_OPERATORS(Type) template <> struct std::hash<Type> : ::ts2cpp::json::detail::hash_as<Type> {};
// clang-format on
