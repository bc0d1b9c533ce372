#pragma once

#include <chrono>
#include <cstddef>

namespace ts2cpp::rpc
{
    /// A length of time.
    using duration = std::chrono::milliseconds;

    /// The time-out that never passes, wherever one is asked for.
    inline constexpr duration no_timeout = (duration::max)();

    /// How messages are told apart in a stream of bytes.
    enum class framing
    {
        content_length, ///< A `Content-Length` header and an empty line before each, as in LSP and DAP.
        lines,          ///< One message a line.
    };

    /// What starts a connection's idle time anew. connection::keep_alive() does so in every mode but `never`.
    enum class idle_reset
    {
        reads,  ///< A whole message from the peer.
        writes, ///< Bytes that the peer has taken.
        either,
        by_hand,
        never, ///< The idle time is the connection's whole life.
    };

    /// What each connection of an endpoint may use. A duration of zero or less turns its limit off.
    struct limits
    {
        /// In bytes, checked before any room is made for the message. A larger one ends the connection.
        std::size_t max_message_size = std::size_t{64} << 20;
        /// Messages in one batch. A larger batch is refused whole.
        std::size_t max_batch_size = 1000;
        /// Calls accepted and not yet finished, and the size of their messages. At either limit, reading pauses until
        /// the handlers have caught up. If they have put off their answers, or wait for this very peer, requests are
        /// refused instead, and so are notifications at twice the limit. Each call of a batch counts by itself.
        std::size_t max_calls_in_flight = 1024;
        std::size_t max_bytes_in_flight = std::size_t{256} << 20;
        /// Bytes that the peer has yet to take. At a quarter of this, reading pauses and senders other than handlers
        /// wait. Sending more once all of it is used closes the connection.
        std::size_t max_queued_output = std::size_t{64} << 20;
        /// How long the peer may take nothing while that quarter is full or the connection is ending.
        duration write_timeout = std::chrono::seconds(10);
        /// How long, after the peer has stopped sending, its calls may go on with none ending before they are
        /// cancelled. Over TCP, this is also how long those of a peer that has gone without a word may go on.
        duration linger = std::chrono::seconds(30);
        /// How long a handler has to answer before the caller gets errc::timed_out.
        duration answer_timeout{};
        /// How long a call to the peer may take, unless its call_options say otherwise.
        duration call_timeout{};
        /// The connection closes after this long without what `idle_resets_on` names, even with calls in flight.
        duration idle_timeout{};
        idle_reset idle_resets_on = idle_reset::either;
        /// The connection closes at this many failed messages in all, or in a row. Zero means never. Only a message
        /// that is served ends a row, not one that is ignored or cancelled.
        std::size_t max_errors = 0;
        std::size_t max_errors_in_a_row = 0;
    };
}
