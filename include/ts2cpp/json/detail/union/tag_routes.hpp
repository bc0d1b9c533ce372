// The short way through a tagged union. Where the string in a tag settles the matter, one lookup leads to the struct,
// also through the unions within: in `Expression | Super`, "NewExpression" leads through Expression and CallExpression.
#pragma once

#include "../read/read_struct.hpp"
#include "../read/read_wrapper.hpp"
#include "read_tag.hpp"
#include "select_part.hpp"

namespace ts2cpp::json::detail
{
    /// A union has one for each value of its tag, so it is kept within a line of the cache.
    struct tag_route
    {
        static constexpr std::size_t most_steps = 3;
        static constexpr std::uint8_t no_member = 0xFF;

        key_pattern value; // With its quotes.
        /// For each union on the way: the alternative to take, and where its union_tag lies.
        std::uint16_t indices[most_steps] = {};
        std::uint16_t offsets[most_steps] = {};
        std::uint8_t step_count = 0;
        /// Each union lies within the one before it, and the last has `target` on the heap.
        bool is_nested_in_place = true;
        /// The place of the tag among the members of `target`, if reading may start behind it.
        std::uint8_t tag_member = no_member;
        const type_shape* target = nullptr;
    };

    /// The union that an alternative is, if it is one.
    inline const type_shape& unnamed(const type_shape& alternative)
    {
        return alternative.is == type_shape::form::either && !alternative.rest.is_null() ? *alternative.rest
                                                                                         : alternative;
    }

    class routed_plan : public union_plan
    {
    public:
        TS2CPP_COLD explicit routed_plan(const type_shape& whole) : union_plan(whole)
        {
            const choice& objects = by_kind[static_cast<unsigned>(kind::object)];
            if (objects.tag == nullptr) return;
            for (const literal& value : objects.values)
            {
                tag_route route;
                if (value.type == kind::string) route.value = key_pattern(value.text);
                if (route.value.size == 0 || !extend(route, whole, *this, *objects.tag, value, whole.read)) continue;
                const type_shape& target = *route.target;
                const std::size_t place = index_of_key(target, *objects.tag);
                if (place < target.members.size && target.members[place].constant == value && can_resume(target))
                    route.tag_member = static_cast<std::uint8_t>(place);
                routes_.push_back(route);
            }
            if (routes_.empty()) return;
            guesser_.build(routes_.size(), [this](std::size_t i) -> const key_pattern& { return routes_[i].value; });
            for (tag_route& each : routes_) --each.value.size; // A key has a colon.
            routes_.push_back({});                             // It matches nothing.
        }

        bool has_routes() const { return !routes_.empty(); }

        /// The route for the value of the tag, if it has one. `size` is its plain_key_size().
        TS2CPP_INLINE const tag_route* route_at(const char* value, std::size_t size) const
        {
            const tag_route& guessed = routes_[guesser_.guess(value, size)];
            return guessed.value.is_at(value) ? &guessed : nullptr;
        }

    private:
        /// Adds the step through `whole`, if the tag settles it, and those after it. `read_union` is the reader that
        /// any union has to have to be passed by.
        TS2CPP_COLD static bool extend(tag_route& route, const type_shape& whole, const union_plan& plan,
                                       std::string_view tag, const literal& value, shape_reader read_union)
        {
            const choice& objects = plan.by_kind[static_cast<unsigned>(kind::object)];
            const storage& stored = *whole.stored;
            if (objects.tag == nullptr || *objects.tag != tag || objects.keeping != nullptr) return false;
            if (stored.form == storage_form::opaque || route.step_count == tag_route::most_steps) return false;
            const std::size_t place = objects.index->find(value);
            if (place == not_found) return false;
            const choice& matching = *objects.by_value[place];
            if (!matching.is_settled || matching.may_be_overruled) return false;

            const std::size_t index = matching.alternatives[0];
            const type_shape& part = *whole.parts[index];
            if (index > UINT16_MAX) return false;
            route.indices[route.step_count] = static_cast<std::uint16_t>(index);
            route.offsets[route.step_count++] = static_cast<std::uint16_t>(stored.offset);
            route.target = &part;
            const type_shape& inner = part.read == &read_recursive<&read_named> ? *part.rest : part;
            const bool goes_on =
                inner.read == read_union && extend(route, inner, plan_of<routed_plan>(inner), tag, value, read_union);
            const bool is_on_heap = heap_bytes_of(stored, index, *part.stored) != 0;
            if (stored.form != storage_form::own_union || is_on_heap == goes_on) route.is_nested_in_place = false;
            return true;
        }

        buffer<tag_route> routes_;
        key_guesser guesser_;
    };

    template <class Source>
    TS2CPP_NOINLINE position_in<Source> seek_tag(Source& in, position_in<Source> at, const choice& objects)
    {
        if (in.muted == 0) in.passed.forget_before(at);
        ++in.muted;
        const position_in<Source> tag_at = find_tag(in, at, objects);
        --in.muted;
        return tag_at;
    }

    /// Makes each union on a route hold the next, and returns the address of the target. Null if that passes the limit.
    TS2CPP_NOINLINE inline void* select_each(read_state& in, const void* at, void* out, const type_shape& outermost,
                                             const tag_route& route)
    {
        const type_shape* whole = &outermost;
        for (std::size_t step = 0; step != route.step_count; ++step)
        {
            const std::size_t index = route.indices[step];
            const type_shape& part = *whole->parts[index];
            if (!in.spend(at, heap_bytes_of(*whole->stored, index, *part.stored))) return nullptr;
            out = select_part(in, *whole->stored, out, index, *part.stored);
            whole = &unnamed(part);
        }
        return out;
    }

    /// The same, but with less to look at for a new union.
    TS2CPP_INLINE void* select_target(read_state& in, const void* at, void* out, const type_shape& whole,
                                      const tag_route& route)
    {
        if (!route.is_nested_in_place || object_at<union_tag>(out, route.offsets[0]).where != placement::on_heap ||
            peek<void*>(out) != nullptr)
            return select_each(in, at, out, whole, route);
        const storage& target = *route.target->stored;
        if (!in.spend(at, target.size)) return nullptr;
        const std::size_t last = route.step_count - 1U;
        union_tag tag{route.indices[last]};
        void* const node = new_node(in, target, tag);
        poke(out, node);
        for (std::size_t step = 0; step != last; ++step)
            ::new (byte_of(out, route.offsets[step])) union_tag{route.indices[step], placement::in_place};
        ::new (byte_of(out, route.offsets[last])) union_tag(tag);
        return node;
    }

    /// Reads the object at `at` of a text by its route, or by `otherwise` if it has none.
    template <class Source, class Read>
    TS2CPP_INLINE const char* read_by_route(Source& in, const char* at, void* out, const type_shape& whole,
                                            Read otherwise)
    {
        const auto& plan = plan_of<routed_plan>(whole);
        // The union around this one may have barred some alternatives.
        if (!plan.has_routes() || (in.innermost.at == at && in.innermost.limit != nullptr)) return otherwise();
        const choice& objects = plan.by_kind[static_cast<unsigned>(kind::object)];
        const char* const leading = in.pass_compact_key(at, '{', objects.tag_pattern);
        const char* const tag_at = TS2CPP_LIKELY(leading != nullptr) ? leading : seek_tag(in, at, objects);
        if (tag_at == nullptr || distance(tag_at, in.end) <= key_pattern::room) return otherwise();
        const std::size_t size = plain_key_size(tag_at);
        const tag_route* const route = plan.route_at(tag_at, size);
        if (route == nullptr) return otherwise();

        in.has_chosen = true;
        in.tagged_at = at;
        out = select_target(in, at, out, whole, *route);
        if (TS2CPP_UNLIKELY(out == nullptr)) return nullptr;
        if (leading != nullptr && route->tag_member != tag_route::no_member && in.trials < deep_trial &&
            !in.is_lenient && in.depth_left != 0)
            return plan_of<struct_reader<Source>>(*route->target)
                .resume(in, at, tag_at + size + 2, out, route->tag_member);
        return read_as(*route->target, in, at, out);
    }
}
