// An array or object as it is written, cut into pieces that can be put together again with other entries.
//
//     [ // head
//       // lead
//       1 /* middle */, // tail
//       2
//       // closing
//     ]
#pragma once

#include "../source/text_source.hpp"
#include "text_style.hpp"

namespace ts2cpp::json::detail
{
    /// An item or member in the new text of a container.
    struct new_entry
    {
        /// The entry whose place it takes, and whose comments it keeps, or not_found.
        std::size_t origin;
        std::string text;
    };

    /// A template only so that a file which updates no text does not compile it.
    template <class Source>
    class container_text
    {
    public:
        struct entry
        {
            std::string key;
            std::string_view lead;
            /// The key with its colon, as written. Empty in an array.
            std::string_view label;
            std::string_view colon;
            std::string_view content;
            std::string_view middle;
            std::string_view tail;
        };

        /// The container at `at` is valid JSON, and lies on a line that starts with `indentation`.
        container_text(Source& in, const char* at, std::string_view indentation, const text_style& style)
            : in_(in), style_(style), indentation_(indentation), is_object_(*at == '{')
        {
            typename Source::cursor cursor{};
            head_ = rest_of_line(at + 1);
            const char* done = at + 1 + head_.size();
            auto next = is_object_ ? in.open_object(at, cursor) : in.open_array(at, cursor);
            while (next.more)
            {
                entry& added = entries.emplace_back();
                std::string_view key;
                const char* const item = is_object_ ? in.read_key(next.at, cursor, key) : next.at;
                added.key = key;
                added.lead = between(done, next.at);
                added.label = between(next.at, item);
                if (is_object_) added.colon = between(in.skip(next.at), item);
                const char* const after = in.skip(item);
                added.content = between(item, after);
                const char* const separator = skip_gap(after);
                has_trailing_comma_ = *separator == ',';
                if (has_trailing_comma_) added.middle = between(after, separator);
                done = has_trailing_comma_ ? separator + 1 : after;
                added.tail = rest_of_line(done);
                done += added.tail.size();
                next = is_object_ ? in.next_member(after, cursor) : in.next_item(after, cursor);
            }
            closing_ = between(done, next.at - 1);
        }

        std::vector<entry> entries;

        /// What the line of an entry starts with, if it has a line of its own.
        std::optional<std::string_view> indentation_of(const entry& each) const
        {
            if (!has_line_break(each.lead)) return std::nullopt;
            return indentation_at(each.lead, each.lead.size());
        }

        /// The same for an entry that is added.
        std::optional<std::string> new_indentation() const
        {
            if (entries.empty())
                return style_.is_multiline ? std::optional(std::string(indentation_).append(style_.unit))
                                           : std::nullopt;
            const std::optional<std::string_view> last = indentation_of(entries.back());
            return last ? std::optional(std::string(*last)) : std::nullopt;
        }

        std::string_view new_colon() const
        {
            const bool is_plain =
                !entries.empty() && !has_comment(entries.back().colon) && !has_line_break(entries.back().colon);
            return is_plain ? entries.back().colon : style_.is_spaced ? ": " : ":";
        }

        /// The container with these entries. The comments beside those that go stay where they were.
        std::string join(const std::vector<new_entry>& wanted) const
        {
            const std::vector<std::string> orphans = orphaned_comments(wanted);
            const std::string separator = new_lead();
            writer out{style_.line_end, std::string(1, is_object_ ? '{' : '[')};
            out.add(head_);
            for (std::size_t i = 0; i != wanted.size(); ++i)
            {
                const std::size_t origin = wanted[i].origin;
                const entry* const kept = origin != not_found ? &entries[origin] : nullptr;
                if (kept != nullptr) out.add(orphans[origin]);
                // Plain white space belongs to the place: the first entry of `[1, 2]` has none.
                const bool keeps_lead = kept != nullptr && (has_comment(kept->lead) || (origin == 0) == (i == 0));
                if (keeps_lead) out.add(kept->lead);
                else if (i != 0 || has_line_break(separator)) out.add(separator);
                else if (!entries.empty() && !has_comment(entries[0].lead)) out.add(entries[0].lead);
                out.start_line_if_needed();
                out.text += wanted[i].text;
                if (kept != nullptr) out.add(kept->middle);
                if (i + 1 != wanted.size() || has_trailing_comma_) out.add(",");
                if (kept != nullptr) out.add(kept->tail);
            }
            out.add(orphans.back());
            if (entries.empty() && has_line_break(separator) && !has_line_break(closing_))
            {
                out.add(has_comment(closing_) ? closing_ : std::string_view());
                out.add(std::string(style_.line_end).append(indentation_));
            }
            else if (out.text.size() > 1 || has_comment(closing_) || entries.empty()) out.add(closing_);
            out.add(is_object_ ? "}" : "]");
            return std::move(out.text);
        }

    private:
        /// Never lets anything join a line comment.
        struct writer
        {
            std::string_view line_end;
            std::string text;
            bool is_in_comment = false;

            void start_line_if_needed()
            {
                if (std::exchange(is_in_comment, false)) text += line_end;
            }

            /// Adds white space, comments or punctuation.
            void add(std::string_view gap)
            {
                if (gap.empty()) return;
                if (has_line_break(gap.substr(0, 1))) is_in_comment = false;
                start_line_if_needed();
                text += gap;
                syntax_fault unused;
                const char* const end = gap.data() + gap.size();
                for (const char* p = gap.data(); p != end;)
                {
                    is_in_comment = *p == '/' && p[1] == '/';
                    p = *p == '/' ? skip_comment(p, end, unused) : p + 1;
                }
            }
        };

        static std::string_view between(const char* from, const char* to) { return {from, distance(from, to)}; }
        static bool has_comment(std::string_view gap) { return gap.find('/') != std::string_view::npos; }

        const char* skip_gap(const char* p) const
        {
            while (*p == '/' || is_white_space(*p)) p = *p == '/' ? skip_comment(p, in_.end, in_.syntax) : p + 1;
            return p;
        }

        /// The blanks and comments from `start` on, if nothing else follows on their line.
        std::string_view rest_of_line(const char* start) const
        {
            const char* p = start;
            while (*p == '/' || *p == ' ' || *p == '\t') p = *p == '/' ? skip_comment(p, in_.end, in_.syntax) : p + 1;
            return between(start, *p == '\n' || *p == '\r' ? p : start);
        }

        std::string new_lead() const
        {
            if (const std::optional<std::string> indentation = new_indentation())
                return std::string(style_.line_end) + *indentation;
            if (entries.size() > 1 && !has_comment(entries.back().lead)) return std::string(entries.back().lead);
            return style_.is_spaced ? " " : "";
        }

        /// For each entry that stays, and for the end: the comments of those that go just before it.
        std::vector<std::string> orphaned_comments(const std::vector<new_entry>& wanted) const
        {
            std::vector<bool> stays(entries.size());
            for (const new_entry& each : wanted)
                if (each.origin != not_found) stays[each.origin] = true;
            std::vector<std::string> orphans(entries.size() + 1);
            writer waiting{style_.line_end, {}};
            for (std::size_t i = 0; i != entries.size(); ++i)
            {
                if (stays[i]) orphans[i] = std::exchange(waiting, writer{style_.line_end, {}}).text;
                else add_comments_of(entries[i], waiting);
            }
            orphans.back() = std::move(waiting.text);
            return orphans;
        }

        static void add_comments_of(const entry& gone, writer& out)
        {
            const std::size_t comments_end = gone.lead.find_last_not_of(" \t\r\n") + 1;
            out.add(gone.lead.substr(0, comments_end));
            std::string_view space = gone.lead.substr(comments_end);
            for (const std::string_view gap : {gone.middle, gone.tail})
            {
                if (!has_comment(gap)) continue;
                out.add(std::exchange(space, " "));
                out.add(gap.substr(gap.find('/')));
            }
        }

        Source& in_;
        const text_style& style_;
        const std::string_view indentation_;
        const bool is_object_;
        std::string_view head_;
        std::string_view closing_;
        bool has_trailing_comma_ = false;
    };
}
