// Parsing a json::value into a std::pmr::memory_resource.
#pragma once

#include "parse.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        /// A reference or pointer to a memory resource. It is known by its shape, which spares <memory_resource>.
        template <class Resource, class Plain = std::remove_pointer_t<std::decay_t<Resource>>>
        using if_resource = decltype(std::declval<Plain&>().deallocate(std::declval<Plain&>().allocate(1, 1), 1, 1), 0);
    }

    /// Like try_parse(), but the value and the parser's working memory come from `resource`, a reference or pointer.
    /// It must outlive the value and what is moved out of it; copies and later additions are on the heap.
    template <class T, class Resource, detail::if_resource<Resource> = 0>
    result<T> try_parse(std::string_view text, Resource&& resource, const parse_options& options = {})
    {
        static_assert(std::is_same_v<T, value>, "only a json::value can live in a memory resource");
        if constexpr (std::is_pointer_v<std::decay_t<Resource>>) return json::try_parse<T>(text, *resource, options);
        else
        {
            std::pair<T, detail::allocator> job(nullptr, detail::allocator::of(resource));
            const result<void> outcome =
                detail::read_text(text, options, &job, [](detail::text_source& in, const char* at, void* erased) {
                    auto& [parsed, source] = *static_cast<decltype(job)*>(erased);
                    return detail::read_value(in, at, parsed, source);
                });
            if (!outcome) return outcome.error();
            return result<T>(std::move(job.first));
        }
    }

    /// The same as try_parse() with a resource, but throws json::error.
    template <class T, class Resource, detail::if_resource<Resource> = 0>
    T parse(std::string_view text, Resource&& resource, const parse_options& options = {})
    {
        return json::try_parse<T>(text, resource, options).value();
    }
}
