// Carries the difference between two values over to a text.
#pragma once

#include "../../parse.hpp"
#include "container_text.hpp"
#include "match_items.hpp"

namespace ts2cpp::json::detail
{
    /// `Value` is json::value. It is a parameter so that a file which updates no text does not compile this.
    template <class Value>
    class text_editor
    {
    public:
        /// `text` is valid JSON in UTF-8. It reads as `before`, which may lack some of its keys and have others.
        static std::string edit(std::string_view text, const parse_options& options, const Value& before,
                                const Value& after)
        {
            source in(text, options);
            const char* const at = in.value_from(text.data());
            const std::string_view root(at, distance(at, in.skip(at)));
            const std::size_t start = distance(text.data(), at);
            text_editor editor{in, text_style(text, root)};
            editor.learn_unit(root, indentation_at(text, start));
            const place where{indentation_at(text, start), editor.style_.is_multiline};
            return std::string(text.substr(0, start))
                .append(editor.edit_value(root, where, before, after))
                .append(text.substr(start + root.size()));
        }

    private:
        using source = std::conditional_t<std::is_void_v<Value>, void, text_source>;
        using container = container_text<source>;

        /// The line on which a value starts.
        struct place
        {
            std::string_view indentation;
            bool is_own_line;
        };

        text_editor(source& in, const text_style& style) : in_(in), style_(style) {}

        /// From the first entry that has a line of its own.
        bool learn_unit(std::string_view written, std::string_view indentation)
        {
            if (!has_line_break(written)) return false;
            const container parts(in_, written.data(), indentation, style_);
            for (const auto& each : parts.entries)
            {
                const std::optional<std::string_view> own = parts.indentation_of(each);
                if (own && own->size() >= indentation.size()) style_.unit = own->substr(indentation.size());
                if (own || learn_unit(each.content, indentation)) return true;
            }
            return false;
        }

        std::string render(const Value& item, place where) const
        {
            return style_.render(item, where.is_own_line ? std::optional(where.indentation) : std::nullopt);
        }

        static place place_of(const container& parts, std::size_t index, place outer)
        {
            const std::optional<std::string_view> own = parts.indentation_of(parts.entries[index]);
            return {own.value_or(outer.indentation), own.has_value()};
        }

        std::string edit_value(std::string_view written, place where, const Value& before, const Value& after)
        {
            if (before == after) return std::string(written);
            const kind found = kind_starting_with(written[0]);
            if (found < kind::array || before.kind() != found || after.kind() != found) return render(after, where);
            const container parts(in_, written.data(), where.indentation, style_);
            return parts.join(found == kind::object ? edit_members(parts, where, before, after)
                                                    : edit_items(parts, written, where, before, after));
        }

        std::vector<new_entry> edit_members(const container& parts, place where, const Value& before,
                                            const Value& after)
        {
            map_t<std::size_t> last_with_key;
            for (std::size_t i = 0; i != parts.entries.size(); ++i) last_with_key[parts.entries[i].key] = i;

            std::vector<new_entry> wanted;
            for (std::size_t i = 0; i != parts.entries.size(); ++i)
            {
                const auto& each = parts.entries[i];
                if (before.contains(each.key) && !after.contains(each.key)) continue;
                std::string text(each.label);
                if (!after.contains(each.key) || last_with_key[each.key] != i) text += each.content;
                else if (before.contains(each.key))
                    text += edit_value(each.content, place_of(parts, i, where), before[each.key], after[each.key]);
                else text += edit_unread(each.content, place_of(parts, i, where), after[each.key]);
                wanted.push_back({i, std::move(text)});
            }
            for (const auto& member : after.items())
            {
                const std::string_view key = member.first;
                const bool is_default = before.contains(key) && before[key] == member.second;
                if (last_with_key.contains(key) || is_default) continue;
                wanted.push_back({not_found, json::serialize(key).append(parts.new_colon()) +
                                                 style_.render(member.second, parts.new_indentation())});
            }
            return wanted;
        }

        /// For a key that was unknown, or null for absent.
        std::string edit_unread(std::string_view written, place where, const Value& after)
        {
            const result<Value> before = json::try_parse<Value>(written, in_.options);
            return before ? edit_value(written, where, *before, after) : render(after, where);
        }

        std::vector<new_entry> edit_items(const container& parts, std::string_view written, place where,
                                          const Value& before, const Value& after)
        {
            const result<Value> listed = json::try_parse<Value>(written, in_.options);
            const bool is_set = listed && is_reordered(*listed, before);
            item_matcher<Value> matcher(is_set ? *listed : before, after);
            // Otherwise a codec has made other items of them.
            if (is_set || before.size() == parts.entries.size()) matcher.match_equal();
            if (!is_set && before.size() == parts.entries.size()) matcher.match_edited();

            // The items of a set stay where they are, and new ones follow. Clang warns within libstdc++'s
            // stable_sort().
            std::vector<std::pair<std::size_t, std::size_t>> order;
            for (std::size_t j = 0; j != after.size(); ++j) order.emplace_back(matcher.origins[j], j);
            if (is_set) std::sort(order.begin(), order.end());

            std::vector<new_entry> wanted;
            for (const auto& [i, j] : order)
            {
                if (i == not_found) wanted.push_back({i, style_.render(after[j], parts.new_indentation())});
                else if (is_set) wanted.push_back({i, std::string(parts.entries[i].content)});
                else
                    wanted.push_back(
                        {i, edit_value(parts.entries[i].content, place_of(parts, i, where), before[i], after[j])});
            }
            return wanted;
        }

        /// Whether reading has sorted the items or dropped repeated ones, as a std::set does.
        static bool is_reordered(const Value& listed, const Value& read)
        {
            // Not by ==, for which an integer beyond 2^53 differs from the double that it was read as.
            const auto hashes_of = [](const Value& items) {
                std::vector<std::uint64_t> hashes;
                for (const Value& item : items) hashes.push_back(detail::hash_of(item));
                return hashes;
            };
            if (hashes_of(listed) == hashes_of(read)) return false;
            const auto distinct = [&](const Value& items) {
                std::vector<std::uint64_t> hashes = hashes_of(items);
                std::sort(hashes.begin(), hashes.end());
                hashes.erase(std::unique(hashes.begin(), hashes.end()), hashes.end());
                return hashes;
            };
            const std::vector<std::uint64_t> kept = distinct(read);
            return kept.size() == read.size() && kept == distinct(listed);
        }

        source& in_;
        text_style style_;
    };
}
