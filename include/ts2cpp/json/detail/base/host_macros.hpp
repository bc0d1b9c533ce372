// What a generated header needs in order to suit the compiler, and the macros of the program that includes it.
#pragma once

// The names in a header come from TypeScript, where a parameter or an enumerator may be named like anything else.
#if defined(__GNUC__) || defined(__clang__)
#define TS2CPP_BEGIN_GENERATED _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wshadow\"")
#define TS2CPP_END_GENERATED _Pragma("GCC diagnostic pop")
#elif defined(_MSC_VER)
#define TS2CPP_BEGIN_GENERATED __pragma(warning(push)) __pragma(warning(disable : 4458 4459))
#define TS2CPP_END_GENERATED __pragma(warning(pop))
#else
#define TS2CPP_BEGIN_GENERATED
#define TS2CPP_END_GENERATED
#endif

// The `{}` of a member that needs a type defined further down. Since C++20 a vector's constructor is constexpr, and
// Clang instantiates it on the spot. MSVC has no warning for the braces to prevent.
#if defined(__clang__) ? __cplusplus > 201703L : !defined(__GNUC__)
#define TS2CPP_EMPTY
#else
// clang-format off
#define TS2CPP_EMPTY {}
// clang-format on
#endif

/// For `#if`: whether a macro comes to something that cannot stand for a name. That is anything in parentheses,
/// anything whose first token is listed below, and any other integer. What is left is another name, which a program may
/// have asked for on purpose, as in `#define slots slots_`.
#define TS2CPP_CLASHES(...) TS2CPP_UNLESS_MARKED(TS2CPP_MARK_CALL __VA_ARGS__, TS2CPP_BY_TOKEN)(__VA_ARGS__)
#define TS2CPP_BY_TOKEN(...) TS2CPP_UNLESS_MARKED(TS2CPP_HOST_##__VA_ARGS__, TS2CPP_NONZERO)(__VA_ARGS__)
#define TS2CPP_YES(...) 1
#define TS2CPP_NONZERO(...) ((__VA_ARGS__) != 0)

// A mark puts its own answer second among the arguments. The indirection is for MSVC's traditional preprocessor.
#define TS2CPP_MARK ~, TS2CPP_YES,
#define TS2CPP_MARK_CALL(...) TS2CPP_MARK
#define TS2CPP_UNLESS_MARKED(...) TS2CPP_APPLY(TS2CPP_SECOND, (__VA_ARGS__, ~))
#define TS2CPP_APPLY(macro, arguments) macro arguments
#define TS2CPP_SECOND(first, second, ...) second

// A generated header adds the names that a library's macros stand for, such as CreateFileW.
#define TS2CPP_HOST_ TS2CPP_MARK
#define TS2CPP_HOST_0 TS2CPP_MARK
#define TS2CPP_HOST_0L TS2CPP_MARK
#define TS2CPP_HOST_0l TS2CPP_MARK
#define TS2CPP_HOST_0U TS2CPP_MARK
#define TS2CPP_HOST_0u TS2CPP_MARK
#define TS2CPP_HOST_0x0 TS2CPP_MARK
#define TS2CPP_HOST_0x00 TS2CPP_MARK
#define TS2CPP_HOST_0x0000 TS2CPP_MARK
#define TS2CPP_HOST_0x00000000 TS2CPP_MARK
#define TS2CPP_HOST_0x00000000l TS2CPP_MARK
#define TS2CPP_HOST_0x00000000L TS2CPP_MARK
#define TS2CPP_HOST_bool TS2CPP_MARK
#define TS2CPP_HOST_char TS2CPP_MARK
#define TS2CPP_HOST_const TS2CPP_MARK
#define TS2CPP_HOST_false TS2CPP_MARK
#define TS2CPP_HOST_for TS2CPP_MARK
#define TS2CPP_HOST_int TS2CPP_MARK
#define TS2CPP_HOST_long TS2CPP_MARK
#define TS2CPP_HOST_protected TS2CPP_MARK
#define TS2CPP_HOST_public TS2CPP_MARK
#define TS2CPP_HOST_short TS2CPP_MARK
#define TS2CPP_HOST_signed TS2CPP_MARK
#define TS2CPP_HOST_struct TS2CPP_MARK
#define TS2CPP_HOST_true TS2CPP_MARK
#define TS2CPP_HOST_unsigned TS2CPP_MARK
#define TS2CPP_HOST_void TS2CPP_MARK
