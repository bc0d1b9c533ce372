// Base64, as in RFC 4648.
#pragma once

#include "../base/bits.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace ts2cpp::json::detail
{
    inline constexpr char base64_letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    /// The six bits that each letter stands for, and a flag for a letter that is not in the usual alphabet.
    struct base64_table
    {
        static constexpr std::uint8_t bits = 63;
        static constexpr std::uint8_t of_urls = 64;
        static constexpr std::uint8_t invalid = 128;

        std::uint8_t values[256] = {};

        constexpr base64_table()
        {
            for (std::uint8_t& each : values) each = invalid;
            for (std::uint8_t i = 0; i < 64; ++i) values[static_cast<unsigned char>(base64_letters[i])] = i;
            values[static_cast<unsigned char>('-')] = 62 | of_urls;
            values[static_cast<unsigned char>('_')] = 63 | of_urls;
        }
    };

    inline constexpr base64_table base64_values;

    inline std::string to_base64(const std::uint8_t* bytes, std::size_t size)
    {
        std::string text((size + 2) / 3 * 4, '=');
        char* out = text.data();
        const auto put = [&out](std::uint32_t group, int letters) {
            for (int i = 0; i < letters; ++i) *out++ = base64_letters[group >> (18 - 6 * i) & 63];
        };
        for (; size >= 3; size -= 3, bytes += 3)
            put(std::uint32_t{bytes[0]} << 16 | std::uint32_t{bytes[1]} << 8 | bytes[2], 4);
        if (size == 2) put(std::uint32_t{bytes[0]} << 16 | std::uint32_t{bytes[1]} << 8, 3);
        if (size == 1) put(std::uint32_t{bytes[0]} << 16, 2);
        return text;
    }

    /// A text in either alphabet, with all of its padding or none.
    class base64_text
    {
    public:
        explicit base64_text(std::string_view text) : letters_(text), is_padded_(text.size() % 4 == 0)
        {
            for (int i = 0; i < 2 && is_padded_ && !letters_.empty() && letters_.back() == '='; ++i)
                letters_.remove_suffix(1);
        }

        /// How many bytes it stands for.
        std::size_t size() const { return letters_.size() / 4 * 3 + letters_.size() % 4 * 3 / 4; }

        /// Fills size() bytes. Returns why the text is not base64, or else null.
        const char* decode(std::uint8_t* out)
        {
            const char* next = letters_.data();
            unsigned flags = 0;
            const auto take = [&](std::size_t letters) {
                std::uint32_t group = 0;
                for (std::size_t i = 0; i < letters; ++i)
                {
                    const std::uint32_t found = base64_values.values[byte_at(next++)];
                    flags |= found;
                    group |= (found & base64_table::bits) << (18 - 6 * i);
                }
                for (std::size_t i = 1; i < letters; ++i) *out++ = static_cast<std::uint8_t>(group >> (24 - 8 * i));
                return group;
            };
            for (std::size_t groups = letters_.size() / 4; groups != 0; --groups) take(4);
            const std::size_t rest = letters_.size() % 4;
            const std::uint32_t spare_bits = take(rest) & (rest == 2 ? 0xFFFFU : 0xFFU);
            is_usual_ = is_padded_ && spare_bits == 0 && (flags & base64_table::of_urls) == 0;
            if ((flags & base64_table::invalid) != 0)
                return "expected base64, got a character that it does not have there";
            return rest == 1 ? "expected base64, got a text that ends within a byte" : nullptr;
        }

        /// After decode(): whether to_base64() gives this very text.
        bool is_usual() const { return is_usual_; }

    private:
        std::string_view letters_;
        bool is_padded_;
        bool is_usual_ = false;
    };
}
