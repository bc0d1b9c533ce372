// Waits for a call to the peer, and reads its result.
#pragma once

#include "../wire/params_reader.hpp"
#include "client_channel.hpp"

namespace ts2cpp::rpc::detail
{
    inline void cancel_call(outgoing_call& call, error reason)
    {
        if (const std::shared_ptr<client_channel> conn = call.conn.lock())
            conn->cancel_outgoing(call.id, std::move(reason));
    }

    /// Waits as a handler must: with its worker slot given up, and the connection being read.
    inline bool await(outgoing_call& call, duration limit)
    {
        if (call.done() || limit <= duration::zero()) return call.done();
        if (!has_threads || !held_resource::may_block())
        {
            cancel_call(call, {errc::limit_exceeded, "This thread cannot wait for the peer: use future::then()"});
            if (call.done()) return true;
        }
        const std::shared_ptr<client_channel> conn = held_resource::any_held() ? call.conn.lock() : nullptr;
        if (conn) conn->add_waiters(1);
        held_resource::release_during([&] { call.wait_until(deadline_after(clock::now(), limit)); });
        if (conn) conn->add_waiters(-1);
        return call.done();
    }

    /// Reads the result of a call into `target`, or says what is wrong with it.
    inline std::optional<error> read_result_into(const outgoing_call& call, void* target, value_reader read)
    {
        const endpoint_state& endpoint = *call.endpoint;
        violations found;
        memory_budget budget(memory_limit(endpoint.parse, call.result_text.size()));
        json::detail::lenient_outcome outcome;
        read_value(or_null(call.result_text), target, read, endpoint.parse, budget, found,
                   endpoint.lenient ? &outcome : nullptr);
        if (found.empty()) return std::nullopt;
        for (json::error& each : found) each.path.insert(0, endpoint.envelope->traits.result_path);
        if (!outcome.has_value()) return local_error(violation_error(errc::invalid_reply, "Invalid result", found));
        return catch_error([&] { endpoint.lenient({call.method, true, std::move(found), outcome.has_more_errors}); });
    }

    template <class T, class Rule>
    result<T> read_result(const outgoing_call& call)
    {
        if (call.failure) return *call.failure;
        if constexpr (std::is_void_v<T>) return {};
        else
        {
            T value{};
            if (auto failure = read_result_into(call, std::addressof(value), reader_of<T, Rule>))
                return std::move(*failure);
            return result<T>(std::move(value));
        }
    }
}
