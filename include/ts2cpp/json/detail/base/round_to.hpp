// Conversions whose result is compared.
#pragma once

#include "config.hpp"

#include <cfloat>

namespace ts2cpp::json::detail
{
    /// Like static_cast, but it also rounds on the x87, whose registers would keep further digits.
    template <class Floating, class Number>
    TS2CPP_INLINE Floating round_to(Number number)
    {
#if FLT_EVAL_METHOD == 0
        return static_cast<Floating>(number);
#else
        const volatile auto stored = static_cast<Floating>(number);
        return stored;
#endif
    }
}
