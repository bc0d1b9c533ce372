// What the program and each library offer. Each has its own copy of module.cpp, and so of the runtime.
#pragma once

/// Two joined endpoints, and what their handlers use.
struct peers;

struct module_api
{
    peers* (*create)();
    void (*destroy)(peers*);
    /// Calls a method of the server. Gives the result, or the error's code.
    long (*call)(peers&, const char* method);

    /// Registers the methods of the scenarios, whose handlers leave the work to `helper`.
    void (*serve)(peers&, const module_api& helper);
    bool (*has_context)();
    int (*call_back)(peers&);
    void (*throw_rpc_error)();
    void (*throw_json_error)();

    /// Registers a slow method on the pool, bound to the one object of `peers`.
    void (*serve_object)(peers&, const char* method);
    /// Calls two such methods at once.
    bool (*run_apart)(peers&, const char* first, const char* second);

    /// Listens and connects with endpoints whose sockets another module may serve already.
    /// `closer` closes the server on the I/O thread, which cannot wait for that.
    bool (*use_sockets)(peers&, const module_api& closer);
    void (*close_server)(const void* server);
    /// A socket has no lock, so what resumes its reading must run on the thread that reads.
    bool (*reads_on_one_thread)(peers&);

    /// Is the first to need each thread and timer of `peers`, and leaves a call unanswered.
    void (*use_and_leave)(peers&);
    void (*answer_what_is_left)(peers&);
};
