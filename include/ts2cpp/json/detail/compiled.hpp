// For `--compiled`. A generated header declares the tables of its types, and its source file defines them.
#pragma once

#include "../parse.hpp"
#include "../serialize.hpp"

// clang-format off
#define TS2CPP_TABLE(linkage, Job, Type) linkage template const Job::table& find_table<Job, Type, no_rule>();

#define TS2CPP_CODECS(linkage, Type) \
    namespace ts2cpp::json::detail \
    { \
        TS2CPP_TABLE(linkage, reading<text_source>, Type) \
        TS2CPP_TABLE(linkage, writing<text_sink>, Type) \
    }

// Committed headers pass a `family`.
#define TS2CPP_DECLARE_CODECS(family, Type) TS2CPP_CODECS(extern, Type)
#define TS2CPP_DEFINE_CODECS(family, Type) TS2CPP_CODECS(, Type)

// `Job` is `storing` or `copying`.
#define TS2CPP_DECLARE_TABLE(Job, Type) namespace ts2cpp::json::detail { TS2CPP_TABLE(extern, Job, Type) }
#define TS2CPP_DEFINE_TABLE(Job, Type) namespace ts2cpp::json::detail { TS2CPP_TABLE(, Job, Type) }
// clang-format on
