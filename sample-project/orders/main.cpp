// Reads an order and prints its invoice.
#include "pricing.hpp"

#include <fstream>
#include <iostream>
#include <sstream>

namespace json = ts2cpp::json;

int main(int argc, char** argv)
{
    if (argc != 2)
    {
        std::cerr << "usage: invoice <order.json>\n";
        return 2;
    }
    std::ostringstream text;
    if (!(text << std::ifstream(argv[1]).rdbuf()))
    {
        std::cerr << "cannot read " << argv[1] << '\n';
        return 1;
    }

    const auto order = json::try_parse<shop::Order>(text.str());
    if (!order)
    {
        std::cerr << argv[1] << ": " << order.error().what() << '\n';
        return 1;
    }

    json::serialize_options pretty;
    pretty.indent = 2;
    std::cout << json::serialize(shop::price(*order), pretty) << '\n';
}
