#pragma once

#include "../../result.hpp"

#include <iterator>

namespace ts2cpp::json::detail
{
    /// Feeds a parser of items from a std::istream, which `Stream` refers to or, for a temporary, holds.
    template <class T, class Parser, class Stream>
    class stream_range
    {
    public:
        class iterator
        {
        public:
            using iterator_category = std::input_iterator_tag;
            using value_type = result<T>;
            using difference_type = std::ptrdiff_t;
            using pointer = result<T>*;
            using reference = result<T>&;

            iterator() = default;
            explicit iterator(stream_range& range) : range_(&range) {}

            reference operator*() const { return *range_->current_; }
            pointer operator->() const { return &**this; }
            iterator& operator++()
            {
                range_->advance();
                return *this;
            }
            void operator++(int) { ++*this; }
            bool operator==(const iterator& other) const { return at_end() == other.at_end(); }
            bool operator!=(const iterator& other) const { return !(*this == other); }

        private:
            bool at_end() const { return range_ == nullptr || !range_->current_; }

            stream_range* range_ = nullptr;
        };

        template <class... Arguments>
        explicit stream_range(Stream&& stream, const Arguments&... arguments)
            : stream_(std::forward<Stream>(stream)), parser_(arguments...)
        {
        }

        iterator begin()
        {
            if (!current_) advance();
            return iterator(*this);
        }

        iterator end() { return {}; }

    private:
        void advance()
        {
            for (current_ = parser_.next(); !current_ && !is_drained_; current_ = parser_.next())
            {
                const std::size_t size = read_some();
                is_drained_ = size == 0;
                if (!is_drained_) parser_.feed({chunk_.data(), size});
                else if (stream_.eof() && !stream_.bad()) parser_.finish();
                else
                {
                    current_.emplace(error(errc::io, "the stream cannot be read"));
                    return;
                }
            }
        }

        /// Takes what has arrived without waiting for more, so that the lines of a pipe are read as they come.
        std::size_t read_some()
        {
            using traits = typename std::remove_reference_t<Stream>::traits_type;
            if (stream_.peek() == traits::eof()) return 0;
            auto size =
                static_cast<std::size_t>(stream_.readsome(chunk_.data(), static_cast<std::ptrdiff_t>(chunk_.size())));
            if (size != 0) return size;
            // A stream without a buffer, such as std::cin, cannot tell how much that is.
            for (int next = 0;
                 size != chunk_.size() && next != '\n' && (next = stream_.rdbuf()->sbumpc()) != traits::eof();)
                chunk_[size++] = static_cast<char>(next);
            return size;
        }

        Stream stream_;
        Parser parser_;
        std::string chunk_ = std::string(65536, '\0');
        std::optional<result<T>> current_;
        bool is_drained_ = false;
    };
}
