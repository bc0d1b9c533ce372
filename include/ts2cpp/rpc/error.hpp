#pragma once

#include "../json/value.hpp"

#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <variant>

namespace ts2cpp::rpc
{
    /// The codes that ts2cpp itself gives to errors. An application may use any other integer.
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

    /// Why a call failed. A handler that throws or returns one sends it to the caller as it is.
    class error : public std::exception
    {
    public:
        std::int64_t code;
        std::string message;
        /// Anything more that the caller should know. Null is left out of the reply.
        json::value data;

        error(std::int64_t number, std::string text, json::value more = json::value())
            : code(number), message(std::move(text)), data(std::move(more))
        {
        }

        const char* what() const noexcept override { return message.c_str(); }
    };

    namespace detail
    {
        using json::detail::raise;

        /// Runs the user's code, and gives whatever it throws as an error.
        template <class Action>
        std::optional<error> attempt(Action&& action)
        {
#ifdef TS2CPP_EXCEPTIONS
            try
            {
                action();
            }
            catch (const error& thrown)
            {
                return thrown;
            }
            catch (const std::exception& thrown)
            {
                return error(errc::internal_error, std::string("Internal error: ") + thrown.what());
            }
            catch (...)
            {
                return error(errc::internal_error, "Internal error: an exception of unknown type");
            }
#else
            action();
#endif
            return std::nullopt;
        }
    }

    /// A `T`, or the error that prevented it. Every way of reaching the value throws that error if there is one.
    template <class T>
    class [[nodiscard]] result
    {
    public:
        template <class From = T,
                  std::enable_if_t<std::is_convertible_v<From, T> && !std::is_same_v<std::decay_t<From>, rpc::error> &&
                                       !std::is_same_v<std::decay_t<From>, result>,
                                   int> = 0>
        result(From&& value) : held_(std::in_place_index<0>, std::forward<From>(value))
        {
        }

        result(rpc::error problem) : held_(std::in_place_index<1>, std::move(problem)) {}

        bool has_value() const noexcept { return held_.index() == 0; }
        explicit operator bool() const noexcept { return has_value(); }

        T& value() & { return expect_value(), std::get<0>(held_); }
        const T& value() const& { return expect_value(), std::get<0>(held_); }
        T value() && { return std::move(value()); }

        T& operator*() & { return value(); }
        const T& operator*() const& { return value(); }
        T operator*() && { return std::move(value()); }
        T* operator->() { return &value(); }
        const T* operator->() const { return &value(); }

        /// The error. Asking a success for it throws.
        const rpc::error& error() const { return std::get<1>(held_); }

    private:
        void expect_value() const
        {
            if (!has_value()) detail::raise(error());
        }

        std::variant<T, rpc::error> held_;
    };

    /// Success, or the error that prevented it.
    template <>
    class [[nodiscard]] result<void>
    {
    public:
        result() noexcept = default;
        result(rpc::error problem) : error_(std::move(problem)) {}

        bool has_value() const noexcept { return !error_; }
        explicit operator bool() const noexcept { return has_value(); }

        /// Throws the error, if there is one.
        void value() const
        {
            if (error_) detail::raise(*error_);
        }

        /// The error. Asking a success for it throws.
        const rpc::error& error() const { return error_.value(); }

    private:
        std::optional<rpc::error> error_;
    };
}
