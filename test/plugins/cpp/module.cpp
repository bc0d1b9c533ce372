#include "module.hpp"

#include <ts2cpp/net.hpp>
#include <ts2cpp/rpc.hpp>

#include <set>

namespace json = ts2cpp::json;
namespace net = ts2cpp::net;
namespace rpc = ts2cpp::rpc;

/// JSON-RPC, noting the threads that read it.
struct watched_envelope : rpc::envelope
{
    watched_envelope() : envelope(rpc::json_rpc_envelope()->traits) {}

    void read(const std::string_view* fields, rpc::incoming_message& message) const override
    {
        const std::lock_guard<std::mutex> lock(mutex);
        readers.insert(std::this_thread::get_id());
        plain->read(fields, message);
    }

    void write(const rpc::outgoing_message& message, std::string& out) const override { plain->write(message, out); }

    std::shared_ptr<const rpc::envelope> plain = rpc::json_rpc_envelope();
    mutable std::mutex mutex;
    mutable std::set<std::thread::id> readers;
};

static rpc::limits one_call_at_a_time()
{
    rpc::limits limits;
    limits.max_calls_in_flight = 1;
    return limits;
}

struct peers
{
    std::shared_ptr<watched_envelope> watched = std::make_shared<watched_envelope>();
    rpc::endpoint pausing{{watched, one_call_at_a_time()}};
    std::shared_ptr<std::atomic<int>> in_object = std::make_shared<std::atomic<int>>(0);
    std::optional<rpc::responder<int>> unanswered;
    rpc::thread_pool pool{2};
    rpc::endpoint server;
    rpc::endpoint client;
    std::pair<rpc::connection, rpc::connection> ends = rpc::connect_in_memory(client, server);
};

namespace
{
    /// A deadlock then ends in errc::timed_out.
    rpc::connection patient(const rpc::connection& peer)
    {
        return peer.with({std::chrono::seconds(20)});
    }

    peers* create()
    {
        auto* const made = new peers;
        made->server.on("one", [] { return 1; });
        made->server.on("later", [made](rpc::responder<int> respond) { made->unanswered = std::move(respond); });
        made->pausing.on("nap", [] { std::this_thread::sleep_for(std::chrono::milliseconds(2)); });
        made->client.on("one", [] { return 1; });
        made->client.on("back", [made] { return patient(made->ends.first).call<int>("one").get(); });
        return made;
    }

    long call(peers& both, const char* method)
    {
        const rpc::result<int> answer = patient(both.ends.first).call<int>(method).wait();
        return answer ? *answer : static_cast<long>(answer.error().code);
    }

    template <class Error>
    int catches(void (*thrower)())
    {
        try
        {
            thrower();
        }
        catch (const Error&)
        {
            return 1;
        }
        return 0;
    }

    void serve(peers& both, const module_api& helper)
    {
        const auto on = [&both](const char* method, std::function<int()> action) {
            both.server.replace(method, std::move(action));
        };
        on("context", [&helper] { return helper.has_context() ? 1 : 0; });
        on("nested", [&] { return helper.call_back(both); });
        on("throw", [&helper] { return catches<int>(helper.throw_rpc_error); });
        on("catch", [&helper] {
            return catches<rpc::error>(helper.throw_rpc_error) * catches<json::error>(helper.throw_json_error);
        });
    }

    void serve_object(peers& both, const char* method)
    {
        const auto is_alone = [&inside = *both.in_object] {
            const int others = inside.fetch_add(1);
            std::this_thread::sleep_for(std::chrono::milliseconds(30));
            inside.fetch_sub(1);
            return others == 0 ? 1 : 0;
        };
        both.server.replace(method, std::function<int()>(is_alone), {&both.pool, 0, both.in_object});
    }

    bool run_apart(peers& both, const char* first, const char* second)
    {
        const rpc::future<int> calls[] = {both.ends.first.call<int>(first), both.ends.first.call<int>(second)};
        return calls[0].get() + calls[1].get() == 2;
    }

    bool use_sockets(peers& both, const module_api& closer)
    {
        const net::server listening = net::listen(both.server, net::tcp(0));
        const auto hold = [&](rpc::context& held, const rpc::responder<int>& respond) {
            held.cancellation().on_cancel([&, respond] {
                closer.close_server(&listening);
                respond(1);
            });
        };
        both.server.replace("hold", hold);
        const rpc::connection peer = patient(net::connect(both.client, listening.address()));
        const rpc::future<int> held = peer.call<int>("hold");
        (void)peer.call<int>("one").get();
        peer.notify("$/cancelRequest", json::value{{"id", 1}});
        return held.wait().has_value();
    }

    bool reads_on_one_thread(peers& both)
    {
        const net::server listening = net::listen(both.pausing, net::tcp(0));
        const rpc::connection peer = patient(net::connect(both.client, listening.address()));
        for (int i = 0; i < 3; ++i) peer.notify("nap");
        (void)peer.call("nap").get();
        const std::lock_guard<std::mutex> lock(both.watched->mutex);
        return std::exchange(both.watched->readers, {}).size() == 1;
    }

    void use_and_leave(peers& both)
    {
        (void)patient(both.ends.first).call<int>("later");
        const rpc::future<int> answered = patient(both.ends.first).call<int>("one");
        (void)answered.get();
        answered.then([](const rpc::result<int>&) {});
        // That callback has returned by the time that the client serves this.
        (void)patient(both.ends.second).call<int>("one").get();
        both.server.on("own", std::function<int()>([] { return 1; }), {nullptr, 0, both.in_object});
        (void)both.server.handle(R"({"jsonrpc":"2.0","method":"own"})");
        both.server.off("own");
    }

    const module_api api = {create,
                            [](peers* both) { delete both; },
                            call,
                            serve,
                            [] { return rpc::context::current() != nullptr; },
                            [](peers& both) { return patient(both.ends.second).call<int>("back").get(); },
                            [] { throw rpc::error(7, "from the helper"); },
                            [] { (void)json::parse<int>("["); },
                            serve_object,
                            run_apart,
                            use_sockets,
                            [](const void* server) { static_cast<const net::server*>(server)->close(); },
                            reads_on_one_thread,
                            use_and_leave,
                            [](peers& both) { (*both.unanswered)(1); }};
}

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

extern "C" EXPORTED const module_api* get_module()
{
    return &api;
}
