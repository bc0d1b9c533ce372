// The sixteen bytes of a json::value, as plain data that owns nothing by itself.
#pragma once

#include "../../kind.hpp"
#include "../base/allocator.hpp"
#include "../base/bits.hpp"
#include "../base/round_to.hpp"

#include <type_traits>

namespace ts2cpp::json::detail
{
    /// What a cell holds. The numbers below `null` are short strings.
    enum class cell_tag : unsigned char
    {
        null = 16,
        boolean,
        natural,
        negative,
        floating,
        long_string,
        array,
        object,
    };

    /// Converts between a word's value and the word whose bytes lie in memory lowest first.
    TS2CPP_INLINE constexpr std::uint64_t little_endian(std::uint64_t word)
    {
#ifdef TS2CPP_BIG_ENDIAN
        return __builtin_bswap64(word);
#else
        return word;
#endif
    }

    /// With GNU extensions, `__int128` is integral too.
    template <class T, bool = std::is_integral_v<T>>
    inline constexpr bool is_narrow_integer = false;
    template <class T>
    inline constexpr bool is_narrow_integer<T, true> = sizeof(T) <= sizeof(std::uint64_t);

    /// The last byte is the tag. A short string fills the bytes before it, padded with zeros, and its tag is the room
    /// left, so that even the longest ends in a zero. Otherwise `head` is a scalar or points to a block, and the rest
    /// of `tail` is a size. The block of an object holds keys and values in turn.
    struct cell
    {
        static constexpr std::size_t short_room = 15;

        std::uint64_t head;
        std::uint64_t tail;

        static constexpr cell of(cell_tag tag, std::uint64_t payload = 0, std::size_t size = 0) noexcept
        {
            return {payload, little_endian((static_cast<std::uint64_t>(tag) << 56) | size)};
        }

        static cell of_block(cell_tag tag, const void* block, std::size_t size) noexcept
        {
            return of(tag, reinterpret_cast<std::uintptr_t>(block), size);
        }

        template <class Scalar>
        static cell of_scalar(Scalar scalar) noexcept
        {
            if constexpr (std::is_floating_point_v<Scalar>)
            {
                const auto wide = static_cast<double>(scalar);
                std::uint64_t bits = 0;
                std::memcpy(&bits, &wide, sizeof bits);
                return of(cell_tag::floating, bits);
            }
            else if constexpr (std::is_signed_v<Scalar>)
                return of(scalar < 0 ? cell_tag::negative : cell_tag::natural, static_cast<std::uint64_t>(scalar));
            else return of(std::is_same_v<Scalar, bool> ? cell_tag::boolean : cell_tag::natural, scalar);
        }

        /// A string that, if it is long, stays where it is.
        TS2CPP_INLINE static cell viewing(std::string_view text) noexcept
        {
            const char* const p = text.data();
            const std::size_t size = text.size();
            if (size > short_room) return of_block(cell_tag::long_string, p, size);
            std::uint64_t first = 0;
            std::uint64_t second = static_cast<std::uint64_t>(short_room - size) << 56;
            if (size >= 8)
            {
                first = load<8>(p);
                second |= (load<8>(p + size - 8) >> 8) >> (8 * (short_room - size));
            }
            else if (size >= 4) first = load<4>(p) | (load<4>(p + size - 4) << (8 * (size - 4)));
            else if (size != 0)
                first = byte_at(p) | (byte_at(p + size / 2) << (8 * (size / 2))) |
                        (byte_at(p + size - 1) << (8 * (size - 1)));
            return {little_endian(first), little_endian(second)};
        }

        cell_tag tag() const noexcept { return static_cast<cell_tag>(little_endian(tail) >> 56); }
        bool is_short() const noexcept { return tag() < cell_tag::null; }
        bool is_container() const noexcept { return tag() >= cell_tag::array; }
        bool has_block() const noexcept { return tag() >= cell_tag::long_string && head != 0; }

        json::kind kind() const noexcept
        {
            constexpr json::kind kinds[] = {kind::null,   kind::boolean, kind::number, kind::number,
                                            kind::number, kind::string,  kind::array,  kind::object};
            return is_short() ? kind::string : kinds[static_cast<unsigned>(tag()) & 7];
        }

        /// The bytes of a long string, the items of an array or the members of an object.
        std::size_t size() const noexcept { return static_cast<std::size_t>(little_endian(tail) << 8 >> 8); }
        void resize(std::size_t count) noexcept { *this = of(tag(), head, count); }

        /// How many cells one item or member takes.
        std::size_t stride() const noexcept { return tag() == cell_tag::object ? 2 : 1; }

        template <class Part = cell>
        Part* block() const noexcept
        {
            return reinterpret_cast<Part*>(static_cast<std::uintptr_t>(head)); // NOLINT(performance-no-int-to-ptr)
        }

        std::string_view text() const noexcept
        {
            if (is_short()) return {reinterpret_cast<const char*>(this), short_room - static_cast<std::size_t>(tag())};
            return {block<const char>(), size()};
        }

        /// A number as the nearest double.
        double nearest() const noexcept
        {
            if (tag() == cell_tag::natural) return round_to<double>(head);
            if (tag() == cell_tag::negative) return round_to<double>(static_cast<std::int64_t>(head));
            double number = 0;
            std::memcpy(&number, &head, sizeof number);
            return number;
        }

        /// A number as a 64-bit integer where it is one, and otherwise unchanged.
        cell whole() const noexcept
        {
            const double number = nearest();
            if (tag() != cell_tag::floating || !(number >= -0x1p63 && number < 0x1p64)) return *this;
            const cell integer = number < 0 ? of_scalar(static_cast<std::int64_t>(number))
                                            : of_scalar(static_cast<std::uint64_t>(number));
            return integer.nearest() == number ? integer : *this;
        }

        /// Whether two strings are equal.
        TS2CPP_INLINE bool same_text(const cell& other) const noexcept
        {
            if (tail != other.tail) return false;
            return head == other.head ||
                   (!is_short() && same_bytes(block<const char>(), other.block<const char>(), size()));
        }
    };

    /// Up to this many members, comparing every key is faster than hashing.
    inline constexpr std::size_t largest_unindexed_object = 12;

    /// The size of the hash table that follows the members in an object's block: a power of two, or 0.
    inline std::size_t index_slots(std::size_t capacity) noexcept
    {
        return capacity <= largest_unindexed_object ? 0 : std::size_t{4} << (63 - leading_zeros(capacity - 1));
    }

    inline std::size_t block_bytes(cell_tag tag, std::size_t capacity) noexcept
    {
        if (tag == cell_tag::long_string) return capacity + 1;
        if (tag == cell_tag::array) return capacity * sizeof(cell);
        return 2 * capacity * sizeof(cell) + index_slots(capacity) * sizeof(std::uint32_t);
    }

    /// Before a block lies a word with its capacity and, in the lowest bit, whether a `allocator` lies before that.
    using block_header = std::uint64_t;

    /// A long string, array or object with room for `capacity` bytes, items or members, none of them initialised.
    TS2CPP_INLINE cell allocate_block(cell_tag tag, std::size_t size, std::size_t capacity, const allocator& source)
    {
        const std::size_t prefix = source.is_heap() ? 0 : sizeof(allocator);
        char* const start =
            static_cast<char*>(source.allocate(prefix + sizeof(block_header) + block_bytes(tag, capacity)));
        if (prefix != 0) new (start) allocator(source);
        return cell::of_block(
            tag, new (start + prefix) block_header(2 * block_header{capacity} + (prefix != 0 ? 1 : 0)) + 1, size);
    }

    inline std::size_t capacity_of(const cell& owner) noexcept
    {
        return owner.head == 0 ? 0 : static_cast<std::size_t>(owner.block<block_header>()[-1] / 2);
    }

    /// Frees a cell's own block, but not those of the cells in it.
    TS2CPP_INLINE void release_block(const cell& owner) noexcept
    {
        block_header* const header = owner.block<block_header>() - 1;
        if (*header % 2 == 0) return ::operator delete(header);
        allocator* const start = reinterpret_cast<allocator*>(header) - 1;
        allocator(*start).release(start, sizeof(allocator) + sizeof(block_header) +
                                             block_bytes(owner.tag(), capacity_of(owner)));
    }

    TS2CPP_INLINE cell copy_text(std::string_view text, const allocator& source = {})
    {
        if (text.size() <= cell::short_room) return cell::viewing(text);
        const cell copy = allocate_block(cell_tag::long_string, text.size(), text.size(), source);
        std::memcpy(copy.block<char>(), text.data(), text.size());
        copy.block<char>()[text.size()] = '\0';
        return copy;
    }
}
