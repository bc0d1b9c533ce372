// For each line of JSON: the value as C++ holds it and as it is written back, or else "refused".
#include "uploads.hpp"

#include <iostream>

int main()
{
    Upload upload; // Reused, so that earlier content must not show through.
    for (std::string line; std::getline(std::cin, line); std::cout << '\n')
    {
        if (!json::parse_into(upload, line))
        {
            std::cout << "refused";
            continue;
        }
        if (upload.at) std::cout << upload.at->time_since_epoch().count();
        if (upload.id) std::cout << *upload.id;
        for (const unsigned byte : upload.data.value_or(json::bytes_t())) std::cout << byte << ',';
        std::cout << ' ' << json::serialize(upload);
    }
}
