#pragma once

#include "calculator.hpp"

#include <ts2cpp/rpc.hpp>

#include <doctest/doctest.h>
#include <future>

namespace rpc = ts2cpp::rpc;
using namespace std::chrono_literals;

inline json::value parsed(std::string_view text)
{
    return json::parse<json::value>(text);
}

inline std::string request(const std::string& method, const std::string& params = "")
{
    return R"({"jsonrpc":"2.0","id":1,"method":")" + method + '"' + (params.empty() ? "" : ",\"params\":" + params) +
           '}';
}

inline json::value ask(rpc::endpoint& server, const std::string& text)
{
    return parsed(server.handle(text).value());
}

/// The result as compact text, or else the error's code and the paths that it lists.
inline std::string outcome(rpc::endpoint& server, const std::string& method, const std::string& params = "")
{
    const json::value reply = ask(server, request(method, params));
    if (reply.contains("result")) return json::serialize(reply["result"]);
    std::string summary = "error " + json::serialize(reply["error"]["code"]);
    if (reply["error"]["code"] == rpc::errc::invalid_params)
        for (const json::value& violation : reply["error"]["data"])
            summary += ' ' + violation["path"].get<std::string>();
    return summary;
}

template <class T>
std::int64_t code_of(const rpc::future<T>& call)
{
    const rpc::result<T> ended = call.wait();
    return ended ? 0 : ended.error().code;
}

inline rpc::endpoint_options options_with(const std::function<void(rpc::limits&)>& adjust)
{
    rpc::endpoint_options options;
    adjust(options.limits);
    return options;
}

/// Like pipe(), which Windows spells otherwise.
inline int open_pipe(int (&ends)[2])
{
#ifdef _WIN32
    return ::_pipe(ends, 1 << 16, _O_BINARY);
#else
    return ::pipe(ends);
#endif
}

/// Passes values between threads. Taking one waits for it.
template <class T>
class mailbox
{
public:
    void put(T item)
    {
        const std::lock_guard<std::mutex> lock(mutex_);
        items_.push_back(std::move(item));
        changed_.notify_all();
    }

    T take()
    {
        std::unique_lock<std::mutex> lock(mutex_);
        if (!changed_.wait_for(lock, 2min, [this] { return !items_.empty(); }))
            throw std::runtime_error("nothing came");
        T item = std::move(items_.front());
        items_.pop_front();
        return item;
    }

    std::size_t size()
    {
        const std::lock_guard<std::mutex> lock(mutex_);
        return items_.size();
    }

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::list<T> items_;
};

/// Two endpoints that are joined in memory. Declare it after whatever its handlers use.
struct joined
{
    explicit joined(rpc::endpoint_options serving = {}, rpc::endpoint_options calling = {})
        : server(std::move(serving)), client(std::move(calling)), ends(rpc::connect_in_memory(client, server))
    {
    }

    rpc::endpoint server;
    rpc::endpoint client;
    std::pair<rpc::connection, rpc::connection> ends;
    const rpc::connection& to_server = ends.first;
    const rpc::connection& to_client = ends.second;
};

struct SimpleCalculator : CalculatorHandler
{
    double subtract(double minuend, double subtrahend) override { return minuend - subtrahend; }

    double area(const Shape& shape) override
    {
        const auto* box = std::get_if<ShapeBox>(&shape);
        if (box == nullptr) throw rpc::error{7, "only boxes"};
        return box->width * box->height;
    }

    void reset() override { lines.clear(); }

    void log(const std::string& message, const std::optional<Level>& level) override
    {
        lines.push_back(message + (level == Level::warning ? "!" : ""));
    }

    std::vector<std::string> lines;
};
