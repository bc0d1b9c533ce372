// For `--compiled`. A generated header declares the text codecs of its types, and its source file defines them.
#pragma once

#include "../parse.hpp"
#include "../serialize.hpp"

// `family` is `struct` or `named`.
// clang-format off
#define TS2CPP_CODECS(linkage, family, Type) \
    namespace ts2cpp::json::detail \
    { \
        linkage template const char* read_##family<text_source, Type>(text_source&, const char*, void*); \
        linkage template char* write_##family<text_sink, Type>(text_sink&, char*, const void*); \
    }
// clang-format on

#define TS2CPP_DECLARE_CODECS(family, Type) TS2CPP_CODECS(extern, family, Type)
#define TS2CPP_DEFINE_CODECS(family, Type) TS2CPP_CODECS(, family, Type)
