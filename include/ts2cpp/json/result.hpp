#pragma once

#include "error.hpp"

#include <optional>
#include <type_traits>

namespace ts2cpp::json
{
    template <class T, class Error = error>
    class result;

    /// Success, or the error that prevented it.
    template <class Error>
    class [[nodiscard]] result<void, Error>
    {
    public:
        result() noexcept = default;
        TS2CPP_COLD result(Error problem) : error_(new Error(std::move(problem))) {}
        result(const result& other) : error_(other.error_ ? new Error(*other.error_) : nullptr) {}
        result(result&& other) noexcept : error_(std::exchange(other.error_, nullptr)) {}
        ~result() { delete error_; }

        result& operator=(result other) noexcept
        {
            std::swap(error_, other.error_);
            return *this;
        }

        bool has_value() const noexcept { return error_ == nullptr; }
        explicit operator bool() const noexcept { return has_value(); }

        /// Throws the error, if there is one.
        void value() const
        {
            if (error_ != nullptr) detail::raise(*error_);
        }

        /// The error. Asking a success for it throws a json::error.
        const Error& error() const
        {
            if (error_ == nullptr) detail::raise({errc::invalid_value, "this result is a success and holds no error"});
            return *error_;
        }

    private:
        Error* error_ = nullptr; // Out of line, so that a success is one word.
    };

    /// A `T`, or the error that prevented it. Every way of reaching the value throws that error if there is one.
    template <class T, class Error>
    class [[nodiscard]] result
    {
    public:
        template <class From = T,
                  std::enable_if_t<!std::is_same_v<std::decay_t<From>, Error> &&
                                       !std::is_same_v<std::decay_t<From>, result> && std::is_convertible_v<From, T>,
                                   int> = 0>
        result(From&& value) : value_(std::in_place, std::forward<From>(value))
        {
        }

        result(Error problem) : status_(std::move(problem)) {}

        bool has_value() const noexcept { return value_.has_value(); }
        explicit operator bool() const noexcept { return has_value(); }

        T& value() &
        {
            expect_value();
            return *value_;
        }
        const T& value() const&
        {
            expect_value();
            return *value_;
        }
        T value() && { return std::move(value()); }

        T& operator*() & { return value(); }
        const T& operator*() const& { return value(); }
        T operator*() && { return std::move(value()); }
        T* operator->() { return &value(); }
        const T* operator->() const { return &value(); }

        /// The error. Asking a success for it throws a json::error.
        const Error& error() const { return status_.error(); }

    private:
        void expect_value() const
        {
            if (!value_) detail::raise(error());
        }

        std::optional<T> value_;
        result<void, Error> status_;
    };
}
