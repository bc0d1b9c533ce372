// Reads a text one event at a time, and can wait for more of it between any two. The grammar is the source's: this
// only remembers which of its steps comes next, and repeats a step that ran into the end of the text so far.
#pragma once

#include "../parse/text_parser.hpp"
#include "../read/value_builder.hpp"
#include "chunk_input.hpp"

namespace ts2cpp::json::detail
{
    enum class event : unsigned char
    {
        needs_input, ///< More input is needed.
        ended,
        failed,
        arrived, ///< A value starts here. The next call reads it.
        passed,  ///< A value was checked without being read; `text` is its JSON.
        null,
        boolean,
        number,
        string,
        key,
        begin_array,
        end_array,
        begin_object,
        end_object,
    };

    /// How much of the value that comes next is only checked.
    enum class passing : unsigned char
    {
        nothing,
        scalars,
        whole,
    };

    template <class Source>
    class event_reader
    {
    public:
        explicit event_reader(const parse_options& chosen) : options(chosen) {}

        const parse_options options;

        // What the last event carries.
        std::string_view text;
        number numeric;
        bool truth = false;
        result<void> outcome;

        /// The input, to add to. What the last event carries is then no longer valid.
        chunk_input& refill()
        {
            source_.reset();
            return input_;
        }

        const chunk_input& input() const { return input_; }
        std::size_t depth() const { return open_.size(); }

        /// After `arrived`, the kind of the value.
        kind next_kind() const { return Source::kind_at(input_.start()); }

        /// The pointer to the value that has arrived or was passed.
        std::string path() const
        {
            std::string pointer;
            for (std::size_t level = 0; level != open_.size() - (is_between_entries() ? 1 : 0); ++level)
            {
                if (open_[level].is_object) append_key(pointer, open_[level].key);
                else append_index(pointer, open_[level].index);
            }
            return pointer;
        }

        /// After `arrived` or `passed`, places an error that lies `offset` bytes into the value.
        error with_location(const error& found, std::size_t offset) { return input_.with_location(found, offset); }

        event next(passing how = passing::nothing)
        {
            if (!outcome) return event::failed;
            if (stage_ == stage::ended) return event::ended;
            if (stage_ == stage::passed) advance(input_.start() + text.size(), stage::after_value);
            if (!source_ && !resume()) return event::needs_input;
            source_->depth_left = options.max_depth - depth();
            const char* const at = input_.start();
            switch (stage_)
            {
            case stage::start: return arrive(source_->value_from(at));
            case stage::item: return arrive(at);
            case stage::key: return read_key(at);
            case stage::value: return read_value(at, how);
            case stage::close: return close();
            default: return open_.empty() ? read_end(at) : read_separator(at);
            }
        }

    private:
        enum class stage : unsigned char
        {
            start,
            key,
            item,
            value,
            passed,
            after_value,
            close,
            ended,
        };

        struct container
        {
            bool is_object;
            std::size_t index;
            std::string key;
            value seen; // The keys so far, where repeats are refused.
        };

        bool is_between_entries() const
        {
            return !open_.empty() && (stage_ == stage::key || stage_ == stage::after_value);
        }

        /// A long step is repeated only once its text has grown by an eighth, which keeps the total time linear.
        bool resume()
        {
            const std::size_t size = input_.window().size();
            if (tried_ > 4096 && size < tried_ + tried_ / 8 && !input_.is_finished() && !input_.is_broken())
                return false;
            source_.emplace(input_.window(), options);
            tried_ = 0;
            return true;
        }

        void advance(const char* to, stage then)
        {
            input_.consume(distance(input_.start(), to));
            stage_ = then;
        }

        /// Whether the step that ended at `after` could come out otherwise with more text.
        bool is_cut_short(const char* after, bool may_go_on = false) const
        {
            if (input_.is_complete()) return false;
            return after != nullptr ? may_go_on && after == source_->end : source_->syntax.code == errc::unexpected_end;
        }

        event wait()
        {
            if (input_.is_broken())
            {
                outcome = input_.decoding_error();
                return event::failed;
            }
            tried_ = input_.window().size();
            source_.reset();
            return event::needs_input;
        }

        event fail(const syntax_fault& fault)
        {
            outcome = with_location(syntax_error(fault, path()), distance(input_.start(), fault.at));
            return event::failed;
        }

        event give_up() { return is_cut_short(nullptr) ? wait() : fail(source_->syntax); }

        event arrive(const char* at)
        {
            if (at == nullptr) return give_up();
            advance(at, stage::value);
            return event::arrived;
        }

        event read_key(const char* at)
        {
            const char* const item = source_->read_key(at, cursor_, text);
            if (item == nullptr) return give_up();
            advance(item, stage::item);
            container& object = open_.back();
            object.key = text;
            if (!options.reject_duplicate_keys) return event::key;
            if (object.seen.contains(text)) return fail({item, repeated_key, errc::duplicate_key});
            object.seen[text];
            return event::key;
        }

        /// A number is only checked here: until it is known to be whole, its range means nothing.
        const char* read_scalar(const char* at, kind found)
        {
            if (found == kind::string) return source_->view_string(at, text);
            return found == kind::boolean ? source_->read_boolean(at, truth) : source_->skip(at);
        }

        event read_value(const char* at, passing how)
        {
            const kind found = Source::kind_at(at);
            const bool is_container = found == kind::array || found == kind::object;
            if (is_container && how != passing::whole) return open(at, found == kind::object);
            const char* const after = how == passing::nothing ? read_scalar(at, found) : source_->skip(at);
            if (is_cut_short(after, found == kind::number)) return wait();
            if (after == nullptr && is_container)
            {
                // The way to the fault gives its path.
                source_.reset();
                while (next(passing::scalars) > event::failed) continue;
                return event::failed;
            }
            if (after == nullptr) return give_up();
            if (how != passing::nothing)
            {
                text = {at, distance(at, after)};
                stage_ = stage::passed;
                return event::passed;
            }
            if (found == kind::number && source_->read_number(at, numeric) == nullptr)
                return fail({at, beyond_double, errc::out_of_range});
            advance(after, stage::after_value);
            constexpr event scalars[] = {event::null, event::boolean, event::number, event::string};
            return scalars[static_cast<unsigned>(found)];
        }

        event open(const char* at, bool is_object)
        {
            const auto first = is_object ? source_->open_object(at, cursor_) : source_->open_array(at, cursor_);
            if (first.at == nullptr) return give_up();
            open_.push_back({is_object, 0, {}, {}});
            enter(first);
            return is_object ? event::begin_object : event::begin_array;
        }

        void enter(step<const char*> entry)
        {
            advance(entry.at, !entry.more ? stage::close : open_.back().is_object ? stage::key : stage::item);
        }

        event read_separator(const char* at)
        {
            const auto entry =
                open_.back().is_object ? source_->next_member(at, cursor_) : source_->next_item(at, cursor_);
            if (entry.at == nullptr) return give_up();
            ++open_.back().index;
            enter(entry);
            return stage_ == stage::close ? close() : stage_ == stage::key ? read_key(entry.at) : arrive(entry.at);
        }

        event close()
        {
            const bool was_object = open_.back().is_object;
            open_.pop_back();
            stage_ = stage::after_value;
            return was_object ? event::end_object : event::end_array;
        }

        event read_end(const char* at)
        {
            if (!source_->finish(at)) return give_up();
            if (!input_.is_complete()) return wait();
            stage_ = stage::ended;
            return event::ended;
        }

        chunk_input input_;
        std::optional<Source> source_;
        typename Source::cursor cursor_;
        std::vector<container> open_;
        stage stage_ = stage::start;
        std::size_t tried_ = 0; // The size of the window when a step last ran out of it.
    };

    /// Depends on `User` so that it is compiled only where a template that holds it is used.
    template <class User>
    using event_reader_for = event_reader<std::conditional_t<std::is_void_v<User>, void, text_source>>;
}
