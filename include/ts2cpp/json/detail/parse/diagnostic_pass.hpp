// A second walk over a document, after a failure or where repeated keys are refused. It finds the path of each fault.
#pragma once

#include "../source/traverse.hpp"

namespace ts2cpp::json::detail
{
    /// A member that a later one with the same key replaces.
    struct superseded
    {
        const void* key_at;
        const void* after;
    };

    template <class Source>
    class diagnostic_pass
    {
    public:
        using position = position_in<Source>;

        explicit diagnostic_pass(Source& source) : in_(source) {}

        /// Where the walk is; after a failure, where it failed.
        std::string path;
        /// The value of the repeated key that the walk failed at.
        position repeated = nullptr;
        buffer<superseded> replaced;

        /// Checks the whole document and notes the paths of the source's faults. Returns null if it is not valid JSON.
        TS2CPP_COLD position run(position root)
        {
            in_.depth_left = in_.options.max_depth;
            for (const fault& wanted : in_.faults)
            {
                places_.note(wanted.at);
                if (wanted.union_at != nullptr) places_.note(wanted.union_at);
            }
            return visit(root);
        }

        /// The error for a fault, without a place in a text.
        TS2CPP_COLD error describe(const fault& found) const
        {
            std::string pointer(path_of(found.at));
            if (found.missing_key != nullptr) append_key(pointer, *found.missing_key);
            std::string cause;
            if (found.union_at != nullptr)
            {
                const std::string_view outer = path_of(found.union_at);
                const std::string_view inner = std::string_view(pointer).substr(outer.size());
                append_message(cause, {"no alternative accepts this ", kind_name_at(found.union_at),
                                       "; for the closest, ", inner, inner.empty() ? "" : ": "});
                pointer.resize(outer.size());
            }
            append_message(
                cause, {std::string_view(in_.causes.data() + found.cause_begin, found.cause_end - found.cause_begin)});
            if (found.cause_begin == found.cause_end && found.code == errc::wrong_type)
            {
                append_message(cause, {"expected "});
                append_kinds(cause, found.expected);
                append_message(cause, {", got ", kind_name_at(found.at)});
            }
            return {found.union_at != nullptr ? errc::no_alternative : found.code, std::move(cause),
                    std::move(pointer)};
        }

    private:
        std::string_view kind_name_at(const void* at) const
        {
            return kind_name(in_.kind_at(static_cast<position>(at)));
        }

        std::string_view path_of(const void* at) const
        {
            const memo_entry& place = *places_.find(at);
            return {paths_.data() + place.choice, place.count};
        }

        TS2CPP_COLD position visit(position at)
        {
            if (places_.find(at) != nullptr)
            {
                places_.note(at) = {nullptr, path.size(), paths_.size()};
                paths_.append(path.data(), path.size());
            }
            const kind found = in_.kind_at(at);
            if (found != kind::array && found != kind::object) return in_.skip(at);

            const std::size_t length = path.size();
            typename Source::cursor cursor{};
            memo keys;
            auto next = found == kind::array ? in_.open_array(at, cursor) : in_.open_object(at, cursor);
            for (std::size_t index = 0; next.more; ++index)
            {
                if (found == kind::array) append_index(path, index);
                const position after = found == kind::array ? visit(next.at) : visit_member(next.at, cursor, keys);
                if (after == nullptr) return nullptr;
                path.resize(length);
                next = found == kind::array ? in_.next_item(after, cursor) : in_.next_member(after, cursor);
            }
            return next.at;
        }

        position visit_member(position at, typename Source::cursor& cursor, [[maybe_unused]] memo& keys)
        {
            std::string_view key;
            const position item = in_.read_key(at, cursor, key);
            if (item == nullptr) return nullptr;
            append_key(path, key);
            if constexpr (Source::is_text) return visit_repeatable(at, item, last_with_key(key, keys));
            else return visit(item);
        }

        /// Where the last member with this key ended and how long it was; blank for a new key.
        memo_entry& last_with_key(std::string_view key, memo& keys)
        {
            std::string kept;
            // The seed, an address, is one that the sender does not know.
            for (std::uint64_t hash = seeded_hash(key, reinterpret_cast<std::uintptr_t>(this));; ++hash)
            {
                memo_entry& last = keys.note(this, hash);
                if (last.after == nullptr) return last;
                if (!in_.is_in_text(key)) key = kept.assign(key);
                std::string_view other;
                in_.view_string(static_cast<position>(last.after) - last.count, other);
                if (other == key) return last;
            }
        }

        position visit_repeatable(position key_at, position item, memo_entry& last)
        {
            if (last.after != nullptr && in_.options.reject_duplicate_keys)
            {
                repeated = item;
                return nullptr;
            }
            const position after = visit(item);
            if (after == nullptr) return nullptr;
            if (last.after != nullptr) replaced.push_back({static_cast<position>(last.after) - last.count, last.after});
            last = {after, distance(key_at, after)};
            return after;
        }

        Source& in_;
        memo places_;
        std::string paths_;
    };
}
