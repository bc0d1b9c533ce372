#pragma once

#include "detail/stream/chunk_writer.hpp"
#include "detail/write/event_sink.hpp"

namespace ts2cpp::json
{
    namespace detail
    {
        /// Lets write_events() do nothing but check.
        struct event_ignorer
        {
            static void null() {}
            static void boolean(bool) {}
            static void natural(std::uint64_t) {}
            static void integer(std::int64_t) {}
            static void floating(double) {}
            static void string(std::string_view) {}
            static void key(std::string_view) {}
            static void begin_array() {}
            static void end_array() {}
            static void begin_object() {}
            static void end_object() {}
        };
    }

    /// Gives the text of serialize() in chunks of the caller's size, without ever holding all of it. The value is
    /// validated first, so an invalid one gives no text at all.
    template <class T>
    class stream_serializer
    {
    public:
        /// `source` must stay alive and unchanged until the text has been read.
        explicit stream_serializer(const T& source, const serialize_options& options = {})
        {
            detail::event_ignorer nobody;
            status_ = detail::write_events(nobody, source, options);
            if (options.indent > 0) indenter_.emplace(static_cast<std::size_t>(options.indent));
            if (status_) pieces_.write(source);
        }

        explicit stream_serializer(const T&&, const serialize_options& = {}) = delete;

        /// Why the value cannot be written, if so.
        const result<void>& status() const noexcept { return status_; }

        /// Whether all of the text has been read. Never true after an error, so that a loop cannot miss one.
        bool done() const noexcept
        {
            return status_ && pieces_.done() && pieces_.text.empty() && taken_ == ready_.size();
        }

        /// Fills `buffer`, unless the text ends first, and returns the part that it filled. Throws the error of
        /// status().
        std::string_view read(char* buffer, std::size_t size)
        {
            status_.value();
            std::size_t filled = 0;
            while (filled != size && !done())
            {
                if (taken_ == ready_.size()) produce();
                const std::size_t copied = ready_.copy(buffer + filled, size - filled, taken_);
                taken_ += copied;
                filled += copied;
            }
            return {buffer, filled};
        }

    private:
        void produce()
        {
            constexpr std::size_t batch = 1024;
            while (!pieces_.done() && pieces_.text.size() < batch) pieces_.step();
            ready_.clear();
            taken_ = 0;
            if (indenter_) indenter_->append(ready_, pieces_.text);
            else ready_.swap(pieces_.text);
            pieces_.text.clear();
        }

        result<void> status_;
        detail::chunk_writer pieces_;
        std::optional<detail::indenter> indenter_;
        std::string ready_;
        std::size_t taken_ = 0;
    };
}
