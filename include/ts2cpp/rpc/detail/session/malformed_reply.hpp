// A reply that cannot be read must still end its call, or the caller would wait for ever.
#pragma once

#include "session.hpp"

namespace ts2cpp::rpc::detail
{
    /// The first step of a JSON Pointer.
    inline std::string_view first_key(std::string_view path)
    {
        return path.empty() ? path : path.substr(1, path.find('/', 1) - 1);
    }

    /// The key of the message's member in whose value the text stops being JSON, if there is one.
    TS2CPP_COLD inline std::string_view key_of_error(std::string_view text, const json::error& fault)
    {
        if (!fault.path.empty()) return first_key(fault.path);
        // A value that does not even start, such as NaN, has no path of its own.
        std::string_view before = text.substr(0, fault.offset);
        for (const char mark : {':', '"'})
        {
            const std::size_t last = before.find_last_not_of(" \t\r\n");
            if (last == std::string_view::npos || before[last] != mark) return {};
            before = before.substr(0, last);
        }
        return before.substr(before.rfind('"') + 1);
    }

    /// Fails the call that a broken message answers, and says whether there is one. `fields` are those that could be
    /// read, and `key` is that of the one which is wrong or missing.
    TS2CPP_COLD inline bool fail_answered_call(session& conn, const std::string_view* fields, std::string_view key,
                                               std::string_view cause)
    {
        const envelope& format = *conn.endpoint->envelope;
        std::string_view repaired[envelope_traits::max_keys];
        for (std::size_t i = 0; i < format.traits.keys.size(); ++i)
            repaired[i] = format.traits.keys[i] == key ? "{}" : fields[i];
        incoming_message reply;
        if (catch_error([&] { format.read(repaired, reply); }) || reply.kind != message_kind::response) return false;
        reply.failure.emplace(errc::invalid_reply, "Invalid reply: " + std::string(cause));
        return conn.on_response(reply);
    }
}
