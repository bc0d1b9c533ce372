// Conversions to and from nlohmann::json and nlohmann::ordered_json: `nlohmann::json j = car; j.get<Car>()`.
#pragma once

#include "detail/nlohmann_bytes.hpp"
#include "detail/nlohmann_claims.hpp"
#include "detail/tree.hpp"

#include <nlohmann/json.hpp>

namespace ts2cpp::json
{
    namespace detail
    {
        template <class Tree>
        struct nlohmann_tree
        {
            using string = typename Tree::string_t;

            static void set_string(Tree& tree, std::string_view text) { tree = string(text.data(), text.size()); }
            static void set_array(Tree& tree) { tree = Tree::array(); }
            static void set_object(Tree& tree) { tree = Tree::object(); }
            static Tree& add_item(Tree& tree) { return tree.emplace_back(); }
            static Tree& add_member(Tree& tree, std::string_view key) { return tree[string(key.data(), key.size())]; }
            static std::string_view view(const string& text) { return {text.data(), text.size()}; }

            static result<void> read(const Tree& tree, import_target target)
            {
                if (tree.is_null()) return target.set(nullptr);
                if (tree.is_boolean()) return target.set(tree.template get<bool>());
                if (tree.is_number_unsigned()) return target.set(tree.template get<std::uint64_t>());
                if (tree.is_number_integer()) return target.set(tree.template get<std::int64_t>());
                if (tree.is_number_float()) return target.set(tree.template get<double>());
                if (tree.is_string()) return target.set(view(tree.template get_ref<const string&>()));
                if (tree.is_array()) return target.array(tree, read);
                if (!tree.is_object())
                    return error(errc::wrong_type, std::string("JSON has no ") + tree.type_name() + " values");
                return target.object(
                    tree.template get_ref<const typename Tree::object_t&>(),
                    [](const auto& member) { return view(member.first); },
                    [](const auto& member, import_target inner) { return read(member.second, inner); });
            }
        };
    }

    /// Converts and validates like `tree.get<T>()`, for any `T` that json::parse() takes.
    template <class T, class Tree>
    result<T> try_from_nlohmann(const Tree& tree, const parse_options& options = {})
    {
        return detail::import_as<T>(
            options, [&tree](detail::import_target target) { return detail::nlohmann_tree<Tree>::read(tree, target); });
    }

    /// Converts like `Tree(source)`, for anything that json::serialize() takes.
    template <class Tree = nlohmann::json, class T>
    result<Tree> try_to_nlohmann(const T& source)
    {
        const result<value> converted = try_to_value(source);
        if (!converted) return converted.error();
        result<Tree> tree = Tree();
        detail::export_tree<detail::nlohmann_tree<Tree>>(*converted, *tree);
        return tree;
    }
}

namespace nlohmann
{
    template <class T>
    struct adl_serializer<T, std::enable_if_t<ts2cpp::json::detail::claims_for_nlohmann<T>()>>
    {
        template <class Tree>
        static void to_json(Tree& tree, const T& source)
        {
            tree = ts2cpp::json::try_to_nlohmann<Tree>(source).value();
        }

        template <class Tree>
        static void from_json(const Tree& tree, T& target)
        {
            target = ts2cpp::json::try_from_nlohmann<T>(tree).value();
        }
    };

    // A union such as `string | number` holds no type of ours. As overloads, these yield to a user's own serializer.
    template <class Tree, class... T, std::enable_if_t<ts2cpp::json::detail::are_supported<T...>, int> = 0>
    void to_json(Tree& tree, const std::variant<T...>& source)
    {
        tree = ts2cpp::json::try_to_nlohmann<Tree>(source).value();
    }

    template <class Tree, class... T, std::enable_if_t<ts2cpp::json::detail::are_supported<T...>, int> = 0>
    void from_json(const Tree& tree, std::variant<T...>& target)
    {
        target = ts2cpp::json::try_from_nlohmann<std::variant<T...>>(tree).value();
    }
}
