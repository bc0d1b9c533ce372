// The writer of generated structs.
#pragma once

#include "../codec/struct_layout.hpp"
#include "write_scalar.hpp"

namespace ts2cpp::json::detail
{
    /// Where the value of a member is found.
    enum class member_sort : unsigned char
    {
        required,
        flagged,  // It is absent unless its flag is set.
        optional, // In any other way.
        constant, // In the table of members.
    };

    template <class Sink>
    struct member_writer
    {
        member_sort sort;
        storage_form form;
        std::size_t flag_offset; // Within the struct.
        /// Of the member, or of the content of an optional one.
        const type_writer<Sink>* type;
        decltype(writer_fields<Sink>::write) write;
        held_part (*held)(const void*); // For an optional whose storage is opaque.
        const literal* constant;
    };

    template <class Sink>
    position_in<Sink> write_constant(Sink& out, position_in<Sink> at, const void* item, const type_writer<Sink>&)
    {
        return write_literal(out, at, *static_cast<const literal*>(item));
    }

    /// For a constant that is written with its key.
    template <class Sink>
    position_in<Sink> write_nothing(Sink&, position_in<Sink> at, const void*, const type_writer<Sink>&)
    {
        return at;
    }

    template <class Sink>
    class struct_writer : struct_layout<member_writer<Sink>>
    {
    public:
        using position = position_in<Sink>;

        TS2CPP_COLD explicit struct_writer(const type_writer<Sink>& self)
            : struct_layout<member_writer<Sink>>(*self.stored, self.members, self.forbidden_keys),
              additional_(self.stored->parts.size > this->count ? &*self.parts[this->count] : nullptr)
        {
            for (std::size_t i = 0; i < this->count; ++i)
            {
                field& each = this->fields[i];
                each.action =
                    self.parts[i].is_null() ? writer_of_constant(each, self) : writer_of_member(each, self, i);
            }
        }

        TS2CPP_INLINE position write(Sink& out, position start, const void* object) const
        {
            return enclose<kind::object>(out, start, [&](position at) TS2CPP_INLINE_LAMBDA {
                for (const field *each = this->fields.begin(), *end = each + this->count; each != end; ++each)
                {
                    const member_writer<Sink>& action = each->action;
                    const void* item = byte_of(object, each->offset);
                    if (action.sort != member_sort::required)
                    {
                        if (action.sort == member_sort::flagged ? *byte_of(object, action.flag_offset) == 0
                                                                : (item = content_of(action, item)) == nullptr)
                            continue;
                    }
                    at = out.key(at, each->key, each->described->name);
                    if (TS2CPP_LIKELY(at != nullptr)) at = action.write(out, at, item, *action.type);
                    if (TS2CPP_UNLIKELY(at == nullptr)) return position(out.failed_in(each->described->name));
                }
                if (TS2CPP_LIKELY(additional_ == nullptr)) return at;
                return additional_->write_entries(out, at, byte_of(object, this->additional_offset), *additional_,
                                                  &this->keys);
            });
        }

    private:
        using field = typename struct_layout<member_writer<Sink>>::field;

        static member_writer<Sink> writer_of_constant(field& each, const type_writer<Sink>& self)
        {
            const auto write = spell(each) ? &write_nothing<Sink> : &write_constant<Sink>;
            return {member_sort::constant, {}, 0, &self, write, nullptr, &each.described->constant};
        }

        static member_writer<Sink> writer_of_member(const field& each, const type_writer<Sink>& self, std::size_t index)
        {
            const type_writer<Sink>& type = *self.parts[index];
            if (each.described->use != optional)
                return {member_sort::required, {}, 0, &type, type.write, nullptr, nullptr};
            const storage& stored = *self.stored->parts[index];
            const type_writer<Sink>& content = *type.content;
            const member_sort sort =
                stored.form == storage_form::optional ? member_sort::flagged : member_sort::optional;
            return {sort, stored.form, each.offset + stored.offset, &content, content.write, type.held, nullptr};
        }

        /// For a text, makes `"type":` into `"type":"Literal",` if that fits.
        static bool spell(field& constant)
        {
            const literal& value = constant.described->constant;
            key_pattern& key = constant.key;
            if (!std::is_same_v<position, char*> || value.type != kind::string) return false;
            const key_pattern quoted(value.text);
            if (key.size == 0 || quoted.size == 0 || key.size + quoted.size > key_pattern::room) return false;
            std::memcpy(key.bytes + key.size, quoted.bytes, quoted.size);
            key.size += quoted.size;
            key.bytes[key.size - 1] = ',';
            return true;
        }

        TS2CPP_INLINE static const void* content_of(const member_writer<Sink>& action, const void* item)
        {
            if (action.form == storage_form::pointer) return peek<const void*>(item);
            if (action.sort == member_sort::constant) return action.constant;
            return action.form == storage_form::opaque ? action.held(item).address
                                                       : content_in(storage_form::optional_pointer, item, 0);
        }

        const type_writer<Sink>* const additional_;
    };

    template <class Sink>
    position_in<Sink> write_struct(Sink& out, position_in<Sink> at, const void* item, const type_writer<Sink>& self)
    {
        return plan_of<struct_writer<Sink>>(self).write(out, at, item);
    }
}
