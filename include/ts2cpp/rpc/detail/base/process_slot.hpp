// One pointer that the program and all its shared libraries agree on. A static variable would not do: hidden
// visibility, a version script, RTLD_LOCAL or a Windows DLL each give a library its own copy.
#pragma once

#include "../../../json/detail/base/config.hpp"

#include <atomic>
#include <cstdint>
#include <cstring>
#include <string>

// Only modules that lay out the runtime's classes alike may share them.
#if defined(_LIBCPP_VERSION)
#define TS2CPP_STANDARD_LIBRARY "libc++"
#elif defined(_GLIBCXX_DEBUG)
#define TS2CPP_STANDARD_LIBRARY "libstdc++-debug"
#elif defined(__GLIBCXX__) && _GLIBCXX_USE_CXX11_ABI
#define TS2CPP_STANDARD_LIBRARY "libstdc++"
#elif defined(_ITERATOR_DEBUG_LEVEL) && _ITERATOR_DEBUG_LEVEL > 0
#define TS2CPP_STANDARD_LIBRARY "msvc-debug"
#elif defined(_ITERATOR_DEBUG_LEVEL)
#define TS2CPP_STANDARD_LIBRARY "msvc"
#else
#define TS2CPP_STANDARD_LIBRARY "other"
#endif
#define TS2CPP_SLOT_NAME "ts2cpp-0.2.0-" TS2CPP_STANDARD_LIBRARY

#ifdef _WIN32
// As in <windows.h>, whose macros are not wanted here.
struct _SECURITY_ATTRIBUTES;
extern "C"
{
    __declspec(dllimport) unsigned long __stdcall GetCurrentProcessId();
    __declspec(dllimport) unsigned long __stdcall GetCurrentThreadId();
    __declspec(dllimport) void* __stdcall GetProcessHeap();
    __declspec(dllimport) void* __stdcall CreateFileMappingA(void*, _SECURITY_ATTRIBUTES*, unsigned long, unsigned long,
                                                             unsigned long, const char*);
#ifdef _WIN64
    __declspec(dllimport) void* __stdcall MapViewOfFile(void*, unsigned long, unsigned long, unsigned long,
                                                        unsigned long long);
#else
    __declspec(dllimport) void* __stdcall MapViewOfFile(void*, unsigned long, unsigned long, unsigned long,
                                                        unsigned long);
#endif
    __declspec(dllimport) int __stdcall UnmapViewOfFile(const void*);
    __declspec(dllimport) int __stdcall CloseHandle(void*);
}
#elif defined(__linux__)
#include "elf_notes.hpp"
#endif

namespace ts2cpp::rpc::detail
{
    /// Fills a slot that is empty, and gives what it then holds.
    inline void* fill_slot(std::atomic<void*>& slot, void* candidate)
    {
        void* present = nullptr;
        return slot.compare_exchange_strong(present, candidate) ? candidate : present;
    }

    // fill_process_slot() does the same with the slot of the process.

#ifdef _WIN32
    /// The slot is a named section of memory, which lasts as long as the process.
    inline void* fill_process_slot(void* candidate)
    {
        constexpr unsigned long page_read_write = 4;
        constexpr unsigned long file_map_write = 2;
        void* const no_file = reinterpret_cast<void*>(std::intptr_t{-1});
        // The heap's address is random, which keeps another process from taking the name first.
        const std::string name = TS2CPP_SLOT_NAME "-" + std::to_string(::GetCurrentProcessId()) + '-' +
                                 std::to_string(reinterpret_cast<std::uintptr_t>(::GetProcessHeap()));
        void* const section = ::CreateFileMappingA(no_file, nullptr, page_read_write, 0, sizeof(void*), name.c_str());
        if (section == nullptr) return candidate;
        void* const view = ::MapViewOfFile(section, file_map_write, 0, 0, 0);
        void* const agreed =
            view != nullptr ? fill_slot(*static_cast<std::atomic<void*>*>(view), candidate) : candidate;
        if (view != nullptr) (void)::UnmapViewOfFile(view);
        if (agreed != candidate) (void)::CloseHandle(section);
        return agreed;
    }
#elif defined(__linux__)
    /// Each module has a slot, and an ELF note that says where it is. The slot of the module that was loaded first
    /// decides. The others get its value, so that it outlasts that module.
    TS2CPP_LOCAL TS2CPP_NOINLINE inline void* fill_process_slot(void* candidate)
    {
        // The note holds the distance to the slot, which needs neither a symbol nor a relocation.
        __asm__ volatile(".pushsection .data\n"
                         ".balign 8\n"
                         ".Lts2cpp_slot%=: .zero 8\n"
                         ".popsection\n"
                         ".pushsection .note.ts2cpp, \"a\", %%note\n"
                         ".balign 4\n"
                         ".long .Lts2cpp_name_end%= - .Lts2cpp_name%=, 4, 0\n"
                         ".Lts2cpp_name%=: .asciz \"" TS2CPP_SLOT_NAME "\"\n"
                         ".Lts2cpp_name_end%=: .balign 4\n"
                         ".Lts2cpp_content%=: .long .Lts2cpp_slot%= - .Lts2cpp_content%=\n"
                         ".popsection" ::);
        void* agreed = candidate;
        elf::for_each_note(TS2CPP_SLOT_NAME, [&agreed](char* content) {
            std::int32_t distance = 0;
            std::memcpy(&distance, content, sizeof distance);
            void* const slot = content + distance;
            agreed = fill_slot(*static_cast<std::atomic<void*>*>(slot), agreed);
        });
        return agreed;
    }
#else
    /// The loader merges this among the modules that export it.
    __attribute__((visibility("default"))) inline std::atomic<void*> process_slot{nullptr};

    inline void* fill_process_slot(void* candidate)
    {
        return fill_slot(process_slot, candidate);
    }
#endif
}

#undef TS2CPP_SLOT_NAME
#undef TS2CPP_STANDARD_LIBRARY
