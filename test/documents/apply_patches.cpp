// Applies each [document, patch] line of the standard input, and prints the document and whether that failed.
#include <ts2cpp/json.hpp>

#include <iostream>

namespace json = ts2cpp::json;

int main()
{
    for (auto& line : json::read_lines(std::cin))
    {
        json::value document = line->at(0);
        const bool failed = !json::try_patch(document, line->at(1));
        std::cout << json::serialize(json::value{{"document", document}, {"failed", failed}}) << '\n';
    }
}
