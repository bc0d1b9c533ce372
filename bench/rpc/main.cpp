// `dispatch` prints the nanoseconds that one call takes in memory, with ts2cpp and with nlohmann/json.
// `serve` prints its port and serves until standard input ends.
#include "calculator.hpp"

#include <ts2cpp/net.hpp>

#include <iostream>
#include <nlohmann/json.hpp>
#include <unordered_map>

namespace
{
    /// The least that a JSON-RPC server on nlohmann/json does: parse, look up, convert, dump.
    class tree_server
    {
    public:
        std::optional<std::string> handle(std::string_view text) const
        {
            const nlohmann::json request = nlohmann::json::parse(text);
            nlohmann::json reply;
            reply["jsonrpc"] = "2.0";
            reply["id"] = request.at("id");
            reply["result"] = methods_.at(request.at("method").get_ref<const std::string&>())(request.at("params"));
            return reply.dump();
        }

    private:
        std::unordered_map<std::string, std::function<nlohmann::json(const nlohmann::json&)>> methods_{
            {"subtract",
             [](const nlohmann::json& params) { return params.at(0).get<double>() - params.at(1).get<double>(); }}};
    };

    template <class Server>
    double nanoseconds_a_call(Server& server)
    {
        constexpr std::string_view request = R"({"jsonrpc":"2.0","method":"subtract","params":[42,23],"id":1})";
        if (nlohmann::json::parse(*server.handle(request)).at("result") != 19) throw std::runtime_error("wrong result");
        constexpr int calls = 1000;
        const auto start = std::chrono::steady_clock::now();
        for (int i = 0; i < calls; ++i) server.handle(request).value();
        return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() / calls;
    }

    /// Short turns, of which the best counts, are hardly touched by other work on the machine.
    void compare(ts2cpp::rpc::endpoint& endpoint)
    {
        // The standard library skips atomic operations until a second thread has run, and every real server has one.
        std::thread([] {}).join();
        const tree_server tree;
        double ours = std::numeric_limits<double>::max();
        double theirs = ours;
        for (int turn = 0; turn < 300; ++turn)
        {
            ours = std::min(ours, nanoseconds_a_call(endpoint));
            theirs = std::min(theirs, nanoseconds_a_call(tree));
        }
        std::cout << ours << ' ' << theirs << '\n';
    }
}

int main(int count, char** words)
{
    ts2cpp::rpc::endpoint endpoint;
    endpoint.on<Calculator::subtract>([](double minuend, double subtrahend) { return minuend - subtrahend; });
    if (count > 1 && std::string_view(words[1]) == "dispatch") return compare(endpoint), 0;
    const ts2cpp::net::server server = ts2cpp::net::listen(endpoint, ts2cpp::net::tcp(0));
    std::cout << server.address().port << std::endl;
    std::cin.get();
}
