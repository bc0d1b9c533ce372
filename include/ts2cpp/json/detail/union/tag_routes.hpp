// The short way through a tagged union. Where the string in a tag settles the matter, one lookup leads to the struct,
// also through the unions within: in `Expression | Super`, "NewExpression" leads through Expression and CallExpression.
#pragma once

#include "../read/read_struct.hpp"
#include "../read/read_wrapper.hpp"
#include "read_tag.hpp"
#include "select_part.hpp"

namespace ts2cpp::json::detail
{
    /// One union on the way, and the alternative to take there.
    struct route_step
    {
        const storage* whole;
        const storage* part;
        std::size_t index;
    };

    struct tag_route
    {
        static constexpr std::size_t most_steps = 3;

        key_pattern value; // With its quotes.
        const type_shape* target = nullptr;
        /// The place of the tag among the members of `target`, if reading may start behind it.
        std::size_t tag_member = not_found;
        std::size_t heap_bytes = 0;
        std::size_t step_count = 0;
        route_step steps[most_steps] = {};
    };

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
                    route.tag_member = place;
                routes_.push_back(route);
            }
            if (routes_.empty()) return;
            guesser_.build(routes_.size(), [this](std::size_t i) -> const key_pattern& { return routes_[i].value; });
            for (tag_route& each : routes_) --each.value.size; // A key has a colon.
            routes_.push_back({});                             // It matches nothing.
        }

        bool has_routes() const { return !routes_.empty(); }

        /// The route for the value of the tag, if it has one. More than key_pattern::room bytes must be readable.
        TS2CPP_INLINE const tag_route* route_at(const char* value) const
        {
            const tag_route& guessed = routes_[guesser_.guess(value, plain_key_size(value))];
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
            route.steps[route.step_count++] = {&stored, part.stored, index};
            route.heap_bytes += heap_bytes_of(stored, index, *part.stored);
            route.target = &part;
            const type_shape& inner = part.read == &read_recursive<&read_named> ? *part.rest : part;
            if (inner.read == read_union) extend(route, inner, plan_of<routed_plan>(inner), tag, value, read_union);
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

    /// Reads the object at `at` of a text by its route, or by `otherwise` if it has none.
    template <class Source, class Read>
    TS2CPP_INLINE const char* read_by_route(Source& in, const char* at, void* out, const routed_plan& plan,
                                            Read otherwise)
    {
        // The union around this one may have barred some alternatives.
        if (!plan.has_routes() || (in.innermost.at == at && in.innermost.limit != nullptr)) return otherwise();
        const choice& objects = plan.by_kind[static_cast<unsigned>(kind::object)];
        const char* const leading = in.pass_compact_key(at, '{', objects.tag_pattern);
        const char* const tag_at = TS2CPP_LIKELY(leading != nullptr) ? leading : seek_tag(in, at, objects);
        if (tag_at == nullptr || distance(tag_at, in.end) <= key_pattern::room) return otherwise();
        const tag_route* const route = plan.route_at(tag_at);
        if (route == nullptr) return otherwise();

        in.has_chosen = true;
        in.tagged_at = at;
        if (!in.spend(at, route->heap_bytes)) return nullptr;
        const route_step* step = route->steps;
        for (const route_step* const end = step + route->step_count; step != end; ++step)
            out = select_part(in, *step->whole, out, step->index, *step->part);
        if (leading != nullptr && route->tag_member != not_found && in.trials < deep_trial && !in.is_lenient && in.depth_left != 0)
            return plan_of<struct_reader<Source>>(*route->target).resume(in, at, tag_at + route->value.size, out, route->tag_member);
        return read_as(*route->target, in, at, out);
    }
}
