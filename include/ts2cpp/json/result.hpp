#pragma once

#include "error.hpp"

#include <optional>

namespace ts2cpp::json
{
    template <class T>
    class result;

    /// Success, or the error that prevented it.
    template <>
    class [[nodiscard]] result<void>
    {
    public:
        result() noexcept = default;
        TS2CPP_COLD result(json::error problem) : error_(new json::error(std::move(problem))) {}
        result(const result& other) : error_(other.error_ ? new json::error(*other.error_) : nullptr) {}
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

        /// The error. Asking a success for it throws.
        const json::error& error() const
        {
            if (error_ == nullptr) detail::raise({errc::invalid_value, "this result is a success and holds no error"});
            return *error_;
        }

    private:
        json::error* error_ = nullptr; // Out of line, so that a success is one word.
    };

    /// A `T`, or the error that prevented it. Every way of reaching the value throws that error if there is one.
    template <class T>
    class [[nodiscard]] result
    {
    public:
        result(T value) : value_(std::in_place, std::move(value)) {}
        result(json::error problem) : status_(std::move(problem)) {}

        bool has_value() const noexcept { return status_.has_value(); }
        explicit operator bool() const noexcept { return has_value(); }

        T& value() & { return status_.value(), *value_; }
        const T& value() const& { return status_.value(), *value_; }
        T value() && { return std::move(value()); }

        T& operator*() & { return value(); }
        const T& operator*() const& { return value(); }
        T operator*() && { return std::move(value()); }
        T* operator->() { return &value(); }
        const T* operator->() const { return &value(); }

        /// The error. Asking a success for it throws.
        const json::error& error() const { return status_.error(); }

    private:
        std::optional<T> value_;
        result<void> status_;
    };
}
