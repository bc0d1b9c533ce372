// A debug adapter, on standard input and output, for scripts in which a line `name=value` sets a variable and any other
// line is printed.
#include "protocol.hpp"

#include <ts2cpp/rpc.hpp>

#include <fstream>
#include <set>

namespace rpc = ts2cpp::rpc;
using namespace DebugProtocol;

struct Script
{
    static constexpr double thread_id = 1;

    Source source;
    std::vector<std::string> lines;
    std::set<double> breakpoints;
    json::map_t<std::string> variables;
    std::size_t next = 0;
    int preparations = 0;

    double line() const { return static_cast<double>(next + 1); }

    /// An editor sends `launch` and `configurationDone` in either order. The script starts after both.
    void prepare(const rpc::connection& editor)
    {
        if (++preparations < 2) return;
        if (breakpoints.count(line()) > 0) stop(editor, "breakpoint");
        else run(editor, false);
    }

    void run(const rpc::connection& editor, bool is_one_step)
    {
        while (next < lines.size())
        {
            execute(editor, lines[next++]);
            if (next < lines.size() && (is_one_step || breakpoints.count(line()) > 0))
                return stop(editor, is_one_step ? "step" : "breakpoint");
        }
        editor.notify<ExitedEvent>({0});
        editor.notify<TerminatedEvent>();
    }

    void execute(const rpc::connection& editor, const std::string& text)
    {
        const std::size_t equals = text.find('=');
        if (equals != std::string::npos) return void(variables[text.substr(0, equals)] = text.substr(equals + 1));
        OutputEventBody printed;
        printed.category = "stdout";
        printed.output = text + '\n';
        editor.notify<OutputEvent>(printed);
    }

    static void stop(const rpc::connection& editor, const char* reason)
    {
        StoppedEventBody stopped;
        stopped.reason = reason;
        stopped.threadId = thread_id;
        editor.notify<StoppedEvent>(stopped);
    }
};

/// A request that leads to events takes a responder, so that its response goes first.
template <class Request>
using Respond = const rpc::responder<rpc::result_t<Request>>&;

void serve_control(rpc::endpoint& adapter, Script& script)
{
    adapter.on<InitializeRequest>(
        [](rpc::context& call, const InitializeRequestArguments&, Respond<InitializeRequest> respond) {
            Capabilities capabilities;
            capabilities.supportsConfigurationDoneRequest = true;
            respond(capabilities);
            call.peer().notify<InitializedEvent>();
        });
    adapter.on<LaunchScriptRequest>(
        [&](rpc::context& call, const LaunchScriptRequestArguments& launch, Respond<LaunchRequest> respond) {
            std::ifstream file(launch.program);
            if (!file) throw rpc::error{1, "cannot read " + launch.program};
            for (std::string line; std::getline(file, line);) script.lines.push_back(line);
            script.source.path = launch.program;
            respond();
            script.prepare(call.peer());
        });
    adapter.on<ConfigurationDoneRequest>([&](rpc::context& call, const rpc::params_t<ConfigurationDoneRequest>&,
                                             Respond<ConfigurationDoneRequest> respond) {
        respond();
        script.prepare(call.peer());
    });
    adapter.on<SetBreakpointsRequest>([&](const SetBreakpointsArguments& wanted) {
        SetBreakpointsResponseBody placed;
        script.breakpoints.clear();
        for (const SourceBreakpoint& each : wanted.breakpoints.value_or(std::vector<SourceBreakpoint>()))
        {
            script.breakpoints.insert(each.line);
            placed.breakpoints.emplace_back().verified = true;
            placed.breakpoints.back().line = each.line;
        }
        return placed;
    });
    adapter.on<ContinueRequest>([&](rpc::context& call, const ContinueArguments&, Respond<ContinueRequest> respond) {
        respond({});
        script.run(call.peer(), false);
    });
    adapter.on<NextRequest>([&](rpc::context& call, const NextArguments&, Respond<NextRequest> respond) {
        respond();
        script.run(call.peer(), true);
    });
    adapter.on<DisconnectRequest>(
        [](rpc::context& call, const rpc::params_t<DisconnectRequest>&) { call.peer().close(); });
}

void serve_inspection(rpc::endpoint& adapter, const Script& script)
{
    adapter.on<ThreadsRequest>([] { return ThreadsResponseBody{{{Script::thread_id, "main"}}}; });
    adapter.on<StackTraceRequest>([&](const StackTraceArguments&) {
        StackFrame frame;
        frame.name = "script";
        frame.source = script.source;
        frame.line = script.line();
        frame.column = 1;
        return StackTraceResponseBody{{frame}, 1};
    });
    adapter.on<ScopesRequest>([](const ScopesArguments&) {
        Scope globals;
        globals.name = "Globals";
        globals.variablesReference = 1;
        return ScopesResponseBody{{globals}};
    });
    adapter.on<VariablesRequest>([&](const VariablesArguments&) {
        VariablesResponseBody body;
        for (const auto& [name, value] : script.variables)
        {
            body.variables.emplace_back().name = name;
            body.variables.back().value = value;
        }
        return body;
    });
}

int main()
{
    Script script;
    rpc::endpoint adapter({rpc::dap_envelope()});
    serve_control(adapter, script);
    serve_inspection(adapter, script);
    return rpc::connect_stdio(adapter).wait() ? 1 : 0;
}
