// write_file() on Windows. It exits with 0, or names what failed.
#include <ts2cpp/json/file.hpp>

#include <windows.h>

#include <sddl.h>

namespace json = ts2cpp::json;

namespace
{
    int failures = 0;

    void check(bool holds, const char* claim)
    {
        if (holds) return;
        std::printf("not so: %s\n", claim);
        ++failures;
    }

    std::string rights_of(const char* file)
    {
        char descriptor[4096];
        DWORD size = 0;
        char* text = nullptr;
        GetFileSecurityA(file, DACL_SECURITY_INFORMATION, descriptor, sizeof descriptor, &size);
        ConvertSecurityDescriptorToStringSecurityDescriptorA(descriptor, SDDL_REVISION_1, DACL_SECURITY_INFORMATION,
                                                             &text, nullptr);
        std::string rights = text;
        LocalFree(text);
        return rights;
    }

    bool is_inherited(std::FILE* opened)
    {
        const json::detail::open_file file(opened);
        DWORD flags = HANDLE_FLAG_INHERIT;
        GetHandleInformation(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(opened))), &flags);
        return (flags & HANDLE_FLAG_INHERIT) != 0;
    }
}

int main()
{
    json::write_file("secret.json", 1);
    const std::string usual = rights_of("secret.json");
    void* descriptor = nullptr;
    ConvertStringSecurityDescriptorToSecurityDescriptorA("D:P(A;;FA;;;WD)", SDDL_REVISION_1, &descriptor, nullptr);
    SetFileSecurityA("secret.json", DACL_SECURITY_INFORMATION, descriptor);
    const std::string chosen = rights_of("secret.json");
    check(chosen != usual, "the list can be changed");
    json::write_file("secret.json", 2);
    check(json::read_file<int>("secret.json") == 2, "the file is replaced");
    check(rights_of("secret.json") == chosen, "the list is kept");

    std::string name = "new.json";
    check(!is_inherited(json::detail::os::create(name, "secret.json")), "no child inherits the temporary file");
    check(json::detail::os::create(name, "secret.json") == nullptr && errno == EEXIST, "a temporary file is new");
    check(!is_inherited(json::detail::os::open(name, "rb")), "no child inherits a file that is read");
    check(static_cast<bool>(json::try_write_file("nul", 1)), "a device is written to");
    return failures;
}
