// JSON Pointer (RFC 6901): its syntax, and what it means in a json::value.
#pragma once

#include "../../result.hpp"
#include "../../value.hpp"

namespace ts2cpp::json::detail
{
    /// The same error, about a value that lies at `prefix`.
    TS2CPP_COLD inline error with_prefix(std::string_view prefix, const error& problem)
    {
        return {problem.code,   problem.message, std::string(prefix) + problem.path,
                problem.offset, problem.line,    problem.column};
    }

    /// `last_escape` is the highest digit that may follow a tilde.
    inline result<void> check_pointer(std::string_view pointer, char last_escape = '1')
    {
        const auto invalid = [pointer](const char* why) {
            return error(errc::invalid_pointer,
                         std::string("\"").append(pointer).append("\" is not a JSON Pointer: ").append(why));
        };
        if (!pointer.empty() && pointer[0] != '/') return invalid("it must be empty or start with /");
        for (std::size_t i = 0; i < pointer.size(); ++i)
            if (pointer[i] == '~' && (i + 1 == pointer.size() || pointer[i + 1] < '0' || pointer[i + 1] > last_escape))
                return invalid("write ~ as ~0, and / in a key as ~1");
        return {};
    }

    /// A position in a well-formed pointer.
    class pointer_steps
    {
    public:
        explicit pointer_steps(std::string_view pointer) noexcept : pointer_(pointer) {}

        bool done() const noexcept { return start_ == pointer_.size(); }
        bool at_last() const noexcept { return !done() && stop() == pointer_.size(); }
        void advance() noexcept { start_ = stop(); }

        /// The steps already taken.
        std::string_view behind() const noexcept { return pointer_.substr(0, start_); }

        /// The next step as it is written, with its slash.
        std::string_view step() const noexcept { return pointer_.substr(start_, stop() - start_); }

        /// The next step as a key.
        std::string key() const
        {
            std::string text;
            for (std::size_t i = start_ + 1, end = stop(); i != end; ++i)
                text += pointer_[i] == '~' ? "~/*"[pointer_[++i] - '0'] : pointer_[i];
            return text;
        }

        /// The next step as an index into `size` items: `size` for "-", and no_index for anything but plain digits.
        std::size_t index(std::size_t size) const noexcept
        {
            const std::string_view digits = step().substr(1);
            if (digits == "-") return size;
            if (digits.empty() || (digits[0] == '0' && digits.size() > 1)) return no_index;
            std::size_t number = 0;
            for (const char digit : digits)
            {
                if (digit < '0' || digit > '9') return no_index;
                if (number <= size) number = number * 10 + static_cast<std::size_t>(digit - '0');
            }
            return number;
        }

        /// Why the next step leads nowhere from a value of the kind `parent`.
        TS2CPP_COLD error miss(kind parent) const
        {
            std::string path(pointer_.substr(0, stop()));
            if (parent == kind::object) return {errc::missing_key, "no such key", std::move(path)};
            if (parent != kind::array)
                return {errc::wrong_type, std::string("expected array or object, got ").append(kind_name(parent)),
                        std::string(behind())};
            return {errc::out_of_range, index(0) == no_index ? "not an array index" : "no such item", std::move(path)};
        }

        static constexpr std::size_t no_index = static_cast<std::size_t>(-1);

    private:
        std::size_t stop() const noexcept
        {
            const std::size_t slash = pointer_.find('/', start_ + 1);
            return slash == std::string_view::npos ? pointer_.size() : slash;
        }

        std::string_view pointer_;
        std::size_t start_ = 0;
    };

    /// What the next step names in `parent`, or null.
    inline value* child_of(value& parent, const pointer_steps& steps)
    {
        if (parent.is_array())
            return steps.index(parent.size()) < parent.size() ? &parent[steps.index(parent.size())] : nullptr;
        if (!parent.is_object()) return nullptr;
        const value::iterator found = parent.find(steps.key());
        return found == parent.end() ? nullptr : &*found;
    }

    /// Takes steps for as long as they exist, and returns where that ends.
    inline value& descend(value& root, pointer_steps& steps)
    {
        value* at = &root;
        for (value* child = nullptr; !steps.done() && (child = child_of(*at, steps)) != nullptr; steps.advance())
            at = child;
        return *at;
    }

    /// Replaces what the remaining steps name. The last may also be a new key, or the end of an array.
    inline result<void> assign(value& root, pointer_steps steps, value item)
    {
        value& at = descend(root, steps);
        if (steps.done()) at = std::move(item);
        else if (steps.at_last() && at.is_object()) at[steps.key()] = std::move(item);
        else if (steps.at_last() && at.is_array() && steps.index(at.size()) == at.size()) at.push_back(std::move(item));
        else return steps.miss(at.kind());
        return {};
    }
}
