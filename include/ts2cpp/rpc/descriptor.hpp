// The tables that a generated header holds for its methods. They bring in none of the RPC machinery.
#pragma once

#include "../json/detail/base/config.hpp"
#include "../json/detail/schema/rules.hpp"

#include <type_traits>

// They stand beside the tables of reflection, whose rules they use.
namespace ts2cpp::json::detail
{
    /// How the `params` of a descriptor stand in a message.
    enum class params_form : unsigned char
    {
        whole,  // They are the message's params. `void` is none.
        single, // An object is the message's params; any other value is the one item of an array.
        list,   // A std::tuple, given by position, or by name where there are `param_names`.
    };

    struct any_method
    {
    };

    /// A table hides whichever of these defaults do not hold for it.
    template <class Descriptor, params_form Form>
    struct request_table : any_method
    {
        using descriptor = Descriptor;
        using params_rule = no_rule;
        using result_rule = no_rule;
        static constexpr bool is_notification = false;
        static constexpr params_form params_passing = Form;
        static constexpr span<std::string_view> param_names{};
    };

    template <class Descriptor, params_form Form>
    struct notification_table : request_table<Descriptor, Form>
    {
        static constexpr bool is_notification = true;
    };

    /// Specialised for each type that stands for a method, deriving from one of the two above.
    template <class Method>
    struct TS2CPP_LOCAL method_table{};

    /// Specialised for a `@service` with `handler`, its abstract class, and `each(f)`, which calls
    /// `f(descriptor, member function)` for every method.
    template <class Service>
    struct service_table
    {
    };
}

namespace ts2cpp::rpc
{
    class connection;

    namespace detail
    {
        using json::detail::method_table;
        using json::detail::params_form;
        using json::detail::service_table;

        template <class T>
        inline constexpr bool is_method = std::is_base_of_v<json::detail::any_method, method_table<T>>;
    }

    /// The name of a method on the wire.
    template <class Method>
    TS2CPP_LOCAL inline constexpr std::string_view method_name = detail::method_table<Method>::descriptor::method;

    /// What a method takes: `void`, one type, or a std::tuple for a list of parameters.
    template <class Method>
    using params_t = typename detail::method_table<Method>::descriptor::params;

    /// What a method gives.
    template <class Method>
    using result_t = typename detail::method_table<Method>::descriptor::result;
}
