#pragma once

#include "../../responder.hpp"
#include "../wire/params_reader.hpp"

namespace ts2cpp::rpc::detail
{
    /// A call while its handler runs.
    class invocation
    {
    public:
        explicit invocation(call& running) : scope(running), outer_(std::exchange(context::current_, &scope)) {}

        invocation(const invocation&) = delete;
        invocation& operator=(const invocation&) = delete;
        ~invocation() { context::current_ = outer_; }

        call& asked() const { return *scope.call_; }

        /// Reads the params, or ends the call with what is wrong with them.
        bool read_params(json::detail::span<param_slot> slots, const param_layout& layout) const
        {
            const hub& home = *asked().from->home;
            params_reader reader(slots, layout.names, home.parse);
            const std::string_view text = asked().message.payload;
            if (layout.form != params_form::whole && reader.read_quickly(text)) return true;
            const std::optional<error> failure = reader.read(text, layout.form, home.envelope->traits.params_path);
            if (failure) asked().fail(*failure);
            return !failure;
        }

        template <class T, class Rule>
        responder<T> defer()
        {
            duty_ = std::make_shared<obligation>(ref<call>(asked()));
            if constexpr (std::is_void_v<T>) return responder<T>({duty_});
            else return responder<T>({duty_, &answer_with<T, Rule>});
        }

        context scope;

    private:
        context* outer_;
        std::shared_ptr<obligation> duty_; // Kept so that what the handler throws is the answer, not its silence.
    };
}
