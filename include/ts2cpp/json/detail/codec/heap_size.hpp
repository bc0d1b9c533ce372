// What values take on the heap, leaving aside the allocator's own bookkeeping.
#pragma once

#include "traits.hpp"

namespace ts2cpp::json::detail
{
    /// The links of a node in a list, a tree or a hash table.
    inline constexpr std::size_t node_links = 4 * sizeof(void*);

    TS2CPP_INLINE std::size_t string_heap_size(std::size_t size)
    {
        return size > std::string().capacity() ? size + 1 : 0;
    }

    template <class T>
    std::uint64_t heap_size(const T& item);

    struct add_heap_sizes
    {
        template <class... Parts>
        std::uint64_t operator()(const Parts&... parts) const
        {
            const std::uint64_t sizes[] = {detail::heap_size(parts)..., 0};
            std::uint64_t total = 0;
            for (const std::uint64_t size : sizes) total += size;
            return total;
        }
    };

    template <class Variant, std::size_t... Index>
    std::uint64_t heap_size_of_variant(const Variant& item, std::index_sequence<Index...>)
    {
        if constexpr (is_own_union<Variant>)
        {
            if (union_access::is_unmade(item)) return 0;
        }
        const std::uint64_t sizes[] = {(item.index() == Index
                                            ? alternative_bytes<Variant, std::variant_alternative_t<Index, Variant>> +
                                                  detail::heap_size(held_alternative<Index>(item))
                                            : 0)...};
        return item.valueless_by_exception() ? 0 : sizes[item.index()];
    }

    /// About what a value owns. Nothing is known of a type with a codec.
    template <class T>
    std::uint64_t heap_size([[maybe_unused]] const T& item)
    {
        constexpr category of = category_of<T>;
        std::uint64_t total = 0;
        if constexpr (std::is_trivially_copyable_v<T>) total = 0;
        else if constexpr (std::is_same_v<T, std::string>) total = string_heap_size(item.size());
        else if constexpr (std::is_same_v<T, bytes_t>) total = item.size();
        else if constexpr (of == category::dynamic) total = tree_size(value_access::cell_of(item), sizeof(cell));
        else if constexpr (of == category::named) total = detail::heap_size<base_of<T>>(item);
        else if constexpr (of == category::optional || of == category::nullable)
            total = item ? content_bytes<T> + detail::heap_size(*item) : 0;
        else if constexpr (of == category::box)
            total = is_allocated(item) ? sizeof *item + detail::heap_size(*item) : 0;
        else if constexpr (of == category::tuple) total = std::apply(add_heap_sizes(), item);
        else if constexpr (of == category::variant)
            total = heap_size_of_variant(item, std::make_index_sequence<std::variant_size_v<T>>());
        else if constexpr (of == category::sequence || of == category::set || of == category::map)
        {
            for (const typename T::value_type& entry : item) total += sizeof entry + detail::heap_size(entry);
        }
        else if constexpr (of == category::structure)
        {
            total = reflect<T>::apply(item, add_heap_sizes());
            if constexpr (has_additional<T>) total += detail::heap_size(item.additional);
        }
        return total;
    }
}
