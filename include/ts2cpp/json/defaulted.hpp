#pragma once

#include "parse.hpp"

namespace ts2cpp::json
{
    template <class T, auto Default = nullptr, class Optional = std::optional<T>>
    class defaulted_t;

    namespace detail
    {
        template <class T>
        inline constexpr bool is_defaulted = false;
        template <class T, auto Default, class Optional>
        inline constexpr bool is_defaulted<defaulted_t<T, Default, Optional>> = true;

        /// The default of member `Index` of `Owner`, as JSON. It is read on first use, when every type is complete.
        template <class Owner, std::size_t Index>
        struct default_text
        {
            std::string_view text;
        };

        template <class T, class Owner, std::size_t Index>
        T make_default(default_text<Owner, Index> given)
        {
            using rule = typename part_rule<typename reflect<Owner>::rules, Index>::type;
            parse_options options;
            options.max_memory = SIZE_MAX;
            T made{};
            if (read_text(given.text, options, std::addressof(made), &read_erased<text_source, T, rule>)) return made;
            // A schema's default need not meet the schema's bounds.
            const auto unchecked = [](text_source& in, position_in<text_source> at, void* out) {
                in.enforces_constraints = false;
                return read_erased<text_source, T, rule>(in, at, out);
            };
            read_text(given.text, options, std::addressof(made), unchecked, true).value();
            return made;
        }

        template <class T, class Scalar>
        T make_default([[maybe_unused]] Scalar given)
        {
            if constexpr (std::is_null_pointer_v<Scalar>) return T();
            else if constexpr (std::is_pointer_v<Scalar>) return detail::make_default<T>(given());
            else if constexpr (category_of<T> == category::nullable)
                return T(detail::make_default<typename T::value_type>(given));
            else return static_cast<T>(given);
        }

        /// Within std::optional, a comparison of an unsigned number with `3` raises no warning.
        template <class T, class Plain>
        bool is_same_value(const T& held, const Plain& plain)
        {
            if constexpr (std::is_arithmetic_v<T>) return std::optional<T>(held) == plain;
            else return held == plain;
        }
    }

    /// An optional member with a `@default`. It always has a value to read, and is written only if it was set.
    /// `Default` is a constant, a function that gives the default, or `nullptr` for `T()`.
    template <class T, auto Default, class Optional>
    class defaulted_t
    {
        template <class Given>
        using if_value =
            std::enable_if_t<std::conjunction_v<std::bool_constant<!detail::is_defaulted<std::decay_t<Given>>>,
                                                std::is_convertible<Given, Optional>>,
                             int>;

        template <class Given>
        using if_plain = std::enable_if_t<!detail::is_defaulted<Given> && !std::is_same_v<Given, std::nullopt_t>, int>;

    public:
        using value_type = T;

        defaulted_t() = default;

        /// Takes what a std::optional takes. An empty one leaves the member unset.
        template <class Given = T, if_value<Given> = 0>
        constexpr defaulted_t(Given&& given) : held_(std::forward<Given>(given))
        {
        }

        /// Reads as `other` does. So it is unset only if `other` is, and has the same default.
        template <auto OtherDefault, class OtherOptional>
        defaulted_t(const defaulted_t<T, OtherDefault, OtherOptional>& other)
        {
            if (other.is_set() || !(*other == default_value())) held_.emplace(*other);
        }

        /// For braces, as in `size = {3, 4}`. Empty ones reset the member, as they do a std::optional.
        template <class Given = T, std::enable_if_t<std::is_class_v<Given> && std::is_same_v<Given, T>, int> = 0>
        defaulted_t& operator=(Given&& given)
        {
            held_ = Optional(std::forward<Given>(given));
            return *this;
        }

        /// The value, or else the default. It is const, so that no change can go unnoticed: see edit().
        const T& operator*() const { return is_set() ? *held_ : default_value(); }
        const T* operator->() const { return std::addressof(**this); }

        /// `if (member)` could ask for either is_set() or `*member`, so say which.
        explicit operator bool() const = delete;

        constexpr bool is_set() const noexcept { return held_.has_value(); }
        void reset() noexcept { held_.reset(); }

        /// The value, to be changed in place. A member that is unset is first set to its default.
        T& edit() { return is_set() ? *held_ : held_.emplace(default_value()); }

        /// The value if it is set. This is what for_each_field() passes.
        constexpr Optional& as_optional() noexcept { return held_; }
        constexpr const Optional& as_optional() const noexcept { return held_; }

        /// It is made on first use, and lasts until the program ends.
        TS2CPP_LOCAL static const T& default_value()
        {
            if constexpr (std::is_trivially_destructible_v<T>)
            {
                static const T kept = detail::make_default<T>(Default);
                return kept;
            }
            else
            {
                static const T& kept = *new T(detail::make_default<T>(Default));
                return kept;
            }
        }

        /// Members are equal if they read alike and are written alike, so an unset one differs from any that is set.
        template <auto OtherDefault, class OtherOptional>
        bool operator==(const defaulted_t<T, OtherDefault, OtherOptional>& other) const
        {
            return is_set() == other.is_set() && **this == *other;
        }

        template <auto OtherDefault, class OtherOptional>
        bool operator!=(const defaulted_t<T, OtherDefault, OtherOptional>& other) const
        {
            return !(*this == other);
        }

        // A plain value is compared with `*member`.
        // clang-format off
        template <class Plain, if_plain<Plain> = 0> friend bool operator==(const defaulted_t& a, const Plain& b) { return detail::is_same_value(*a, b); }
        template <class Plain, if_plain<Plain> = 0> friend bool operator==(const Plain& a, const defaulted_t& b) { return b == a; }
        template <class Plain, if_plain<Plain> = 0> friend bool operator!=(const defaulted_t& a, const Plain& b) { return !(a == b); }
        template <class Plain, if_plain<Plain> = 0> friend bool operator!=(const Plain& a, const defaulted_t& b) { return !(b == a); }
        // clang-format on

    private:
        Optional held_;
    };

    /// Apart from its struct, a member is written as what it reads as.
    template <class T, auto Default, class Optional>
    struct codec<defaulted_t<T, Default, Optional>> : detail::own_codec
    {
        using wire_type = T;

        static const T& encode(const defaulted_t<T, Default, Optional>& member) { return *member; }

        static result<defaulted_t<T, Default, Optional>> decode(T wire)
        {
            return defaulted_t<T, Default, Optional>(std::move(wire));
        }

        static const Optional& content(const defaulted_t<T, Default, Optional>& member) { return member.as_optional(); }
    };
}
