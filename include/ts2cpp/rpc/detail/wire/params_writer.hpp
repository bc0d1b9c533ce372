// From the arguments of a call to the text of its params.
#pragma once

#include "../../error.hpp"
#include "param_list.hpp"
#include "raw_json.hpp"

#include <algorithm>

namespace ts2cpp::rpc::detail
{
    /// Collects the arguments of a call to the peer.
    class params_writer
    {
    public:
        template <class Rule, class T>
        void add(const T& value)
        {
            std::string& text = texts_.emplace_back();
            last_is_rest_ = json::detail::is_rest<T>;
            if constexpr (json::category_of<T> == json::category::optional)
                if (!value) return;
            if (const json::result<void> written = json::detail::append_json<Rule>(text, value); !written && !failure_)
                failure_.emplace(errc::invalid_params, std::string("Invalid params: ") + written.error().what());
        }

        result<std::string> finish(const param_layout& layout, bool prefer_names)
        {
            if (failure_) return *failure_;
            if (texts_.empty()) return std::string();
            const bool lone_object =
                layout.form == params_form::single && texts_.size() == 1 && has_kind(texts_[0], json::kind::object);
            if (layout.form == params_form::whole || lone_object) return std::move(texts_[0]);
            const bool named = layout.names.size == texts_.size();
            if (named && prefer_names) return by_name(layout.names);
            if (last_is_rest_ && texts_.back() == "[]")
            {
                texts_.pop_back();
                last_is_rest_ = false;
            }
            // Where there are no names, vscode-jsonrpc counts on every place being filled.
            while (named && !texts_.empty() && texts_.back().empty()) texts_.pop_back();
            // Only names can leave out a parameter in the middle.
            if (named && std::find(texts_.begin(), texts_.end(), "") != texts_.end()) return by_name(layout.names);
            if (last_is_rest_) texts_.back() = texts_.back().substr(1, texts_.back().size() - 2);
            std::string out = "[";
            for (const std::string& text : texts_) out.append(out.size() > 1 ? "," : "").append(or_null(text));
            return out + ']';
        }

    private:
        std::string by_name(name_list names) const
        {
            std::string out = "{";
            for (std::size_t i = 0; i < texts_.size(); ++i)
            {
                if (texts_[i].empty()) continue;
                out += out.size() > 1 ? "," : "";
                append_string(out, names[i]);
                out.append(":").append(texts_[i]);
            }
            return out + '}';
        }

        std::vector<std::string> texts_;
        bool last_is_rest_ = false;
        std::optional<error> failure_;
    };

    template <class T, class... Given>
    constexpr bool makes_argument()
    {
        if constexpr (sizeof...(Given) == 1) return (std::is_convertible_v<Given, T> && ...);
        else return json::category_of<T> == json::category::optional || json::detail::is_rest<T>;
    }

    /// Writes parameter `Index` from the argument in its place, which may be left out if the parameter is optional.
    template <class List, std::size_t Index, class... Args>
    void add_argument(params_writer& writer, const std::tuple<Args...>& args)
    {
        using type = std::tuple_element_t<Index, typename List::types>;
        using rule = typename List::template rule<Index>;
        if constexpr (Index >= sizeof...(Args))
        {
            static_assert(makes_argument<type>(), "ts2cpp: too few arguments for this method");
            writer.add<rule>(type{});
        }
        else
        {
            constexpr bool fits = makes_argument<type, std::tuple_element_t<Index, std::tuple<Args...>>>();
            static_assert(fits, "ts2cpp: an argument does not have the type that the method declares");
            if constexpr (fits) writer.add<rule, type>(as_declared<type>(std::get<Index>(args)));
        }
    }

    template <class List, class Tuple, std::size_t... Index>
    void add_arguments([[maybe_unused]] params_writer& writer, [[maybe_unused]] const Tuple& args,
                       std::index_sequence<Index...>)
    {
        (add_argument<List, Index>(writer, args), ...);
    }
}
