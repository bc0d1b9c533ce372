// Conversions to and from boost::json::value: `boost::json::value_from(car)` and `boost::json::value_to<Car>(v)`.
#pragma once

#include "detail/tree.hpp"

// Xlib has a macro of this name, and Boost a template parameter.
#pragma push_macro("Bool")
#undef Bool
#include <boost/json/value.hpp>
#pragma pop_macro("Bool")
#include <boost/json/value_from.hpp>
#include <boost/json/value_to.hpp>

namespace ts2cpp::json
{
    namespace detail
    {
        struct boost_tree
        {
            using tree = boost::json::value;

            static void set_string(tree& into, std::string_view text)
            {
                into.emplace_string().assign(text.data(), text.size());
            }
            static void set_array(tree& into) { into.emplace_array(); }
            static void set_object(tree& into) { into.emplace_object(); }
            static tree& add_item(tree& into) { return into.get_array().emplace_back(nullptr); }
            static tree& add_member(tree& into, std::string_view key)
            {
                return into.get_object()[{key.data(), key.size()}];
            }
            static std::string_view view(boost::json::string_view text) { return {text.data(), text.size()}; }

            static result<void> read(const tree& from, import_target target)
            {
                if (from.is_null()) return target.set(nullptr);
                if (from.is_bool()) return target.set(from.get_bool());
                if (from.is_int64()) return target.set(from.get_int64());
                if (from.is_uint64()) return target.set(from.get_uint64());
                if (from.is_double()) return target.set(from.get_double());
                if (from.is_string()) return target.set(view(from.get_string()));
                if (from.is_array()) return target.array(from.get_array(), read);
                return target.object(
                    from.get_object(), [](const auto& member) { return view(member.key()); },
                    [](const auto& member, import_target inner) { return read(member.value(), inner); });
            }
        };

        /// A parameter that takes a conversion, so that a program's own overload is always the better match.
        template <class Tree>
        struct last_resort
        {
            Tree& tree;

            last_resort(Tree& given) noexcept : tree(given) {}
        };
    }

    /// Converts and validates like `boost::json::value_to<T>(tree)`, for any `T` that json::parse() takes.
    template <class T>
    result<T> try_from_boost_json(const boost::json::value& tree, const parse_options& options = {})
    {
        return detail::import_as<T>(
            options, [&tree](detail::import_target target) { return detail::boost_tree::read(tree, target); });
    }

    /// Converts like `boost::json::value_from(source, storage)`, for anything that json::serialize() takes.
    template <class T>
    result<boost::json::value> try_to_boost_json(const T& source, boost::json::storage_ptr storage = {})
    {
        const result<value> converted = try_to_value(source);
        if (!converted) return converted.error();
        result<boost::json::value> tree = boost::json::value(std::move(storage));
        detail::export_tree<detail::boost_tree>(*converted, *tree);
        return tree;
    }
}

// Generated types may live in any namespace, so these stand where the tags lead argument-dependent look-up.
namespace boost::json
{
    template <class T, std::enable_if_t<ts2cpp::json::detail::is_own_type<T>(), int> = 0>
    void tag_invoke(value_from_tag, ts2cpp::json::detail::last_resort<value> into, const T& source)
    {
        into.tree = ts2cpp::json::try_to_boost_json(source, into.tree.storage()).value();
    }

    template <class T, std::enable_if_t<ts2cpp::json::detail::is_own_type<T>(), int> = 0>
    T tag_invoke(value_to_tag<T>, ts2cpp::json::detail::last_resort<const value> from)
    {
        return ts2cpp::json::try_from_boost_json<T>(from.tree).value();
    }
}
