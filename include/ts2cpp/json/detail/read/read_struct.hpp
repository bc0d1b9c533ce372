// The reader of generated structs.
#pragma once

#include "../codec/struct_layout.hpp"
#include "../source/key_order.hpp"
#include "key_guesser.hpp"
#include "read_collection.hpp"
#include "read_scalar.hpp"

namespace ts2cpp::json::detail
{
    template <class Source>
    struct member_reader
    {
        erased_reader<Source> read;
        void (*reset)(void*); // Gives it what it has in a new object; null for a constant.
    };

    template <class Source>
    class struct_reader : struct_layout<member_reader<Source>>
    {
    public:
        using position = position_in<Source>;
        using additional_reader = position (*)(Source&, std::string_view, position, void*);

        TS2CPP_COLD struct_reader(const struct_description& described, const member_reader<Source>* readers,
                                  additional_reader additional, const void* sample)
            : struct_layout<member_reader<Source>>(described, readers, sample), read_additional_(additional)
        {
            required_.resize(this->count / 64 + 1);
            for (std::size_t i = 0; i < this->count; ++i)
                if (described.members[i].use == required) required_[i / 64] |= std::uint64_t{1} << (i % 64);
            if constexpr (Source::is_text)
                guesser_.build(this->count,
                               [this](std::size_t i) -> const key_pattern& { return this->fields[i].key; });
        }

        /// `Words` is how many words hold one bit for each member.
        template <std::size_t Words>
        TS2CPP_NOINLINE position read(Source& in, position at, void* object) const
        {
            if (TS2CPP_UNLIKELY(in.is_lenient) && in.can_recover()) return read_leniently(in, at, object);
            const field* next = this->fields.begin();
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
                        p = next->action.read(in, item, static_cast<char*>(object) + next->offset);
                        if (TS2CPP_UNLIKELY(p == nullptr)) return nullptr;
                        if ((++next)->described == nullptr && p != in.end && *p == '}')
                        {
                            ++in.depth_left;
                            return p + 1;
                        }
                    } while ((item = in.pass_compact_key(p, ',', next->key)) != nullptr);
                }
            }
            return read_rest<Words>(in, at, p, object, static_cast<std::size_t>(next - this->fields.begin()));
        }

    private:
        using field = typename struct_layout<member_reader<Source>>::field;

        TS2CPP_COLD position read_leniently(Source& in, position at, void* object) const
        {
            const auto reset = [object](const field& each) {
                if (each.action.reset != nullptr) each.action.reset(static_cast<char*>(object) + each.offset);
            };
            buffer<bool> seen;
            seen.resize(this->count);
            const position end = each_member(in, at, [&](std::string_view key, position item) {
                const std::size_t depth_left = in.depth_left;
                const std::size_t index = this->keys.find(key);
                position after = nullptr;
                if (index >= this->count) after = read_undeclared(in, key, item, object, index);
                else
                {
                    if (std::exchange(seen[index], true)) in.note_duplicate();
                    const field& found = this->fields[index];
                    after = found.action.read(in, item, static_cast<char*>(object) + found.offset);
                    if (after == nullptr) reset(found);
                }
                return after != nullptr ? after : recover(in, item, depth_left);
            });
            for (std::size_t index = 0; end != nullptr && index != this->count; ++index)
            {
                const field& lacking = this->fields[index];
                if (seen[index]) continue;
                if (in.is_reusing) reset(lacking);
                if (lacking.described->use != required) continue;
                in.record(at, errc::missing_key, {missing_key_cause}, 0, &lacking.described->name);
                in.tolerate_fault(at);
            }
            return end;
        }

        /// Reads on from `after`, the end of the first `index` members.
        template <std::size_t Words>
        TS2CPP_NOINLINE position read_rest(Source& in, position at, position after, void* object,
                                           std::size_t index) const
        {
            std::uint64_t seen[Words] = {};
            for (std::size_t word = 0; word < Words && word * 64 < index; ++word)
                seen[word] = index - word * 64 < 64 ? (std::uint64_t{1} << (index % 64)) - 1 : ~std::uint64_t{0};
            if constexpr (Source::is_text)
            {
                if (in.order.is_known()) after = read_as_before(in, after, object, index, seen);
                if (TS2CPP_UNLIKELY(after == nullptr)) return nullptr;
            }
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
                    index = this->keys.find(key);
                    if (index >= this->count)
                    {
                        after = read_undeclared(in, key, item, object, index);
                        if (TS2CPP_UNLIKELY(after == nullptr)) return nullptr;
                        continue;
                    }
                }
                std::uint64_t& word = seen[Words == 1 ? 0 : index / 64];
                const std::uint64_t bit = std::uint64_t{1} << (index % 64);
                if (TS2CPP_UNLIKELY((word & bit) != 0)) in.note_duplicate();
                word |= bit;
                const field& found = this->fields[index++];
                after = found.action.read(in, item, static_cast<char*>(object) + found.offset);
                if (TS2CPP_UNLIKELY(after == nullptr)) return nullptr;
            }
            const std::uint64_t all = (std::uint64_t{1} << (this->count % 64)) - 1;
            if (Words == 1 && ((in.is_reusing ? all : required_[0]) & ~seen[0]) == 0) return next.at;
            for (std::size_t word = 0; word < Words && next.at != nullptr; ++word)
                if (!handle_absent(in, at, object, word, ~seen[word])) return nullptr;
            return next.at;
        }

        /// Reads on while compact members come as in an earlier object, and returns where it stopped. `index` is one
        /// past the member last read, so 0 while the object is not yet open.
        template <std::size_t Words>
        TS2CPP_INLINE position read_as_before(Source& in, position after, void* object, std::size_t& index,
                                              std::uint64_t (&seen)[Words]) const
        {
            if (index == 0 && in.depth_left == 0) return after;
            do
            {
                const std::size_t guess = in.order.member_in(first_slot_ + index);
                if (guess >= this->count) break;
                std::uint64_t& word = seen[Words == 1 ? 0 : guess / 64];
                const std::uint64_t bit = std::uint64_t{1} << (guess % 64);
                const field& expected = this->fields[guess];
                const position item = in.pass_compact_key(after, index == 0 ? '{' : ',', expected.key);
                if (item == nullptr || (word & bit) != 0) break;
                if (index == 0) --in.depth_left;
                word |= bit;
                index = guess + 1;
                after = expected.action.read(in, item, static_cast<char*>(object) + expected.offset);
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
                is_ordered = is_ordered && in.has_key(at, this->fields[index].key);
                if (is_ordered) return in.pass_key(at, this->fields[index].key.size);
                if (TS2CPP_UNLIKELY(distance(at, in.end) <= key_pattern::room)) return nullptr;
                // Going on by the size that was found, not the one in the table, need not wait for the guess.
                const std::size_t size = plain_key_size(at);
                const std::size_t slot = first_slot_ + std::exchange(index, guesser_.guess(at, size));
                if (size <= key_pattern::room - 3 && this->fields[index].key.is_at(at))
                {
                    in.order.note(slot, index);
                    return in.pass_key(at, size + 3);
                }
            }
            return nullptr;
        }

        TS2CPP_NOINLINE position read_undeclared(Source& in, std::string_view key, position item, void* object,
                                                 std::size_t found) const
        {
            if (found != not_found) return refuse(in, item, errc::unknown_key, {forbidden_key_cause});
            return read_additional_ != nullptr ? read_additional_(in, key, item, object)
                                               : drop_member(in, key, item, this->is_strict);
        }

        /// Deals with 64 members, of which those in `absent` were not in the object. Returns whether reading goes on.
        TS2CPP_NOINLINE bool handle_absent(Source& in, position at, void* object, std::size_t word,
                                           std::uint64_t absent) const
        {
            if (!in.is_reusing) absent &= required_[word];
            for (; absent != 0; absent &= absent - 1)
            {
                const std::size_t index = word * 64 + trailing_zeros(absent);
                if (index >= this->count) break;
                const field& lacking = this->fields[index];
                if (lacking.described->use != required)
                    lacking.action.reset(static_cast<char*>(object) + lacking.offset);
                else if (in.is(at, kind::object) &&
                         !in.record(at, errc::missing_key, {missing_key_cause}, 0, &lacking.described->name))
                    return false;
            }
            return true;
        }

        additional_reader read_additional_;
        buffer<std::uint64_t> required_;
        key_guesser guesser_;
        std::size_t first_slot_ = Source::is_text ? key_order::reserve_slots(this->count + 1) : 0;
    };

    template <class Source, class T, std::size_t Index>
    position_in<Source> read_constant(Source& in, position_in<Source> at, void*)
    {
        constexpr const literal& expected = reflect<T>::members[Index].constant;
        if constexpr (Source::is_text && expected.type == kind::string && is_plain(expected.text))
        {
            constexpr std::size_t size = expected.text.size();
            if (distance(at, in.end) >= size + 2 && at[0] == '"' && at[size + 1] == '"' &&
                same_bytes(at + 1, expected.text.data(), size))
                return at + size + 2;
        }
        return expect_literal(in, at, expected);
    }

    template <class T>
    TS2CPP_LOCAL const T& defaults_of()
    {
        static const T& defaults = *new T();
        return defaults;
    }

    /// Gives a member the value that it has in `T{}`.
    template <class T, class Member, std::size_t Index>
    void restore_default(void* target)
    {
        const void* addresses[field_count<T> + 1];
        addresses_in<T>(&defaults_of<T>(), addresses);
        *static_cast<Member*>(target) = *static_cast<const Member*>(addresses[Index]);
    }

    template <class Source, class Member, class Rule, void (*Restore)(void*)>
    position_in<Source> read_defaulted(Source& in, position_in<Source> at, void* target)
    {
        if (is_null_for_absent<Member>(in, at))
        {
            Restore(target);
            return in.read_null(at);
        }
        const bool was_reusing = std::exchange(in.is_reusing, true); // The default is earlier content.
        at = read_erased<Source, Member, Rule>(in, at, target);
        in.is_reusing = was_reusing;
        return at;
    }

    /// Most members need only their type, so that structs share what is instantiated for them.
    template <class Source, class Member, class Rule, presence Use, class T, std::size_t Index>
    constexpr member_reader<Source> reader_of_member()
    {
        if constexpr (std::is_const_v<Member>) return {&read_constant<Source, T, Index>, nullptr};
        else if constexpr (Use == defaulted)
            return {&read_defaulted<Source, Member, Rule, &restore_default<T, Member, Index>>,
                    &restore_default<T, Member, Index>};
        else if constexpr (Use == optional) return {&read_present<Source, Member, Rule>, &reset_optional<Member>};
        else return {&read_erased<Source, Member, Rule>, &reset_member<Member>};
    }

    template <class Source, class T>
    position_in<Source> read_additional(Source& in, std::string_view key, position_in<Source> item, void* object)
    {
        return read_entry<typename reflect<T>::additional_rule>(in, key, item, static_cast<T*>(object)->additional,
                                                                reflect<T>::strict);
    }

    template <class Member>
    constexpr bool needs_owner(presence use)
    {
        return std::is_const_v<Member> || use == defaulted;
    }

    template <class Source, class T, class... Members, class... Rules, std::size_t... Index>
    TS2CPP_LOCAL TS2CPP_COLD const struct_reader<Source>&
    make_struct_reader(const void* sample, type_list<Members...>, rule_list<Rules...>, std::index_sequence<Index...>)
    {
        [[maybe_unused]] constexpr span<member> members = reflect<T>::members;
        static constexpr member_reader<Source> readers[] = {
            reader_of_member<Source, Members, Rules, members.data[Index].use,
                             std::conditional_t<needs_owner<Members>(members.data[Index].use), T, void>,
                             (needs_owner<Members>(members.data[Index].use) ? Index : 0)>()...,
            {}};
        if constexpr (has_additional<T>)
            return *new struct_reader<Source>(description_of<T>, readers, &read_additional<Source, T>, sample);
        else return *new struct_reader<Source>(description_of<T>, readers, nullptr, sample);
    }

    /// Apart from read_struct(), which a library must be able to export.
    template <class Source, class T>
    TS2CPP_LOCAL TS2CPP_INLINE const struct_reader<Source>& struct_reader_of(const void* sample)
    {
        static const struct_reader<Source>& members = make_struct_reader<Source, T>(
            sample, member_types<T>(), member_rules<T>(), std::make_index_sequence<field_count<T>>());
        return members;
    }

    constexpr bool has_defaults(span<member> members)
    {
        for (const member& each : members)
            if (each.use == defaulted) return true;
        return false;
    }

    template <bool Counts, class Member>
    std::uint64_t heap_size_if([[maybe_unused]] const void* address)
    {
        if constexpr (Counts) return detail::heap_size(*static_cast<const Member*>(address));
        else return 0;
    }

    /// What `T{}` allocates for its own defaults. Those of a required member count when that is read.
    template <class T, class... Members, std::size_t... Index>
    TS2CPP_LOCAL std::uint64_t default_bytes(type_list<Members...>, std::index_sequence<Index...>)
    {
        static const std::uint64_t bytes = [] {
            const void* addresses[field_count<T> + 1];
            addresses_in<T>(&defaults_of<T>(), addresses);
            std::uint64_t total = 0;
            for (const std::uint64_t size :
                 {heap_size_if < members_of<T>[Index].use == defaulted, Members > (addresses[Index])...})
                total += size;
            return total;
        }();
        return bytes;
    }

    template <class Source, class T>
    position_in<Source> read_struct(Source& in, position_in<Source> at, void* out)
    {
        if constexpr (has_defaults(members_of<T>))
            if (!in.spend(at, default_bytes<T>(member_types<T>(), std::make_index_sequence<field_count<T>>())))
                return nullptr;
        const struct_reader<Source>& members = struct_reader_of<Source, T>(out);
        if constexpr (has_additional<T>) static_cast<T*>(out)->additional.clear();
        return members.template read<field_count<T> / 64 + 1>(in, at, out);
    }

    template <>
    struct reader<category::structure>
    {
        template <class Rule, class Source, class T>
        TS2CPP_INLINE static position_in<Source> read(Source& in, position_in<Source> at, T& out)
        {
            return read_recursive(in, at, &out, &read_struct<Source, T>);
        }
    };
}
