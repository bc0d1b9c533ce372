// The back end of index.html: byte-lens [port]
#include "lens.hpp"

#include <ts2cpp/websocket.hpp>

#include <cmath>
#include <iostream>

namespace rpc = ts2cpp::rpc;

namespace
{
    json::date_t now()
    {
        return std::chrono::time_point_cast<std::chrono::microseconds>(std::chrono::system_clock::now());
    }

    Report measure(const std::string& name, const json::bytes_t& data)
    {
        Report report;
        report.name = name;
        report.at = now();
        report.size = static_cast<std::uint32_t>(data.size());
        report.counts.resize(256);
        std::uint64_t hash = 0xcbf29ce484222325;
        for (const std::uint8_t byte : data)
        {
            ++report.counts[byte];
            hash = (hash ^ byte) * 0x100000001b3;
        }
        report.hash = static_cast<std::int64_t>(hash & 0x7fffffffffffffff);
        for (const double count : report.counts)
            if (count > 0) report.entropy += count / report.size * std::log2(report.size / count);
        return report;
    }
}

int main(int count, char** words)
{
    std::vector<Report> recent; // Handlers run one at a time, so it needs no lock.
    std::atomic<std::uint32_t> bytes{0};
    rpc::endpoint endpoint;

    endpoint.on<Lens::recent>([&] { return recent; });
    endpoint.on<Lens::inspect>([&](const std::string& name, const json::bytes_t& data) {
        if (recent.size() == 6) recent.erase(recent.begin());
        const Report& report = recent.emplace_back(measure(name, data));
        bytes += report.size;
        for (const rpc::connection& page : endpoint.connections()) LensEventsClient(page).inspected(report);
        return report;
    });

    const auto port = json::try_parse<std::uint16_t>(count > 1 ? words[1] : "7700");
    if (!port)
    {
        std::cerr << "The port is wrong: " << port.error().what() << '\n';
        return 2;
    }
    const auto server = ts2cpp::websocket::try_listen(endpoint, *port);
    std::cerr << (server ? "Listening on " + server->url() : server.error().message) << '\n';
    while (server)
    {
        std::this_thread::sleep_for(std::chrono::milliseconds(250));
        const std::vector<rpc::connection> pages = endpoint.connections();
        const Pulse pulse{now(), static_cast<std::uint32_t>(pages.size()), bytes.exchange(0) * 4};
        for (const rpc::connection& page : pages) LensEventsClient(page).pulse(pulse);
    }
    return 1;
}
