// From the text of params to their C++ types. Only the reading of one value is a template.
#pragma once

#include "../../../json/constrained.hpp"
#include "../../error.hpp"
#include "../../lenient.hpp"
#include "param_list.hpp"
#include "raw_json.hpp"

namespace ts2cpp::rpc::detail
{
    /// One parameter to be read into.
    struct param_slot
    {
        void* target = nullptr;
        value_reader read = nullptr;
        json::category category = json::category::unsupported;
        bool rest = false;
    };

    /// An alias with constraints is passed as what it stands for.
    template <class T>
    constexpr json::category category_of_param()
    {
        if constexpr (json::detail::has<json::detail::constrained_base, T>) return json::category_of<json::base_of<T>>;
        else return json::category_of<T>;
    }

    template <class T, class Rule>
    param_slot slot_for(T& target)
    {
        return {std::addressof(target), reader_of<T, Rule>, category_of_param<T>(), json::detail::is_rest<T>};
    }

    /// An error that lists each violation in its data, and the first in its message.
    TS2CPP_COLD inline error violation_error(int code, std::string title, const violations& found)
    {
        json::value list = json::value::array();
        for (const json::error& each : found)
            list.push_back(json::value{{"path", each.path}, {"message", each.message}});
        title.append(": ").append(found[0].path).append(": ").append(found[0].message);
        if (found.size() > 1) title += " (and " + std::to_string(found.size() - 1) + " more)";
        return {code, std::move(title), std::move(list)};
    }

    class params_reader
    {
    public:
        /// All the params draw on one `budget`.
        params_reader(json::detail::span<param_slot> params, name_list names, const json::parse_options& options,
                      memory_budget& budget)
            : params_(params), names_(names), options_(options), budget_(budget)
        {
        }

        /// Reads a list of parameters in one pass. Whatever is unusual or wrong is left to read().
        bool read_fast(std::string_view text) const
        {
            const bool listed = has_kind(text, json::kind::array);
            const bool named = has_kind(text, json::kind::object) && names_.size == params_.size;
            if (!(listed || named) || params_.size > 64 || (params_.size > 0 && params_[params_.size - 1].rest))
                return false;
            json::detail::text_source in(text, options_);
            in.budget = budget_;
            std::uint64_t given = 0;
            const auto read_at = [&](std::size_t index, const char* item) -> const char* {
                if (index >= params_.size || (given >> index & 1) != 0) return nullptr;
                given |= std::uint64_t{1} << index;
                return params_[index].read(in, item, params_[index].target);
            };
            std::size_t count = 0;
            const char* const after =
                listed
                    ? json::detail::each_item(in, text.data(), [&](const char* item) { return read_at(count++, item); })
                    : json::detail::each_member(in, text.data(), [&](std::string_view key, const char* item) {
                          return read_at(index_of(key, names_), item);
                      });
            for (std::size_t i = 0; i < params_.size; ++i)
                if ((given >> i & 1) == 0 && params_[i].category != json::category::optional) return false;
            if (after == nullptr || !in.faults.empty()) return false;
            budget_ = in.budget;
            return true;
        }

        /// With `lenient`, which is given the errors, only a param that is missing or wrong as a whole is a failure.
        std::optional<error> read(std::string_view text, params_form form, std::string_view root,
                                  lenient_report* lenient)
        {
            is_lenient_ = lenient != nullptr;
            const bool listed = has_kind(text, json::kind::array);
            const bool lone = params_.size == 1 && names_.size == 0 && !params_[0].rest;
            if (form == params_form::whole || (form == params_form::single && lone && !listed)) read_whole(text);
            else if (listed) read_items(text, form == params_form::single && lone);
            else if (is_absent(text)) read_members("{}");
            else if (has_kind(text, json::kind::object) && names_.size == params_.size) read_members(text);
            else
                report(json::errc::wrong_type,
                       names_.size == params_.size ? "expected object or array" : "expected array", "");
            if (found_.empty()) return std::nullopt;
            for (json::error& each : found_) each.path.insert(0, root);
            if (lenient == nullptr || is_refused_)
                return violation_error(errc::invalid_params, "Invalid params", found_);
            lenient->errors = std::move(found_);
            lenient->has_more_errors = has_more_errors_;
            return std::nullopt;
        }

    private:
        /// A param that was too large still holds what it has taken, so no other is read.
        bool has_room() const
        {
            return found_.empty() || (found_.size() < options_.max_errors && !budget_.is_exceeded());
        }

        TS2CPP_COLD void report(json::errc code, const char* cause, std::string path)
        {
            is_refused_ = true;
            if (has_room()) found_.emplace_back(code, cause, std::move(path));
        }

        static std::string step(std::string_view key)
        {
            std::string path;
            json::detail::append_key(path, key);
            return path;
        }

        void start_over()
        {
            found_.clear();
            is_refused_ = has_more_errors_ = false;
        }

        void read_param(const param_slot& slot, std::string_view text)
        {
            const std::size_t before = found_.size();
            const bool was_full = !has_room();
            json::detail::lenient_outcome outcome;
            read_value(text, slot.target, slot.read, options_, budget_, found_, is_lenient_ ? &outcome : nullptr);
            if (found_.size() == before) return;
            is_refused_ = is_refused_ || !outcome.has_value();
            has_more_errors_ = has_more_errors_ || outcome.has_more_errors || was_full;
            if (was_full && !is_refused_) found_.pop_back();
        }

        /// Reads one parameter, and puts `path()` before the path of each violation.
        template <class Path>
        void read_slot(const param_slot& slot, std::string_view text, const Path& path)
        {
            const std::size_t before = found_.size();
            if (has_room() || (is_lenient_ && !is_refused_)) read_param(slot, text);
            for (std::size_t i = before; i < found_.size(); ++i) path(found_[i].path);
        }

        void read_whole(std::string_view text)
        {
            const param_slot& slot = params_[0];
            if (!is_absent(text)) return read_param(slot, text);
            // Params that are left out are whichever of these the type takes. The errors are those of the last.
            if (slot.category == json::category::optional) return;
            for (const char* nothing : {"null", "[]", "{}"})
            {
                start_over();
                read_param(slot, nothing);
                if (found_.empty()) return;
            }
        }

        void read_items(std::string_view text, bool may_be_whole)
        {
            const std::size_t fixed = params_.size - (params_.size > 0 && params_[params_.size - 1].rest ? 1 : 0);
            std::size_t count = 0;
            std::string_view tail = "]";
            const memory_budget unspent = budget_;
            (void)json::detail::split(text, options_, [&](std::string_view, std::string_view item) {
                if (count < fixed)
                    read_slot(params_[count], item,
                              [&](std::string& path) { path.insert(0, step(std::to_string(count))); });
                else if (count == fixed) tail = text.substr(static_cast<std::size_t>(item.data() - text.data()));
                ++count;
            });
            for (std::size_t i = count; i < fixed; ++i) expect_optional(i, step(std::to_string(i)));
            if (fixed < params_.size) read_rest(tail, fixed);
            else if (count > fixed) report(json::errc::wrong_length, "too many params", step(std::to_string(fixed)));
            // A lone array may be sent as the params themselves, rather than as their one item.
            if (!may_be_whole || !is_refused_ || !takes_array(params_[0].category)) return;
            budget_ = unspent;
            if (count == 1 && text.find('[', 1) != std::string_view::npos && !fits_whole(text)) return;
            start_over();
            read_whole(text);
        }

        static bool takes_array(json::category category)
        {
            return category == json::category::sequence || category == json::category::set ||
                   category == json::category::tuple || category == json::category::dynamic;
        }

        bool fits_whole(std::string_view text) const
        {
            violations trial;
            memory_budget untouched = budget_;
            read_value(text, params_[0].target, params_[0].read, options_, untouched, trial);
            return trial.empty();
        }

        void read_rest(std::string_view tail, std::size_t first)
        {
            read_slot(params_[first], '[' + std::string(tail), [first](std::string& path) {
                if (path.empty()) return;
                const std::size_t index = std::strtoull(path.c_str() + 1, nullptr, 10);
                path.replace(0, path.find('/', 1), step(std::to_string(first + index)));
            });
        }

        void read_members(std::string_view text)
        {
            std::vector<std::string_view> given(params_.size);
            (void)json::detail::split(text, options_, [&](std::string_view key, std::string_view value) {
                const std::size_t index = index_of(key, names_);
                if (index < names_.size) given[index] = value;
                else if (options_.reject_unknown_keys) report(json::errc::unknown_key, "unknown param", step(key));
            });
            for (std::size_t i = 0; i < params_.size; ++i)
            {
                const auto place = [&] { return i < names_.size ? step(names_[i]) : step(std::to_string(i)); };
                if (given[i].empty() && !params_[i].rest) expect_optional(i, place());
                else
                    read_slot(params_[i], given[i].empty() ? "[]" : given[i],
                              [&](std::string& path) { path.insert(0, place()); });
            }
        }

        void expect_optional(std::size_t index, std::string path)
        {
            if (params_[index].category != json::category::optional)
                report(json::errc::missing_key, "missing required param", std::move(path));
        }

        json::detail::span<param_slot> params_;
        name_list names_;
        const json::parse_options& options_;
        memory_budget& budget_;
        violations found_;
        bool is_lenient_ = false;
        bool is_refused_ = false;
        bool has_more_errors_ = false;
    };
}
