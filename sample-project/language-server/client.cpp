// Asks a language server, such as clangd, about one place in a file.
//   language-client FILE LINE COLUMN SERVER [ARGUMENT]...      Lines and columns count from 0.
#include "api.hpp"

#include <ts2cpp/rpc.hpp>

#include <filesystem>
#include <fstream>
#include <future>
#include <iostream>
#include <sstream>
#include <sys/wait.h>

namespace rpc = ts2cpp::rpc;
using namespace lsp;

struct Child
{
    pid_t id;
    int output;
    int input;
};

Child spawn(char** command)
{
    int to_child[2];
    int from_child[2];
    if (pipe(to_child) != 0 || pipe(from_child) != 0) throw std::system_error(errno, std::generic_category());
    const pid_t id = fork();
    if (id == 0)
    {
        dup2(to_child[0], 0);
        dup2(from_child[1], 1);
        for (const int end : {to_child[0], to_child[1], from_child[0], from_child[1]}) close(end);
        execvp(command[0], command);
        _exit(127);
    }
    close(to_child[0]);
    close(from_child[1]);
    return {id, from_child[0], to_child[1]};
}

std::string uri_of(const std::filesystem::path& file)
{
    std::ostringstream uri("file://", std::ios::ate);
    for (const char c : std::filesystem::absolute(file).string())
    {
        const auto byte = static_cast<unsigned char>(c);
        if (std::isalnum(byte) != 0 || c == '/' || c == '.') uri << c;
        else uri << '%' << std::hex << byte / 16 << byte % 16;
    }
    return uri.str();
}

void ask(const rpc::connection& server, const char* file, Position position,
         std::future<PublishDiagnosticsParams> diagnostics)
{
    InitializeParams hello;
    hello.capabilities.textDocument.emplace().documentSymbol.emplace().hierarchicalDocumentSymbolSupport = true;
    const InitializeResult initialized = server.call<InitializeRequest>(hello).get();
    if (initialized.serverInfo) std::cout << "server " << initialized.serverInfo->name << '\n';
    server.notify<InitializedNotification>({});

    std::ostringstream text;
    text << std::ifstream(file).rdbuf();
    const TextDocumentIdentifier document{uri_of(file)};
    server.notify<DidOpenTextDocumentNotification>({{document.uri, "cpp", 1, text.str()}});
    if (diagnostics.wait_for(std::chrono::minutes(5)) == std::future_status::ready)
        for (const Diagnostic& each : diagnostics.get().diagnostics)
            std::cout << "line " << each.range.start.line << ' ' << json::serialize(each.message) << '\n';

    // All three are under way at once.
    const auto hover = server.call<HoverRequest>({document, position, {}});
    const auto completion = server.call<CompletionRequest>({document, position, {}, {}, {}});
    const auto symbols = server.call<DocumentSymbolRequest>({{}, {}, document});
    if (const auto found = hover.get()) std::cout << "hover " << json::serialize(found->contents) << '\n';
    const auto print_items = [](const std::vector<CompletionItem>& items) {
        for (const auto& item : items) std::cout << "completion " << item.insertText.value_or(item.label) << '\n';
    };
    if (const auto found = completion.get())
        json::match(*found, print_items, [&](const CompletionList& list) { print_items(list.items); });
    const auto print_symbols = [](const auto& list) {
        for (const auto& symbol : list) std::cout << json::to_string(symbol.kind) << ' ' << symbol.name << '\n';
    };
    if (const auto found = symbols.get()) json::match(*found, print_symbols);

    server.call<ShutdownRequest>().get();
    server.notify<ExitNotification>();
}

int main(int count, char** arguments)
try
{
    if (count < 5) throw std::invalid_argument("usage: language-client FILE LINE COLUMN SERVER [ARGUMENT]...");
    const Child child = spawn(arguments + 4);
    std::promise<PublishDiagnosticsParams> diagnostics;
    rpc::endpoint client;
    client.on<PublishDiagnosticsNotification>([&](PublishDiagnosticsParams params) {
        client.replace<PublishDiagnosticsNotification>([](const PublishDiagnosticsParams&) {});
        diagnostics.set_value(std::move(params));
    });
    const rpc::connection server = rpc::connect_pipes(client, child.output, child.input);
    ask(server, arguments[1], {std::stoul(arguments[2]), std::stoul(arguments[3])}, diagnostics.get_future());
    int status = 0;
    waitpid(child.id, &status, 0);
    return status == 0 ? 0 : 1;
}
catch (const std::exception& problem)
{
    std::cerr << problem.what() << '\n';
    return 1;
}
