// What write_file() owes to descriptors, access rights and the disk. It stands in for two functions of the C library,
// and so is a program of its own.
#include <doctest/doctest.h>
#include <ts2cpp/json/file.hpp>

#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <grp.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <thread>

namespace json = ts2cpp::json;
namespace fs = std::filesystem;

namespace
{
    constexpr unsigned stranger = 4001;

    void (*on_flush)(int) = nullptr;
    int folder_flush_error = 0;
    int attribute_error = 0;

    std::string bytes_of(const fs::path& file)
    {
        std::string text;
        std::getline(std::ifstream(file), text, '\0');
        return text;
    }

    std::string shell(const std::string& command)
    {
        REQUIRE(std::system(("(" + command + ") > shell.out").c_str()) == 0);
        return bytes_of("shell.out");
    }

    std::string rights_of(const std::string& file)
    {
        return shell("stat -c '%a %u %g' " + file + " && getfacl -cnE " + file + " | xargs");
    }

    bool is_inherited(int descriptor)
    {
        return (fcntl(descriptor, F_GETFD) & FD_CLOEXEC) == 0;
    }

    template <class Action>
    bool succeeds_in_child(Action action)
    {
        std::fflush(nullptr);
        const pid_t child = fork();
        if (child == 0) std::_Exit(action() ? 0 : 1);
        int status = 0;
        return waitpid(child, &status, 0) == child && status == 0;
    }

    bool stranger_writes(const char* file)
    {
        return succeeds_in_child([file] {
            return setgroups(0, nullptr) == 0 && setgid(stranger) == 0 && setuid(stranger) == 0 &&
                   json::try_write_file(file, 1);
        });
    }
}

extern "C" int fsync(int descriptor)
{
    if (on_flush != nullptr) on_flush(descriptor);
    errno = folder_flush_error;
    struct stat status = {};
    if (folder_flush_error != 0 && fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) return -1;
    return 0;
}

extern "C" int fsetxattr(int descriptor, const char* name, const void* bytes, std::size_t size, int flags) noexcept
{
    errno = attribute_error;
    return attribute_error != 0 ? -1 : static_cast<int>(syscall(SYS_fsetxattr, descriptor, name, bytes, size, flags));
}

TEST_CASE("a name for an open descriptor writes to that descriptor")
{
    shell("ln -s /dev/stdout to-stdout && ln -s to-stdout twice && ln -s /dev/fd descriptors");
    for (const std::string name : {"/dev/stdout", "/dev/stderr", "/dev/fd/9", "/proc/self/fd/9", "twice",
                                   "/proc/thread-self/fd/9", "descriptors/9", "/dev/./fd//1"})
        for (const int append : {O_APPEND, 0})
        {
            CAPTURE(name);
            std::ofstream("log") << "old ";
            CHECK(succeeds_in_child([&] {
                const int log = open("log", O_WRONLY | append);
                if (append == 0) lseek(log, 0, SEEK_END);
                for (const int descriptor : {1, 2, 9}) dup2(log, descriptor);
                return json::try_write_file(name, 1) && json::try_write_file(name, 2) && write(log, " end", 4) == 4;
            }));
            CHECK(bytes_of("log") == "old 12 end");
        }
}

TEST_CASE("what was printed before comes first")
{
    CHECK(succeeds_in_child([] {
        return std::freopen("printed", "w", stdout) != nullptr && std::printf("first ") > 0 &&
               json::try_write_file("/dev/stdout", 1) && std::fflush(stdout) == 0;
    }));
    CHECK(bytes_of("printed") == "first 1");
}

TEST_CASE("a descriptor that is closed or only for reading is an error, and that of another process is appended to")
{
    std::ofstream("held") << "old ";
    const int held = open("held", O_RDONLY);
    const std::string number = std::to_string(held);
    CHECK(!json::try_write_file("/dev/fd/" + number, 1));
    CHECK(!json::try_write_file("/dev/fd/999", 1));
    CHECK(!json::try_write_file("/dev/fd/4294967297", 1));
    const std::string name = "/proc/" + std::to_string(getpid()) + "/fd/" + number;
    CHECK(succeeds_in_child([&] { return close(held) == 0 && json::try_write_file(name, 2); }));
    CHECK(bytes_of("held") == "old 2");
    close(held);

    fs::create_directory("fd");
    json::write_file("fd/1", 3);
    CHECK(bytes_of("fd/1") == "3");
}

TEST_CASE("a socket that does not block gets the whole text")
{
    int ends[2];
    REQUIRE(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    ssize_t total = 0;
    std::thread reader([&] {
        char chunk[512];
        for (ssize_t size = 0; (size = read(ends[1], chunk, sizeof chunk)) > 0;) total += size;
    });
    CHECK(json::try_write_file("/dev/fd/" + std::to_string(ends[0]), std::string(1000000, 'x')));
    close(ends[0]);
    reader.join();
    close(ends[1]);
    CHECK(total == 1000002);
}

TEST_CASE("access rights stay as they are, whatever the folder gives to new files")
{
    shell("mkdir plain generous && setfacl -d -m u:4003:rw generous");
    for (const std::string file : {"plain/a", "generous/a"})
        for (const std::string change : {"setfacl -m g::-,u:4004:rw ", "setfacl -m g:4002:- ", "chmod 640 ",
                                         "chmod 2750 ", "chmod 4700 ", "chmod 1644 "})
        {
            CAPTURE(change);
            shell("rm -f " + file + " && touch " + file + " && setfacl -b " + file + " && " + change + file);
            const std::string before = rights_of(file);
            json::write_file(file, 1);
            CHECK(rights_of(file) == before);
        }
    json::write_file("generous/new", 1);
    CHECK(rights_of("generous/new").find("user:4003:rw-") != std::string::npos);
}

TEST_CASE("extended attributes are kept")
{
    json::write_file("tagged", 1);
    REQUIRE(setxattr("tagged", "user.origin", "a\0b", 3, 0) == 0);
    REQUIRE(setxattr("tagged", "user.empty", "", 0, 0) == 0);
    json::write_file("tagged", 2);
    char bytes[8] = {};
    CHECK(getxattr("tagged", "user.empty", bytes, sizeof bytes) == 0);
    CHECK(getxattr("tagged", "user.origin", bytes, sizeof bytes) == 3);
    CHECK(bytes[2] == 'b');
}

TEST_CASE("a list that cannot be copied leaves the old file, and a mere attribute does not")
{
    shell("mkdir refused && echo old > refused/a && setfacl -m g::-,u:4004:r refused/a && touch refused/b");
    REQUIRE(setxattr("refused/b", "user.origin", "a", 1, 0) == 0);
    attribute_error = ENOSPC;
    CHECK(!json::try_write_file("refused/a", 1));
    CHECK(json::try_write_file("refused/b", 1));
    attribute_error = 0;
    CHECK(shell("ls -A refused && cat refused/*") == "a\nb\nold\n1");
}

TEST_CASE("nobody gains by a change of owner or group" * doctest::skip(geteuid() != 0))
{
    shell("mkdir -m 777 common && chmod o+x . && cd common && touch own mode list && chown 0:4002 mode list && "
          "chown 4001:4001 own && chmod 6770 own && chmod 6646 mode && setfacl -m u:4001:rw,g::r,o::rw list");
    const std::string own = rights_of("common/own");
    json::write_file("common/own", 1);
    CHECK(rights_of("common/own") == own);
    for (const char* file : {"common/own", "common/mode", "common/list"}) CHECK(stranger_writes(file));
    CHECK(rights_of("common/own") == own);
    CHECK(rights_of("common/mode") == "604 4001 4001\nuser::rw- group::--- other::r--\n");
    CHECK(rights_of("common/list") == "664 4001 4001\nuser::rw- user:4001:rw- group::--- mask::rw- other::r--\n");

    shell("mkdir -m 333 drop");
    CHECK(stranger_writes("drop/a"));
}

TEST_CASE("the file is flushed before it is renamed and its folder after, and no child would inherit either")
{
    static std::string flushes;
    shell("mkdir flushed && ln -s flushed/a link");
    on_flush = [](int descriptor) {
        const fs::path flushed = fs::read_symlink("/proc/self/fd/" + std::to_string(descriptor));
        flushes += flushed.filename().string().substr(0, 8) + ':' + bytes_of("link") + ' ';
        CHECK(!is_inherited(descriptor));
    };
    json::write_file("link", 1);
    json::write_file("link", 2);
    on_flush = nullptr;
    CHECK(flushes == ".ts2cpp-: flushed:1 .ts2cpp-:1 flushed:2 ");

    folder_flush_error = EIO;
    CHECK(!json::try_write_file("link", 3));
    folder_flush_error = EINVAL; // The file system cannot flush a folder.
    CHECK(json::try_write_file("link", 3));
    folder_flush_error = 0;
}

TEST_CASE("no child would inherit a file that is being read")
{
    REQUIRE(mkfifo("pipe", 0600) == 0);
    std::thread reader([] { CHECK(json::read_file<int>("pipe") == 7); });
    const int writer = open("pipe", O_WRONLY | O_CLOEXEC);
    // More than a pipe holds, so the reader has it open by the end.
    const std::string text = std::string(1 << 21, ' ') + '7';
    CHECK(write(writer, text.data(), text.size()) == static_cast<ssize_t>(text.size()));
    CHECK(shell("ls -l /proc/self/fd/").find(fs::absolute("pipe").string()) == std::string::npos);
    close(writer);
    reader.join();
}
