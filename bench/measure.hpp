// Times rival pieces of work against each other, and counts what they allocate.
#pragma once

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench
{
    /// Kept by the operator new of heap.cpp while `is_counting`.
    struct heap_use
    {
        bool is_counting = false;
        long allocations = 0;
        long bytes = 0;
        long peak = 0;
    };

    extern heap_use heap;

    using texts = std::vector<std::string>;

    /// The texts in a file, each with `padding` bytes of spare capacity.
    inline texts load(const std::string& path, char separator, std::size_t padding)
    {
        std::ifstream file(path);
        texts loaded;
        for (std::string text; std::getline(file, text, separator);)
            loaded.emplace_back(text).reserve(text.size() + padding);
        if (loaded.empty()) throw std::runtime_error("cannot read " + path);
        return loaded;
    }

    inline std::size_t size_of(const texts& all)
    {
        std::size_t bytes = 0;
        for (const std::string& text : all) bytes += text.size();
        return bytes;
    }

    struct entrant
    {
        std::string document;
        std::string task;
        std::string library;
        std::size_t bytes;
        std::size_t text_count;
        std::function<void(std::size_t)> run; // Works on the text with this index.
        double best_seconds = 1e9;
    };

    /// Keeps the optimiser from dropping the work that made `result`.
    template <class T>
    void keep(const T& result)
    {
        asm volatile("" : : "r"(&result) : "memory");
    }

    /// The processor time of this thread, which other programs on the machine do not add to.
    inline double cpu_seconds()
    {
        timespec now{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
        return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
    }

    /// Runs for a few milliseconds, and at least twice, since the entrant before has left the caches cold.
    inline void take_turn(entrant& each)
    {
        constexpr double turn_seconds = 0.003;
        const double turn_start = cpu_seconds();
        double start = turn_start;
        for (int runs = 0; runs < 2 || start < turn_start + turn_seconds; ++runs)
        {
            for (std::size_t i = 0; i < each.text_count; ++i) each.run(i);
            const double end = cpu_seconds();
            each.best_seconds = std::min(each.best_seconds, end - start);
            start = end;
        }
    }

    /// The entrants take turns, so that all meet the same conditions. Prints each one's best run as a line of JSON,
    /// in which `peak` is the sum of the most heap that each text needed.
    inline void race(std::vector<entrant>& entrants, int rounds)
    {
        for (int round = 0; round < rounds; ++round)
            for (entrant& each : entrants) take_turn(each);
        for (const entrant& each : entrants)
        {
            heap_use sum;
            for (std::size_t i = 0; i < each.text_count; ++i)
            {
                heap = {true};
                each.run(i);
                heap.is_counting = false;
                sum.allocations += heap.allocations;
                sum.peak += heap.peak;
            }
            std::printf(
                R"({"document":"%s","task":"%s","library":"%s","bytes":%zu,"seconds":%g,"allocations":%ld,"peak":%ld})"
                "\n",
                each.document.c_str(), each.task.c_str(), each.library.c_str(), each.bytes, each.best_seconds,
                sum.allocations, sum.peak);
        }
    }
}
