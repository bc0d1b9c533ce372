// What Windows and POSIX do differently with files. Each function reports failure through errno.
#pragma once

#ifdef _WIN32
#include "windows.hpp"
#else
#include "links.hpp"
#include "posix.hpp"
#endif
