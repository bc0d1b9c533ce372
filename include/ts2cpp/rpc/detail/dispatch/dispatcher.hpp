// From a text to its calls.
#pragma once

#include "../session/broken_reply.hpp"
#include "serve.hpp"

namespace ts2cpp::rpc::detail
{
    /// Reads the calls out of one exchange, and sets each on its way.
    class dispatcher
    {
    public:
        explicit dispatcher(const ref<call>& whole, intake room = intake::anything, bool has_other_charset = false)
            : whole_(whole), exchange_(whole->from), home_(*exchange_->home), link_(exchange_->link.get()), room_(room),
              has_other_charset_(has_other_charset)
        {
        }

        /// Sets a lone message on its way, or gives the items of a batch, each of which is for run_item().
        [[nodiscard]] std::vector<std::string_view> run() const
        {
            std::vector<std::string_view> items;
            if (!home_.envelope->traits.batches || kind_of(exchange_->text) != json::kind::array) read(whole_);
            else if (std::optional<error> failure = split_batch(items))
            {
                items.clear();
                reject(std::move(*failure));
            }
            else exchange_->is_batch = true;
            return items;
        }

        void run_item(std::string_view item) const { read(ref<call>::make(*exchange_, item, whole_)); }

        /// Answers the whole text with an error.
        void reject(error failure) const
        {
            whole_->message.failure = std::move(failure);
            accept(whole_);
        }

    private:
        static json::kind kind_of(std::string_view text)
        {
            return is(text, json::kind::object) ? json::kind::object : json::detail::kind_of_text(text);
        }

        static error parse_failure(const json::error& problem)
        {
            return {errc::parse_error, std::string("Parse error: ") + problem.what()};
        }

        std::optional<error> split_batch(std::vector<std::string_view>& items) const
        {
            const std::size_t limit = home_.limits.max_batch_size;
            const json::result<void> parsed =
                json::detail::split(exchange_->text, home_.parse, [&](std::string_view, std::string_view item) {
                    if (items.size() <= limit) items.push_back(item);
                });
            if (!parsed) return parse_failure(parsed.error());
            if (items.empty()) return error(errc::invalid_request, "Invalid Request: the batch is empty");
            if (items.size() <= limit) return std::nullopt;
            return error(errc::limit_exceeded,
                         "A batch has more than the limit of " + std::to_string(limit) + " messages");
        }

        void read(const ref<call>& asked) const
        {
            const std::vector<std::string_view>& known = home_.envelope->traits.keys;
            const name_list keys(known.data(), known.size());
            std::string_view fields[envelope_traits::max_keys];
            incoming_message& message = asked->message;
            if (!find_fields_quickly(asked->text, home_.parse, keys, fields))
            {
                const json::result<void> parsed = find_fields(asked->text, keys, fields);
                if (!parsed &&
                    is_broken_reply(fields, key_at_fault(asked->text, parsed.error()), parsed.error().what()))
                    return;
                if (!parsed) message.failure = parse_failure(parsed.error());
                else if (kind_of(asked->text) != json::kind::object)
                    message.failure.emplace(errc::invalid_request, "Invalid Request: a message must be an object");
            }
            if (!message.failure) open_envelope(fields, message);
            const bool is_only_an_id = message.kind == message_kind::request && message.failure &&
                                       message.failure->code == errc::invalid_request && message.payload.empty();
            const std::string_view result_path = home_.envelope->traits.result_path;
            if (is_only_an_id && is_broken_reply(fields, first_key(result_path), "it has no result")) return;
            accept(asked);
        }

        void open_envelope(const std::string_view* fields, incoming_message& message) const
        {
            if (auto thrown = attempt([&] { home_.envelope->read(fields, message); }))
                message.failure = std::move(thrown);
            else if (message.failure && message.kind == message_kind::response)
                message.failure->origin = error_origin::peer;
        }

        json::result<void> find_fields(std::string_view text, name_list keys, std::string_view* fields) const
        {
            return json::detail::split(text, home_.parse, [&](std::string_view key, std::string_view value) {
                if (const std::size_t index = index_of(key, keys); index < keys.size) fields[index] = value;
            });
        }

        bool is_broken_reply(const std::string_view* fields, std::string_view key, std::string_view cause) const
        {
            return link_ != nullptr && fail_answered_call(*link_, fields, key, cause);
        }

        void accept(const ref<call>& asked) const
        {
            incoming_message& message = asked->message;
            // It was read all the same, so that the error has the id where that is plain ASCII.
            if (has_other_charset_)
                message.failure.emplace(errc::parse_error, "Parse error: the charset must be utf-8");
            if (message.kind == message_kind::response)
            {
                if (link_ != nullptr && link_->answered(message)) return;
                std::string cause = "A reply has the unknown id " + std::string(or_null(message.id).substr(0, 100));
                if (message.failure) cause += ", and says " + quote(message.failure->message);
                message.failure.emplace(errc::invalid_reply, std::move(cause));
            }
            if (link_ != nullptr && !message.failure) heed(*asked);
            if (link_ != nullptr && !link_->admit(*asked)) return;
            if (exchange_->gathers()) exchange_->expect_call();
            if (asked->expects_reply() && home_.limits.answer_timeout > duration::zero())
                asked->fail_after(home_.limits.answer_timeout);
            if (link_ == nullptr) return serve(asked);
            if (room_ == intake::anything ||
                (room_ == intake::notifications && (!asked->expects_reply() || is_cancel_message(*asked))))
                return home_.in_turn([asked] { serve_once_connected(asked); });
            const urgent_hold on_the_reading_thread;
            asked->fail({errc::limit_exceeded, "Too many calls are in flight"});
            asked->leave();
        }

        /// Acts on a message about another call, which cannot wait for its turn behind that call.
        void heed(call& asked) const
        {
            const envelope_traits& traits = home_.envelope->traits;
            if (is_cancel_message(asked)) link_->cancel(member(asked.message.payload, traits.cancel_key));
            else if (is_progress_message(asked))
                asked.reports_to = link_->listener_of(part_of_report(asked, "token", 0));
        }

        const ref<call>& whole_;
        exchange* exchange_;
        hub& home_;
        session* link_;
        intake room_;
        bool has_other_charset_;
    };
}
