// RPC over WebSockets, as with a browser. Needs Boost.Beast: link the CMake target ts2cpp::websocket.
#pragma once

#include "rpc.hpp"
#include "websocket/client.hpp"
#include "websocket/server.hpp"
