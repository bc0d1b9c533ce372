// Tells a peer that has gone from one that has only stopped sending. To a reader the two look the same.
#pragma once

#include <chrono>

#ifndef _WIN32
#include <poll.h>
#endif

namespace ts2cpp::rpc::detail
{
    /// How often a transport asks while it does not read. There is no portable way to wait for a hang-up alone.
    inline constexpr std::chrono::milliseconds hang_up_interval{50};

    /// Whether the system knows that nobody will read what is written to `output`. Does not wait.
    template <class Descriptor>
    bool has_hung_up([[maybe_unused]] Descriptor output)
    {
#ifdef _WIN32
        return false;
#else
        pollfd state{output, POLLOUT, 0};
        return ::poll(&state, 1, 0) > 0 && (state.revents & (POLLHUP | POLLERR)) != 0;
#endif
    }
}
