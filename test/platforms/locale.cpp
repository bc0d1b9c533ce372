// Puts the whole program in the locale that TS2CPP_LOCALE names, if any, before its first test.
#include <doctest/doctest.h>

#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <locale>

namespace
{
    const char* const locale_name = std::getenv("TS2CPP_LOCALE");
#ifdef __MINGW32__ // Its C++ library has no locale but "C".
    const char* const c_locale = std::setlocale(LC_ALL, locale_name != nullptr ? locale_name : "C");
#else
    const std::locale former_locale = std::locale::global(std::locale(locale_name != nullptr ? locale_name : "C"));
#endif
}

TEST_CASE("the locale is in force")
{
    char text[8] = {};
    (void)std::snprintf(text, sizeof text, "%.1f", 1.5);
    CHECK(text[1] == (locale_name != nullptr ? ',' : '.'));
}
