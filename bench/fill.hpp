// Fills generated structs from another library's document, and walks them for its writer, as a user of that library
// would by hand. Only the categories that the benchmark's schemas use are covered.
#pragma once

#include <ts2cpp/json.hpp>

namespace bench
{
    namespace json = ts2cpp::json;
    using json::category;

    /// `Peer` has is_null(node), get<T>(node), each_item(node, f), each_member(node, f) and with_member(node, key, f).
    template <class Peer, class Node, class T>
    void fill(Node&& node, T& out)
    {
        constexpr category of = json::category_of<T>;
        if constexpr (of == category::structure)
        {
            auto&& object = Peer::as_object(node);
            json::for_each_field(out, [&](const json::field& field, auto& member) {
                if (Peer::with_member(object, field.name, [&](auto&& found) { fill<Peer>(found, member); })) return;
                if constexpr (json::category_of<std::decay_t<decltype(member)>> == category::optional) member.reset();
                else throw std::runtime_error("a key is missing");
            });
        }
        else if constexpr (of == category::optional || of == category::nullable)
        {
            if (Peer::is_null(node)) out.reset();
            else fill<Peer>(node, out ? *out : out.emplace());
        }
        else if constexpr (of == category::sequence)
        {
            std::size_t count = 0;
            Peer::each_item(node, [&](auto&& item) {
                fill<Peer>(item, ++count > out.size() ? out.emplace_back() : out[count - 1]);
            });
            out.resize(count);
        }
        else if constexpr (of == category::tuple)
        {
            std::size_t count = 0;
            Peer::each_item(node, [&](auto&& item) { fill<Peer>(item, out.at(count++)); });
        }
        else if constexpr (of == category::map)
        {
            out.clear();
            Peer::each_member(node, [&](std::string_view key, auto&& item) { fill<Peer>(item, out[key]); });
        }
        else if constexpr (of == category::enumeration)
            out = json::from_string<T>(Peer::template get<std::string_view>(node)).value();
        else if constexpr (of == category::string) out = Peer::template get<std::string_view>(node);
        else if constexpr (of != category::null) out = Peer::template get<T>(node);
    }

    /// `out` has null(), scalar(x), begin_array(), end_array(), begin_object(), key(name) and end_object().
    template <class Writer, class T>
    void emit(Writer& out, const T& item)
    {
        constexpr category of = json::category_of<T>;
        if constexpr (of == category::structure || of == category::map)
        {
            const auto put = [&](std::string_view key, const auto& member) {
                if constexpr (json::category_of<std::decay_t<decltype(member)>> == category::optional)
                    if (!member) return;
                out.key(key);
                emit(out, member);
            };
            out.begin_object();
            if constexpr (of == category::map)
                for (const auto& [key, member] : item) put(key, member);
            else
                json::for_each_field(item,
                                     [&](const json::field& field, const auto& member) { put(field.name, member); });
            out.end_object();
        }
        else if constexpr (of == category::sequence || of == category::tuple)
        {
            out.begin_array();
            for (const auto& each : item) emit(out, each);
            out.end_array();
        }
        else if constexpr (of == category::optional || of == category::nullable) item ? emit(out, *item) : out.null();
        else if constexpr (of == category::null) out.null();
        else if constexpr (of == category::enumeration) out.scalar(json::to_string(item));
        else if constexpr (of == category::string) out.scalar(std::string_view(item));
        else out.scalar(item);
    }

    /// A writer for emit() that builds a tree. `Peer` has make_array(node), make_object(node), append(node) and
    /// insert(node, key).
    template <class Peer, class Node>
    class tree_builder
    {
    public:
        explicit tree_builder(Node& root) : keyed_(&root) {}

        void null() { next(); }
        void begin_array() { Peer::make_array(*open_.emplace_back(&next())); }
        void begin_object() { Peer::make_object(*open_.emplace_back(&next())); }
        void end_array() { open_.pop_back(); }
        void end_object() { open_.pop_back(); }
        void key(std::string_view name) { keyed_ = &Peer::insert(*open_.back(), name); }

        template <class T>
        void scalar(T item)
        {
            next() = item;
        }

    private:
        Node& next() { return keyed_ != nullptr ? *std::exchange(keyed_, nullptr) : Peer::append(*open_.back()); }

        Node* keyed_;
        std::vector<Node*> open_;
    };
}
