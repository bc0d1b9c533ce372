// The object of a member function, however the user holds it.
#pragma once

#include <memory>
#include <optional>
#include <type_traits>

namespace ts2cpp::rpc::detail
{
    template <class Object>
    struct object_ref
    {
        /// Owns the object only if nobody else does.
        std::shared_ptr<Object> pointer;
        std::optional<std::weak_ptr<const void>> owner;
    };

    template <class T>
    object_ref<T> borrow(T* object, std::optional<std::weak_ptr<const void>> owner = std::nullopt)
    {
        return {std::shared_ptr<T>(std::shared_ptr<void>(), object), std::move(owner)};
    }

    template <class T, template <class...> class Template>
    inline constexpr bool is_specialization_of = false;
    template <template <class...> class Template, class... Args>
    inline constexpr bool is_specialization_of<Template<Args...>, Template> = true;

    /// A temporary would be gone before its first call, so it is kept.
    template <class Given>
    auto make_object_ref(Given&& given)
    {
        using plain = std::decay_t<Given>;
        constexpr bool is_temporary = !std::is_lvalue_reference_v<Given>;
        if constexpr (std::is_pointer_v<plain>) return borrow(given);
        else if constexpr (is_specialization_of<plain, std::weak_ptr>) return borrow(given.lock().get(), given);
        else if constexpr (is_specialization_of<plain, std::shared_ptr>)
        {
            auto handle = borrow(given.get(), given);
            if (is_temporary && given.use_count() == 1) handle.pointer = std::forward<Given>(given);
            return handle;
        }
        else if constexpr (is_specialization_of<plain, std::unique_ptr> && is_temporary)
            return make_object_ref(std::shared_ptr<typename plain::element_type>(std::forward<Given>(given)));
        else if constexpr (is_specialization_of<plain, std::unique_ptr>) return borrow(given.get());
        else if constexpr (is_temporary) return make_object_ref(std::make_shared<plain>(std::forward<Given>(given)));
        else return borrow(std::addressof(given));
    }

    /// The same address through whichever base class an object is given.
    template <class Object>
    const void* identity(const Object* object)
    {
#if defined(__GNUC__) || defined(_CPPRTTI)
        if constexpr (std::is_polymorphic_v<Object>) return dynamic_cast<const void*>(object);
#endif
        return object;
    }
}
