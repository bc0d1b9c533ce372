// RPC over TCP and Unix sockets. Needs standalone Asio: link the CMake target ts2cpp::net.
#pragma once

#include "net/client.hpp"
#include "net/server.hpp"
#include "rpc.hpp"
