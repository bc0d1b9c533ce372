// `program <scenario> <library> <library>` gives each role of the scenario to itself and to either library in turn.
// It prints a mark for each try: `+` if that went right.
#include "module.hpp"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <initializer_list>

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

extern "C" const module_api* get_module();

namespace
{
    class library
    {
    public:
#ifdef _WIN32
        explicit library(const char* path) : path_(path), handle_(LoadLibraryA(path)) {}

        /// Says whether it is really gone.
        bool unload() const { return FreeLibrary(handle_) && GetModuleHandleA(path_) == nullptr; }
#else
        explicit library(const char* path) : path_(path), handle_(dlopen(path, RTLD_NOW | RTLD_LOCAL)) {}

        bool unload() const { return dlclose(handle_) == 0 && dlopen(path_, RTLD_NOW | RTLD_NOLOAD) == nullptr; }
#endif

        const module_api* api() const
        {
            if (handle_ == nullptr) std::abort();
#ifdef _WIN32
            void* const entry = reinterpret_cast<void*>(GetProcAddress(handle_, "get_module"));
#else
            void* const entry = dlsym(handle_, "get_module");
#endif
            return reinterpret_cast<decltype(&get_module)>(entry)();
        }

    private:
        const char* path_;
#ifdef _WIN32
        HMODULE handle_;
#else
        void* handle_;
#endif
    };

    void mark(bool is_right)
    {
        std::putchar(is_right ? '+' : '-');
        (void)std::fflush(stdout);
    }

    bool is(const char* a, const char* b)
    {
        return std::strcmp(a, b) == 0;
    }

    bool goes_right(const char* scenario, const module_api& owner, const module_api& first, const module_api& second)
    {
        peers* const both = owner.create();
        first.serve(*both, second);
        first.serve_object(*both, "first");
        second.serve_object(*both, "second");
        bool is_right = false;
        if (is(scenario, "object")) is_right = owner.run_apart(*both, "first", "second");
        else if (is(scenario, "sockets"))
            is_right = first.use_sockets(*both, second) && second.use_sockets(*both, owner);
        else if (is(scenario, "reader"))
            is_right = first.reads_on_one_thread(*both) && second.reads_on_one_thread(*both);
        else is_right = owner.call(*both, scenario) == (is(scenario, "throw") ? 7 : 1);
        owner.destroy(both);
        return is_right && !second.has_context();
    }

    /// One library is the first in the process to use the runtime, and the other is loaded only once it is gone.
    void outlive_library(const char* early_path, const char* late_path)
    {
        const module_api& program = *get_module();
        const library early(early_path);
        mark(!early.api()->has_context());
        peers* const both = program.create();
        early.api()->use_and_leave(*both);
        mark(early.unload());
        program.answer_what_is_left(*both);
        const library late(late_path);
        program.serve(*both, *late.api());
        for (const char* method : {"context", "nested"}) mark(program.call(*both, method) == 1);
        program.serve_object(*both, "first");
        late.api()->serve_object(*both, "second");
        mark(program.run_apart(*both, "first", "second"));
        program.destroy(both);
        mark(late.unload());
    }
}

int main(int, char** words)
{
    if (is(words[1], "unload"))
    {
        outlive_library(words[2], words[3]);
        return 0;
    }
    const module_api* const modules[] = {get_module(), library(words[2]).api(), library(words[3]).api()};
    for (const module_api* owner : modules)
        for (const module_api* first : modules)
            for (const module_api* second : modules) mark(goes_right(words[1], *owner, *first, *second));
}
