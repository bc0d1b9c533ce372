// What a caller is told when its handler passes on the error of another call.
#pragma once

#include "../../error.hpp"

namespace ts2cpp::rpc::detail
{
    /// Whether the caller would take this error of another call for a fact about its own call or connection.
    inline bool needs_wrapping(const error& failure)
    {
        if (failure.origin != error_origin::peer) return failure.origin == error_origin::local;
        // That one says what is true already, and a chain of calls would wrap it once for each link.
        if (failure.code == errc::internal_error) return false;
        return failure.code == errc::cancelled || (failure.code >= -32768 && failure.code <= -32000);
    }

    TS2CPP_COLD inline error nested_failure(const error& cause)
    {
        error failure(errc::internal_error, "Internal error: a call that the handler made failed: " + cause.message);
        json::value& described = failure.data["cause"];
        described["code"] = cause.code;
        described["message"] = cause.message;
        if (!cause.data.is_null()) described["data"] = cause.data;
        return failure;
    }
}
