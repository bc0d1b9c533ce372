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

// To copy or destroy a std::vector member would instantiate the same for all that its items hold in place.
#if defined(__GLIBCXX__) && !defined(_GLIBCXX_DEBUG)
#define TS2CPP_VECTOR(linkage, Item) \
    linkage template std::vector<Item>::vector(const std::vector<Item>&); \
    linkage template std::vector<Item>::vector::~vector(); \
    linkage template std::vector<Item>& std::vector<Item>::operator=(const std::vector<Item>&);
#else
#define TS2CPP_VECTOR(linkage, Item)
#endif
#define TS2CPP_DECLARE_VECTOR(Item) TS2CPP_VECTOR(extern, Item)
#define TS2CPP_DEFINE_VECTOR(Item) TS2CPP_VECTOR(, Item)

// The code that all types share, as far as a file comes to it without passing a struct. `Part` is one of those below.
#define TS2CPP_DECLARE_SHARED(Part) namespace ts2cpp::json::detail { TS2CPP_SHARED_##Part(extern) }
#define TS2CPP_DEFINE_SHARED(Part) namespace ts2cpp::json::detail { TS2CPP_SHARED_##Part() }

#define TS2CPP_SHARED_DOCUMENTS(linkage) \
    linkage template result<void> read_text<void>(std::string_view, const parse_options&, void*, erased_reader<text_source>, bool); \
    linkage template result<void> write_text<void>(std::string&, std::size_t, const void*, erased_writer<text_sink>, const serialize_options&); \
    linkage template const void* read_vector<text_source, any_part<text_source>>(read_state&, const void*, void*, const type_shape&); \
    linkage template char* write_vector<text_sink, void>(text_sink&, char*, const void*, const type_writer<text_sink>&);

#define TS2CPP_SHARED_UNIONS(linkage) \
    linkage template const void* read_union<text_source, true>(read_state&, const void*, void*, const type_shape&); \
    linkage template const void* read_union<text_source, false>(read_state&, const void*, void*, const type_shape&); \
    linkage template char* write_union<text_sink, false>(text_sink&, char*, const void*, const type_writer<text_sink>&);
// clang-format on
