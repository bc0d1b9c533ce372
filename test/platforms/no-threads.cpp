// RPC in Emscripten's default build, with JavaScript as the peer.
#include <ts2cpp/rpc.hpp>

#include <emscripten.h>

namespace rpc = ts2cpp::rpc;

namespace
{
    std::optional<rpc::thread_pool> pool;
    std::optional<rpc::endpoint> endpoint;
    std::optional<rpc::carrier> page;
}

EM_JS(void, to_page, (const char* text), { Module.toPage(UTF8ToString(text)); })

extern "C" EMSCRIPTEN_KEEPALIVE void from_page(const char* text)
{
    page->receive(text);
}

extern "C" EMSCRIPTEN_KEEPALIVE void shut_down()
{
    page->peer().notify("goodbye");
    endpoint.reset();
    pool.reset();
    page.reset();
}

int main()
{
    rpc::endpoint_options options;
    options.limits.max_calls_in_flight = 4;
    options.limits.idle_timeout = std::chrono::hours(1);
    endpoint.emplace(options);
    endpoint->on("add", [](int a, int b) { return a + b; }, {&pool.emplace(2)});
    endpoint->on("wait", [](rpc::context& call) { return call.peer().call<int>("ignored").wait().error().message; });
    endpoint->on("ask", [](rpc::context& call, const std::string& method, const rpc::responder<std::string>& respond) {
        const rpc::connection peer = method == "name" ? call.peer() : call.peer().with({rpc::duration(20)});
        peer.call<std::string>(method).then(
            [respond](const rpc::result<std::string>& answer) { respond(answer ? *answer : answer.error().message); });
    });
    endpoint->on_close([](rpc::connection&, const rpc::error*) { std::puts("closed"); });
    page.emplace(*endpoint, [](const std::string& text) { to_page(text.c_str()); });
    emscripten_run_script("setTimeout(Module.play)");
}
