// The part of an endpoint that knows what messages look like.
#pragma once

#include "error.hpp"
#include "limits.hpp"

#include <string_view>
#include <vector>

namespace ts2cpp::rpc
{
    enum class message_kind
    {
        request,      ///< Gets exactly one response.
        notification, ///< Gets none.
        response,
    };

    /// What an envelope makes of a message. `id` and `payload` are pieces of its JSON text, empty when absent.
    struct incoming_message
    {
        message_kind kind = message_kind::request;
        std::string_view id;
        std::string method;
        /// The params or the result, still unread.
        std::string_view payload;
        /// The peer's error in a response. Otherwise what is wrong with the message: a request gets it as its reply.
        std::optional<error> failure;
        /// Set beforehand: the endpoint's `parse.max_memory`, for values that the envelope itself builds.
        std::optional<std::size_t> max_memory = std::nullopt;
    };

    /// A message for an envelope to write. `id` and `payload` are JSON text, empty when there is none.
    struct outgoing_message
    {
        message_kind kind = message_kind::request;
        std::string_view id;
        /// In a response, the method of the request, if that could be read.
        std::string_view method;
        /// The params or the result.
        std::string_view payload;
        /// Set in a response that reports an error.
        const error* failure = nullptr;
        /// Counts a connection's outgoing messages from 1, in the order in which they are sent. The replies of
        /// endpoint::handle() have a count of their own.
        std::uint64_t sequence = 0;
    };

    /// The conventions of a protocol. The defaults are those of JSON-RPC 2.0 as the Language Server Protocol uses it.
    /// The texts are not copied, and must outlive the envelope, as literals do.
    struct envelope_traits
    {
        /// The keys that the envelope reads, at most `max_keys`. Any others are a message's extra fields.
        std::vector<std::string_view> keys;
        static constexpr std::size_t max_keys = 10;
        /// Where errors say that the params and the result are.
        std::string_view params_path = "/params";
        std::string_view result_path = "/result";
        /// Whether an array is a batch of messages.
        bool batches = true;
        /// Whether calls to the peer have `"1"` for an id rather than `1`.
        bool string_ids = false;
        /// Whether calls to the peer give a list of parameters by name rather than by position.
        bool named_params = false;
        /// Whether the error for an unknown method lists all methods, and not only the near ones.
        bool lists_methods = false;
        /// The method that withdraws a call, and the key of its params that holds the id. Empty for none.
        std::string_view cancel_method = "$/cancelRequest";
        std::string_view cancel_key = "id";
        message_kind cancel_kind = message_kind::notification;
        /// Whether a request that the peer has withdrawn still gets its reply.
        bool answers_cancelled = true;
        /// The notification that carries `{token, value}`. Empty for none.
        std::string_view progress_method = "$/progress";
        /// A notification whose method starts with this is no failure if it has no handler. Empty for none.
        std::string_view optional_prefix = "$/";
        /// Whether progress is as in the Model Context Protocol: a request asks for it with `_meta.progressToken`, and
        /// the notification carries `{progressToken, progress, total, message}`.
        bool progress_in_meta = false;
        /// Whether json_rpc_envelope() writes and demands `"jsonrpc": "2.0"`. The Chrome DevTools Protocol has none.
        bool has_version = true;
        /// The framing of connect_stdio() and connect_pipes(), unless they are given one.
        framing stdio_framing = framing::content_length;
    };

    /// Derive from this to give an endpoint another format. Both functions are called from any thread.
    class envelope
    {
    public:
        explicit envelope(envelope_traits protocol) : traits(std::move(protocol)) {}
        envelope(const envelope&) = delete;
        envelope& operator=(const envelope&) = delete;
        virtual ~envelope() = default;

        /// Fills in `message` from a well-formed JSON object. `fields[i]` is the text of the value of
        /// `traits.keys[i]`, empty when the key is absent.
        /// What it throws becomes `message.failure`.
        virtual void read(const std::string_view* fields, incoming_message& message) const = 0;

        /// Appends one JSON object, with no line break in it and nothing after its closing brace. It runs with
        /// the connection locked, and must neither throw nor use that connection.
        virtual void write(const outgoing_message& message, std::string& out) const = 0;

        const envelope_traits traits;
    };
}
