// Usage: program <folder> <rounds> <protocol>... A protocol's documents are the lines of <folder>/<protocol>.jsonl.
// Prints a line of JSON for each measurement or, with 0 rounds, for each document as each reader writes it back.
#include "readers.hpp"

#include <simdjson.h>

std::vector<bench::reader>& bench::readers()
{
    static std::vector<reader> all;
    return all;
}

namespace
{
    using namespace bench;

    std::vector<reader> readers_of(const std::string& protocol)
    {
        std::vector<reader> found;
        for (const reader& each : readers())
            if (each.protocols.empty() || std::count(each.protocols.begin(), each.protocols.end(), protocol) != 0)
                found.push_back(each);
        return found;
    }

    void write_back(const std::string& protocol, const texts& documents)
    {
        std::string out;
        for (const reader& each : readers_of(protocol))
        {
            for (std::size_t i = 0; i < documents.size(); ++i)
            {
                each.writer_of(documents[i])(out);
                std::printf(R"({"document":"%s","library":"%s","index":%zu,"value":%s})"
                            "\n",
                            protocol.c_str(), each.library.c_str(), i, out.c_str());
            }
        }
    }

    void measure(const std::string& protocol, const texts& documents, int rounds)
    {
        std::vector<entrant> entrants;
        const auto add = [&](const char* task, const std::string& library, std::function<void(std::size_t)> run) {
            entrants.push_back({protocol, task, library, size_of(documents), documents.size(), std::move(run)});
        };
        std::string out;
        for (const reader& each : readers_of(protocol))
        {
            std::vector<std::function<void(std::string&)>> writers;
            for (const std::string& text : documents) writers.push_back(each.writer_of(text));
            add("new", each.library, [&documents, read = each.read](std::size_t i) { read(documents[i]); });
            add("write", each.library, [&out, writers](std::size_t i) { writers[i](out); });
        }
        // simdjson at its best: the text is padded, and the parser keeps its memory.
        simdjson::dom::parser parser;
        add("new", "simdjson", [&](std::size_t i) { keep(parser.parse(documents[i]).value()); });
        race(entrants, rounds);
    }
}

int main(int argc, char** argv)
{
    if (argc < 4) return 2;
    enter<ts2cpp::json::value>("json::value", {});
    const int rounds = std::stoi(argv[2]);
    for (const std::string& protocol : texts(argv + 3, argv + argc))
    {
        const texts documents = load(argv[1] + ("/" + protocol) + ".jsonl", '\n', simdjson::SIMDJSON_PADDING);
        if (rounds == 0) write_back(protocol, documents);
        else measure(protocol, documents, rounds);
    }
}
