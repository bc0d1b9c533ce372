// The adapters beside a program's own conversions of standard wrappers. It exits with 0, or names what failed.
#include "pet.hpp"

#include <boost/json.hpp>
#include <nlohmann/json.hpp>

#include <cstdio>

template <class T>
struct nlohmann::adl_serializer<std::optional<T>>
{
    static void to_json(nlohmann::json& tree, const std::optional<T>& source) { tree = {{"some", *source}}; }
    static void from_json(const nlohmann::json& tree, std::optional<T>& target) { target = tree.at("some").get<T>(); }
};

#include <ts2cpp/adapters/boost_json.hpp>
#include <ts2cpp/adapters/nlohmann.hpp>

template <class... T>
struct nlohmann::adl_serializer<std::variant<T...>>
{
    template <class Tree>
    static void to_json(Tree& tree, const std::variant<T...>& source)
    {
        tree = source.index();
    }
};

template <class T>
struct nlohmann::adl_serializer<std::vector<std::tuple<int, T>>>
{
    static void to_json(nlohmann::json& tree, const std::vector<std::tuple<int, T>>&) { tree = "rows"; }
};

template <class T>
constexpr bool is_triple = false;
template <class T>
constexpr bool is_triple<std::array<T, 3>> = true;

template <class T>
struct nlohmann::adl_serializer<T, std::enable_if_t<is_triple<T>>>
{
    static void to_json(nlohmann::json& tree, const T&) { tree = "triple"; }
};

namespace boost::json
{
    template <class T, std::enable_if_t<is_triple<T>, int> = 0>
    void tag_invoke(value_from_tag, value& tree, const T&)
    {
        tree = "triple";
    }

    template <class T, std::enable_if_t<is_triple<T>, int> = 0>
    T tag_invoke(value_to_tag<T>, const value& tree)
    {
        return {value_to<typename T::value_type>(tree)};
    }
}

int main()
{
    int failures = 0;
    const auto expect = [&failures](const std::string& got, const char* wanted) {
        if (got == wanted) return;
        std::printf("%s is not %s\n", got.c_str(), wanted);
        ++failures;
    };
    const auto text = [](const nlohmann::json& tree) { return tree.dump(); };
    const Pet pet{"a"};
    using triple = std::array<Pet, 3>;

    expect(text(std::optional(pet)), R"({"some":{"name":"a"}})");
    expect(nlohmann::json(std::optional(pet)).get<std::optional<Pet>>().value_or(Pet{}).name, "a");
    expect(text(std::variant<int, Pet>(pet)), "1");
    expect(text(std::variant<int, bool>(true)), "1");
    expect(text(std::vector<std::tuple<int, Pet>>()), R"("rows")");
    expect(text(triple()), R"("triple")");
    expect(boost::json::value_from(triple()).as_string().c_str(), "triple");
    expect(boost::json::value_to<triple>(boost::json::value_from(pet))[0].name, "a");

    // What the program leaves alone is still ours, whose errors have paths.
    try
    {
        expect(nlohmann::json{pet, 1}.get<std::array<Pet, 2>>()[1].name, "an error");
    }
    catch (const ts2cpp::json::error& problem)
    {
        expect(problem.path, "/1");
    }
    return failures;
}
