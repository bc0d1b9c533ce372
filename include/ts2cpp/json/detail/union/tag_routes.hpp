// The short way through a tagged union. Where the string in a tag settles the matter, one lookup leads to the struct,
// also through the unions within: in `Expression | Super`, "NewExpression" leads through Expression and CallExpression.
#pragma once

#include "../read/key_guesser.hpp"
#include "../read/read_wrapper.hpp"
#include "union_plan.hpp"

namespace ts2cpp::json::detail
{
    /// One union on the way, and the alternative to take there.
    struct route_step
    {
        const storage* whole;
        const storage* part;
        std::size_t index;
        std::size_t heap_bytes;
    };

    struct tag_route
    {
        static constexpr std::size_t most_steps = 3;

        key_pattern value; // With its quotes.
        const type_shape* target = nullptr;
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
                if (route.value.size != 0 && extend(route, whole, *this, *objects.tag, value, whole.read))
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
            route.steps[route.step_count++] = {&stored, part.stored, index, heap_bytes_of(stored, index, *part.stored)};
            route.target = &part;
            const type_shape& inner = part.read == &read_recursive<&read_named> ? *part.rest : part;
            if (inner.read == read_union) extend(route, inner, plan_of<routed_plan>(inner), tag, value, read_union);
            return true;
        }

        buffer<tag_route> routes_;
        key_guesser guesser_;
    };

    template <class Source>
    TS2CPP_INLINE position_in<Source> follow_route(Source& in, position_in<Source> at, void* out, const tag_route& route)
    {
        const route_step* step = route.steps;
        for (const route_step* const end = step + route.step_count; step != end; ++step)
        {
            if (!in.spend(at, step->heap_bytes)) return nullptr;
            out = select_part(*step->whole, out, step->index, *step->part);
        }
        return read_as(*route.target, in, at, out);
    }
}
