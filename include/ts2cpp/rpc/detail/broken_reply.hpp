// A reply that cannot be read must still end its call, or the caller would wait for ever.
#pragma once

#include "session.hpp"

namespace ts2cpp::rpc::detail
{
    /// Fails the call that a broken message answers, and says whether there is one. `fields` are those that could be
    /// read, and `place` is the JSON Pointer of what is wrong or missing.
    TS2CPP_COLD inline bool fail_answered_call(session& link, const std::string_view* fields, std::string_view place,
                                               std::string_view cause)
    {
        const envelope& format = *link.home->envelope;
        const std::string_view key = place.empty() ? place : place.substr(1, place.find('/', 1) - 1);
        std::string_view mended[envelope_traits::max_keys];
        for (std::size_t i = 0; i < format.traits.keys.size(); ++i)
            mended[i] = format.traits.keys[i] == key ? "{}" : fields[i];
        incoming_message reply;
        if (attempt([&] { format.read(mended, reply); }) || reply.kind != message_kind::response) return false;
        reply.failure.emplace(errc::invalid_reply, "Invalid reply: " + std::string(cause));
        return link.answered(reply);
    }
}
