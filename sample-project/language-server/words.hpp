// The language that the server knows: prose, as a list of words.
#pragma once

#include "api.hpp"

#include <cctype>

struct Word
{
    std::string text;
    lsp::Range range;
};

inline std::vector<Word> words_in(std::string_view text)
{
    std::vector<Word> words;
    lsp::Position at;
    bool in_word = false;
    for (const char c : text)
    {
        const auto byte = static_cast<unsigned char>(c);
        const bool is_letter = byte >= 0x80 || std::isalpha(byte) != 0;
        if (is_letter && !in_word) words.push_back({"", {at, at}});
        in_word = is_letter;
        // Columns count UTF-16 code units.
        if (c == '\n') at = {at.line + 1, 0};
        else at.character += byte >= 0xF0 ? 2 : (byte & 0xC0) == 0x80 ? 0 : 1;
        if (!is_letter) continue;
        words.back().text += c;
        words.back().range.end = at;
    }
    return words;
}

inline std::size_t count_of(const std::vector<Word>& words, std::string_view wanted)
{
    std::size_t count = 0;
    for (const Word& word : words) count += word.text == wanted ? 1 : 0;
    return count;
}
