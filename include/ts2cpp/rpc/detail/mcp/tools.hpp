// The methods of a service as tools: how each is listed, and how a call reaches it.
#pragma once

#include "../../../json/detail/describe/builder.hpp"
#include "../dispatch/registration.hpp"
#include "../wire/mcp_envelope.hpp"

namespace ts2cpp::rpc::detail
{
    using json::detail::tool_table;

    /// Any code of an application's would do: the envelope turns the error into a result.
    inline constexpr int tool_failed = 1;

    struct tool
    {
        std::string_view name;
        /// Its entry in the result of `tools/list`.
        std::string (*listing)();
        /// Gives the members of the result, or else has ended the call.
        std::function<std::optional<std::string>(invocation&, std::string_view arguments)> run;
    };

    template <class Method>
    std::string listing_of()
    {
        std::string text = tool_table<Method>::head;
        text.back() = ',';
        text += "\"inputSchema\":" + json::detail::schema_text<json::detail::input_tag<Method>>();
        if constexpr (!std::is_void_v<result_t<Method>>)
            text += ",\"outputSchema\":" + json::detail::schema_text<json::detail::output_tag<Method>>();
        return text + '}';
    }

    /// Wrong arguments are an error of the tool's, not of the protocol's, so that the model can mend them.
    TS2CPP_COLD inline error argument_error(const error& refusal)
    {
        if (refusal.code != errc::invalid_params || !refusal.data.is_array()) return refusal;
        std::string text = "Invalid arguments:";
        for (const json::value& each : refusal.data)
        {
            const std::string_view path = each.at("path").as_string();
            text.append("\n").append(path).append(path.empty() ? "" : ": ").append(each.at("message").as_string());
        }
        return {tool_failed, std::move(text)};
    }

    /// With `params_key`, the method's one parameter is no object, and so is an argument of that name.
    inline bool read_arguments(invocation& running, json::detail::span<param_slot> places, param_layout layout,
                               std::string_view arguments, std::string_view params_key)
    {
        if (!params_key.empty()) layout = {params_form::list, {&params_key, 1}};
        const std::optional<error> refusal = running.read_params(places, layout, arguments, "");
        if (refusal) running.call().fail(argument_error(*refusal));
        return !refusal;
    }

    /// `written` is the JSON text of what the method gave, and empty for an optional without a value.
    inline std::string result_members(const std::string& written, bool is_wrapped)
    {
        const std::string structured = written.empty() ? "{}" : is_wrapped ? "{\"result\":" + written + '}' : written;
        std::string text = structured;
        read_string(written, text); // A model reads a string best as it is.
        return text_content(text) + ",\"structuredContent\":" + structured;
    }

    template <class Method>
    std::optional<std::string> members_of_result(incoming_call& call, const result_t<Method>& value)
    {
        std::string text;
        if constexpr (json::category_of<result_t<Method>> == json::category::optional)
            if (!value) return result_members(text, true);
        const json::result<void> written =
            json::detail::append_json<typename method_table<Method>::result_rule>(text, value);
        if (written) return result_members(text, tool_table<Method>::wraps_result);
        call.fail(unsendable_result(written.error()));
        return std::nullopt;
    }

    template <class Method, class Object, class Member, std::size_t... Index>
    tool tool_of(std::shared_ptr<Object> object, Member member, std::index_sequence<Index...>)
    {
        using list = params_of<Method>;
        using types = typename list::types;
        const auto run = [object, member](invocation& running, std::string_view text) -> std::optional<std::string> {
            [[maybe_unused]] types params{};
            const param_slot places[] = {
                slot_for<std::tuple_element_t<Index, types>, typename list::template rule<Index>>(
                    std::get<Index>(params))...,
                {}};
            if (!read_arguments(running, {places, sizeof...(Index)}, layout_of<Method>, text,
                                tool_table<Method>::params_key))
                return std::nullopt;
            const auto work = [&] { return (object.get()->*member)(std::get<Index>(params)...); };
            if constexpr (!std::is_void_v<result_t<Method>>) return members_of_result<Method>(running.call(), work());
            else
            {
                work();
                return "\"content\":[]";
            }
        };
        return {method_name<Method>, &listing_of<Method>, run};
    }

    template <class T>
    using instructions_in = decltype(tool_table<T>::instructions);

    template <class Service>
    std::vector<tool> tools_of(const std::shared_ptr<handler_class<Service>>& object)
    {
        std::vector<tool> tools;
        service_table<Service>::each([&](auto method, auto member) {
            using described = decltype(method);
            tools.push_back(tool_of<described>(object, member, indices_of<params_of<described>>()));
        });
        return tools;
    }
}
