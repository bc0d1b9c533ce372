// Makes what follows take the branches that MSVC would. MinGW's headers need GCC's macros, so they come first.
#pragma once

#define _CLANG_DISABLE_CRT_DEPRECATION_WARNINGS // MinGW includes <mm3dnow.h>.

#include <winsock2.h>

#include <asio.hpp>
#include <bits/stdc++.h>
#include <fcntl.h>
#include <intrin.h>
#include <io.h>
#include <share.h>
#include <sys/stat.h>

#ifdef DOCTEST_CONFIG_SUPER_FAST_ASSERTS // Set for the programs that use doctest.
#include <doctest/doctest.h>
#endif

#undef __GNUC__
#undef __BYTE_ORDER__
#undef __SIZEOF_INT128__
#undef __SSE2__
#undef __forceinline
#define __INTRIN_H // Clang would now declare the intrinsics a second time.
#define _MSC_VER 1940
#define _CPPRTTI 1
#define _CPPUNWIND 1
