#include "service.hpp"

#include "lab.hpp"

#include <csignal>
#include <cstdio>

namespace json = ts2cpp::json;
namespace rpc = ts2cpp::rpc;

namespace
{
    void log_line(const std::string& line)
    {
        (void)std::fputs((line + '\n').c_str(), stderr);
    }

    std::string list(std::int64_t first, std::optional<json::date_t> second, const std::optional<std::string>& third,
                     const json::rest_t<std::int64_t>& rest)
    {
        std::string text = std::to_string(first) + ' ';
        text += (second ? std::to_string(second->time_since_epoch().count()) : "-") + ' ' + third.value_or("-");
        for (const std::int64_t each : rest) text += ' ' + std::to_string(each);
        return text;
    }

    std::optional<json::date_t> count(rpc::context& call, const LabCountParams& params)
    {
        for (int step = 1; step <= params.to; ++step) call.progress(step);
        if (params.to == 0) return std::nullopt;
        return json::date_t(std::chrono::seconds(params.to));
    }

    void stall(rpc::context& call, const rpc::responder<void>& respond)
    {
        call.cancellation().on_cancel([respond] {
            log_line("cancelled");
            respond.fail({rpc::errc::cancelled, "cancelled"});
        });
        call.progress("stalling");
    }

    std::int32_t ask(rpc::context& call)
    {
        const rpc::result<void> answer = LabEventsClient(call.peer()).answer().wait();
        const std::int64_t code = answer ? 0 : answer.error().code;
        log_line("asked " + std::to_string(code));
        return static_cast<std::int32_t>(code);
    }
}

void serve_lab(rpc::endpoint& endpoint)
{
    endpoint.on<Lab::echo>([](const Sample& sample) { return sample; });
    endpoint.on<Lab::relay>(
        [](rpc::context& call, const Sample& sample) { return LabEventsClient(call.peer()).reflect(sample).get(); });
    endpoint.on<Lab::list>(list);
    endpoint.on<Lab::count>(count);
    endpoint.on<Lab::choose>(
        [](const Text& value) { return Lab::choose::result(static_cast<std::int32_t>(value.index()), value); });
    endpoint.on<Lab::fail>([](std::int32_t code, const std::string& message, const std::optional<json::value>& data) {
        throw rpc::error{code, message, data.value_or(json::value())};
    });
    endpoint.on<Lab::stall>(stall);
    endpoint.on<Lab::ask>(ask);
    endpoint.on<Lab::hangUp>([](rpc::context& call) { call.peer().close(); });
    endpoint.on<Lab::die>([] { (void)std::raise(SIGKILL); });
    endpoint.on<Lab::note>([](rpc::context& call, json::date_t at, const json::rest_t<std::int64_t>& ids) {
        LabEventsClient(call.peer()).noted(at, ids);
    });
}
