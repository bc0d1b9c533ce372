// The writer of generated structs.
#pragma once

#include "../codec/struct_layout.hpp"
#include "write_scalar.hpp"

namespace ts2cpp::json::detail
{
    template <class Sink>
    struct member_writer
    {
        /// Of the member, or of the content of an optional one. Null for a constant.
        const type_writer<Sink>* type;
        /// How an optional member is stored; `record` for any other.
        storage_form form;
        std::size_t content_size;
        held_part (*held)(const void*); // If that is opaque.
    };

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
                const type_writer<Sink>* const type = self.parts[i].is_null() ? nullptr : &*self.parts[i];
                member_writer<Sink>& action = this->fields[i].action;
                action = {type, storage_form::record, 0, nullptr};
                if (type == nullptr || self.members[i].use != optional) continue;
                const storage& stored = *self.stored->parts[i];
                action = {&*type->content, stored.form, stored.offset, type->held};
            }
        }

        TS2CPP_INLINE position write(Sink& out, position start, const void* object) const
        {
            return enclose<kind::object>(out, start, [&](position at) TS2CPP_INLINE_LAMBDA {
                for (const auto *each = this->fields.begin(), *end = each + this->count; each != end; ++each)
                {
                    const member_writer<Sink>& action = each->action;
                    const void* item = byte_of(object, each->offset);
                    if (action.form != storage_form::record)
                    {
                        item = TS2CPP_LIKELY(action.held == nullptr) ? content_in(action.form, item, action.content_size)
                                                                     : action.held(item).address;
                        if (item == nullptr) continue;
                    }
                    at = out.key(at, each->key, each->described->name);
                    if (TS2CPP_LIKELY(at != nullptr))
                        at = action.type != nullptr ? write_as(*action.type, out, at, item)
                                                    : write_literal(out, at, each->described->constant);
                    if (TS2CPP_UNLIKELY(at == nullptr)) return position(out.failed_in(each->described->name));
                }
                if (TS2CPP_LIKELY(additional_ == nullptr)) return at;
                return additional_->write_entries(out, at, byte_of(object, this->additional_offset), *additional_,
                                                  &this->keys);
            });
        }

    private:
        const type_writer<Sink>* const additional_;
    };

    template <class Sink>
    position_in<Sink> write_struct(Sink& out, position_in<Sink> at, const void* item, const type_writer<Sink>& self)
    {
        return plan_of<struct_writer<Sink>>(self).write(out, at, item);
    }
}
