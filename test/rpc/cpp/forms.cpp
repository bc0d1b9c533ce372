// Checks the types that fixtures/forms.ts gives, and prints what calls to its methods put on the wire.
#include "forms.hpp"
#include "again.hpp"

#include <ts2cpp/rpc.hpp>

#include <iostream>

namespace rpc = ts2cpp::rpc;
using namespace api;
using std::string;

template <class Method, class Params, class Result>
constexpr bool is =
    std::is_same_v<std::pair<rpc::params_t<Method>*, rpc::result_t<Method>*>, std::pair<Params*, Result*>>;

static_assert(is<Awkward::method_, std::tuple<double>, Item>);
static_assert(is<Awkward::Item, std::tuple<Item, Item>, Item>);
static_assert(is<Awkward::delete_, std::tuple<bool, std::optional<string>>, void>);
static_assert(is<Awkward::with_dash, std::tuple<AwkwardWithDashMode, std::int64_t>, AwkwardWithDashResult>);
static_assert(is<Awkward::arrow, std::tuple<std::optional<string>>, std::optional<std::int64_t>>);
static_assert(is<Awkward::nested, void, std::int64_t>);
static_assert(std::is_same_v<decltype(Awkward::unpack::params::x), double>);
static_assert(is<Store::get, std::tuple<string>, std::vector<Item>> && is<Store::put, std::tuple<string, Item>, void>);
static_assert(Store::version == 2 && std::is_abstract_v<AwkwardHandler>);

static_assert(is<LengthRequest, string, std::int64_t> && LengthRequest::method == "text/length");
static_assert(is<FindRequest, FindRequest::Params, ts2cpp::json::nullable_t<FindRequestResult>>);
static_assert(is<PairRequest, std::tuple<std::int64_t, double>, void> && is<Tick, void, void>);
static_assert(is<BatchRequest, std::vector<std::int64_t>, bool>);
static_assert(Unrelated::method == "GET");

static_assert(is<Debug::PauseRequest, Debug::PauseRequestArguments, std::optional<Item>>);
static_assert(is<Debug::LoneRequest, void, ts2cpp::json::value> && rpc::method_name<Debug::LoneRequest> == "lone");
static_assert(rpc::method_name<Debug::OpenRequest> == "file/open" &&
              rpc::method_name<Debug::SavedEvent> == "file/saved");
static_assert(!rpc::detail::is_method<Debug::EitherRequest>);
static_assert(!rpc::detail::is_method<Debug::Request> && !rpc::detail::is_method<HttpRequest>);

int main()
{
    rpc::endpoint server;
    rpc::endpoint client;
    server.before([](rpc::context& call) { std::cout << call.method() << ' ' << call.params_text() << '\n'; });
    const rpc::connection peer = rpc::connect_in_memory(client, server).first;
    (void)AwkwardClient(peer).method_(1);
    (void)AwkwardClient(peer).with_dash(AwkwardWithDashMode::a, 2);
    (void)AwkwardClient(peer).with_dash(AwkwardWithDashMode::a, 0); // Below its minimum, so never sent.
    (void)StoreClient(peer).get("k");
    (void)peer.call<LengthRequest>("abc");
    (void)peer.call<JoinRequest>({"a", "b"});
    (void)peer.call<PairRequest>(1, 2);
    (void)peer.call<PadRequest>("a");
    (void)peer.call<FindRequest>({"x"});
    (void)peer.call<PlacedRequest>({4});
    peer.notify<Tick>();
    (void)peer.call<BatchRequest>(std::vector<std::int64_t>{1});
    const auto last = peer.call<Debug::PauseRequest>({3});
    peer.notify<Debug::StopEvent>();
    (void)last.wait();
    peer.close();
    for (const rpc::connection& served : server.connections()) served.wait();
}
