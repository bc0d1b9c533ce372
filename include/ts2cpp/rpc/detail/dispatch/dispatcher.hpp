// From a text to its calls.
#pragma once

#include "../session/malformed_reply.hpp"
#include "../wire/outline.hpp"
#include "serve.hpp"

namespace ts2cpp::rpc::detail
{
    /// Reads the calls out of one exchange, and sets each on its way.
    class dispatcher
    {
    public:
        explicit dispatcher(const ref_ptr<incoming_call>& root_call, admission admitted = admission::all,
                            bool has_other_charset = false)
            : root_call_(root_call), exchange_(root_call->exchange), endpoint_(*exchange_->endpoint),
              conn_(exchange_->conn.get()), admitted_(admitted), has_other_charset_(has_other_charset)
        {
        }

        /// Sets a lone message on its way, or gives the items of a batch, each of which is for run_item().
        [[nodiscard]] std::vector<std::string_view> run() const
        {
            std::vector<std::string_view> items;
            if (!endpoint_.envelope->traits.batches || kind_of(exchange_->text) != json::kind::array) read(root_call_);
            else if (std::optional<error> failure = split_batch(items))
            {
                items.clear();
                reject(std::move(*failure));
            }
            else exchange_->is_batch = true;
            return items;
        }

        void run_item(std::string_view item) const { read(ref_ptr<incoming_call>::make(*exchange_, item, root_call_)); }

        /// Answers the whole text with an error.
        void reject(error failure) const
        {
            root_call_->message.failure = std::move(failure);
            accept(root_call_);
        }

    private:
        static json::kind kind_of(std::string_view text)
        {
            return has_kind(text, json::kind::object) ? json::kind::object : json::detail::kind_of_text(text);
        }

        static error parse_failure(const json::error& problem)
        {
            return {errc::parse_error, std::string("Parse error: ") + problem.what()};
        }

        std::optional<error> split_batch(std::vector<std::string_view>& items) const
        {
            const std::size_t limit = endpoint_.limits.max_batch_size;
            const json::result<void> parsed =
                json::detail::split(exchange_->text, endpoint_.parse, [&](std::string_view, std::string_view item) {
                    if (items.size() <= limit) items.push_back(item);
                });
            if (!parsed) return parse_failure(parsed.error());
            if (items.empty()) return error(errc::invalid_request, "Invalid Request: the batch is empty");
            if (items.size() <= limit) return std::nullopt;
            return error(errc::limit_exceeded,
                         "A batch has more than the limit of " + std::to_string(limit) + " messages");
        }

        void read(const ref_ptr<incoming_call>& call) const
        {
            const std::vector<std::string_view>& known = endpoint_.envelope->traits.keys;
            const name_list keys(known.data(), known.size());
            std::string_view fields[envelope_traits::max_keys];
            incoming_message& message = call->message;
            if (!find_fields_fast(call->text, endpoint_.parse, keys, fields))
            {
                const json::result<void> parsed = find_fields(call->text, keys, fields);
                const bool has_envelope = !parsed && parsed.error().code == json::errc::too_deep &&
                                          find_outer_fields(call->text, keys, fields);
                if (!parsed &&
                    is_malformed_reply(fields, key_of_error(call->text, parsed.error()), parsed.error().what()))
                    return;
                // The error must have the id, or the caller could not tell which of its calls has failed.
                if (has_envelope) open_envelope(fields, message);
                if (!parsed) message.failure = parse_failure(parsed.error());
                else if (kind_of(call->text) != json::kind::object)
                    message.failure.emplace(errc::invalid_request, "Invalid Request: a message must be an object");
            }
            if (!message.failure) open_envelope(fields, message);
            const bool is_only_an_id = message.kind == message_kind::request && message.failure &&
                                       message.failure->code == errc::invalid_request && message.payload.empty();
            const std::string_view result_path = endpoint_.envelope->traits.result_path;
            if (is_only_an_id && is_malformed_reply(fields, first_key(result_path), "it has no result")) return;
            accept(call);
        }

        void open_envelope(const std::string_view* fields, incoming_message& message) const
        {
            message.max_memory = endpoint_.parse.max_memory;
            if (auto thrown = catch_error([&] { endpoint_.envelope->read(fields, message); }))
                message.failure = std::move(thrown);
            else if (message.failure && message.kind == message_kind::response)
                message.failure->origin = error_origin::peer;
        }

        json::result<void> find_fields(std::string_view text, name_list keys, std::string_view* fields) const
        {
            return json::detail::split(text, endpoint_.parse, [&](std::string_view key, std::string_view value) {
                if (const std::size_t index = index_of(key, keys); index < keys.size) fields[index] = value;
            });
        }

        /// Like find_fields(), however deep the text goes. An array or an object is found as an empty one.
        TS2CPP_COLD bool find_outer_fields(std::string_view text, name_list keys, std::string_view* fields) const
        {
            const std::string outline = outline_of(text);
            std::string_view found[envelope_traits::max_keys];
            if (!find_fields(outline, keys, found) || kind_of(outline) != json::kind::object) return false;
            for (std::size_t i = 0; i < keys.size; ++i)
                if (has_kind(found[i], json::kind::object)) fields[i] = "{}";
                else if (has_kind(found[i], json::kind::array)) fields[i] = "[]";
                else if (!found[i].empty())
                    fields[i] = text.substr(json::detail::distance(outline.data(), found[i].data()), found[i].size());
            return true;
        }

        bool is_malformed_reply(const std::string_view* fields, std::string_view key, std::string_view cause) const
        {
            return conn_ != nullptr && fail_answered_call(*conn_, fields, key, cause);
        }

        void accept(const ref_ptr<incoming_call>& call) const
        {
            incoming_message& message = call->message;
            // It was read all the same, so that the error has the id where that is plain ASCII.
            if (has_other_charset_)
                message.failure.emplace(errc::parse_error, "Parse error: the charset must be utf-8");
            if (message.kind == message_kind::response)
            {
                if (conn_ != nullptr && conn_->on_response(message)) return;
                std::string cause = "A reply has the unknown id " + std::string(or_null(message.id).substr(0, 100));
                if (message.failure) cause += ", and says " + quote(message.failure->message);
                message.failure.emplace(errc::invalid_reply, std::move(cause));
            }
            if (conn_ != nullptr && !message.failure) handle_control_message(*call);
            if (conn_ != nullptr && !conn_->admit(*call)) return;
            if (exchange_->collects_replies()) exchange_->expect_call();
            if (call->expects_reply() && endpoint_.limits.answer_timeout > duration::zero())
                call->fail_after(endpoint_.limits.answer_timeout);
            if (conn_ == nullptr) return serve(call);
            if (admitted_ == admission::all ||
                (admitted_ == admission::notifications && (!call->expects_reply() || is_cancel_message(*call))))
                return endpoint_.post_to_strand([call] { serve_once_connected(call); });
            const non_blocking_scope non_blocking;
            call->fail({errc::limit_exceeded, "Too many calls are in flight"});
            call->handler_done();
        }

        /// Acts on a message about another call, which cannot wait for its turn behind that call.
        void handle_control_message(incoming_call& call) const
        {
            const envelope_traits& traits = endpoint_.envelope->traits;
            if (is_cancel_message(call)) conn_->cancel_incoming(find_member(call.message.payload, traits.cancel_key));
            else if (is_progress_message(call))
                call.progress_handler = conn_->listener_of(token_of_report(traits, call.message.payload));
        }

        const ref_ptr<incoming_call>& root_call_;
        message_exchange* exchange_;
        endpoint_state& endpoint_;
        session* conn_;
        admission admitted_;
        bool has_other_charset_;
    };
}
