#pragma once

#include "../../responder.hpp"
#include "../wire/params_reader.hpp"

namespace ts2cpp::rpc::detail
{
    /// A call while its handler runs.
    class invocation
    {
    public:
        explicit invocation(incoming_call& running)
            : ctx(running), current_(process_state::this_thread().current), outer_(current_.get())
        {
            current_.set(&ctx);
        }

        invocation(const invocation&) = delete;
        invocation& operator=(const invocation&) = delete;
        ~invocation() { current_.set(outer_); }

        incoming_call& call() const { return *ctx.call_; }

        /// Reads the params, or ends the call with what is wrong with them.
        bool read_params(json::detail::span<param_slot> params, const param_layout& layout) const
        {
            const std::optional<error> failure = read_params(params, layout, call().message.payload,
                                                             call().exchange->endpoint->envelope->traits.params_path);
            if (failure) call().fail(*failure);
            return !failure;
        }

        /// Reads them from any part of the message, whose path is `root`, and gives what is wrong with them.
        std::optional<error> read_params(json::detail::span<param_slot> params, const param_layout& layout,
                                         std::string_view text, std::string_view root) const
        {
            message_exchange& exchange = *call().exchange;
            const endpoint_state& endpoint = *exchange.endpoint;
            const std::uint64_t used_before = exchange.memory_used.load(std::memory_order_relaxed);
            memory_budget budget(memory_limit(endpoint.parse, exchange.text.size()), used_before);
            params_reader reader(params, layout.names, endpoint.parse, budget);
            if (layout.form == params_form::whole || !reader.read_fast(text))
            {
                lenient_report report{call().message.method};
                std::optional<error> failure =
                    reader.read(text, layout.form, root, endpoint.lenient ? &report : nullptr);
                if (!report.errors.empty()) failure = catch_error([&] { endpoint.lenient(report); });
                if (failure) return failure;
            }
            if (exchange.is_batch)
                exchange.memory_used.fetch_add(budget.used() - used_before, std::memory_order_relaxed);
            return std::nullopt;
        }

        template <class T, class Rule>
        responder<T> defer()
        {
            reply_ = std::make_shared<pending_reply>(ref_ptr<incoming_call>(call()));
            if constexpr (std::is_void_v<T>) return responder<T>({reply_});
            else return responder<T>({reply_, &answer_with<T, Rule>});
        }

        context ctx;

    private:
        thread_pointer<context>& current_;
        context* outer_;
        std::shared_ptr<pending_reply> reply_; // Kept so that what the handler throws is the answer, not its silence.
    };
}
