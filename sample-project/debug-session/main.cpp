// Decodes each message of a Debug Adapter Protocol session into its own type, and tells what happened in the session.
// With --json it writes each message back instead, beside the name of its type.
#include "debugProtocol.hpp"

#include <fstream>
#include <iostream>
#include <map>
#include <string>

using namespace DebugProtocol;

namespace
{
    template <class Message>
    void tell(const Message&)
    {
    }

    void tell(const StoppedEvent& event)
    {
        std::cout << "stopped: " << event.body.reason << '\n';
    }

    void tell(const StackTraceResponse& response)
    {
        for (const StackFrame& frame : response.body.stackFrames)
            std::cout << "  in " << frame.name << ", line " << frame.line << '\n';
    }

    void tell(const VariablesResponse& response)
    {
        for (const Variable& variable : response.body.variables)
            std::cout << "  " << variable.name << " = " << variable.value << '\n';
    }

    void tell(const ExceptionInfoResponse& response)
    {
        std::cout << "  " << response.body.exceptionId << ": " << response.body.description.value_or("") << '\n';
    }

    void tell(const ExitedEvent& event)
    {
        std::cout << "exit code " << event.body.exitCode << '\n';
    }

    template <class Message>
    void decode(const std::string& text, bool as_json)
    {
        const auto message = json::parse<Message>(text);
        if (as_json) std::cout << json::type_name<Message> << ' ' << json::serialize(message) << '\n';
        else tell(message);
    }

    using decoder = void (*)(const std::string& text, bool as_json);

    struct exchange
    {
        decoder request;
        decoder response;
    };

    // The declaration file names each message's command or event only in a comment.
    const std::map<std::string, exchange> commands = {
        {"configurationDone", {decode<ConfigurationDoneRequest>, decode<ConfigurationDoneResponse>}},
        {"continue", {decode<ContinueRequest>, decode<ContinueResponse>}},
        {"disconnect", {decode<DisconnectRequest>, decode<DisconnectResponse>}},
        {"evaluate", {decode<EvaluateRequest>, decode<EvaluateResponse>}},
        {"exceptionInfo", {decode<ExceptionInfoRequest>, decode<ExceptionInfoResponse>}},
        {"initialize", {decode<InitializeRequest>, decode<InitializeResponse>}},
        {"launch", {decode<LaunchRequest>, decode<LaunchResponse>}},
        {"next", {decode<NextRequest>, decode<NextResponse>}},
        {"scopes", {decode<ScopesRequest>, decode<ScopesResponse>}},
        {"setBreakpoints", {decode<SetBreakpointsRequest>, decode<SetBreakpointsResponse>}},
        {"setExceptionBreakpoints", {decode<SetExceptionBreakpointsRequest>, decode<SetExceptionBreakpointsResponse>}},
        {"setVariable", {decode<SetVariableRequest>, decode<SetVariableResponse>}},
        {"stackTrace", {decode<StackTraceRequest>, decode<StackTraceResponse>}},
        {"threads", {decode<ThreadsRequest>, decode<ThreadsResponse>}},
        {"variables", {decode<VariablesRequest>, decode<VariablesResponse>}},
    };

    const std::map<std::string, decoder> events = {
        {"continued", decode<ContinuedEvent>},     {"exited", decode<ExitedEvent>},
        {"initialized", decode<InitializedEvent>}, {"module", decode<ModuleEvent>},
        {"output", decode<OutputEvent>},           {"process", decode<ProcessEvent>},
        {"stopped", decode<StoppedEvent>},         {"terminated", decode<TerminatedEvent>},
        {"thread", decode<ThreadEvent>},
    };

    /// The decoder of the message's own type, or of its base type where the tables have no other.
    decoder decoder_of(const std::string& text)
    {
        const std::string type = json::parse<ProtocolMessage>(text).type;
        if (type == "event")
        {
            const auto found = events.find(json::parse<Event>(text).event);
            return found != events.end() ? found->second : decode<Event>;
        }
        if (type == "request")
        {
            const auto found = commands.find(json::parse<Request>(text).command);
            return found != commands.end() ? found->second.request : decode<Request>;
        }
        const auto response = json::parse<Response>(text);
        const auto found = commands.find(response.command);
        // A failure lacks the body that the command's own response has.
        return found != commands.end() && response.success ? found->second.response : decode<Response>;
    }
}

int main(int argc, char** argv)
{
    const bool as_json = argc == 3 && std::string(argv[2]) == "--json";
    if (argc != 2 && !as_json)
    {
        std::cerr << "usage: debug-session <session.jsonl> [--json]\n";
        return 2;
    }
    std::ifstream session(argv[1]);
    if (!session)
    {
        std::cerr << "cannot read " << argv[1] << '\n';
        return 1;
    }

    int count = 0;
    try
    {
        for (std::string line; std::getline(session, line); ++count) decoder_of(line)(line, as_json);
    }
    catch (const json::error& error)
    {
        std::cerr << argv[1] << ':' << count + 1 << ": " << error.what() << '\n';
        return 1;
    }
    if (!as_json) std::cout << "Decoded " << count << " messages.\n";
}
