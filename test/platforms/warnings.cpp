// Instantiates each part of the runtime once, for the compiler to warn about. It is not run.
#include "calculator.hpp"
#include "schema.hpp"

#include <ts2cpp/json.hpp>
#include <ts2cpp/net.hpp>

#include <istream>

namespace rpc = ts2cpp::rpc;
namespace net = ts2cpp::net;

std::string use_json(const std::string& text, std::istream& lines)
{
    auto root = json::read_file<all::Root>(text);
    if (!json::parse_into(root, text) || !json::validate<all::Root>(text).empty()) return {};
    json::value tree = json::to_value(json::parse<all::Strict>(text));
    json::patch(tree, json::parse<json::value>(text));
    json::merge_patch(tree, tree["next"]);
    auto open = json::from_value<all::Open>(tree);
    json::set(open, "/id", json::get<std::uint8_t>(tree, text));
    for (const auto& line : json::read_lines<std::int16_t>(lines)) tree.push_back(line.value());
    for (const auto& item : json::read_items<float>(lines, text)) tree.push_back(item.value());
    json::sax_handler quiet;
    if (json::sax_parse(text, quiet)) json::write_file(text, open, {2});
    return json::serialize(root);
}

double use_rpc(CalculatorHandler& handler)
{
    rpc::endpoint both;
    both.on<Calculator>(handler);
    both.on("later", [](float number, const rpc::responder<float>& respond) { respond(number); });
    const net::server listening = net::listen(both, net::tcp(0));
    rpc::connect_stdio(both).notify("later", 1);
    return CalculatorClient(net::connect(both, listening.address())).subtract(2, 1).get();
}
