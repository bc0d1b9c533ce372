// What every source keeps while a document is read.
//
// A position points at a value: its first byte in a text, its node in a tree. Whatever reads a value takes its position
// and returns the one after it, or null on failure. Nothing tracks a path: diagnostic_pass() finds it from the
// position.
#pragma once

#include "../../options.hpp"
#include "../schema/key_index.hpp"
#include "../schema/message.hpp"
#include "../storage/node_pool.hpp"
#include "claim.hpp"
#include "memo.hpp"
#include "memory_budget.hpp"

namespace ts2cpp::json::detail
{
    /// A value that does not fit its type.
    struct fault
    {
        errc code;
        const void* at;
        std::size_t cause_begin; // The message, within read_state::causes.
        std::size_t cause_end;
        kind_set expected = 0;                         // For errc::wrong_type without a message.
        const std::string_view* missing_key = nullptr; // Below `at`.
        const void* union_at = nullptr;                // The union, if this is only why its closest alternative fails.
    };

    /// A move within an array or object.
    template <class Position>
    struct step
    {
        Position at; // The next item if there is `more`; else what follows the container, or null on failure.
        bool more;
    };

    /// A union whose alternatives may object to the keys that one of them drops.
    struct open_union
    {
        const void* at = nullptr; // A union among its alternatives leaves the dropped keys to it.
        const key_index* keys = nullptr;
        std::size_t depth_left = not_found; // At its members.
        bool is_suspect = false;            // One of `keys` may have been dropped.
        const choice* limit = nullptr;      // A union among its alternatives must not choose what this bars.
    };

    struct found_tag
    {
        const void* object = nullptr;
        std::string_view key;
        const void* value = nullptr;
    };

    /// Room on the stack for vector_builder.
    struct staging_area
    {
        static constexpr std::size_t size = 8192;

        staging_area() {} // NOLINT: leaves the bytes as they are.

        std::size_t used = 0;
        alignas(16) char bytes[size];
    };

    class read_state
    {
    public:
        read_state(const parse_options& chosen, std::size_t input_size)
            : options(chosen), depth_left(chosen.max_depth), budget(chosen, input_size)
        {
        }

        const parse_options& options;
        std::size_t depth_left;
        memory_budget budget;
        /// The target may hold earlier content, so what the document leaves out has to be reset.
        bool is_reusing = false;
        /// Whether a type that is `@strict` refuses unknown keys.
        bool enforces_strict = true;
        /// Off only for a default that breaks the bounds of its member.
        bool enforces_constraints = true;
        /// The value is only held to an index signature, so another type may declare the keys that this one does not.
        bool is_checking_signature = false;

        buffer<fault> faults;
        std::string causes;
        /// How many there have been, even if not all are kept.
        std::size_t fault_count = 0;
        /// Reading goes on past a fault until there are this many.
        std::size_t max_faults = 1;

        /// A container does without a value that is refused: see recovery.hpp. `max_faults` is then 1.
        bool is_lenient = false;
        /// How many of the faults that it does without are kept, at least 1, and whether there were more.
        std::size_t max_tolerated = 1;
        bool has_more_faults = false;
        /// The last object for which a tag has narrowed a union.
        const void* tagged_at = nullptr;
        found_tag last_tag;
        /// While the alternatives of a union are tried, their faults are not recorded.
        std::size_t muted = 0;
        /// How many unions around the current value are trying alternatives.
        std::size_t trials = 0;
        /// Some union around the current value is being judged, or read once more.
        bool is_comparing = false;
        /// The innermost of them.
        open_union innermost;
        /// Running counts: of keys dropped, of times that alternatives were compared, and of values passed without
        /// being built.
        std::size_t dropped = 0;
        std::size_t comparisons = 0;
        std::size_t unbuilt = 0;
        /// Of dropped keys that may be repeats, or may have repeats within their value.
        std::size_t unchecked = 0;
        /// Of values that would be written in another way than they were read, as the bigint `5` is as `"5"`.
        std::size_t respelled = 0;
        memo memoized;
        buffer<claim> claims;
        /// Only the last of repeated keys counts, but where both of these hold, an earlier one may have swayed a union.
        bool has_chosen = false;
        bool has_duplicates = false;
        /// Passes an unknown key's value in a trial. A union sets it, so that other types do not compile it.
        const void* (*drop_counted)(read_state&, const void*) = nullptr;

        node_pool nodes;
        staging_area staging;

        /// A key has come again, so its member holds earlier content.
        void note_duplicate() { has_duplicates = is_reusing = true; }

        /// Pays for heap memory that the value at `at` is about to take. If that fails, so must the reader.
        TS2CPP_INLINE bool spend(const void* at, std::uint64_t bytes)
        {
            return TS2CPP_LIKELY(budget.subtract(bytes)) || settle_overspending(at);
        }

        /// Returns whether reading goes on.
        TS2CPP_COLD bool record(const void* at, errc code, message_parts cause, kind_set expected = 0,
                                const std::string_view* missing_key = nullptr)
        {
            if (muted != 0 || budget.is_exceeded()) return false;
            add_fault(at, code, cause, expected, missing_key);
            return faults.size() < max_faults;
        }

        /// A trial is always strict, and a limit is never passed.
        bool can_recover() const { return is_lenient && muted == 0 && !budget.is_exceeded(); }

        /// Goes on past the fault that the value at `at` has just had.
        TS2CPP_COLD void tolerate_fault(const void* at)
        {
            if (faults.size() == tolerated_) record(at, errc::invalid_value, {unexplained});
            if (faults.size() > max_tolerated)
            {
                causes.resize(faults[max_tolerated].cause_begin);
                faults.resize(max_tolerated);
                has_more_faults = true;
            }
            tolerated_ = faults.size();
        }

        /// Whether the last fault is this value's own.
        bool has_refused(const void* at) const { return TS2CPP_UNLIKELY(!faults.empty()) && faults.back().at == at; }

    private:
        std::size_t tolerated_ = 0;

        void add_fault(const void* at, errc code, message_parts cause, kind_set expected,
                       const std::string_view* missing_key)
        {
            ++fault_count;
            const std::size_t begin = causes.size();
            append_message(causes, cause);
            faults.push_back({code, at, begin, causes.size(), expected, missing_key});
        }

        /// The fault counts even in a trial, or the limit could change which alternative of a union is chosen.
        TS2CPP_COLD bool settle_overspending(const void* at)
        {
            if (budget.spend(0)) return true;
            if (faults.empty() || faults.back().code != errc::too_large)
                add_fault(at, errc::too_large, {std::string_view(budget.refusal())}, 0, nullptr);
            return false;
        }
    };

    /// Refuses the value at `at`, which must not be an open container. Where every fault is wanted, this passes the
    /// value and so seems to succeed, which spares the readers of containers any code for carrying on.
    template <class Source, class Position>
    TS2CPP_COLD Position refuse(Source& in, Position at, errc code, message_parts cause, kind_set expected = 0)
    {
        return in.record(at, code, cause, expected) ? in.skip(at) : nullptr;
    }

    template <class Source, class Position>
    TS2CPP_COLD Position refuse_kind(Source& in, Position at, kind_set expected)
    {
        return refuse(in, at, errc::wrong_type, {}, expected);
    }

    template <class Source, class Position>
    TS2CPP_COLD Position refuse_infinite(Source& in, Position at)
    {
        return refuse(in, at, errc::out_of_range, {beyond_double});
    }
}
