#pragma once

#include "../../error.hpp"

#include <optional>

namespace ts2cpp::rpc::detail
{
    /// The WebSocket status code (RFC 6455, section 7.4.1) for the reason why a connection ends.
    inline std::uint16_t close_code_of(const std::optional<error>& reason)
    {
        constexpr std::uint16_t normal = 1000;
        constexpr std::uint16_t policy_violation = 1008;
        constexpr std::uint16_t internal_error = 1011;
        return !reason ? normal : reason->code == errc::internal_error ? internal_error : policy_violation;
    }
}
