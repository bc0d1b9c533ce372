// Turns the user's callable into a handler, and says in one line what is wrong with one that does not fit.
#pragma once

#include "invocation.hpp"

// A handler may take a `float` as a `double`, which loses nothing.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wdouble-promotion"
#endif

namespace ts2cpp::rpc::detail
{
    template <class Result, class... Params>
    struct known_signature
    {
        using returns = Result;
        using params = std::tuple<std::decay_t<Params>...>;
    };

    // clang-format off
    template <class R, class... P> known_signature<R, P...> deduce(R (*)(P...));
    template <class R, class C, class... P> known_signature<R, P...> deduce(R (C::*)(P...));
    template <class R, class C, class... P> known_signature<R, P...> deduce(R (C::*)(P...) const);
    template <class R, class C, class... P> known_signature<R, P...> deduce(R (C::*)(P...) &);
    template <class R, class C, class... P> known_signature<R, P...> deduce(R (C::*)(P...) const&);
    template <class F> auto deduce(const F&) -> decltype(deduce(&F::operator()));
    // clang-format on

    /// Ill-formed for a callable that is generic or overloaded.
    template <class F>
    using signature_of = decltype(deduce(std::declval<F>()));

    /// A member function with its object.
    template <class Object, class Member>
    struct bound_member
    {
        std::shared_ptr<Object> object;
        Member member;

        template <class... Args>
        auto operator()(Args&&... args) const -> decltype((object.get()->*member)(std::forward<Args>(args)...))
        {
            return (object.get()->*member)(std::forward<Args>(args)...);
        }
    };

    template <class Object, class Member>
    signature_of<Member> deduce(const bound_member<Object, Member>&);

    // clang-format off
    template <class Tuple> struct after_context { using type = Tuple; };
    template <class... P> struct after_context<std::tuple<context, P...>> { using type = std::tuple<P...>; };

    /// Splits a list of parameters into those on the wire and the result that a last responder stands for.
    template <class Result, class Wire, class... Rest> struct split { using params = Wire; using result = Result; };
    template <class Result, class... Wire, class Next, class... Rest>
    struct split<Result, std::tuple<Wire...>, Next, Rest...>
        : split<Result, std::tuple<Wire..., std::conditional_t<std::is_same_v<Next, std::string_view>, std::string, Next>>, Rest...> {};
    template <class Result, class... Wire, class T>
    struct split<Result, std::tuple<Wire...>, responder<T>> : split<T, std::tuple<Wire...>> {};
    template <class Result, class... P> split<Result, std::tuple<>, P...> split_params(std::tuple<P...>*);

    template <class T> struct without_error { using type = T; static constexpr bool can_fail = false; };
    template <class T> struct without_error<result<T>> { using type = T; static constexpr bool can_fail = true; };
    // clang-format on

    /// The params and result that a callable's own signature implies.
    template <class F, class Signature = signature_of<F>>
    using deduced_types =
        decltype(split_params<typename without_error<std::decay_t<typename Signature::returns>>::type>(
            static_cast<typename after_context<typename Signature::params>::type*>(nullptr)));

    template <class From, class To>
    using lossless = decltype(To{std::declval<From>()});

    template <class From, class To, class = void>
    inline constexpr bool narrows = std::is_arithmetic_v<From> && std::is_arithmetic_v<To>;
    template <class From, class To>
    inline constexpr bool narrows<From, To, std::void_t<lossless<From, To>>> = false;

    template <class... From, class... To>
    constexpr bool any_narrows(std::tuple<From...>*, std::tuple<To...>*)
    {
        if constexpr (sizeof...(From) == sizeof...(To)) return (narrows<From, To> || ...);
        else return false;
    }

    /// Calls an `F` with `Params`, and with a context before them or a responder after them if it wants those.
    template <class F, class Result, class ResultRule, class... Params>
    struct adapter
    {
        template <class... Args>
        using takes = std::is_invocable<F&, Args...>;
        using responder_type = responder<Result>;

        // In this order and lazily, since asking a generic lambda compiles its body.
        static constexpr bool answers_now = std::disjunction_v<takes<Params...>, takes<context&, Params...>>;
        static constexpr bool callable =
            std::disjunction_v<std::bool_constant<answers_now>, takes<Params..., responder_type>,
                               takes<context&, Params..., responder_type>>;

        template <class... Args>
        static decltype(auto) invoke_action(F& action, [[maybe_unused]] context& ctx, Args&&... args)
        {
            if constexpr (takes<Args...>::value) return action(std::forward<Args>(args)...);
            else return action(ctx, std::forward<Args>(args)...);
        }

        template <class... Extra>
        using returned = std::decay_t<decltype(invoke_action(std::declval<F&>(), std::declval<context&>(),
                                                             std::declval<Params>()..., std::declval<Extra>()...))>;

        static constexpr bool returns_result()
        {
            if constexpr (!callable) return true;
            else if constexpr (!answers_now) return std::is_void_v<returned<responder_type>>;
            else if constexpr (std::is_same_v<returned<>, error>) return true;
            else return std::is_convertible_v<typename without_error<returned<>>::type, Result>;
        }

        static constexpr bool keeps_numbers()
        {
            if constexpr (!json::detail::has<signature_of, F>) return true;
            else
                return !any_narrows(static_cast<std::tuple<Params...>*>(nullptr),
                                    static_cast<typename deduced_types<F>::params*>(nullptr));
        }

        template <class Value>
        static void answer(incoming_call& call, Value&& value)
        {
            using given = std::decay_t<Value>;
            if constexpr (std::is_same_v<given, error>) call.fail(value);
            else if constexpr (!without_error<given>::can_fail)
                answer_with<Result, ResultRule>(call, as_declared<Result>(std::forward<Value>(value)));
            else if (!value) call.fail(value.error());
            else if constexpr (std::is_void_v<Result>) call.answer({}, nullptr);
            else answer(call, *std::forward<Value>(value));
        }

        static void run(F& action, invocation& running, Params&... params)
        {
            if constexpr (!answers_now)
                invoke_action(action, running.ctx, std::move(params)..., running.defer<Result, ResultRule>());
            else if constexpr (!std::is_void_v<returned<>>)
                answer(running.call(), invoke_action(action, running.ctx, std::move(params)...));
            else
            {
                invoke_action(action, running.ctx, std::move(params)...);
                running.call().answer({}, nullptr);
            }
        }
    };

    /// Whether a method's one parameter has a place for the token of its progress.
    // clang-format off
    template <class Params, class = void> inline constexpr bool declares_token = false;
    template <class P> inline constexpr bool declares_token<std::tuple<P>, std::void_t<decltype(&P::workDoneToken)>> = true;
    template <class P> inline constexpr bool declares_token<std::tuple<std::optional<P>>> = declares_token<std::tuple<P>>;
    // clang-format on

    /// `layout()` gives the param_layout.
    template <class List, class Result, class ResultRule, class F, class Layout, std::size_t... Index>
    std::function<void(invocation&)> bind(F action, [[maybe_unused]] Layout layout, std::index_sequence<Index...>)
    {
        using types = typename List::types;
        using handler_for = adapter<F, Result, ResultRule, std::tuple_element_t<Index, types>...>;
        constexpr bool takes_the_params = handler_for::callable;
        constexpr bool returns_the_result = handler_for::returns_result();
        constexpr bool keeps_the_numbers = handler_for::keeps_numbers();
        static_assert(takes_the_params, "ts2cpp: a handler must take the method's params, by value or const reference. "
                                        "An rpc::context& may come first, and an rpc::responder<Result> last");
        static_assert(returns_the_result, "ts2cpp: a handler must return the method's result or an rpc::result of it, "
                                          "or take an rpc::responder and return void");
        static_assert(keeps_the_numbers,
                      "ts2cpp: a handler's parameter cannot hold every number that the method allows");
        if constexpr (!takes_the_params || !returns_the_result) return nullptr;
        else
            // The pointer lets a std::function hold a callable that cannot be copied.
            return [shared = std::make_shared<F>(std::move(action)), layout = std::move(layout)](invocation& running) {
                if constexpr (declares_token<types>) running.call().progress_by_id.store(false);
                [[maybe_unused]] types params{};
                const param_slot targets[] = {
                    slot_for<std::tuple_element_t<Index, types>, typename List::template rule<Index>>(
                        std::get<Index>(params))...,
                    {}};
                if (running.read_params({targets, sizeof...(Index)}, layout()))
                    handler_for::run(*shared, running, std::get<Index>(params)...);
            };
    }

    /// The layout of a method without a descriptor, whose names the user may give.
    class untyped_layout
    {
    public:
        /// A lone json::value `takes_anything`: it is the params as they came.
        untyped_layout(bool takes_anything, std::vector<std::string> names)
            : form_(takes_anything && names.empty() ? params_form::whole : params_form::single),
              names_(std::make_shared<const std::vector<std::string>>(std::move(names))),
              views_(names_->begin(), names_->end())
        {
        }

        param_layout operator()() const { return {form_, {views_.data(), views_.size()}}; }

    private:
        params_form form_;
        std::shared_ptr<const std::vector<std::string>> names_;
        std::vector<std::string_view> views_;
    };
}

#ifdef __clang__
#pragma clang diagnostic pop
#endif
