// The wording of errors. Text is put together out of line, and only once something has failed.
#pragma once

#include "../../error.hpp"
#include "schema.hpp"

#include <initializer_list>

namespace ts2cpp::json::detail
{
    inline constexpr const char* not_utf8 = "the text is not valid UTF-8";
    inline constexpr const char* missing_key_cause = "missing required key";
    inline constexpr const char* forbidden_key_cause = "this key must be absent";
    inline constexpr const char* unexplained = "the document does not fit its type";
    inline constexpr const char* not_finite = "JSON cannot hold NaN or infinity";
    inline constexpr const char* beyond_double = "the number is beyond the range of a double";
    inline constexpr const char* repeated_key = "the key is repeated";
    inline constexpr const char* nested_too_deep = "arrays and objects are nested deeper than max_depth";

    /// One piece of a message. It refers to what it was made from.
    class message_part
    {
    public:
        constexpr message_part(const char* text) : single_(kind::string, text, 0) {}
        constexpr message_part(std::string_view text) : single_(text) {}
        constexpr message_part(double number) : single_(number) {}

        template <class Count, std::enable_if_t<std::is_unsigned_v<Count>, int> = 0>
        constexpr message_part(Count count) : count_(count), form_(form::count)
        {
        }

        /// Reads like `"a", "b" or 3`.
        constexpr message_part(span<literal> choices) : choices_(choices), form_(form::choices) {}

        TS2CPP_COLD void append_to(std::string& text) const
        {
            if (form_ == form::count) append_count(text, count_);
            else if (form_ == form::choices) append_choices(text);
            else if (single_.type == kind::number) append_number(text, single_.number);
            else text.append(single_.text.data(), single_.text.size());
        }

    private:
        enum class form : unsigned char
        {
            single,
            count,
            choices,
        };

        void append_choices(std::string& text) const
        {
            constexpr std::size_t most_listed = 32;
            for (std::size_t i = 0; i < choices_.size && i < most_listed; ++i)
            {
                const literal& choice = choices_[i];
                if (i != 0) message_part(i + 1 == choices_.size ? " or " : ", ").append_to(text);
                if (choice.type == kind::number) append_number(text, choice.number);
                else if (choice.type == kind::string) append_quoted(text, choice.text);
                else
                    message_part(choice.type == kind::null ? "null"
                                 : choice.number != 0      ? "true"
                                                           : "false")
                        .append_to(text);
            }
            if (choices_.size <= most_listed) return;
            for (const message_part& piece :
                 {message_part(" or one of "), message_part(choices_.size - most_listed), message_part(" more")})
                piece.append_to(text);
        }

        /// A document's strings may be huge or hold line breaks, and neither belongs in a log.
        static void append_quoted(std::string& text, std::string_view content)
        {
            constexpr std::size_t most_bytes = 80;
            text.push_back('"');
            for (std::size_t i = 0; i < content.size(); ++i)
            {
                const unsigned byte = byte_at(&content[i]);
                if (i >= most_bytes && (byte & 0xC0) != 0x80) return message_part("...\"").append_to(text);
                text.push_back(byte < 0x20 ? '?' : content[i]);
            }
            text.push_back('"');
        }

        literal single_;
        span<literal> choices_;
        std::uint64_t count_ = 0;
        form form_ = form::single;
    };

    using message_parts = std::initializer_list<message_part>;

    TS2CPP_COLD inline void append_message(std::string& text, message_parts words)
    {
        for (const message_part& piece : words) piece.append_to(text);
    }

    /// Reads like "number, string or null".
    TS2CPP_COLD inline void append_kinds(std::string& text, kind_set kinds)
    {
        if (kinds == 0) append_message(text, {"no value"});
        for (unsigned place = 1; kinds != 0; ++place)
        {
            const auto next = static_cast<kind>(place % 6); // Null comes last.
            if ((kinds & only(next)) == 0) continue;
            kinds &= ~only(next);
            append_message(text, {kind_name(next), kinds == 0 ? "" : (kinds & (kinds - 1)) == 0 ? " or " : ", "});
        }
    }
}
