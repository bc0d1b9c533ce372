// A language server for prose. It warns of doubled words, and counts the word under the cursor.
//   language-server          serves standard input and output
//   language-server PORT     serves on loopback until its first client leaves; port 0 takes a free one
#include "words.hpp"

#include <ts2cpp/net.hpp>

#include <future>
#include <iostream>
#include <map>

namespace rpc = ts2cpp::rpc;
namespace net = ts2cpp::net;
using namespace lsp;

/// The command "waitForWord", which ends once its word has been typed.
struct Wait
{
    std::string word;
    rpc::context call;
    rpc::responder<ExecuteCommandRequest::result> respond;
};

// Handlers run one at a time, so this needs no lock.
struct Workspace
{
    std::map<std::string, std::vector<Word>> documents;
    std::vector<Wait> waits;

    void update(const rpc::connection& editor, const std::string& uri, std::string_view text)
    {
        const std::vector<Word>& words = documents[uri] = words_in(text);
        PublishDiagnosticsParams found;
        found.uri = uri;
        for (std::size_t i = 1; i < words.size(); ++i)
        {
            if (words[i].text != words[i - 1].text) continue;
            Diagnostic& doubled = found.diagnostics.emplace_back();
            doubled.range = words[i].range;
            doubled.severity = DiagnosticSeverity::Warning;
            doubled.message = "'" + words[i].text + "' is doubled";
        }
        editor.notify<PublishDiagnosticsNotification>(found);

        for (const Wait& wait : std::exchange(waits, {}))
        {
            if (wait.call.cancelled()) continue;
            if (count_of(words, wait.word) == 0)
            {
                wait.call.progress(WorkDoneProgressReport{{}, "not in " + uri, {}});
                waits.push_back(wait);
                continue;
            }
            wait.call.progress(WorkDoneProgressEnd{});
            wait.respond(uri);
        }
    }

    HoverRequest::result hover(const HoverParams& params) const
    {
        const auto document = documents.find(params.textDocument.uri);
        if (document == documents.end()) throw rpc::error{rpc::errc::request_failed, "the document is not open"};
        const auto [line, column] = params.position;
        for (const auto& [text, range] : document->second)
            if (range.start.line == line && range.start.character <= column && column < range.end.character)
                return Hover{MarkupContent{MarkupKind::PlainText,
                                           text + ": " + std::to_string(count_of(document->second, text))},
                             range};
        return nullptr;
    }

    void execute(rpc::context& call, const ExecuteCommandParams& params,
                 const rpc::responder<ExecuteCommandRequest::result>& respond)
    {
        if (params.command != "waitForWord" || !params.arguments || params.arguments->size() != 1)
            throw rpc::error{rpc::errc::invalid_params, "the only command is waitForWord, with one argument"};
        waits.push_back({params.arguments->front().get<std::string>(), call, respond});
        call.progress(WorkDoneProgressBegin{"Waiting for a word", true, {}, {}});
        call.cancellation().on_cancel([call, respond] {
            call.progress(WorkDoneProgressEnd{"cancelled"});
            respond.fail({rpc::errc::cancelled, "cancelled"});
        });
    }
};

int main(int count, char** arguments)
{
    Workspace workspace;
    bool has_shut_down = false;
    std::promise<void> ended;
    rpc::endpoint server;

    server.on<InitializeRequest>([](const InitializeParams&) {
        InitializeResult result;
        result.capabilities.textDocumentSync = TextDocumentSyncKind::Full;
        result.capabilities.hoverProvider = true;
        result.capabilities.executeCommandProvider = ExecuteCommandOptions{true, {"waitForWord"}};
        return result;
    });
    server.on<InitializedNotification>([](const InitializedParams&) {});
    server.on<DidOpenTextDocumentNotification>([&](rpc::context& call, const DidOpenTextDocumentParams& params) {
        workspace.update(call.peer(), params.textDocument.uri, params.textDocument.text);
    });
    server.on<DidChangeTextDocumentNotification>([&](rpc::context& call, const DidChangeTextDocumentParams& params) {
        for (const auto& change : params.contentChanges)
            if (const auto* whole = json::get_if<TextDocumentContentChangeWholeDocument>(change))
                workspace.update(call.peer(), params.textDocument.uri, whole->text);
    });
    server.on<DidCloseTextDocumentNotification>([&](rpc::context& call, const DidCloseTextDocumentParams& params) {
        workspace.update(call.peer(), params.textDocument.uri, "");
        workspace.documents.erase(params.textDocument.uri);
    });
    server.on<HoverRequest>(workspace, &Workspace::hover);
    server.on<ExecuteCommandRequest>(workspace, &Workspace::execute);
    server.on<ShutdownRequest>([&] { has_shut_down = true; });
    server.on<ExitNotification>([](rpc::context& call) { call.peer().close(); });

    if (count < 2) rpc::connect_stdio(server).wait();
    else
    {
        server.on_close([&](rpc::connection&, const rpc::error*) { ended.set_value(); });
        net::server_options one_editor;
        one_editor.max_connections = 1;
        const net::server listening =
            net::listen(server, net::tcp(static_cast<std::uint16_t>(std::stoi(arguments[1]))), one_editor);
        std::cerr << "Listening on port " << listening.address().port << std::endl;
        ended.get_future().wait();
    }
    return has_shut_down ? 0 : 1;
}
