#include "checks.hpp"
#include "fleet.hpp"

#include <csignal>
#include <filesystem>
#include <fstream>
#include <thread>

#if !defined(_WIN32) && !defined(__EMSCRIPTEN__)
#define HAS_FORK_AND_FIFO
#include <sys/resource.h>
#include <sys/wait.h>
#endif

namespace fs = std::filesystem;

namespace
{
    fs::path new_folder(const char* name)
    {
        REQUIRE(fs::create_directory(name));
        return name;
    }

    std::string content_of(const fs::path& file)
    {
        std::ifstream stream(file, std::ios::binary);
        return {std::istreambuf_iterator<char>(stream), {}};
    }

    auto count_files(const fs::path& folder)
    {
        return std::distance(fs::directory_iterator(folder), {});
    }

#ifdef HAS_FORK_AND_FIFO
    /// Writes a megabyte in a process whose files stop at 4 KB, as on a full disk. Returns how that process ended.
    int write_past_limit(const fs::path& file, bool is_killed)
    {
        const pid_t child = fork();
        if (child == 0)
        {
            const rlimit limit = {4096, 4096};
            setrlimit(RLIMIT_FSIZE, &limit);
            std::signal(SIGXFSZ, is_killed ? +[](int) { std::raise(SIGKILL); } : SIG_IGN);
            const json::result<void> written = json::try_write_file(file, std::string(1 << 20, 'x'));
            std::_Exit(!written && written.error().code == json::errc::io ? 7 : 0);
        }
        int status = 0;
        REQUIRE(waitpid(child, &status, 0) == child);
        return status;
    }
#endif
}

TEST_CASE("a file round-trips under any kind of path")
{
    const fs::path file = new_folder("plain") / u"r\u00F6w 1.json";
    const Row row{1, {std::string(100000, 'x')}, 80};
    json::write_file(file, row, {2});
    CHECK(content_of(file) == json::serialize(row, {2}));
    CHECK(static_cast<bool>(json::read_file<Row>(std::string("plain/r\xC3\xB6w 1.json")) == row));
    json::write_file(file.c_str(), 1);
    CHECK(json::read_file<int>(std::basic_string_view<fs::path::value_type>(file.native())) == 1);
    CHECK(count_files("plain") == 1);
}

TEST_CASE("errors name the file and the cause")
{
    const fs::path folder = new_folder("bad");
    std::ofstream(folder / "row.json", std::ios::binary) << "{\n\"id\":\"x\"}";
    CHECK_ERROR(json::read_file<Row>("bad/row.json"),
                "/id: expected number, got string, in bad/row.json (line 2, column 6)");
    CHECK_ERROR(json::read_file<Row>("bad/none"), "cannot read bad/none: No such file or directory");
    CHECK_ERROR(json::read_file<Row>("bad"), "cannot read bad: Is a directory");
    CHECK_ERROR(json::write_file("bad", 1), "cannot write bad: Is a directory");
    CHECK_ERROR(json::write_file("bad/none/a", 1), "cannot write bad/none/a: No such file or directory");
    CHECK(json::try_write_file(std::string_view("bad/row.json\0x", 14), 1).error().code == json::errc::io);
    CHECK(json::try_write_file("bad/row.json", Row{1, {}, 0}).error().path == "/port");
    CHECK(content_of("bad/row.json") == "{\n\"id\":\"x\"}");
    CHECK(count_files(folder) == 1);
}

#ifndef _WIN32
TEST_CASE("writing keeps permissions and symbolic links")
{
    const fs::path folder = new_folder("links");
    fs::create_symlink("secret.json", folder / "link.json");
    json::write_file(folder / "link.json", 1);
    fs::permissions(folder / "secret.json", fs::perms::owner_read | fs::perms::owner_write);
    json::write_file(folder / "link.json", 2);
    CHECK(fs::is_symlink(folder / "link.json"));
    CHECK(content_of(folder / "secret.json") == "2");
    CHECK(fs::status(folder / "secret.json").permissions() == (fs::perms::owner_read | fs::perms::owner_write));
    fs::create_symlink("loop", folder / "loop");
    CHECK(json::try_write_file(folder / "loop", 1).error().code == json::errc::io);
}
#endif

#ifdef HAS_FORK_AND_FIFO
TEST_CASE("a pipe is written to, not replaced")
{
    REQUIRE(mkfifo("pipe", 0600) == 0);
    std::thread writer([] { json::write_file("pipe", 7); });
    CHECK(json::read_file<int>("pipe") == 7);
    writer.join();
    CHECK(fs::is_fifo("pipe"));
}

TEST_CASE("a write that runs out of room or is killed leaves the old file")
{
    const fs::path file = new_folder("full") / "state.json";
    json::write_file(file, "old");
    const int refused = write_past_limit(file, false);
    CHECK(WEXITSTATUS(refused) == 7);
    CHECK(count_files("full") == 1);
    const int killed = write_past_limit(file, true);
    CHECK(WTERMSIG(killed) == SIGKILL);
    CHECK(content_of(file) == "\"old\"");
    json::write_file(file, "new");
    CHECK(content_of(file) == "\"new\"");
}
#endif

TEST_CASE("files as editors save them give the same value, or name the cause")
{
    const auto saved = [](std::string_view bytes) {
        std::ofstream("saved.json", std::ios::binary) << bytes;
        const auto words = json::try_read_file<std::vector<std::string>>("saved.json");
        return words ? words->at(0) : words.error().what();
    };
    using namespace std::string_view_literals;
    CHECK(saved("\xEF\xBB\xBF[\r\n\"\xC3\xA9\"]\r\n") == "\xC3\xA9");
    CHECK(saved("\xFF\xFE[\0\"\0\xE9\0\"\0]\0"sv) == "\xC3\xA9");
    CHECK(saved("\xFE\xFF\0[\0\"\0\xE9\0\"\0]"sv) == "\xC3\xA9");
    CHECK(saved("[\r\n\"\xE9\"]") == "/0: the text is not valid UTF-8, in saved.json (line 2, column 2)");
    for (const auto& [text, cause] : {std::pair("[\"a\",]", "trailing comma"),
                                      {"[NaN]", "NaN"},
                                      {"['a']", "double quotes"},
                                      {"```json", "Markdown"}})
        CHECK(saved(text).find(cause) != std::string::npos);
    CHECK(saved("") == "expected a value, got the end of the text, in saved.json (line 1, column 1)");
}
