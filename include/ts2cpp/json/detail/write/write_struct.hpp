// The writer of generated structs.
#pragma once

#include "../codec/struct_layout.hpp"
#include "write_collection.hpp"
#include "write_scalar.hpp"

namespace ts2cpp::json::detail
{
    template <class Sink>
    struct member_writer
    {
        erased_writer<Sink> write;
        const void* (*content)(const void*); // Of an optional member; gives null if it is absent.
    };

    template <class Optional>
    const void* content_of(const void* item)
    {
        const Optional& optional = *static_cast<const Optional*>(item);
        return optional.has_value() ? std::addressof(*optional) : nullptr;
    }

    template <class Sink, class T, std::size_t Index>
    position_in<Sink> write_constant(Sink& out, position_in<Sink> at, const void*)
    {
        return write_literal(out, at, reflect<T>::members[Index].constant);
    }

    template <class Sink, class Member, class Rule, presence Use, class T, std::size_t Index>
    constexpr member_writer<Sink> writer_of_member()
    {
        if constexpr (std::is_const_v<Member>) return {&write_constant<Sink, T, Index>, nullptr};
        else if constexpr (Use == optional)
            return {&write_erased<Sink, typename Member::value_type, Rule>, &content_of<Member>};
        else return {&write_erased<Sink, Member, Rule>, nullptr};
    }

    template <class Sink>
    class struct_writer : struct_layout<member_writer<Sink>>
    {
    public:
        using position = position_in<Sink>;
        using additional_writer = position (*)(Sink&, position, const void*, const key_index&);

        TS2CPP_COLD struct_writer(const struct_description& described, const member_writer<Sink>* writers,
                                  additional_writer additional, const void* sample)
            : struct_layout<member_writer<Sink>>(described, writers, sample), write_additional_(additional)
        {
        }

        TS2CPP_NOINLINE position write(Sink& out, position start, const void* object) const
        {
            return enclose<kind::object>(out, start, [&](position at) TS2CPP_INLINE_LAMBDA {
                for (const auto *each = this->fields.begin(), *end = each + this->count; each != end; ++each)
                {
                    const void* item = static_cast<const char*>(object) + each->offset;
                    if (each->action.content != nullptr && (item = each->action.content(item)) == nullptr) continue;
                    at = out.key(at, each->key, each->described->name);
                    if (TS2CPP_LIKELY(at != nullptr)) at = each->action.write(out, at, item);
                    if (TS2CPP_UNLIKELY(at == nullptr)) return position(out.failed_in(each->described->name));
                }
                return write_additional_ != nullptr ? write_additional_(out, at, object, this->keys) : at;
            });
        }

    private:
        additional_writer write_additional_;
    };

    template <class Sink, class T>
    position_in<Sink> write_additional(Sink& out, position_in<Sink> at, const void* object, const key_index& declared)
    {
        const auto& entries = static_cast<const T*>(object)->additional;
        for (const auto& entry : entries)
            if (declared.find(entry.first) != not_found && !out.is_printing)
            {
                out.fail(errc::duplicate_key, {"`additional` holds a key that the type declares"});
                return out.failed_in(entry.first);
            }
        return write_entries<typename reflect<T>::additional_rule>(out, at, entries);
    }

    template <class Sink, class T, class... Members, class... Rules, std::size_t... Index>
    TS2CPP_LOCAL TS2CPP_COLD const struct_writer<Sink>&
    make_struct_writer(const void* sample, type_list<Members...>, rule_list<Rules...>, std::index_sequence<Index...>)
    {
        [[maybe_unused]] constexpr span<member> members = reflect<T>::members;
        static constexpr member_writer<Sink> writers[] = {
            writer_of_member<Sink, Members, Rules, members.data[Index].use,
                             std::conditional_t<std::is_const_v<Members>, T, void>,
                             (std::is_const_v<Members> ? Index : 0)>()...,
            {}};
        if constexpr (has_additional<T>)
            return *new struct_writer<Sink>(description_of<T>, writers, &write_additional<Sink, T>, sample);
        else return *new struct_writer<Sink>(description_of<T>, writers, nullptr, sample);
    }

    /// Apart from write_struct(), which a library must be able to export.
    template <class Sink, class T>
    TS2CPP_LOCAL TS2CPP_INLINE const struct_writer<Sink>& struct_writer_of(const void* sample)
    {
        static const struct_writer<Sink>& members = make_struct_writer<Sink, T>(
            sample, member_types<T>(), member_rules<T>(), std::make_index_sequence<field_count<T>>());
        return members;
    }

    template <class Sink, class T>
    position_in<Sink> write_struct(Sink& out, position_in<Sink> at, const void* item)
    {
        return struct_writer_of<Sink, T>(item).write(out, at, item);
    }

    template <>
    struct writer<category::structure>
    {
        template <class Rule, class Sink, class T>
        TS2CPP_INLINE static position_in<Sink> write(Sink& out, position_in<Sink> at, const T& item)
        {
            return write_struct<Sink, T>(out, at, &item);
        }
    };
}
