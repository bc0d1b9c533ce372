#pragma once

#include "../json/result.hpp"
#include "../json/value.hpp"

#include <cstdint>
#include <exception>
#include <string>

namespace ts2cpp::rpc
{
    /// The codes that ts2cpp itself gives to errors. JSON-RPC leaves to applications those outside -32768 to
    /// -32000.
    namespace errc
    {
        inline constexpr int parse_error = -32700;      ///< A message is not JSON, or its frame is broken.
        inline constexpr int invalid_request = -32600;  ///< JSON that is no message of this envelope.
        inline constexpr int method_not_found = -32601; ///< No handler has that name.
        inline constexpr int invalid_params = -32602;   ///< `data` lists each violation as `{path, message}`.
        inline constexpr int internal_error = -32603;   ///< A handler threw, or gave no usable answer.
        inline constexpr int cancelled = -32800;        ///< The caller withdrew the call.
        inline constexpr int request_failed = -32803;   ///< The peer reported a failure and gave no code.
        inline constexpr int closed = -32050;           ///< The connection ended, or could not be made.
        inline constexpr int timed_out = -32051;        ///< No answer came in the time allowed.
        inline constexpr int limit_exceeded = -32052;   ///< One of rpc::limits was passed.
        inline constexpr int handler_gone = -32053;     ///< The handler's object or pool no longer exists.
        inline constexpr int invalid_reply = -32054;    ///< A reply fits no call, or not its call's result type.
    }

    /// Where an error comes from.
    enum class error_origin
    {
        own,   ///< Your code made it, or the endpoint did, as the answer to a call or the reason for a close.
        local, ///< A call to the peer failed on this side, or connecting or listening did.
        peer,  ///< The peer sent it in reply to a call.
    };

    /// Why a call failed. A handler that throws or returns one of its own sends it to the caller as it is, and so it
    /// does one from a peer that has an application's code. Any other would seem to be about the caller's own call or
    /// connection: it becomes errc::internal_error, with the original as `data.cause`, or else, if the handler's call
    /// is cancelled, the error of that cancellation.
    class TS2CPP_VISIBLE_TYPE error : public std::exception
    {
    public:
        std::int64_t code;
        std::string message;
        /// Anything more that the caller should know. Null is left out of the reply.
        json::value data;
        /// Not sent.
        error_origin origin = error_origin::own;

        error(std::int64_t number, std::string text, json::value more = json::value())
            : code(number), message(std::move(text)), data(std::move(more))
        {
        }

        const char* what() const noexcept override { return message.c_str(); }
    };

    /// A `T`, or the rpc::error that prevented it.
    template <class T>
    using result = json::result<T, error>;

    namespace detail
    {
        inline error local_error(error failure)
        {
            failure.origin = error_origin::local;
            return failure;
        }
    }
}
