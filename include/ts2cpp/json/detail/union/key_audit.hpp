// Keeps a union from making a wrong value right by dropping its key.
//
// TypeScript holds each key of an object literal to the types that the remaining alternatives give it, and so on
// downwards. The chosen alternative has vouched for what it kept, so only what it dropped is read here.
#pragma once

#include "../read/read_scalar.hpp"
#include "union_plan.hpp"

namespace ts2cpp::json::detail
{
    template <class Source>
    class key_audit
    {
    public:
        using position = position_in<Source>;

        /// With `remembers`, a value within is looked at once, however many unions around it ask.
        key_audit(Source& in, const union_plan& plan, bool remembers)
            : in_(in), plan_(plan), claims_(in.claims), remembers_(remembers)
        {
        }

        /// Passes the array or object at `at`, which the alternative `chosen` accepts. Fails as a reader does.
        TS2CPP_NOINLINE position run(position at, const choice& narrowed, std::size_t chosen)
        {
            const std::size_t depth_left = in_.depth_left;
            const std::size_t first = claims_.size();
            root_ = at;
            for (const candidate& each : narrowed.remaining)
                unfold({{each.shape}, each.alternative == chosen, each.may_object}, in_.kind_at(at));
            const position after = pass_container(at, since(first));
            claims_.resize(first);
            in_.depth_left = depth_left;
            return after;
        }

        /// Whether the object at `at` has a tag that `winner` takes and `loser` refuses.
        TS2CPP_COLD bool overrules(position at, const type_shape& winner, const type_shape& loser)
        {
            return has_tag(at, [&](std::string_view key, position item) {
                const claimed_type refusing = type_of_key(loser, key);
                return refusing.is_declared() && fits(item, type_of_key(winner, key)) && !fits(item, refusing);
            });
        }

        /// Whether it has a tag that matches `owner`, and that `other` would drop.
        TS2CPP_COLD bool drops_tag(position at, const candidate& other, const type_shape& owner)
        {
            literal_list values;
            return has_tag(at, [&](std::string_view key, position item) {
                return !keeps_key(other, key) && literal_member(owner, key, values) != nullptr &&
                       fits(item, type_of_key(owner, key));
            });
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

        template <class Test>
        bool has_tag(position at, Test test)
        {
            const std::size_t depth_left = in_.depth_left;
            bool is_found = false;
            std::string kept;
            ++in_.comparisons;
            ++in_.muted;
            each_member(in_, at, [&](std::string_view key, position item) {
                if (!is_found && !is_absent(item) && plan_.is_tag(key)) is_found = test(kept.assign(key), item);
                return pass(item);
            });
            --in_.muted;
            in_.depth_left = depth_left;
            return is_found;
        }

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
                unfold({{&shape_at(part)}, given.may_have_read, given.may_object}, wanted);
        }

        /// Adds what `owner` claims of a value within it, once for each type since `first`.
        TS2CPP_NOINLINE void add(std::size_t first, claim owner, claimed_type type)
        {
            for (std::size_t i = first; i < claims_.size(); ++i)
            {
                claim& earlier = claims_[i];
                if (earlier.type.shape != type.shape || earlier.type.signature_map != type.signature_map) continue;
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
                                                  shape.forbidden_keys.size == 0 && shape.rest.is_null());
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
                    if (index < array.parts.size) add(arrays.last, claims_[i], {&shape_within(array.parts[index])});
                    else if (!array.rest.is_null()) add(arrays.last, claims_[i], {&shape_at(array.rest)});
                }
                ++index;
                return pass_claimed(item, since(arrays.last), true);
            });
        }

        position pass_object(position at, range objects)
        {
            if (const position after = pass_undisputed(at, objects)) return after;
            // The tags that are kept go first, so that the order of the keys does not decide what they rule out.
            narrow(at, objects, true);
            narrow(at, objects, false);
            std::string kept;
            return each_member(in_, at, [&](std::string_view key, position item) {
                const bool is_kept = claim_member(objects, kept.assign(key));
                return pass_claimed(item, since(objects.last), is_kept);
            });
        }

        /// Most dropped keys are simply unknown. Returns null if some key needs a closer look.
        TS2CPP_NOINLINE position pass_undisputed(position at, range objects)
        {
            const std::size_t depth_left = in_.depth_left;
            const position after = each_member(in_, at, [&](std::string_view key, position item) {
                const bool is_kept = claim_member(objects, key);
                const bool is_tag_lost = !is_kept && at == root_ && claims_.size() > objects.last && plan_.is_tag(key);
                const bool stops = is_tag_lost || is_disputed(item, since(objects.last), is_kept);
                claims_.resize(objects.last);
                return stops ? nullptr : pass(item);
            });
            in_.depth_left = depth_left;
            return after;
        }

        /// Sets aside the objects that refuse a tag which another accepts.
        TS2CPP_NOINLINE void narrow(position at, range objects, bool by_kept_tags)
        {
            ++in_.comparisons;
            std::string kept;
            each_member(in_, at, [&](std::string_view key, position item) {
                const bool is_kept = claim_member(objects, key);
                claims_.resize(objects.last);
                if (is_kept != by_kept_tags || is_absent(item) || !is_tag(at, key, objects)) return pass(item);
                narrow_by(kept.assign(key), item, objects);
                if (!is_kept && at == root_) allow_objections(kept, objects);
                return pass(item);
            });
        }

        TS2CPP_NOINLINE bool is_tag(position at, std::string_view key, range objects) const
        {
            // The plan also knows the alternatives that it has ruled out.
            if (at == root_ && plan_.is_tag(key)) return true;
            tag_test test(key);
            for (const claim& each : view(objects)) test.add(*each.type.shape);
            return test.holds();
        }

        TS2CPP_NOINLINE void narrow_by(std::string_view key, position item, range objects)
        {
            bool is_matched = false;
            for (std::size_t i = objects.first; !is_matched && i < objects.last; ++i)
                is_matched = !claims_[i].is_out && fits(item, type_of_key(*claims_[i].type.shape, key));
            for (std::size_t i = objects.first; is_matched && i < objects.last; ++i)
            {
                const claimed_type found = type_of_key(*claims_[i].type.shape, key);
                if (found.is_declared() && !fits(item, found)) claims_[i].is_out = true;
            }
        }

        /// Where the tags of two alternatives match, and each would drop the other's, both may object.
        TS2CPP_COLD void allow_objections(std::string_view dropped_tag, range objects)
        {
            literal_list values;
            for (std::size_t i = objects.first; i < objects.last; ++i)
                if (literal_member(*claims_[i].type.shape, dropped_tag, values) != nullptr)
                    claims_[i].may_object = true;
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
            std::uint64_t memo_key = 0;
            for (const claim& each : view(claimed))
            {
                const unsigned roles = (each.may_have_read ? 2U : 0U) + (each.may_object ? 1U : 0U);
                memo_key += spread_seed(reinterpret_cast<std::uintptr_t>(each.type.shape) + roles);
            }
            if (const memo_entry* const known = remembers_ ? in_.memoized.find(at, memo_key) : nullptr)
                return static_cast<position>(known->after);
            for (std::size_t i = claimed.first; i < claimed.last; ++i) unfold(claims_[i], in_.kind_at(at));
            const position after = pass_container(at, since(claimed.last));
            if (remembers_) in_.memoized.note(at, memo_key).after = after;
            return after;
        }

        TS2CPP_NOINLINE position read_claimed(position item, claimed_type given)
        {
            if (given.constant != nullptr) return expect_literal(in_, item, *given.constant);
            if (given.signature_map != nullptr) return read_as_signatures(item, given);
            if (given.shape->is == form::anything) return pass(item);
            if (given.shape == &never_shape) return refuse(in_, item, errc::unknown_key, {forbidden_key_cause});
            const scratch_value unused(*given.shape->stored);
            return read_as(*given.shape, in_, item, unused.get());
        }

        TS2CPP_COLD position read_as_signatures(position item, claimed_type given)
        {
            for (const signature_shape& each : given.signature_map->signatures)
            {
                const claimed_type part{&shape_at(each.type)};
                if (each.covers(given.key) && !fits(item, part))
                    return in_.muted != 0 ? nullptr : read_claimed(item, part);
            }
            // A signature that allows all that the map holds is not among those.
            return read_claimed(item, {given.shape});
        }

        TS2CPP_NOINLINE bool fits(position item, const claimed_type given)
        {
            if (!given.is_declared() || (kinds_in(given) & only(in_.kind_at(item))) == 0) return false;
            return try_reading(in_, [&] { return read_claimed(item, given); }).after != nullptr;
        }

        /// The error is that of the first claim on a value of this kind, or of the only one.
        TS2CPP_COLD position refuse_claimed(position item, range claimed)
        {
            if (in_.muted != 0) return nullptr;
            kind_set expected = 0;
            for (const claim& each : view(claimed))
            {
                const bool is_alike = (kinds_in(each.type) & only(in_.kind_at(item))) != 0;
                if (is_alike || claimed.last - claimed.first == 1) return read_claimed(item, each.type);
                expected |= kinds_in(each.type);
            }
            return refuse_kind(in_, item, expected);
        }

        Source& in_;
        const union_plan& plan_;
        buffer<claim>& claims_;
        const bool remembers_;
        position root_ = nullptr;
    };
}
