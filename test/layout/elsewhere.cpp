// Holders in the adapters and in RPC, with the codecs of `--compiled`.
#include "../runtime/checks.hpp"
#include "trees.hpp"

#include <ts2cpp/adapters/boost_json.hpp>
#include <ts2cpp/adapters/nlohmann.hpp>
#include <ts2cpp/adapters/pugixml.hpp>
#include <ts2cpp/rpc.hpp>

static const char* const text = R"({"kind":"branch","left":"a","right":{"kind":"branch","left":"b","right":null}})";

TEST_CASE("the adapters carry holders")
{
    const Tree tree = json::parse<Tree>(text);
    const Branch& branch = *json::get_if<Branch>(tree);

    const nlohmann::ordered_json converted = tree;
    CHECK((converted.dump() == text && converted.get<Tree>() == tree));
    CHECK(nlohmann::json(branch.right).get<decltype(Branch::right)>() == branch.right);

    const boost::json::value boosted = boost::json::value_from(tree);
    CHECK((boosted.at("left") == "a" && boost::json::value_to<Tree>(boosted) == tree));
    CHECK(boost::json::value_to<decltype(Branch::right)>(boost::json::value_from(branch.right)) == branch.right);

    pugi::xml_document document;
    CHECK(json::from_xml<Tree>(json::to_xml(document, "tree", tree)) == tree);
}

TEST_CASE("holders are parameters and results")
{
    ts2cpp::rpc::endpoint garden;
    garden.on<Garden::graft>([](const Tree& tree, std::optional<json::heap_nullable_t<Branch>> onto) {
        return onto ? json::heap_nullable_t<Branch>(Branch{tree, *onto}) : nullptr;
    });
    const auto graft = [&garden](const std::string& params) {
        const auto reply = garden.handle(R"({"jsonrpc":"2.0","id":1,"method":"graft","params":)" + params + "}");
        return written(json::parse<json::value>(reply.value())["result"]);
    };
    CHECK(graft(R"(["a",{"kind":"branch","left":"b","right":null}])") == text);
    CHECK(graft(R"(["a"])") == "null");
}
