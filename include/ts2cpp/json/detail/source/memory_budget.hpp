// Counts the heap bytes of a value while it is read, for parse_options::max_memory.
//
// Readers pay before they allocate. They also pay for storage that they reuse, so a count can always be set back to
// what it was before a value that is read again, or thrown away.
#pragma once

#include "../../options.hpp"
#include "../number/error_text.hpp"

#include <cstdint>

namespace ts2cpp::json::detail
{
    /// What each byte of the input adds to the default limit.
    inline constexpr std::uint64_t memory_per_input_byte = 256;

    class memory_budget
    {
    public:
        explicit memory_budget(std::uint64_t limit, std::uint64_t spent = 0) : left_(-static_cast<std::int64_t>(spent))
        {
            raise(limit);
        }

        memory_budget(const parse_options& options, std::uint64_t input_size)
            : memory_budget(options.max_memory ? *options.max_memory : (256 << 20) + memory_per_input_byte * input_size)
        {
        }

        std::uint64_t limit() const { return static_cast<std::uint64_t>(limit_); }
        std::uint64_t used() const { return static_cast<std::uint64_t>(limit_ - left_); }
        std::uint64_t refunded() const { return refunded_; }
        std::uint64_t left() const { return left_ > 0 ? static_cast<std::uint64_t>(left_) : 0; }
        bool is_exceeded() const { return is_exceeded_; }

        TS2CPP_COLD std::string refusal() const
        {
            std::string cause = "the value would take more than max_memory, ";
            append_count(cause, limit());
            return cause + " bytes";
        }

        void raise(std::uint64_t bytes)
        {
            constexpr std::uint64_t most = std::uint64_t{1} << 60; // More than any memory, and far from overflow.
            const auto added = static_cast<std::int64_t>(bytes < most ? bytes : most);
            limit_ += added;
            left_ += added;
        }

        /// A tree has to be walked for its size, so `measure(input)` is asked only if the limit is reached without.
        void raise_later(std::uint64_t (*measure)(const void*), const void* input)
        {
            measure_ = measure;
            input_ = input;
        }

        /// Returns whether the limit holds. Once it does not, it never does again.
        TS2CPP_INLINE bool spend(std::uint64_t bytes) { return TS2CPP_LIKELY(subtract(bytes)) || try_to_raise(); }

        /// The quick half of spend(), which `spend(0)` completes if it fails.
        TS2CPP_INLINE bool subtract(std::uint64_t bytes)
        {
            left_ -= static_cast<std::int64_t>(bytes);
            return left_ >= 0;
        }

        /// The same for memory that will be paid for later.
        bool can_spend(std::uint64_t bytes)
        {
            if (!spend(bytes)) return false;
            give_back(bytes);
            return true;
        }

        /// For memory that was paid for, and has been freed.
        void give_back(std::uint64_t bytes) { left_ += static_cast<std::int64_t>(bytes); }

        /// Takes back what was spent since used() gave `earlier`.
        void refund_to(std::uint64_t earlier)
        {
            if (is_exceeded_) return;
            refunded_ += used() - earlier;
            left_ = limit_ - static_cast<std::int64_t>(earlier);
        }

    private:
        TS2CPP_COLD bool try_to_raise()
        {
            if (measure_ != nullptr) raise(memory_per_input_byte * measure_(input_));
            measure_ = nullptr;
            is_exceeded_ = left_ < 0;
            return !is_exceeded_;
        }

        std::int64_t left_;
        std::int64_t limit_ = 0;
        std::uint64_t refunded_ = 0;
        bool is_exceeded_ = false;
        std::uint64_t (*measure_)(const void*) = nullptr;
        const void* input_ = nullptr;
    };
}
