// Waits for a call to the peer, and reads its result.
#pragma once

#include "../wire/params_reader.hpp"
#include "caller.hpp"

namespace ts2cpp::rpc::detail
{
    inline void withdraw(outcome& call, error reason)
    {
        if (const std::shared_ptr<caller> link = call.link.lock()) link->withdraw(call.id, std::move(reason));
    }

    /// Waits as a handler must: with its place given up, and the connection being read.
    inline bool await(outcome& call, duration limit)
    {
        if (call.done() || limit <= duration::zero()) return call.done();
        if (!hold::may_wait())
        {
            withdraw(call, {errc::limit_exceeded, "This thread cannot wait for the peer: use future::then()"});
            if (call.done()) return true;
        }
        const std::shared_ptr<caller> link = hold::any() ? call.link.lock() : nullptr;
        if (link) link->add_waiters(1);
        hold::without([&] { call.wait_until(after(clock::now(), limit)); });
        if (link) link->add_waiters(-1);
        return call.done();
    }

    template <class T, class Rule>
    result<T> read_result(const outcome& call)
    {
        if (call.failure) return *call.failure;
        if constexpr (std::is_void_v<T>) return {};
        else
        {
            T value{};
            violations found;
            read_value(or_null(call.result_text), std::addressof(value), reader_of<T, Rule>, call.home->parse, found);
            if (found.empty()) return result<T>(std::move(value));
            for (json::error& each : found) each.path.insert(0, call.home->envelope->traits.result_path);
            return local_error(violation_error(errc::invalid_reply, "Invalid result", found));
        }
    }
}
