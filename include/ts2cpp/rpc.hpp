// Typed RPC: the endpoint, its envelopes, and the transports that need no library. Sockets are in <ts2cpp/net.hpp>.
#pragma once

#include "json.hpp"
#include "rpc/carrier.hpp"
#include "rpc/endpoint.hpp"
#include "rpc/memory.hpp"
#include "rpc/stdio.hpp"
