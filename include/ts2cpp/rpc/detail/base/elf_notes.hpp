// Finds ELF notes in the loaded modules. <link.h> has these declarations too, among thousands of macros.
#pragma once

#ifdef __linux__
#include <cstdint>
#include <cstring>
#include <string_view>

namespace ts2cpp::rpc::detail::elf
{
    /// ElfW(Phdr).
    struct segment
    {
        static constexpr std::uint32_t loaded = 1;
        static constexpr std::uint32_t notes = 4;

        std::uint32_t type;
#ifdef __LP64__
        std::uint32_t flags;
#endif
        std::uintptr_t offset, address, physical_address, file_size, memory_size;
#ifndef __LP64__
        std::uint32_t flags;
#endif
        std::uintptr_t alignment;
    };

    /// The start of dl_phdr_info.
    struct loaded_module
    {
        std::uintptr_t base;
        const char* name;
        const segment* segments;
        std::uint16_t segment_count;
    };

    __attribute__((visibility("default"))) int for_each_module(int (*visit)(loaded_module*, std::size_t, void*),
                                                               void* argument) __asm__("dl_iterate_phdr");

    /// A tool that rewrites a file may leave its notes outside what is loaded.
    inline bool is_in_memory(const loaded_module& owner, const segment& part)
    {
        for (const segment* whole = owner.segments; whole != owner.segments + owner.segment_count; ++whole)
            if (whole->type == segment::loaded && whole->address <= part.address &&
                part.address + part.memory_size <= whole->address + whole->memory_size)
                return true;
        return false;
    }

    template <class Visit>
    void for_each_note_in(const loaded_module& owner, const segment& part, std::string_view name, Visit& visit)
    {
        struct
        {
            std::uint32_t name_size, content_size, type;
        } header{};
        const std::uint64_t mask = part.alignment == 8 ? 7 : 3;
        char* const start = reinterpret_cast<char*>(owner.base + part.address);
        for (std::uint64_t at = 0; at + sizeof header <= part.memory_size;)
        {
            std::memcpy(&header, start + at, sizeof header);
            const std::uint64_t content = (at + sizeof header + header.name_size + mask) & ~mask;
            if (content + header.content_size > part.memory_size) return;
            if (header.name_size == name.size() + 1 &&
                std::string_view(start + at + sizeof header, name.size()) == name)
                visit(start + content);
            at = (content + header.content_size + mask) & ~mask;
        }
    }

    /// Calls `visit(content)` for each note of that name, in the order of loading. No module is unloaded meanwhile.
    template <class Visit>
    void for_each_note(std::string_view name, Visit visit)
    {
        auto search = [&](const loaded_module& owner) {
            for (const segment* part = owner.segments; part != owner.segments + owner.segment_count; ++part)
                if (part->type == segment::notes && is_in_memory(owner, *part))
                    for_each_note_in(owner, *part, name, visit);
        };
        const auto on_module = [](loaded_module* owner, std::size_t, void* erased) {
            (*static_cast<decltype(search)*>(erased))(*owner);
            return 0;
        };
        for_each_module(on_module, &search);
    }
}
#endif
