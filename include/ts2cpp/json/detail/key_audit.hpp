// Keeps a union from making a wrong value right by dropping its key.
//
// TypeScript holds each key of an object literal to the types that the remaining alternatives give it, and so on
// downwards. The chosen alternative has vouched for what it kept, so only what it dropped is read here.
#pragma once

#include "read_scalar.hpp"
#include "union_plan.hpp"

namespace ts2cpp::json::detail
{
    template <class Source>
    class key_audit
    {
    public:
        using position = position_in<Source>;

        /// With `remembers`, a value within is looked at once, however many unions around it ask.
        key_audit(Source& in, bool remembers) : in_(in), claims_(in.claims), remembers_(remembers) {}

        /// Passes the array or object at `at`, which the alternative `chosen` accepts. Fails as a reader does.
        TS2CPP_NOINLINE position run(position at, const choice& narrowed, std::size_t chosen)
        {
            const std::size_t depth_left = in_.depth_left;
            const std::size_t first = claims_.size();
            for (const candidate& each : narrowed.remaining)
                unfold({{each.shape}, each.alternative == chosen, each.may_object}, in_.kind_at(at));
            const position after = pass_container(at, since(first));
            claims_.resize(first);
            in_.depth_left = depth_left;
            return after;
        }

    private:
        using form = type_shape::form;

        /// A part of `claims_`, which is a stack.
        struct range
        {
            std::size_t first;
            std::size_t last;
        };

        range since(std::size_t first) const { return {first, claims_.size()}; }

        /// Valid until a claim is added, which reading any value may do.
        span<claim> view(range of) const { return {claims_.begin() + of.first, of.last - of.first}; }

        static kind_set kinds_in(const claimed_type& given)
        {
            return given.shape != nullptr ? given.shape->kinds : only(given.constant->type);
        }

        /// Adds the arrays or objects that a type can be.
        TS2CPP_NOINLINE void unfold(claim given, kind wanted)
        {
            const type_shape* const whole = given.type.shape;
            if ((kinds_in(given.type) & only(wanted)) == 0) return;
            if (whole->is != form::either && whole->is != form::coded) return claims_.push_back(given);
            for (const shape_link part : whole->parts)
                unfold({{&part()}, given.may_have_read, given.may_object}, wanted);
        }

        /// Adds what `owner` claims of a value within it, once for each type since `first`.
        TS2CPP_NOINLINE void add(std::size_t first, claim owner, claimed_type type)
        {
            for (std::size_t i = first; i < claims_.size(); ++i)
            {
                claim& earlier = claims_[i];
                if (earlier.type.shape != type.shape) continue;
                if (type.shape == nullptr && !(*earlier.type.constant == *type.constant)) continue;
                earlier.may_have_read = earlier.may_have_read || owner.may_have_read;
                earlier.may_object = earlier.may_object || owner.may_object;
                return;
            }
            claims_.push_back({type, owner.may_have_read, owner.may_object});
        }

        /// Adds the claims on the value of a key. Returns whether the value is known to fit one of them.
        TS2CPP_NOINLINE bool claim_member(range objects, std::string_view key)
        {
            const std::size_t first = claims_.size();
            bool is_kept = true;
            for (std::size_t i = objects.first; i < objects.last; ++i)
            {
                const claim object = claims_[i];
                if (object.is_out) continue;
                const claimed_type found = type_of_key(*object.type.shape, key);
                if (found.is_declared()) add(first, object, found);
                else if (object.may_have_read) is_kept = false;
            }
            return is_kept;
        }

        bool has_objector(range claimed) const
        {
            for (const claim& each : view(claimed))
                if (each.may_object) return true;
            return false;
        }

        /// Whether a value that one claim accepts may hold a key that only another declares.
        bool has_rivals_within(position at, range claimed) const
        {
            const kind found = in_.kind_at(at);
            if (found < kind::array) return false;
            std::size_t count = 0;
            for (const claim& each : view(claimed)) count += (kinds_in(each.type) & only(found)) != 0 ? 1U : 0U;
            return count > 1;
        }

        TS2CPP_NOINLINE position pass(position at) { return look_past(in_, at); }

        bool is_absent(position item) const { return in_.options.null_as_absent && in_.is(item, kind::null); }

        TS2CPP_NOINLINE bool is_disputed(position item, range claimed, bool is_kept) const
        {
            return has_objector(claimed) && (is_kept ? has_rivals_within(item, claimed) : !is_absent(item));
        }

        /// To TypeScript, no key of an object is in excess of `{}`.
        static bool allows_anything(const type_shape& shape)
        {
            return shape.is == form::anything || (shape.is == form::object && shape.members.size == 0 &&
                                                  shape.forbidden_keys.size == 0 && shape.rest == nullptr);
        }

        position pass_container(position at, range types)
        {
            for (const claim& each : view(types))
                if (allows_anything(*each.type.shape)) return pass(at);
            return in_.is(at, kind::array) ? pass_array(at, types) : pass_object(at, types);
        }

        position pass_array(position at, range arrays)
        {
            std::size_t index = 0;
            return each_item(in_, at, [&](position item) {
                for (std::size_t i = arrays.first; i < arrays.last; ++i)
                {
                    const type_shape& array = *claims_[i].type.shape;
                    const shape_link element = index < array.parts.size ? array.parts[index] : array.rest;
                    if (element != nullptr) add(arrays.last, claims_[i], {&element()});
                }
                ++index;
                return pass_claimed(item, since(arrays.last), true);
            });
        }

        position pass_object(position at, range objects)
        {
            if (const position after = pass_undisputed(at, objects)) return after;
            narrow(at, objects);
            return each_member(in_, at, [&](std::string_view key, position item) {
                const bool is_kept = claim_member(objects, key);
                return pass_claimed(item, since(objects.last), is_kept);
            });
        }

        /// Most dropped keys are simply unknown. Returns null if some key needs a closer look.
        TS2CPP_NOINLINE position pass_undisputed(position at, range objects)
        {
            const std::size_t depth_left = in_.depth_left;
            const position after = each_member(in_, at, [&](std::string_view key, position item) {
                const bool is_kept = claim_member(objects, key);
                const bool stops = is_disputed(item, since(objects.last), is_kept);
                claims_.resize(objects.last);
                return stops ? nullptr : pass(item);
            });
            in_.depth_left = depth_left;
            return after;
        }

        /// Whether TypeScript lets a member of this type tell alternatives apart.
        TS2CPP_NOINLINE static bool can_be_tag(const type_shape& shape)
        {
            if (shape.is != form::either)
                return shape.is == form::listed || shape.is == form::open_listed || shape.kinds == only(kind::boolean);
            for (const shape_link part : shape.parts)
                if (!can_be_tag(part())) return false;
            return true;
        }

        /// Sets aside the objects that refuse a tag which another accepts.
        TS2CPP_NOINLINE void narrow(position at, range objects)
        {
            ++in_.contests;
            std::string kept;
            each_member(in_, at, [&](std::string_view key, position item) {
                if (!is_absent(item) && is_tag(key, objects)) narrow_by(kept.assign(key), item, objects);
                return pass(item);
            });
        }

        static bool is_named(const type_shape& object, std::string_view key, claimed_type found)
        {
            return found.shape == &never_shape || place_of_key(object, key) < object.members.size;
        }

        bool is_tag(std::string_view key, range objects) const
        {
            for (const claim& each : view(objects))
            {
                const claimed_type found = type_of_key(*each.type.shape, key);
                if (found.constant != nullptr) return true;
                if (is_named(*each.type.shape, key, found) && can_be_tag(*found.shape)) return true;
            }
            return false;
        }

        TS2CPP_NOINLINE void narrow_by(std::string_view key, position item, range objects)
        {
            bool is_matched = false;
            for (std::size_t i = objects.first; !is_matched && i < objects.last; ++i)
                is_matched = fits(item, type_of_key(*claims_[i].type.shape, key));
            for (std::size_t i = objects.first; is_matched && i < objects.last; ++i)
            {
                const type_shape& object = *claims_[i].type.shape;
                const claimed_type found = type_of_key(object, key);
                if (!found.is_declared() || fits(item, found)) continue;
                // TypeScript does not always narrow by an index signature.
                if (is_named(object, key, found)) claims_[i].is_out = true;
                else claims_[i].may_object = false;
            }
        }

        /// Passes a value, and takes the claims on it off the stack.
        TS2CPP_NOINLINE position pass_claimed(position item, range claimed, bool is_kept)
        {
            position after = nullptr;
            if (!is_disputed(item, claimed, is_kept)) after = pass(item);
            else if (!is_kept && !find_reader(item, claimed)) after = refuse_claimed(item, claimed);
            else after = has_rivals_within(item, claimed) ? pass_within(item, claimed) : pass(item);
            claims_.resize(claimed.first);
            return after;
        }

        /// Marks the first claim that accepts the value, and no other.
        bool find_reader(position item, range claimed)
        {
            bool is_found = false;
            for (std::size_t i = claimed.first; i < claimed.last; ++i)
            {
                const bool is_reader = !is_found && fits(item, claims_[i].type);
                claims_[i].may_have_read = is_reader;
                is_found = is_found || is_reader;
            }
            return is_found;
        }

        TS2CPP_NOINLINE position pass_within(position at, range claimed)
        {
            std::uint64_t topic = 0;
            for (const claim& each : view(claimed))
            {
                const unsigned roles = (each.may_have_read ? 2U : 0U) + (each.may_object ? 1U : 0U);
                topic += secret_of(reinterpret_cast<std::uintptr_t>(each.type.shape) + roles);
            }
            if (const finding* const known = remembers_ ? in_.findings.find(at, topic) : nullptr)
                return static_cast<position>(known->after);
            for (std::size_t i = claimed.first; i < claimed.last; ++i) unfold(claims_[i], in_.kind_at(at));
            const position after = pass_container(at, since(claimed.last));
            if (remembers_) in_.findings.note(at, topic).after = after;
            return after;
        }

        TS2CPP_NOINLINE position read_as(position item, claimed_type given)
        {
            if (given.constant != nullptr) return expect_literal(in_, item, *given.constant);
            if (given.check != nullptr) return static_cast<position>(given.check(in_, item));
            if (given.shape->is == form::anything) return pass(item);
            if (given.shape == &never_shape) return refuse(in_, item, errc::unknown_key, {forbidden_key_cause});
            literal got;
            const position after = read_literal(in_, item, given.shape->kinds, got);
            for (const literal& each : given.shape->literals)
                if (after != nullptr && each == got) return after;
            return in_.has_refused(item) ? after : refuse_literal(in_, item, given.shape->literals);
        }

        /// Nothing is kept, so this is a deep trial, which reads a value at most once as each type.
        TS2CPP_NOINLINE bool fits(position item, claimed_type given)
        {
            if (!given.is_declared() || (kinds_in(given) & only(in_.kind_at(item))) == 0) return false;
            const std::size_t depth_left = in_.depth_left;
            const std::size_t dropped = in_.dropped;
            const std::size_t hollows = in_.hollows;
            in_.drop_counted = &drop_counted<Source>;
            in_.trials += deep_trial;
            ++in_.silence;
            const position after = read_as(item, given);
            --in_.silence;
            in_.trials -= deep_trial;
            in_.hollows = hollows;
            in_.dropped = dropped;
            in_.depth_left = depth_left;
            return after != nullptr;
        }

        /// The error is that of the first claim on a value of this kind, or of the only one.
        TS2CPP_COLD position refuse_claimed(position item, range claimed)
        {
            if (in_.silence != 0) return nullptr;
            kind_set expected = 0;
            for (const claim& each : view(claimed))
            {
                const bool is_alike = (kinds_in(each.type) & only(in_.kind_at(item))) != 0;
                if (is_alike || claimed.last - claimed.first == 1) return read_as(item, each.type);
                expected |= kinds_in(each.type);
            }
            return refuse_kind(in_, item, expected);
        }

        Source& in_;
        buffer<claim>& claims_;
        const bool remembers_;
    };
}
