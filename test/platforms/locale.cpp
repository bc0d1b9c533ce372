// Puts the whole program in the locale that TS2CPP_LOCALE names, if any, before its first test.
#include <doctest/doctest.h>

#include <cstdlib>
#include <locale>
#include <string>

namespace
{
    const char* const locale_name = std::getenv("TS2CPP_LOCALE");
    const std::locale former_locale = std::locale::global(std::locale(locale_name != nullptr ? locale_name : "C"));
}

TEST_CASE("the locale is in force")
{
    CHECK(std::to_string(1.5)[1] == (locale_name != nullptr ? ',' : '.'));
}
