// libFuzzer's entry points. Most changes of single bytes only break the syntax, so half of them move whole values.
#include "input.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace
{
    // clang-format off
    constexpr std::string_view small_values[] = {
        "null", "true", "false", "0", "1", "-1", "0.5", "256", "1e400", "18446744073709551615", "\"\"", "\"a\"",
        "\"\\u0061\"", "[]", "{}", "[1]", "{\"a\":1}"};
    // clang-format on

    /// Roughly, the value or member that starts after a place picked at random.
    std::string_view pick_piece(std::string_view text, std::minstd_rand& random)
    {
        const std::size_t start = text.find_first_of(":,[{", random() % text.size()) + 1;
        std::size_t end = start;
        for (int depth = 0; end < text.size(); ++end)
        {
            const char c = text[end];
            depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
            if (depth < 0 || (depth == 0 && c == ',')) break;
        }
        return text.substr(start, end - start);
    }

    std::string rearranged(std::string_view text, std::minstd_rand& random)
    {
        const std::string_view target = pick_piece(text, random);
        const std::string other(pick_piece(text, random));
        const auto at = static_cast<std::size_t>(target.data() - text.data());
        std::string changed(text);
        switch (random() % 4)
        {
        case 0: return changed.replace(at, target.size(), other);
        case 1: return changed.replace(at, target.size(), small_values[random() % std::size(small_values)]);
        case 2: return changed.insert(at, other + ',');
        default: return changed.erase(at, target.size() + 1);
        }
    }
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed)
{
    std::minstd_rand random(seed);
    const auto way = random() % 16;
    if (size < 2 || way < 7) return LLVMFuzzerMutate(data, size, max_size);
    if (way == 7) return data[0] ^= static_cast<std::uint8_t>(1 << random() % 8), size;
    char* const text = reinterpret_cast<char*>(data + 1);
    return 1 + rearranged({text, size - 1}, random).copy(text, max_size - 1);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    if (size > 0) check({data[0], {reinterpret_cast<const char*>(data + 1), size - 1}});
    return 0;
}
