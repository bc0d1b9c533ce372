// Reads a whole text, and turns what went wrong into errors.
#pragma once

#include "../../result.hpp"
#include "../read/reader.hpp"
#include "../source/text_source.hpp"
#include "../text/encoding.hpp"
#include "diagnostic_pass.hpp"

namespace ts2cpp::json::detail
{
    TS2CPP_COLD inline error syntax_error(const syntax_fault& fault, const std::string& path)
    {
        std::string cause;
        append_message(cause, {fault.cause, fault.code == errc::unexpected_end ? ", got the end of the text" : ""});
        return {fault.code, std::move(cause), path};
    }

    /// What came of a lenient reading, beside its errors.
    struct lenient_outcome
    {
        /// Otherwise the last error says why the text is not JSON, or which limit it passes.
        bool is_json = false;
        /// The root itself was refused, and may hold anything.
        bool is_all_wrong = false;
        bool has_more_errors = false;

        bool has_value() const { return is_json && !is_all_wrong; }
    };

    /// One reading of a text.
    class text_parser
    {
    public:
        const parse_options& options;
        void* target;
        erased_reader<text_source> root;
        bool is_reusing;
        std::size_t max_errors;
        /// Takes each error, with `errors`.
        void (*report)(void*, error&&);
        void* errors;
        /// Where several texts share one limit, this stands for `options.max_memory`, and is left with what remains.
        memory_budget* shared_budget = nullptr;
        /// Each attempt starts from this.
        std::uint64_t used_before = shared_budget != nullptr ? shared_budget->used() : 0;

        /// Set for a lenient reading. It reports at least one error, if there is one, whatever `max_errors` is.
        lenient_outcome* lenient = nullptr;

        void read(std::string_view input)
        {
            if (TS2CPP_UNLIKELY(!is_plain_utf8(input) || input.empty() || options.reject_duplicate_keys))
                return read_slowly(input);
            text_source in(input, options);
            const verdict reached = attempt(in, input.data());
            if (TS2CPP_LIKELY(reached == verdict::accepted)) return;
            decoded_input decoded(input);
            conclude(reached, in, decoded);
        }

    private:
        enum class verdict : unsigned char
        {
            accepted,
            refused,
            doubtful, ///< Accepted, but a union may have been chosen by a member that a later one replaces.
        };

        TS2CPP_NOINLINE verdict attempt(text_source& in, const char* start) const
        {
            in.is_reusing = is_reusing;
            in.is_lenient = lenient != nullptr;
            if (in.is_lenient) in.max_tolerated = max_errors != 0 ? max_errors : 1;
            else in.max_faults = max_errors;
            if (shared_budget != nullptr) in.budget = memory_budget(shared_budget->limit(), used_before);

            const char* const at = in.value_from(start);
            const char* const after = at != nullptr ? root(in, at, target) : nullptr;
            if (shared_budget != nullptr) *shared_budget = in.budget;
            if (lenient != nullptr) note_outcome(in, at, after);
            if (after == nullptr || !in.faults.empty() || !in.finish(after)) return verdict::refused;

            return in.has_duplicates && in.has_chosen ? verdict::doubtful : verdict::accepted;
        }

        TS2CPP_COLD void note_outcome(text_source& in, const char* root_at, const char* after) const
        {
            if (after == nullptr && root_at != nullptr && in.can_recover()) in.tolerate_fault(root_at);
            *lenient = {!in.budget.is_exceeded(), after == nullptr, in.has_more_faults};
        }

        TS2CPP_COLD void read_slowly(std::string_view input)
        {
            decoded_input decoded(input);
            if (decoded.problem != nullptr)
                return report(errors,
                              decoded.with_location({errc::invalid_encoding, decoded.problem},
                                                    decoded.text.data() == input.data() ? 0 : decoded.text.size()));
            if (decoded.text.empty()) decoded.text = "";
            text_source in(decoded.text, options);
            diagnostic_pass<text_source> walk(in);
            if (options.reject_duplicate_keys && !is_json(in, walk, decoded, decoded.text.data())) return;
            conclude(attempt(in, decoded.text.data()), in, decoded);
        }

        /// Reports the first place where the text is not JSON, which matters more than any fault of type.
        TS2CPP_COLD bool is_json(text_source& in, diagnostic_pass<text_source>& walk, decoded_input& decoded,
                                 const char* start) const
        {
            const char* const at = in.value_from(start);
            const char* const after = at != nullptr ? walk.run(at) : nullptr;
            if (after != nullptr && in.finish(after)) return true;
            if (lenient != nullptr) lenient->is_json = false;
            if (walk.repeated != nullptr) in.syntax = {walk.repeated, repeated_key, errc::duplicate_key};
            report(errors, decoded.with_location(syntax_error(in.syntax, walk.path), distance(start, in.syntax.at)));
            return false;
        }

        TS2CPP_COLD void conclude(verdict reached, text_source& in, decoded_input& decoded)
        {
            if (reached == verdict::accepted) return;
            const char* const start = in.end - decoded.text.size();
            diagnostic_pass<text_source> walk(in);
            if (!is_json(in, walk, decoded, start)) return;
            if (!walk.replaced.empty()) return read_without(walk.replaced, decoded);
            if (reached == verdict::doubtful) return;
            if (in.faults.empty()) report(errors, decoded.with_location({errc::invalid_value, unexplained}, 0));
            for (const fault& found : in.faults)
            {
                const void* const at = found.union_at != nullptr ? found.union_at : found.at;
                report(errors,
                       decoded.with_location(walk.describe(found), distance(start, static_cast<const char*>(at))));
            }
        }

        /// Only the last of repeated keys counts, so a fault may lie in a member that does not. Reads a copy of the
        /// text in which those are blank, and every other value is where it was.
        TS2CPP_COLD void read_without(const buffer<superseded>& replaced, decoded_input& decoded)
        {
            std::string copy(decoded.text);
            text_source in(copy, options);
            for (std::size_t left = replaced.size(); left-- > 0;)
            {
                const auto* const from = static_cast<const char*>(replaced[left].key_at);
                const std::size_t size = distance(from, static_cast<const char*>(replaced[left].after));
                char* const blank = copy.data() + distance(decoded.text.data(), from);
                if (*blank == ' ') continue; // Within a member that is blank already.
                char* comma = blank + size;
                while (*comma != ',')
                    comma += *comma == '/' ? distance(comma, skip_comment(comma, in.end, in.syntax)) : 1;
                std::memset(blank, ' ', distance(blank, comma + 1));
            }
            is_reusing = true;
            conclude(attempt(in, copy.data()), in, decoded);
        }
    };

    /// Reads a whole text with `root`, which runs a second time only if the text repeats a key, and it refused a
    /// value or chose among the alternatives of a union. It is a template so that `--compiled` can move it elsewhere.
    template <class = void>
    result<void> read_text(std::string_view text, const parse_options& options, void* target,
                           erased_reader<text_source> root, bool is_reusing = false)
    {
        result<void> outcome;
        const auto keep = [](void* kept, error&& found) { *static_cast<result<void>*>(kept) = std::move(found); };
        text_parser{options, target, root, is_reusing, 1, keep, &outcome}.read(text);
        return outcome;
    }
}
