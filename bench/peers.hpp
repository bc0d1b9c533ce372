// The libraries that are compared. Each has read(text, out), and where it can, write(item, text) and parse_tree(text).
// UTF-8 validation and exact doubles are turned on wherever they are a choice.
#pragma once

#include "fill.hpp"
#include "measure.hpp"

#include <boost/json.hpp>
#include <nlohmann/json.hpp>
#include <rapidjson/document.h>
#include <rapidjson/writer.h>
#include <simdjson.h>

namespace bench
{
    struct ours
    {
        static constexpr const char* name = "ts2cpp";

        // clang-format off
        static void parse_tree(const std::string& text) { keep(json::parse<json::value>(text)); }
        template <class T> static void read(const std::string& text, T& out) { json::parse_into(out, text).value(); }
        template <class T> static void write(const T& item, std::string& text) { json::serialize_into(text, item).value(); }
        // clang-format on
    };

    /// What the libraries with a tree have in common.
    template <class Peer>
    struct tree_peer
    {
        static void parse_tree(const std::string& text) { keep(Peer::parse(text)); }

        // clang-format off
        template <class T> static void read(const std::string& text, T& out) { fill<Peer>(Peer::parse(text), out); }
        template <class Node> static const Node& as_object(const Node& node) { return node; } // NOLINT: never a temporary
        template <class Node> static bool is_null(const Node& node) { return node.is_null(); }
        // clang-format on
    };

    struct nlohmann_peer : tree_peer<nlohmann_peer>
    {
        static constexpr const char* name = "nlohmann/json";
        using node = nlohmann::json;

        // clang-format off
        static node parse(const std::string& text) { return node::parse(text); }
        template <class T> static T get(const node& from) { return from.get<T>(); }
        template <class F> static void each_item(const node& from, F&& f) { for (const node& item : from) f(item); }
        template <class F> static void each_member(const node& from, F&& f) { for (auto at = from.begin(); at != from.end(); ++at) f(at.key(), *at); }
        static void make_array(node& to) { to = node::array(); }
        static void make_object(node& to) { to = node::object(); }
        static node& append(node& to) { return to.emplace_back(); }
        static node& insert(node& to, std::string_view key) { return to[key]; }
        // clang-format on

        template <class F>
        static bool with_member(const node& from, std::string_view key, F&& f)
        {
            const auto found = from.find(key);
            return found != from.end() && (f(*found), true);
        }

        template <class T>
        static void write(const T& item, std::string& text)
        {
            node root;
            tree_builder<nlohmann_peer, node> builder(root);
            emit(builder, item);
            text = root.dump();
        }
    };

    struct boost_peer : tree_peer<boost_peer>
    {
        static constexpr const char* name = "Boost.JSON";
        using node = boost::json::value;

        static node parse(const std::string& text)
        {
            boost::json::parse_options options;
            options.max_depth = 512;
            return boost::json::parse(text, {}, options);
        }

        template <class T>
        static T get(const node& from)
        {
            if constexpr (std::is_same_v<T, std::string_view>) return from.as_string();
            else return boost::json::value_to<T>(from);
        }

        // clang-format off
        template <class F> static void each_item(const node& from, F&& f) { for (const node& item : from.as_array()) f(item); }
        template <class F> static void each_member(const node& from, F&& f) { for (const auto& member : from.as_object()) f(member.key(), member.value()); }
        static void make_array(node& to) { to.emplace_array(); }
        static void make_object(node& to) { to.emplace_object(); }
        static node& append(node& to) { return to.as_array().emplace_back(nullptr); }
        static node& insert(node& to, std::string_view key) { return to.as_object()[key]; }
        // clang-format on

        template <class F>
        static bool with_member(const node& from, std::string_view key, F&& f)
        {
            const node* const found = from.as_object().if_contains(key);
            return found != nullptr && (f(*found), true);
        }

        template <class T>
        static void write(const T& item, std::string& text)
        {
            boost::json::monotonic_resource memory;
            node root(&memory);
            tree_builder<boost_peer, node> builder(root);
            emit(builder, item);
            text = boost::json::serialize(root);
        }
    };

    struct rapidjson_peer : tree_peer<rapidjson_peer>
    {
        static constexpr const char* name = "RapidJSON";

        /// Goes through operator new, so that it is counted.
        struct allocator
        {
            static constexpr bool kNeedFree = true;
            static void* Malloc(std::size_t size) { return operator new(size); }
            static void Free(void* block) { operator delete(block); }

            static void* Realloc(void* block, std::size_t old_size, std::size_t size)
            {
                void* const larger = Malloc(size);
                if (old_size != 0) std::memcpy(larger, block, std::min(old_size, size));
                Free(block);
                return larger;
            }
        };

        using document =
            rapidjson::GenericDocument<rapidjson::UTF8<>, rapidjson::MemoryPoolAllocator<allocator>, allocator>;
        using node = document::ValueType;

        static document parse(const std::string& text)
        {
            document parsed;
            parsed.Parse<rapidjson::kParseValidateEncodingFlag | rapidjson::kParseFullPrecisionFlag>(text.c_str());
            if (parsed.HasParseError()) throw std::runtime_error("RapidJSON refuses the text");
            return parsed;
        }

        template <class T>
        static T get(const node& from)
        {
            if constexpr (std::is_same_v<T, std::string_view>) return {from.GetString(), from.GetStringLength()};
            else return from.Get<T>();
        }

        // clang-format off
        static bool is_null(const node& from) { return from.IsNull(); }
        template <class F> static void each_item(const node& from, F&& f) { for (const node& item : from.GetArray()) f(item); }
        template <class F> static void each_member(const node& from, F&& f) { for (const auto& member : from.GetObject()) f(get<std::string_view>(member.name), member.value); }
        // clang-format on

        template <class F>
        static bool with_member(const node& from, std::string_view key, F&& f)
        {
            const auto found = from.FindMember(node(rapidjson::StringRef(key.data(), key.size())));
            return found != from.MemberEnd() && (f(found->value), true);
        }

        struct writer : rapidjson::Writer<rapidjson::StringBuffer>
        {
            using Writer::Writer;
            void null() { Null(); }
            void scalar(bool item) { Bool(item); }
            void scalar(std::int64_t item) { Int64(item); }
            void scalar(double item) { Double(item); }
            void scalar(std::string_view item) { String(item.data(), static_cast<rapidjson::SizeType>(item.size())); }
            void key(std::string_view item) { scalar(item); }
            void begin_array() { StartArray(); }
            void end_array() { EndArray(); }
            void begin_object() { StartObject(); }
            void end_object() { EndObject(); }
        };

        template <class T>
        static void write(const T& item, std::string& text)
        {
            static rapidjson::StringBuffer buffer;
            buffer.Clear();
            writer out(buffer);
            emit(out, item);
            text.assign(buffer.GetString(), buffer.GetSize());
        }
    };

    /// On-Demand, with one parser for all texts. Their capacity provides the padding that it needs.
    struct simdjson_peer
    {
        static constexpr const char* name = "simdjson";
        using node = simdjson::ondemand::value;

        template <class T>
        static void read(const std::string& text, T& out)
        {
            static simdjson::ondemand::parser parser;
            simdjson::ondemand::document parsed = parser.iterate(text.data(), text.size(), text.capacity());
            fill<simdjson_peer>(node(parsed.get_value()), out);
        }

        // clang-format off
        static bool is_null(node& from) { return from.is_null(); }
        static simdjson::ondemand::object as_object(node& from) { return from.get_object(); }
        template <class T> static T get(node& from) { return from.get<T>(); }
        template <class F> static void each_item(node& from, F&& f) { for (node item : from.get_array()) f(item); }
        // clang-format on

        template <class F>
        static void each_member(node& from, F&& f)
        {
            for (simdjson::ondemand::field member : from.get_object())
            {
                const std::string_view key = member.unescaped_key();
                f(key, member.value());
            }
        }

        template <class F>
        static bool with_member(simdjson::ondemand::object& from, std::string_view key, F&& f)
        {
            node found;
            return from.find_field_unordered(key).get(found) == simdjson::SUCCESS && (f(found), true);
        }
    };
}
