// nlohmann/json before 3.11.3 reads CBOR and its kin through std::char_traits<unsigned char>, which libc++ 19 removed.
// With that pair of libraries, from_cbor() of a byte vector does not compile unless the bytes are handed over as chars.
#pragma once

#include <nlohmann/json.hpp>

#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION >= 190000 && NLOHMANN_JSON_VERSION_MAJOR == 3 &&                       \
    NLOHMANN_JSON_VERSION_MINOR == 11 && NLOHMANN_JSON_VERSION_PATCH < 3

namespace ts2cpp::json::detail
{
    template <class Iterator>
    struct bytes_as_chars
    {
        using char_type = char;

        Iterator next;
        Iterator end;

        int get_character() { return next == end ? std::char_traits<char>::eof() : static_cast<int>(*next++); }
    };

    template <class Iterator>
    using if_bytes =
        std::enable_if_t<std::is_same_v<typename std::iterator_traits<Iterator>::value_type, unsigned char>>;
}

template <class Iterator>
struct nlohmann::detail::iterator_input_adapter_factory<Iterator, ts2cpp::json::detail::if_bytes<Iterator>>
{
    using adapter_type = ts2cpp::json::detail::bytes_as_chars<Iterator>;

    static adapter_type create(Iterator first, Iterator last) { return {first, last}; }
};

#endif
