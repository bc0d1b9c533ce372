#include "measure.hpp"

#include <cstdlib>
#include <malloc.h>
#include <new>

bench::heap_use bench::heap;

void* operator new(std::size_t size)
{
    void* const block = std::malloc(size);
    if (block == nullptr) throw std::bad_alloc();
    if (bench::heap.is_counting)
    {
        ++bench::heap.allocations;
        bench::heap.bytes += static_cast<long>(malloc_usable_size(block));
        bench::heap.peak = std::max(bench::heap.peak, bench::heap.bytes);
    }
    return block;
}

void operator delete(void* block) noexcept
{
    if (bench::heap.is_counting) bench::heap.bytes -= static_cast<long>(malloc_usable_size(block));
    std::free(block);
}

void operator delete(void* block, std::size_t) noexcept
{
    operator delete(block);
}
