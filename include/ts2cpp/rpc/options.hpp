#pragma once

#include "envelopes.hpp"
#include "lenient.hpp"
#include "limits.hpp"
#include "thread_pool.hpp"

namespace ts2cpp::rpc
{
    /// What an endpoint is made with, for good.
    struct endpoint_options
    {
        /// What its messages look like.
        std::shared_ptr<const rpc::envelope> envelope = json_rpc_envelope();
        rpc::limits limits = {};
        /// How params and results are read. `null_as_absent` is on, since many peers write null for "not given".
        /// `max_memory` is for a whole message, and unless it is set, 64 MiB plus 32 times the size of that.
        json::parse_options parse = detail::default_parse_options();
        /// If set, params and results that have drifted from their types are read as by json::parse_lenient(), and this
        /// is told what did not fit, on the thread that reads them. A param or result that is missing or wrong as a
        /// whole is still an error.
        lenient_hook lenient = nullptr;
    };

    /// The last argument of endpoint::on().
    struct handler_options
    {
        /// Where the handler runs. Without a pool it takes its turn with all others that have none.
        thread_pool* pool = nullptr;
        /// Of the calls that wait for the pool, those with the highest priority start first.
        int priority = 0;
        /// Binds a lambda or function to an object, as a member function is bound to its own. Not kept alive.
        std::shared_ptr<const void> owner = {};
        /// Lets a method without a descriptor take its params by name too.
        std::vector<std::string> param_names = {};
    };
}
