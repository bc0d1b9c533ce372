#pragma once

#include "../json/error.hpp"

#include <functional>
#include <vector>

namespace ts2cpp::rpc
{
    /// What did not fit in params or a result that were read leniently.
    struct lenient_report
    {
        std::string_view method;
        /// Whether this is the result of a call to the peer, and not the params of one from it.
        bool is_result = false;
        /// As from json::parse_lenient(), with paths that start at the message.
        std::vector<json::error> errors = {};
        bool has_more_errors = false;
    };

    /// See endpoint_options::lenient.
    using lenient_hook = std::function<void(const lenient_report&)>;
}
