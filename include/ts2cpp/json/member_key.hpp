#pragma once

#include "detail/value/cell.hpp"

#include <string>

namespace ts2cpp::json
{
    /// The key of a member of a json::value. It converts to std::string_view and std::string, and compares, joins and
    /// prints like them.
    class member_key
    {
    public:
        member_key(const member_key& other) : text_(detail::copy_text(other)) {}
        member_key& operator=(const member_key&) = delete;

        ~member_key()
        {
            if (text_.has_block()) detail::release_block(text_);
        }

        /// The text, which a zero byte follows. It lasts until the object gains or loses a member.
        std::string_view view() const noexcept { return text_.text(); }
        operator std::string_view() const noexcept { return view(); }
        operator std::string() const { return std::string(view()); }

        const char* data() const noexcept { return view().data(); }
        const char* c_str() const noexcept { return data(); }
        const char* begin() const noexcept { return data(); }
        const char* end() const noexcept { return data() + size(); }
        std::size_t size() const noexcept { return view().size(); }
        bool empty() const noexcept { return size() == 0; }

        friend bool operator==(const member_key& a, const member_key& b) noexcept { return a.view() == b.view(); }
        friend bool operator==(const member_key& a, std::string_view b) noexcept { return a.view() == b; }
        friend bool operator==(std::string_view a, const member_key& b) noexcept { return a == b.view(); }
        friend bool operator!=(const member_key& a, const member_key& b) noexcept { return a.view() != b.view(); }
        friend bool operator!=(const member_key& a, std::string_view b) noexcept { return a.view() != b; }
        friend bool operator!=(std::string_view a, const member_key& b) noexcept { return a != b.view(); }
        friend bool operator<(const member_key& a, const member_key& b) noexcept { return a.view() < b.view(); }
        friend std::string operator+(const member_key& a, std::string_view b)
        {
            return std::string(a.view()).append(b);
        }
        friend std::string operator+(std::string_view a, const member_key& b)
        {
            return std::string(a).append(b.view());
        }

        template <class Traits>
        friend std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out,
                                                            const member_key& key)
        {
            return out << key.view();
        }

    private:
        detail::cell text_;
    };
}
