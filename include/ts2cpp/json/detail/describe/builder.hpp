// Joins the text of a schema: from the tables of generated types, and from the structure of the standard ones.
#pragma once

#include "../../category.hpp"
#include "tables.hpp"

#include <limits>
#include <string>
#include <vector>

namespace ts2cpp::json::detail
{
    /// A schema_table as data. The function that gives one also identifies it.
    struct schema_entry
    {
        using link = schema_entry (*)();

        const char* name;
        const char* text;
        const link* uses;
    };

    template <class T>
    using schema_uses = typename schema_table<T>::uses;
    template <class T>
    using own_rule_in_codec = typename codec<T>::own_rule;

    template <class T>
    schema_entry entry_of();

    template <class... Used>
    TS2CPP_LOCAL inline constexpr schema_entry::link links_to[] = {&entry_of<Used>..., nullptr};

    template <class... Used>
    const schema_entry::link* links_of(schema_list<Used...>)
    {
        return links_to<Used...>;
    }

    template <class T>
    schema_entry entry_of()
    {
        static_assert(has<schema_uses, T>, "ts2cpp: the header of this type must be generated with --json-schema "
                                           "(JSON_SCHEMA in CMake)");
        if constexpr (!has<schema_uses, T>) return {};
        else return {schema_table<T>::name, schema_table<T>::text, links_of(schema_uses<T>())};
    }

    /// A template only so that a file which makes no schema compiles none of it.
    template <class Text>
    class basic_schema_builder
    {
    public:
        /// The schema of `T` with the `$defs` that it needs, as JSON text.
        template <class T>
        static Text document()
        {
            basic_schema_builder builder;
            Text text;
            if constexpr (has<schema_uses, T>)
            {
                builder.defined_.push_back({&entry_of<T>, ""});
                text = builder.expand(entry_of<T>());
            }
            else text = builder.template of<T>();
            return builder.with_definitions(std::move(text));
        }

    private:
        struct definition
        {
            schema_entry::link link;
            Text key; // Empty for the root.
        };

        Text with_definitions(Text root)
        {
            Text all;
            // Expanding one may add more.
            for (std::size_t i = 0; i < defined_.size(); ++i)
            {
                const definition each = defined_[i];
                if (!each.key.empty()) all += (all.empty() ? "\"" : ",\"") + each.key + "\":" + expand(each.link());
            }
            return all.empty() ? root : root.insert(root.size() - 1, ",\"$defs\":{" + all + "}");
        }

        Text expand(const schema_entry& entry)
        {
            Text text;
            for (const char* next = entry.text; *next != '\0';)
            {
                if (*next++ != '\1')
                {
                    text += next[-1];
                    continue;
                }
                std::size_t number = 0;
                while (*next >= '0' && *next <= '9') number = number * 10 + static_cast<std::size_t>(*next++ - '0');
                text += reference(entry.uses[number]);
            }
            return text;
        }

        /// Types of different runs may have one name.
        const Text& key_of(schema_entry::link link)
        {
            for (const definition& each : defined_)
                if (each.link == link) return each.key;
            Text key = link().name;
            for (bool is_taken = true; is_taken;)
            {
                is_taken = false;
                for (const definition& each : defined_) is_taken = is_taken || each.key == key;
                if (is_taken) key += '_';
            }
            defined_.push_back({link, std::move(key)});
            return defined_.back().key;
        }

        Text reference(schema_entry::link link)
        {
            const Text& key = key_of(link);
            Text text = key.empty() ? "\"#" : "\"#/$defs/";
            for (const char letter : key)
            {
                const auto byte = static_cast<unsigned char>(letter);
                if (byte < 0x80) text += letter;
                else text += {'%', "0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 15]};
            }
            return text + '"';
        }

        static Text joined(const std::vector<Text>& schemas, std::size_t from, std::size_t to)
        {
            Text text = "[";
            for (std::size_t i = from; i < to; ++i) text += (i == from ? "" : ",") + schemas[i];
            return text + ']';
        }

        static Text any_of(const std::vector<Text>& schemas, std::size_t from = 0)
        {
            if (schemas.size() == from + 1) return schemas[from];
            return "{\"anyOf\":" + joined(schemas, from, schemas.size()) + '}';
        }

        static Text array(const Text& members, std::size_t least = 0, const Text& most = {})
        {
            return "{\"type\":\"array\"" + members + (least == 0 ? "" : ",\"minItems\":" + std::to_string(least)) +
                   (most.empty() ? "" : ",\"maxItems\":" + most) + '}';
        }

        /// In the forms that the generator gives to tuples. `uses` has a letter for each element: '!', '?' or '*'.
        static Text tuple(const std::vector<Text>& elements, const Text& uses)
        {
            const auto prefix = [&](std::size_t size) {
                return size == 0 ? Text() : ",\"prefixItems\":" + joined(elements, 0, size);
            };
            const std::size_t rest = uses.find('*');
            const std::size_t least = uses.rfind('!') + 1 - (rest < uses.rfind('!') + 1 ? 1 : 0);
            if (rest != Text::npos)
                return array(prefix(rest) + (rest == 0 ? ",\"items\":" : ",\"unevaluatedItems\":") +
                                 any_of(elements, rest),
                             least);
            std::vector<Text> lengths;
            for (std::size_t size = least; size <= elements.size(); ++size)
                lengths.push_back(array(prefix(size), size, std::to_string(size)));
            return any_of(lengths);
        }

        template <class T>
        static Text integer()
        {
            using limits = std::numeric_limits<T>;
            if (sizeof(T) == 8)
                return limits::is_signed ? R"({"type":"integer"})" : R"({"type":"integer","minimum":0})";
            return R"({"type":"integer","minimum":)" + std::to_string(+(limits::min)()) + R"(,"maximum":)" +
                   std::to_string(+(limits::max)()) + '}';
        }

        template <class T>
        Text coded()
        {
            if constexpr (std::is_same_v<T, bytes_t>)
                return any_of({R"({"type":"string","contentEncoding":"base64",)"
                               R"("pattern":"^(?:[\\w+/-]{4})*(?:[\\w+/-]{2}(?:==)?|[\\w+/-]{3}=?)?$"})",
                               array(",\"items\":" + integer<std::uint8_t>())});
            else if constexpr (has<own_rule_in_codec, T>)
            {
                static_assert(std::is_same_v<own_rule_in_codec<T>, in_form<date_form>>);
                return R"({"type":"string","pattern":"^(?:\\d{4}|[+-]\\d{6})-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01]))"
                       R"((?:[Tt ](?:[01]\\d|2[0-3]):[0-5]\\d:(?:[0-5]\\d|60)(?:\\.\\d+)?)"
                       R"((?:[Zz]|[+-](?:[01]\\d|2[0-3]):[0-5]\\d))?$","examples":["2026-01-31T23:59:59Z"]})";
            }
            else return of<wire_type_of<T>>();
        }

        template <class Element>
        static constexpr char use_of = is_rest<Element>                             ? '*'
                                       : category_of<Element> == category::optional ? '?'
                                                                                    : '!';

        /// An optional element before a required one cannot be left out, and is null instead.
        template <class Element>
        Text element([[maybe_unused]] bool may_be_absent)
        {
            if constexpr (use_of<Element> != '!')
                if (may_be_absent || is_rest<Element>) return of<typename Element::value_type>();
            return of<Element>();
        }

        template <template <class...> class List, class... Parts>
        Text parts(const List<Parts...>*)
        {
            if constexpr (category_of<List<Parts...>> == category::variant) return any_of({of<Parts>()...});
            else
            {
                const Text uses{use_of<Parts>...};
                [[maybe_unused]] std::size_t index = 0;
                return tuple({element<Parts>(uses.find('!', index++) == Text::npos)...}, uses);
            }
        }

        template <class Item, std::size_t Size>
        Text parts(const std::array<Item, Size>*)
        {
            return array(",\"items\":" + of<Item>(), Size, std::to_string(Size));
        }

        template <class Given>
        Text of()
        {
            using T = std::remove_cv_t<Given>;
            constexpr category is = category_of<T>;
            static_assert(is != category::unsupported, "ts2cpp: this type has no JSON form, and so no schema");
            if constexpr (is == category::custom) return coded<T>();
            else if constexpr (has<schema_uses, T> || is == category::structure || is == category::enumeration ||
                               is == category::named)
            {
                const schema_entry entry = entry_of<T>();
                return *entry.name == '\0' ? expand(entry) : "{\"$ref\":" + reference(&entry_of<T>) + '}';
            }
            else if constexpr (is == category::null) return R"({"type":"null"})";
            else if constexpr (is == category::boolean) return R"({"type":"boolean"})";
            else if constexpr (is == category::boolean_literal)
                return T::value ? R"({"const":true})" : R"({"const":false})";
            else if constexpr (is == category::integer) return integer<T>();
            else if constexpr (std::is_same_v<T, float>)
                return R"({"type":"number","exclusiveMinimum":-3.4028235677973366e38,)"
                       R"("exclusiveMaximum":3.4028235677973366e38})";
            else if constexpr (is == category::floating) return R"({"type":"number"})";
            else if constexpr (is == category::string) return R"({"type":"string"})";
            else if constexpr (is == category::open_enumeration) return open<typename T::known_type>();
            else if constexpr (is == category::optional || is == category::nullable)
                return any_of({of<std::decay_t<decltype(*std::declval<T&>())>>(), of<null_t>()});
            else if constexpr (is == category::box) return of<std::decay_t<decltype(*std::declval<T&>())>>();
            else if constexpr (is == category::sequence || is == category::set)
                return array(",\"items\":" + of<typename T::value_type>());
            else if constexpr (is == category::map)
                return R"({"type":"object","additionalProperties":)" + of<typename T::mapped_type>() + '}';
            else if constexpr (is == category::tuple || is == category::variant) return parts(static_cast<T*>(nullptr));
            else return is == category::never ? R"({"not":{}})" : "{}";
        }

        template <class Known>
        Text open()
        {
            std::vector<Text> schemas{of<Known>()};
            for (const kind wanted : {kind::string, kind::number})
            {
                bool is_listed = false;
                for (const literal& each : reflect<Known>::literals) is_listed = is_listed || each.type == wanted;
                if (is_listed) schemas.push_back(wanted == kind::string ? of<string_t>() : of<number_t>());
            }
            return any_of(schemas);
        }

        std::vector<definition> defined_;
    };

    /// The text of the schema of `T`, without `$schema`.
    template <class T>
    std::string schema_text()
    {
        return basic_schema_builder<std::string>::document<T>();
    }
}
