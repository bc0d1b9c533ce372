// What differs between compilers and processors.
#pragma once

#if defined(__GNUC__)
#if defined(__OPTIMIZE__)
#define TS2CPP_INLINE inline __attribute__((always_inline))
#else
#define TS2CPP_INLINE inline // Forced inlining without optimisation only makes stack frames large.
#endif
#define TS2CPP_INLINE_LAMBDA __attribute__((always_inline))
#define TS2CPP_FLATTEN __attribute__((flatten))
#define TS2CPP_NOINLINE __attribute__((noinline))
#define TS2CPP_COLD __attribute__((noinline, cold))
#define TS2CPP_LIKELY(condition) __builtin_expect(static_cast<bool>(condition), 1)
#define TS2CPP_UNLIKELY(condition) __builtin_expect(static_cast<bool>(condition), 0)
#else
#if defined(__clang__) && !defined(__OPTIMIZE__)
#define TS2CPP_INLINE inline // Unlike MSVC, clang-cl would obey __forceinline in a debug build.
#else
#define TS2CPP_INLINE __forceinline
#endif
#define TS2CPP_INLINE_LAMBDA
#define TS2CPP_FLATTEN
#define TS2CPP_NOINLINE __declspec(noinline)
#define TS2CPP_COLD __declspec(noinline)
#define TS2CPP_LIKELY(condition) (condition)
#define TS2CPP_UNLIKELY(condition) (condition)
#endif

// For data that depends on a user's type, and for functions that hold such data. GCC would have the loader merge it by
// name in the whole process, even among plugins whose types only happen to be named alike.
#if defined(__GNUC__) && (defined(__ELF__) || defined(__APPLE__))
#define TS2CPP_LOCAL __attribute__((visibility("hidden")))
#else
#define TS2CPP_LOCAL
#endif

// Has the compiler check that a variable needs no code to initialise it, where it can.
#if defined(__clang__)
#define TS2CPP_CONSTINIT __attribute__((require_constant_initialization))
#else
#define TS2CPP_CONSTINIT
#endif

// For exceptions. libc++ tells types apart by the address of their type information, which must not be hidden then.
#if defined(__clang__) && (defined(__ELF__) || defined(__APPLE__))
#define TS2CPP_VISIBLE_TYPE __attribute__((type_visibility("default")))
#else
#define TS2CPP_VISIBLE_TYPE
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define TS2CPP_EXCEPTIONS
#endif

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define TS2CPP_BIG_ENDIAN
#endif

// Defining TS2CPP_PORTABLE turns off vector instructions and 128-bit arithmetic.
#if !defined(TS2CPP_PORTABLE) && !defined(TS2CPP_BIG_ENDIAN)
#if defined(__SSE2__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#define TS2CPP_SSE2
#define TS2CPP_SIMD
#elif defined(__aarch64__) || defined(_M_ARM64)
#define TS2CPP_NEON
#define TS2CPP_SIMD
#endif
#endif
