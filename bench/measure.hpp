// Times rival pieces of work against each other, and counts what they allocate.
#pragma once

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <functional>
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

    struct entrant
    {
        std::string document;
        std::string task;
        std::string library;
        std::size_t bytes;
        std::function<void()> run;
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

    /// The entrants take turns, so that all meet the same conditions. Prints each one's best run as a line of JSON.
    inline void race(std::vector<entrant>& entrants, int rounds)
    {
        constexpr double turn_seconds = 0.003;
        for (int round = 0; round < rounds; ++round)
        {
            for (entrant& each : entrants)
            {
                const double turn_start = cpu_seconds();
                for (double start = turn_start, end = 0; start < turn_start + turn_seconds; start = end)
                {
                    each.run();
                    end = cpu_seconds();
                    each.best_seconds = std::min(each.best_seconds, end - start);
                }
            }
        }
        for (const entrant& each : entrants)
        {
            heap = {true};
            each.run();
            heap.is_counting = false;
            std::printf(
                R"({"document":"%s","task":"%s","library":"%s","bytes":%zu,"seconds":%g,"allocations":%ld,"peak":%ld})"
                "\n",
                each.document.c_str(), each.task.c_str(), each.library.c_str(), each.bytes, each.best_seconds,
                heap.allocations, heap.peak);
        }
    }
}
