// The service of fixtures/lab.ts. It is compiled once, and linked into each host.
#pragma once

#include <ts2cpp/rpc.hpp>

void serve_lab(ts2cpp::rpc::endpoint& endpoint);
