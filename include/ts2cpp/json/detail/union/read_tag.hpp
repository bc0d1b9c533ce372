// Finds the tags of an object, wherever they stand, and follows them through the plan of a union.
#pragma once

#include "../read/read_scalar.hpp"
#include "../source/look_ahead.hpp"
#include "union_plan.hpp"

namespace ts2cpp::json::detail
{
    struct tag_lookup
    {
        const choice* next;    // Null if no alternative has this tag, or can do without it.
        const choice* reserve; // Those that get their turn if `next` fails.
    };

    /// The value of the tag; `at` itself if there is none, and null if the text is not JSON.
    template <class Source>
    position_in<Source> find_tag(Source& in, position_in<Source> at, const choice& node)
    {
        // A union within this one most often asks for the same tag.
        if (in.last_tag.object == at && in.last_tag.key == *node.tag)
            return static_cast<position_in<Source>>(in.last_tag.value);
        const std::size_t depth_left = in.depth_left;
        typename Source::cursor cursor{};
        auto next = in.open_object(at, cursor);
        position_in<Source> found = nullptr;
        while (next.more && found == nullptr)
        {
            if constexpr (Source::is_text)
                if (in.has_key(next.at, node.tag_pattern) &&
                    (found = in.pass_key(next.at, node.tag_pattern.size)) != nullptr)
                    break;
            std::string_view key;
            const position_in<Source> item = in.read_key(next.at, cursor, key);
            if (item == nullptr) break;
            if (key.size() == node.tag->size() && same_bytes(key.data(), node.tag->data(), key.size())) found = item;
            else if (const position_in<Source> after = look_past(in, item)) next = in.next_member(after, cursor);
            else break;
        }
        in.depth_left = depth_left;
        if (found == nullptr && (next.more || next.at == nullptr)) return nullptr;
        in.last_tag = {at, *node.tag, found != nullptr ? found : at};
        return found != nullptr ? found : at;
    }

    template <class Source>
    tag_lookup follow_tag(Source& in, position_in<Source> at, const choice& node)
    {
        ++in.muted;
        const position_in<Source> tag_at = find_tag(in, at, node);
        literal given;
        const bool is_read =
            tag_at != nullptr && tag_at != at && read_literal(in, tag_at, node.kinds, given) != nullptr;
        --in.muted;
        const std::size_t place = is_read ? node.index->find(given) : not_found;
        if (TS2CPP_LIKELY(place != not_found)) return {node.by_value[place], node.keeping};
        if (tag_at == nullptr) return {nullptr, nullptr};
        if (tag_at == at) return {node.if_absent, nullptr};
        // An untagged alternative drops this null, and only a comparison would notice a repeat of its key.
        if (in.options.null_as_absent && in.is(tag_at, kind::null)) return {node.if_absent, node.untagged};
        if (is_read && node.if_unlisted != nullptr) return {node.if_unlisted, nullptr};
        return {nullptr, node.untagged};
    }

    /// Adds the objects that need the absent tag, and have a further one that matches and that `chosen` would drop.
    template <class Source>
    TS2CPP_COLD void find_companions(Source& in, position_in<Source> at, const choice& node, std::size_t chosen,
                                     candidate_list& out)
    {
        if (node.companions.empty()) return;
        std::string kept;
        ++in.comparisons;
        ++in.muted;
        each_member(in, at, [&](std::string_view key, position_in<Source> item) {
            kept.assign(key);
            literal given;
            const bool is_read = read_literal(in, item, scalar_kinds, given) != nullptr;
            const bool counts = is_read && (given.type != kind::null || !in.options.null_as_absent);
            for (const tag_value& each : node.companions)
                if (counts && each.key == kept && *each.value == given && !node.if_absent->keeps(chosen, kept))
                    out.push_back({each.owner, 0});
            return look_past(in, item);
        });
        --in.muted;
    }

    /// Reports a tag that is absent, or has a value that no alternative takes.
    template <class Source>
    TS2CPP_COLD position_in<Source> refuse_tag(Source& in, position_in<Source> at, const choice& node)
    {
        // If the search fails, a text is no JSON and says so itself, and a tree records its fault now.
        const position_in<Source> tag_at = find_tag(in, at, node);
        if (tag_at == nullptr) return nullptr;
        const bool goes_on = tag_at == at
                                 ? in.record(at, errc::missing_key,
                                             {missing_key_cause, "; expected ", node.index->literals}, 0, node.tag)
                                 : refuse_literal(in, tag_at, node.index->literals) != nullptr;
        return goes_on ? in.skip(at) : nullptr;
    }
}
