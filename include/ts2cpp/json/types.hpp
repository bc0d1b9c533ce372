// The types that generated structs are made of.
#pragma once

#include "box.hpp"
#include "heap_optional.hpp"
#include "map.hpp"
#include "nullable.hpp"
#include "open_enum.hpp"
#include "union.hpp"
#include "value.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

namespace ts2cpp::json
{
    /// TypeScript's scalars.
    using number_t = double;
    using integer_t = std::int64_t;
    using unsigned_t = std::uint64_t;
    using string_t = std::string;
    using boolean_t = bool;
    using null_t = std::nullptr_t;

    /// The literal types `true` and `false`, where they are not a required member.
    using true_t = std::true_type;
    using false_t = std::false_type;

    /// A member that may be absent.
    template <class T>
    using optional_t = std::optional<T>;

    /// `T[]`.
    template <class T>
    using array_t = std::vector<T>;

    /// The items that `...T[]` stands for in a std::tuple.
    template <class T>
    struct rest_t : std::vector<T>
    {
        using std::vector<T>::vector;
    };

    /// `Uint8Array`: see bytes.hpp.
    struct bytes_t;

    /// `never`: no JSON value is one, so reading or writing it is an error.
    struct never_t
    {
        friend constexpr bool operator==(never_t, never_t) { return true; }
        friend constexpr bool operator!=(never_t, never_t) { return false; }
    };
}
