// What the adapters share. Each only translates between its library's tree and json::value; json::to_value() and
// json::from_value() do all the validating.
#pragma once

#include "../../json.hpp"

#include <cmath>

namespace ts2cpp::json::detail
{
    template <class T>
    constexpr bool is_own_type();

    // clang-format off
    template <class T> inline constexpr bool has_own_part = false;
    template <class T> inline constexpr bool has_own_part<map_t<T>> = true;
    template <> inline constexpr bool has_own_part<bytes_t> = true;
    template <class T, auto Default, class Optional> inline constexpr bool has_own_part<defaulted_t<T, Default, Optional>> = true;
    template <class T> inline constexpr bool has_own_part<rest_t<T>> = true;
    template <class T> inline constexpr bool has_own_part<heap_optional_t<T>> = true;
    template <class... T> inline constexpr bool has_own_part<union_t<T...>> = true;
    template <class T, std::size_t Size> inline constexpr bool has_own_part<std::array<T, Size>> = is_own_type<T>();
    template <class T> inline constexpr bool has_own_part<std::optional<T>> = is_own_type<T>();
    template <class T> inline constexpr bool has_own_part<std::vector<T>> = is_own_type<T>();
    // clang-format on

    template <class... T>
    inline constexpr bool are_supported = all({(category_of<T> != category::unsupported)...});

    // clang-format off
    template <class... T> inline constexpr bool has_own_part<std::tuple<T...>> = are_supported<T...> && !all({!is_own_type<T>()...});
    template <class... T> inline constexpr bool has_own_part<std::variant<T...>> = has_own_part<std::tuple<T...>>;
    // clang-format on

    /// Whether `T` is or holds a type that is generated or belongs to this runtime. An adapter claims only these, and
    /// leaves every other type to its library and to the user's own conversions.
    template <class T>
    constexpr bool is_own_type()
    {
        if constexpr (!std::is_class_v<T> && !std::is_enum_v<T>) return false;
        else switch (category_of<T>)
            {
            case category::enumeration:
            case category::open_enumeration:
            case category::structure:
            case category::named:
            case category::nullable:
            case category::box:
            case category::dynamic:
            case category::never: return true;
            default: return has_own_part<T>;
            }
    }

    /// Calls `use` with a number as JSON text would give it back: a whole one as an integer, any other as a double.
    template <class Use>
    void with_number(const value& number, Use use)
    {
        const auto nearest = number.get<double>();
        const bool is_safe_integer =
            nearest >= -0x1p53 && nearest <= 0x1p53 && number == static_cast<std::int64_t>(nearest);
        const bool is_negative_zero = nearest == 0 && std::signbit(nearest);
        if (!number.is_integer() && (!is_safe_integer || is_negative_zero)) use(nearest);
        else if (number <= (std::numeric_limits<std::int64_t>::max)()) use(number.get<std::int64_t>());
        else use(number.get<std::uint64_t>());
    }

    /// Fills `tree`, of a library whose values are assigned scalars and whose `Library` makes the rest.
    template <class Library, class Tree>
    void export_tree(const value& source, Tree& tree)
    {
        switch (source.kind())
        {
        case kind::null: tree = nullptr; break;
        case kind::boolean: tree = source.get<bool>(); break;
        case kind::number: with_number(source, [&tree](auto number) { tree = number; }); break;
        case kind::string: Library::set_string(tree, source.as_string()); break;
        case kind::array:
            Library::set_array(tree);
            for (const value& item : source) export_tree<Library>(item, Library::add_item(tree));
            break;
        case kind::object:
            Library::set_object(tree);
            for (const auto& [key, item] : source.items()) export_tree<Library>(item, Library::add_member(tree, key));
            break;
        }
    }

    /// Where an import puts the value that it is reading.
    class import_target
    {
    public:
        import_target(value& into, std::size_t depth_left) noexcept : into_(into), depth_left_(depth_left) {}

        result<void> set(value scalar) const
        {
            into_ = std::move(scalar);
            return result<void>();
        }

        /// Reads an array, by `read(item, target)` for each of `items`.
        template <class Items, class Read>
        result<void> array(const Items& items, Read read) const
        {
            if (depth_left_ == 0) return error(errc::too_deep, nested_too_deep);
            into_ = value::array();
            for (const auto& item : items)
            {
                const std::size_t index = into_.size();
                into_.push_back(nullptr);
                if (const result<void> done = read(item, import_target(into_[index], depth_left_ - 1)); !done)
                    return with_prefix('/' + serialize(index), done.error());
            }
            return {};
        }

        /// Reads an object, by `read(member, target)` for each of `members`, whose key is `key_of(member)`.
        template <class Members, class KeyOf, class Read>
        result<void> object(const Members& members, KeyOf key_of, Read read) const
        {
            if (depth_left_ == 0) return error(errc::too_deep, nested_too_deep);
            into_ = value::object();
            for (const auto& member : members)
            {
                const auto key = key_of(member);
                const result<void> done = into_.contains(key)
                                              ? error(errc::duplicate_key, repeated_key)
                                              : read(member, import_target(into_[key], depth_left_ - 1));
                if (done) continue;
                std::string path;
                append_key(path, key);
                return with_prefix(path, done.error());
            }
            return {};
        }

    private:
        value& into_;
        std::size_t depth_left_;
    };

    /// Converts what `read(target)` imports.
    template <class T, class Read>
    result<T> import_as(const parse_options& options, Read read)
    {
        value imported;
        if (const result<void> done = read(import_target(imported, options.max_depth)); !done) return done.error();
        return try_from_value<T>(imported, options);
    }
}
