// Serves fixtures/workshop.ts on standard input and output. With an argument, it is its own client instead.
#include "workshop.hpp"

#include <cmath>
#include <future>
#include <iostream>
#include <ts2cpp/rpc.hpp>
#include <ts2cpp/rpc/mcp.hpp>

namespace rpc = ts2cpp::rpc;

namespace
{
    struct Bench : WorkshopHandler
    {
        std::string greet(const std::string& name, const std::optional<std::int64_t>& times) override
        {
            return "hello\n" + name + std::string(static_cast<std::size_t>(times.value_or(0)), '!');
        }

        Part count(const Part& part) override { return part; }
        double sum(const std::vector<double>& numbers) override { return numbers.at(0) + numbers.at(1); }

        Workshop::join::result join(const std::string& separator, const json::rest_t<std::string>& words) override
        {
            return {words.at(0) + separator + words.at(1), {1, 2}};
        }

        Workshop::pick::result pick(const Workshop::pick::params& choice) override
        {
            return choice.index() == 0 ? Workshop::pick::result(Part{"a"}) : std::nullopt;
        }

        WorkshopStampResult stamp(const json::date_t& at, const json::bytes_t& data) override
        {
            return {at, static_cast<std::int64_t>(data.size())};
        }

        double fail(std::tuple_element_t<0, Workshop::fail::params> how) override
        {
            const std::string_view name = json::to_string(how);
            if (name == "exception") throw std::runtime_error("out of glue");
            if (name == "own") throw rpc::error(7, "no such part", json::value{{"part", "cog"}});
            if (name == "protocol") throw rpc::error(rpc::errc::timed_out, "too late");
            if (name == "context") rpc::context::current()->fail({8, "refused"});
            return std::nan("");
        }

        std::vector<std::string> roots() override
        {
            const json::value answer = rpc::context::current()->peer().call("roots/list").get();
            return {answer.at("roots").at(0).at("uri").get<std::string>()};
        }

        void wait() override
        {
            const rpc::context& call = *rpc::context::current();
            const auto withdrawn = std::make_shared<std::promise<void>>();
            call.cancellation().on_cancel([withdrawn] { withdrawn->set_value(); });
            if (call.progress("no amount") || !call.progress(1)) return;
            withdrawn->get_future().wait();
        }

        void forget() override {}
    };

    /// Prints the report of a call, and how the call ends once it is cancelled.
    void be_a_client(rpc::endpoint& server)
    {
        rpc::endpoint client({rpc::mcp_envelope()});
        const rpc::connection peer = rpc::connect_in_memory(client, server).first;
        std::promise<json::value> report;
        rpc::call_options options;
        options.on_progress = [&](const json::value& params) { report.set_value(params); };
        auto call = peer.with(options).call("tools/call", json::value{{"name", "wait"}, {"_meta", {{"mine", 1}}}});
        std::cout << json::serialize(report.get_future().get()) << '\n';
        call.cancel();
        std::cout << call.wait().error().code << '\n';
        std::cout << json::serialize(peer.call("tools/call", json::value{{"name", "forget"}}).get().at("content"))
                  << '\n';
    }
}

int main(int count, char**)
{
    rpc::endpoint server({rpc::mcp_envelope()});
    rpc::serve_mcp_tools<Workshop>(server, Bench(), "workshop é", "2");
    server.on("echo", [](const json::value& params) { return params.at("result"); });
    if (count == 1) return rpc::connect_stdio(server).wait() ? 1 : 0;
    be_a_client(server);
}
