// The URLs of servers, and the origins of pages.
#pragma once

#include "../../rpc/error.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <vector>

namespace ts2cpp::websocket::detail
{
    /// "ws://[::1]:80/a?b" is {"ws", "::1", 80, "/a?b"}. The scheme and the host are in lower case.
    struct url
    {
        std::string scheme;
        std::string host;
        std::optional<std::uint16_t> port;
        std::string target;
    };

    inline std::string lower_case(std::string_view text)
    {
        std::string lower(text);
        for (char& c : lower)
            if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
        return lower;
    }

    inline std::string authority_of(const std::string& host, std::uint16_t port)
    {
        return (host.find(':') == std::string::npos ? host : '[' + host + ']') + ':' + std::to_string(port);
    }

    inline rpc::result<url> parse_url(std::string_view text)
    {
        constexpr std::size_t npos = std::string_view::npos;
        const auto refuse = [](const char* cause) { return rpc::error(rpc::errc::closed, cause); };
        if (std::any_of(text.begin(), text.end(), [](char c) { return c <= ' ' || c > '~'; }))
            return refuse("it has a space or another character that must be percent-encoded");
        const std::size_t scheme_size = text.find("://");
        if (scheme_size == npos || scheme_size == 0) return refuse("it does not start with a scheme and \"://\"");
        url parsed;
        parsed.scheme = lower_case(text.substr(0, scheme_size));
        text.remove_prefix(scheme_size + 3);
        std::string_view host = text.substr(0, text.find_first_of("/?#"));
        parsed.target = text.substr(host.size());
        if (host.find('@') != npos) return refuse("it has a user name");
        if (const std::size_t colon = host.find_last_of(":]"); colon != npos && host[colon] == ':')
        {
            const char* const end = host.data() + host.size();
            const auto read = std::from_chars(host.data() + colon + 1, end, parsed.port.emplace());
            if (read.ec != std::errc() || read.ptr != end) return refuse("its port is not a number from 0 to 65535");
            host = host.substr(0, colon);
        }
        const bool is_bracketed = host.size() > 2 && host.front() == '[' && host.back() == ']';
        if (is_bracketed) host = host.substr(1, host.size() - 2);
        if (host.empty() || host.find_first_of(is_bracketed ? "[]*" : "[]*:") != npos)
            return refuse("its host is not a name or an IP address");
        parsed.host = lower_case(host);
        return parsed;
    }

    /// Why an entry of server_options::origins could never match, if so.
    inline std::optional<std::string> fault_of_origin(const std::string& origin)
    {
        if (origin == "*" || origin == "null" || origin == "file://") return std::nullopt;
        const rpc::result<url> parsed = parse_url(origin);
        if (!parsed) return parsed.error().message;
        if (!parsed->target.empty()) return "an origin ends with its host or port, and has no \"/\" after that";
        return std::nullopt;
    }

    inline bool is_same_origin(const url& a, const url& b)
    {
        const std::uint16_t usual = a.scheme == "https" ? 443 : 80;
        return a.scheme == b.scheme && a.host == b.host && a.port.value_or(usual) == b.port.value_or(usual);
    }

    /// The `Host` header has no say. After DNS rebinding, a foreign page is of the same origin as its request.
    inline bool is_allowed_origin(std::string_view origin, const std::vector<std::string>& allowed)
    {
        const rpc::result<url> page = parse_url(origin);
        const bool is_valid = page && page->target.empty();
        if (allowed.empty())
            return is_valid && (page->scheme == "http" || page->scheme == "https") &&
                   (page->host == "localhost" || page->host == "127.0.0.1" || page->host == "::1");
        return std::any_of(allowed.begin(), allowed.end(), [&](const std::string& entry) {
            const rpc::result<url> listed = parse_url(entry);
            return entry == "*" || entry == origin || (is_valid && listed && is_same_origin(*page, *listed));
        });
    }
}
