// From the arguments of endpoint::on() to entries in its table of handlers.
#pragma once

#include "../../options.hpp"
#include "binding.hpp"
#include "object_ref.hpp"

#include <stdexcept>

namespace ts2cpp::rpc::detail
{
    using invoker = std::function<void(invocation&)>;

    template <class Member>
    using if_member = std::enable_if_t<std::is_member_function_pointer_v<Member>, int>;

    template <class Service>
    using handler_class = typename service_table<Service>::handler;

    /// Collects handlers, and then adds all of them to an endpoint or none.
    class registration
    {
    public:
        explicit registration(const handler_options& options) : options_(options) {}

        /// `Method` is a descriptor, or `void` for a method that has only a name.
        template <class Method, class F>
        registration& function(std::string_view name, F action)
        {
            return entry(name, invoker_of<Method>(std::move(action)), nullptr, std::nullopt, options_.pool);
        }

        template <class Method, class Object, class Member>
        registration& member_function(std::string_view name, const object_ref<Object>& object, Member member)
        {
            return entry(name, invoker_of<Method>(bound_member<Object, Member>{object.pointer, member}),
                         identity(object.pointer.get()), object.owner, options_.pool);
        }

        template <class Service, class Object>
        registration& service(const object_ref<Object>& object)
        {
            constexpr bool is_a_handler = std::is_convertible_v<Object*, handler_class<Service>*>;
            static_assert(is_a_handler,
                          "ts2cpp: the object must derive from the service's Handler class, and not be const");
            if constexpr (is_a_handler)
                service_table<Service>::each([&](auto method, auto member) {
                    using described = decltype(method);
                    const object_ref<handler_class<Service>> base{object.pointer, object.owner};
                    member_function<described>(method_name<described>, base, member);
                });
            return *this;
        }

        /// A handler that reads its params and writes its answer by itself.
        registration& untyped(std::string_view name, invoker invoke)
        {
            return entry(name, std::move(invoke), nullptr, std::nullopt, options_.pool);
        }

        template <class Object>
        registration& untyped(std::string_view name, invoker invoke, const object_ref<Object>& object,
                              thread_pool& pool)
        {
            return entry(name, std::move(invoke), identity(object.pointer.get()), object.owner, &pool);
        }

        void add_to(endpoint_state& endpoint)
        {
            const std::lock_guard<std::mutex> lock(endpoint.mutex);
            for (const auto& added : entries_)
                if (endpoint.handlers.count(added.first) > 0)
                    raise(std::logic_error(quote(added.first) + " has a handler already: use replace() to change it"));
            swap_into(endpoint);
        }

        void replace_in(endpoint_state& endpoint)
        {
            const std::lock_guard<std::mutex> lock(endpoint.mutex);
            swap_into(endpoint);
        }

    private:
        template <class Method, class F>
        invoker invoker_of(F action) const
        {
            if constexpr (std::is_void_v<Method>) return deduced_invoker(std::move(action));
            else
                return detail::bind<params_of<Method>, result_t<Method>, typename method_table<Method>::result_rule>(
                    std::move(action), [] { return layout_of<Method>; }, indices_of<params_of<Method>>());
        }

        template <class F>
        invoker deduced_invoker(F action) const
        {
            constexpr bool has_one_signature = json::detail::has<signature_of, F>;
            static_assert(has_one_signature,
                          "ts2cpp: without a descriptor, a handler must name the types of its parameters");
            if constexpr (!has_one_signature) return nullptr;
            else
            {
                using list = param_list<typename deduced_types<F>::params, json::detail::no_rule, params_form::list>;
                using returned = typename deduced_types<F>::result;
                using answer = std::conditional_t<std::is_same_v<returned, error>, void, returned>;
                const std::vector<std::string>& names = options_.param_names;
                if (!names.empty() && names.size() != indices_of<list>::size())
                    raise(std::logic_error("param_names must hold one name for each param of the handler"));
                const bool takes_anything = std::is_same_v<typename list::types, std::tuple<json::value>>;
                return detail::bind<list, answer, json::detail::no_rule>(
                    std::move(action), untyped_layout(takes_anything, names), indices_of<list>());
            }
        }

        registration& entry(std::string_view name, invoker invoke, const void* object,
                            std::optional<std::weak_ptr<const void>> owner, const thread_pool* pool)
        {
            if (options_.owner && !owner)
            {
                owner = options_.owner;
                if (object == nullptr) object = options_.owner.get();
            }
            handler made{std::move(invoke), access::scheduler_of(pool), options_.priority,
                         object != nullptr ? process_state::mutex_for(object) : nullptr, std::move(owner)};
            entries_.emplace_back(name, std::make_shared<const handler>(std::move(made)));
            return *this;
        }

        /// The handlers that were there end up here, to be destroyed without the lock.
        void swap_into(endpoint_state& endpoint)
        {
            for (auto& [name, added] : entries_) endpoint.handlers[name].swap(added);
        }

        const handler_options& options_;
        std::vector<std::pair<std::string, std::shared_ptr<const handler>>> entries_;
    };
}
