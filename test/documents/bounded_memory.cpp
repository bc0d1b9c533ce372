// Streams a file of argv[1] megabytes in each form, and prints the items written, the items read and the peak memory.
#include "fleet.hpp"

#include <fstream>
#include <iostream>

namespace
{
    std::size_t write_rows(std::size_t bytes, const char* first, const char* between, const char* last)
    {
        const std::string row = json::serialize(Row{7, {"a tag of some length", std::string(150, 'x')}, 80});
        const std::size_t count = bytes / row.size();
        std::ofstream file("rows", std::ios::binary);
        for (std::size_t i = 0; i < count; ++i) file << (i == 0 ? first : between) << row;
        file << last;
        return count;
    }

    template <class Range>
    std::size_t count_rows(Range&& rows)
    {
        std::size_t count = 0;
        for (const auto& row : rows) count += row->port == 80 ? 1U : 0U;
        return count;
    }

    /// Not getrusage(), whose peak includes that of the process which started this one.
    long peak_kilobytes()
    {
        std::ifstream status("/proc/self/status");
        std::string word;
        while (status >> word && word != "VmHWM:") continue;
        status >> word;
        return std::stol(word);
    }
}

int main(int, char** arguments)
{
    const std::size_t bytes = std::stoul(arguments[1]) << 20;
    json::value report;
    report["written"] = write_rows(bytes, "", "\n", "\n");
    report["lines"] = count_rows(json::read_lines<Row>(std::ifstream("rows", std::ios::binary)));
    write_rows(bytes, "[", ",", "]");
    report["items"] = count_rows(json::read_items<Row>(std::ifstream("rows", std::ios::binary)));
    report["peakKilobytes"] = peak_kilobytes();
    std::cout << json::serialize(report);
}
