// The reader of generated structs.
#pragma once

#include "../codec/struct_layout.hpp"
#include "../source/key_order.hpp"
#include "key_guesser.hpp"
#include "read_scalar.hpp"

namespace ts2cpp::json::detail
{
    struct member_reader
    {
        shape_reader read;
        const type_shape* type;
    };

    template <class Source>
    const void* read_constant(read_state& in, const void* at, void*, const type_shape& self)
    {
        return expect_literal(static_cast<Source&>(in), static_cast<position_in<Source>>(at), self.literals[0]);
    }

    /// For a string that needs no escapes.
    template <class Source>
    const void* read_plain_constant(read_state& in, const void* start, void* out, const type_shape& self)
    {
        const std::string_view text = self.literals[0].text;
        const auto* const at = static_cast<const char*>(start);
        if (distance(at, static_cast<Source&>(in).end) >= text.size() + 2 && at[0] == '"' &&
            at[text.size() + 1] == '"' && same_bytes(at + 1, text.data(), text.size()))
            return at + text.size() + 2;
        return read_constant<Source>(in, start, out, self);
    }

    template <std::size_t Words>
    struct member_set
    {
        std::uint64_t words[Words];
    };

    /// Whether nothing has to be done for a struct before its first member, so that struct_reader::resume() will do.
    inline bool can_resume(const type_shape& shape)
    {
        return shape.members.size < 64 && shape.rest.is_null() && shape.defaults == nullptr;
    }

    /// One of 64 bits. Keys with different bits are different.
    TS2CPP_INLINE std::uint64_t bit_of_key(std::string_view key)
    {
        const std::size_t ends = key.empty() ? 0 : byte_at(key.data()) * 5 + byte_at(&key.back()) * 11;
        return std::uint64_t{1} << ((ends + key.size()) % 64);
    }

    template <class Source>
    class struct_reader : struct_layout<member_reader>
    {
    public:
        using position = position_in<Source>;

        TS2CPP_COLD explicit struct_reader(const type_shape& shape)
            : struct_layout(*shape.stored, shape.members, shape.forbidden_keys), shape_(shape),
              additional_(shape.stored->parts.size > count ? &*shape.parts[count] : nullptr)
        {
            for (std::size_t i = 0; i < count; ++i) fields[i].action = reader_of_member(i);
            required_.resize(count / 64 + 1);
            for (std::size_t i = 0; i < count; ++i)
                if (shape.members[i].use == required) required_[i / 64] |= std::uint64_t{1} << (i % 64);
            if constexpr (Source::is_text)
                guesser_.build(count, [this](std::size_t i) -> const key_pattern& { return fields[i].key; });
        }

        /// `Words` is how many words hold one bit for each member.
        template <std::size_t Words>
        TS2CPP_INLINE position read(Source& in, position at, void* object) const
        {
            if (TS2CPP_UNLIKELY(additional_ != nullptr))
                reset_value(*additional_->stored, byte_of(object, additional_offset));
            if (TS2CPP_UNLIKELY(in.is_lenient) && in.can_recover()) return read_leniently(in, at, object);
            const field* next = fields.begin();
            position p = at;
            if constexpr (Source::is_text)
            {
                // Most objects are written compactly and in their declared order, which needs no bookkeeping.
                position item = in.pass_compact_key(at, '{', next->key);
                if (item != nullptr && TS2CPP_LIKELY(in.depth_left != 0))
                {
                    --in.depth_left;
                    do
                    {
                        p = read_member(in, item, object, *next);
                        if (TS2CPP_UNLIKELY(p == nullptr)) return nullptr;
                        if ((++next)->described == nullptr && p != in.end && *p == '}')
                        {
                            ++in.depth_left;
                            return p + 1;
                        }
                    } while ((item = in.pass_compact_key(p, ',', next->key)) != nullptr);
                }
            }
            const auto index = static_cast<std::size_t>(next - fields.begin());
            member_set<Words> seen{};
            for (std::size_t word = 0; word < Words && word * 64 < index; ++word)
                seen.words[word] = index - word * 64 < 64 ? (std::uint64_t{1} << (index % 64)) - 1 : ~std::uint64_t{0};
            return read_rest(in, at, p, object, index, seen);
        }

        /// Reads on from `after`, the end of the first member of the object, which is the constant at `index`.
        TS2CPP_INLINE position resume(Source& in, position at, position after, void* object, std::size_t index) const
        {
            --in.depth_left;
            return read_rest<1>(in, at, after, object, index + 1, {{std::uint64_t{1} << index}});
        }

    private:
        /// The shapes of the constant members, which have none in the tables.
        struct owned_shapes : buffer<const type_shape*>
        {
            ~owned_shapes()
            {
                for (const type_shape* each : *this) delete each;
            }
        };

        TS2CPP_COLD member_reader reader_of_member(std::size_t index)
        {
            const member& described = shape_.members[index];
            if (!shape_.parts[index].is_null())
            {
                const type_shape& type = *shape_.parts[index];
                if (described.use == defaulted) return {shape_.defaults[index].read, &type};
                return {described.use == optional ? type.read_within : type.read, &type};
            }
            shape_fields constant;
            constant.literals = {&described.constant, 1};
            constants_.push_back(nullptr);
            constants_.back() = new type_shape(constant);
            if constexpr (Source::is_text)
                if (described.constant.type == kind::string && is_plain(described.constant.text))
                    return {&read_plain_constant<Source>, constants_.back()};
            return {&read_constant<Source>, constants_.back()};
        }

        TS2CPP_INLINE static position read_member(Source& in, position at, void* object, const field& which)
        {
            return static_cast<position>(which.action.read(in, at, byte_of(object, which.offset), *which.action.type));
        }

        /// Gives a member what it has in a new object.
        TS2CPP_INLINE void reset(void* object, std::size_t index) const
        {
            const field& which = fields[index];
            if (which.described->use == defaulted) shape_.defaults[index].restore(byte_of(object, which.offset));
            else if (which.action.type->stored != nullptr)
                reset_value(*which.action.type->stored, byte_of(object, which.offset));
        }

        TS2CPP_COLD position read_leniently(Source& in, position at, void* object) const
        {
            buffer<bool> seen;
            seen.resize(count);
            const position end = each_member(in, at, [&](std::string_view key, position item) {
                const std::size_t depth_left = in.depth_left;
                const std::size_t index = keys.find(key);
                position after = nullptr;
                if (index >= count) after = read_undeclared(in, key, item, object, index);
                else
                {
                    if (std::exchange(seen[index], true)) in.note_duplicate();
                    const field& found = fields[index];
                    after = read_member(in, item, object, found);
                    if (after == nullptr) reset(object, index);
                }
                return after != nullptr ? after : recover(in, item, depth_left);
            });
            for (std::size_t index = 0; end != nullptr && index != count; ++index)
            {
                const field& lacking = fields[index];
                if (seen[index]) continue;
                if (in.is_reusing) reset(object, index);
                if (lacking.described->use != required) continue;
                in.record(at, errc::missing_key, {missing_key_cause}, 0, &lacking.described->name);
                in.tolerate_fault(at);
            }
            return end;
        }

        /// Reads on from `after`, the end of the members that are `seen`. `index` is one past the last of them, so 0
        /// while the object is not yet open.
        template <std::size_t Words>
        TS2CPP_NOINLINE position read_rest(Source& in, position at, position after, void* object, std::size_t index,
                                           member_set<Words> seen) const
        {
            if constexpr (Source::is_text)
            {
                after = read_as_before(in, after, object, index, seen.words);
                if (TS2CPP_UNLIKELY(after == nullptr)) return nullptr;
                if (Words == 1 && index != 0 && after != in.end && *after == '}' && is_complete(in, seen.words[0]))
                {
                    ++in.depth_left;
                    return after + 1;
                }
            }
            return read_in_any_order(in, at, after, object, index, seen);
        }

        /// Whether nothing has to be done about the members that are not `seen`, of fewer than 64.
        TS2CPP_INLINE bool is_complete(const Source& in, std::uint64_t seen) const
        {
            return ((in.is_reusing ? (std::uint64_t{1} << (count % 64)) - 1 : required_[0]) & ~seen) == 0;
        }

        template <std::size_t Words>
        TS2CPP_NOINLINE position read_in_any_order(Source& in, position at, position after, void* object,
                                                   std::size_t index, member_set<Words> given) const
        {
            std::uint64_t(&seen)[Words] = given.words;
            std::uint64_t dropped = 0;
            typename Source::cursor cursor{};
            auto next = index == 0 ? in.open_object(at, cursor) : in.next_member(after, cursor);
            for (bool is_ordered = index == 0; next.more; next = in.next_member(after, cursor))
            {
                position item = pass_known_key(in, next.at, index, is_ordered);
                if (item == nullptr)
                {
                    std::string_view key;
                    item = in.read_key(next.at, cursor, key);
                    if (TS2CPP_UNLIKELY(item == nullptr)) return nullptr;
                    index = keys.find(key);
                    if (index >= count)
                    {
                        const std::uint64_t bit = bit_of_key(key);
                        after = read_undeclared(in, key, item, object, index, (dropped & bit) == 0);
                        dropped |= bit;
                        if (TS2CPP_UNLIKELY(after == nullptr)) return nullptr;
                        continue;
                    }
                }
                std::uint64_t& word = seen[Words == 1 ? 0 : index / 64];
                const std::uint64_t bit = std::uint64_t{1} << (index % 64);
                if (TS2CPP_UNLIKELY((word & bit) != 0)) in.note_duplicate();
                word |= bit;
                const field& found = fields[index++];
                after = read_member(in, item, object, found);
                if (TS2CPP_UNLIKELY(after == nullptr)) return nullptr;
            }
            if (Words == 1 && is_complete(in, seen[0])) return next.at;
            for (std::size_t word = 0; word < Words && next.at != nullptr; ++word)
                if (!handle_absent(in, at, object, word, ~seen[word])) return nullptr;
            return next.at;
        }

        /// Reads on while compact members come as in an earlier object, and returns where it stopped.
        template <std::size_t Words>
        TS2CPP_INLINE position read_as_before(Source& in, position after, void* object, std::size_t& index,
                                              std::uint64_t (&seen)[Words]) const
        {
            if (index == 0 && in.depth_left == 0) return after;
            if (index != 0 && (after == in.end || *after != ',')) return after;
            do
            {
                const std::size_t guess = in.order.is_known() ? in.order.member_in(first_slot_ + index) : index;
                if (guess >= count) break;
                std::uint64_t& word = seen[Words == 1 ? 0 : guess / 64];
                const std::uint64_t bit = std::uint64_t{1} << (guess % 64);
                const field& expected = fields[guess];
                const position item = in.pass_compact_key(after, index == 0 ? '{' : ',', expected.key);
                if (item == nullptr || (word & bit) != 0) break;
                if (index == 0) --in.depth_left;
                word |= bit;
                index = guess + 1;
                after = read_member(in, item, object, expected);
            } while (after != nullptr && after != in.end && *after == ',');
            return after;
        }

        /// Passes a declared key that is written plainly, and sets `index` to its member. Returns null for any other.
        /// While `is_ordered`, the member at `index` is tried first.
        TS2CPP_INLINE position pass_known_key([[maybe_unused]] Source& in, [[maybe_unused]] position at,
                                              [[maybe_unused]] std::size_t& index,
                                              [[maybe_unused]] bool& is_ordered) const
        {
            if constexpr (Source::is_text)
            {
                is_ordered = is_ordered && in.has_key(at, fields[index].key);
                if (is_ordered) return in.pass_key(at, fields[index].key.size);
                if (TS2CPP_UNLIKELY(distance(at, in.end) <= key_pattern::room)) return nullptr;
                // Going on by the size that was found, not the one in the table, need not wait for the guess.
                const std::size_t size = plain_key_size(at);
                const std::size_t slot = first_slot_ + std::exchange(index, guesser_.guess(at, size));
                if (size <= key_pattern::room - 3 && fields[index].key.is_at(at))
                {
                    in.order.note(slot, index);
                    return in.pass_key(at, size + 3);
                }
            }
            return nullptr;
        }

        TS2CPP_NOINLINE position read_undeclared(Source& in, std::string_view key, position item, void* object,
                                                 std::size_t found, bool is_new = false) const
        {
            if (found != not_found) return refuse(in, item, errc::unknown_key, {forbidden_key_cause});
            if (additional_ == nullptr) return drop_member(in, key, item, shape_.is_strict, is_new);
            return static_cast<position>(additional_->read_entry(in, key, item, byte_of(object, additional_offset),
                                                                 *additional_, shape_.is_strict));
        }

        /// Deals with 64 members, of which those in `absent` were not in the object. Returns whether reading goes on.
        TS2CPP_NOINLINE bool handle_absent(Source& in, position at, void* object, std::size_t word,
                                           std::uint64_t absent) const
        {
            if (!in.is_reusing) absent &= required_[word];
            for (; absent != 0; absent &= absent - 1)
            {
                const std::size_t index = word * 64 + trailing_zeros(absent);
                if (index >= count) break;
                const field& lacking = fields[index];
                if (lacking.described->use != required) reset(object, index);
                else if (in.is(at, kind::object) &&
                         !in.record(at, errc::missing_key, {missing_key_cause}, 0, &lacking.described->name))
                    return false;
            }
            return true;
        }

        const type_shape& shape_;
        const type_shape* const additional_;
        owned_shapes constants_;
        buffer<std::uint64_t> required_;
        key_guesser guesser_;
        std::size_t first_slot_ = Source::is_text ? key_order::reserve_slots(count + 1) : 0;
    };

    template <class Source, std::size_t Words>
    const void* read_struct(read_state& in, const void* at, void* out, const type_shape& self)
    {
        return plan_of<struct_reader<Source>>(self).template read<Words>(static_cast<Source&>(in),
                                                                         static_cast<position_in<Source>>(at), out);
    }
}
