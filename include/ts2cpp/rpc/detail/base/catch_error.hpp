// Runs the user's code, and reports what no caller could be told.
#pragma once

#include "../../error.hpp"

#include <cstdio>
#include <cstring>
#include <optional>
#include <typeinfo>

namespace ts2cpp::rpc::detail
{
    using json::detail::raise;

    TS2CPP_COLD inline void print_failure(const std::string& subject, const error& failure)
    {
        (void)std::fprintf(stderr, "ts2cpp: %s: %s\n", subject.c_str(), failure.what());
    }

    TS2CPP_COLD inline error to_error(const std::exception& thrown)
    {
#if defined(_LIBCPP_VERSION) && defined(__cpp_rtti)
        // To libc++, the rpc::error of a module that keeps its symbols to itself is another type of the same name.
        if (std::strcmp(typeid(thrown).name(), typeid(error).name()) == 0) return static_cast<const error&>(thrown);
#endif
        return {errc::internal_error, std::string("Internal error: ") + thrown.what()};
    }

    /// Runs the user's code, and gives whatever it throws as an error.
    template <class Action>
    std::optional<error> catch_error(Action&& action)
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
            return to_error(thrown);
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

    /// Runs the user's code where no caller could be told of an exception.
    template <class Action>
    void catch_and_log(Action&& action)
    {
        if (const auto thrown = catch_error(action)) print_failure("a callback threw", *thrown);
    }
}
