// Bytes, which JSON holds as base64. A generated header includes this if it needs it.
#pragma once

#include "detail/form/base64.hpp"
#include "parse.hpp"
#include "serialize.hpp"

namespace ts2cpp::json
{
    /// `Uint8Array`, `Buffer` and `ArrayBuffer`. It is written as base64, where a plain vector is an array of numbers.
    struct bytes_t : std::vector<std::uint8_t>
    {
        using vector::vector;

        bytes_t() = default;
        bytes_t(std::vector<std::uint8_t> bytes) noexcept : vector(std::move(bytes)) {}

        /// The bytes of a text, as they are.
        explicit bytes_t(std::string_view text) : vector(text.begin(), text.end()) {}

        /// The same bytes as characters. It lasts until they are changed.
        std::string_view view() const noexcept { return {reinterpret_cast<const char*>(data()), size()}; }
    };

    namespace detail
    {
        struct bytes_form
        {
            static constexpr kind_set kinds = only(kind::string) | only(kind::array);

            template <class Source>
            static position_in<Source> read(Source& in, position_in<Source> at, bytes_t& out)
            {
                if (in.is(at, kind::array)) return read_numbers(in, at, out);
                if (!in.is(at, kind::string)) return refuse_kind(in, at, kinds);
                std::string_view text;
                const position_in<Source> after = in.view_string(at, text);
                if (after == nullptr || in.has_refused(at)) return after;
                base64_text encoded(text);
                if (!in.spend(at, encoded.size())) return nullptr;
                out.resize(encoded.size());
                if (const char* const cause = encoded.decode(out.data()))
                    return refuse(in, at, errc::invalid_value, {cause});
                if (!encoded.is_usual()) ++in.respelled;
                return after;
            }

            template <class Sink>
            static position_in<Sink> write(Sink& out, position_in<Sink> at, const bytes_t& item)
            {
                return out.string(at, to_base64(item.data(), item.size()));
            }

        private:
            /// Without one of its bytes the rest is of no use, so not even lenient reading leaves one out.
            template <class Source>
            static position_in<Source> read_numbers(Source& in, position_in<Source> at, bytes_t& out)
            {
                ++in.respelled;
                const bool was_lenient = std::exchange(in.is_lenient, false);
                const position_in<Source> after = reader<category::sequence>::read<no_rule>(in, at, out);
                in.is_lenient = was_lenient;
                return after;
            }
        };
    }

    template <>
    struct codec<bytes_t> : detail::own_codec
    {
        using wire_type = std::string;
        using own_rule = detail::in_form<detail::bytes_form>;

        static std::string encode(const bytes_t& bytes) { return detail::to_base64(bytes.data(), bytes.size()); }

        static result<bytes_t> decode(std::string_view text)
        {
            detail::base64_text encoded(text);
            bytes_t bytes(encoded.size());
            if (const char* const cause = encoded.decode(bytes.data())) return error(errc::invalid_value, cause);
            return result<bytes_t>(std::move(bytes));
        }

        static std::string_view content(const bytes_t& bytes) { return bytes.view(); }
    };
}

template <>
struct std::hash<ts2cpp::json::bytes_t>
{
    std::size_t operator()(const ts2cpp::json::bytes_t& bytes) const noexcept
    {
        return std::hash<std::string_view>()(bytes.view());
    }
};
