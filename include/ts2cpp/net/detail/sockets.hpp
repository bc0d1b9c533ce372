// One socket type for every family, and what the system knows about a socket.
#pragma once

#include "../../rpc/detail/wire/framer.hpp"
#include "../../rpc/peer.hpp"
#include "../address.hpp"
#include "asio.hpp"
#include "inheritance.hpp"

namespace ts2cpp::net::detail
{
    /// An Asio protocol whose family and type are chosen at run time.
    class any_protocol
    {
    public:
        using endpoint = asio::generic::basic_endpoint<any_protocol>;
        using socket = asio::basic_stream_socket<any_protocol, asio::io_context::executor_type>;

        any_protocol(int family, int protocol, int type = SOCK_STREAM)
            : family_(family), protocol_(protocol), type_(type)
        {
        }

        int family() const { return family_; }
        int protocol() const { return protocol_; }
        int type() const { return type_; }

    private:
        int family_;
        int protocol_;
        int type_;
    };

    using socket = any_protocol::socket;
    using socket_address = any_protocol::endpoint;
    using acceptor = asio::basic_socket_acceptor<any_protocol, asio::io_context::executor_type>;

    inline any_protocol protocol_of(const address& where, const socket_address& resolved)
    {
        return {resolved.protocol().family(), 0,
                where.kind == address::family::unix_packets ? SOCK_SEQPACKET : SOCK_STREAM};
    }

    inline rpc::detail::frame_format format_of(const address& where, rpc::framing chosen)
    {
        return where.kind == address::family::unix_packets ? rpc::detail::frame_format::packets
                                                           : rpc::detail::format_of(chosen);
    }

    inline std::string display_name(const address& where)
    {
        if (where.kind != address::family::tcp) return where.name;
        const bool is_ipv6 = where.name.find(':') != std::string::npos;
        return (is_ipv6 ? '[' + where.name + ']' : where.name) + ':' + std::to_string(where.port);
    }

    inline address tcp_address_of(const socket_address& resolved)
    {
        asio::ip::tcp::endpoint ip;
        std::memcpy(ip.data(), resolved.data(), (std::min)(resolved.size(), ip.capacity()));
        return tcp(ip.port(), ip.address().to_string());
    }

    inline std::vector<socket_address> resolve(asio::io_context& io, const address& where, asio::error_code& problem)
    {
        std::vector<socket_address> found;
        if (where.kind == address::family::tcp)
        {
            asio::ip::tcp::resolver resolver(io);
            const auto flags = asio::ip::tcp::resolver::numeric_service;
            for (const auto& entry : resolver.resolve(where.name, std::to_string(where.port), flags, problem))
                found.emplace_back(entry.endpoint());
        }
        // A socket without a file would have no owner to keep to.
        else if (where.name.empty() || where.name.find('\0') != std::string::npos)
            problem = asio::error::invalid_argument;
        else if (where.name.size() >= sizeof(asio::detail::sockaddr_un_type::sun_path))
            problem = asio::error::name_too_long;
        else found.emplace_back(asio::local::stream_protocol::endpoint(where.name));
        return found;
    }

    /// An empty packet reads like the end of the input. If there is one, takes it off the socket.
    inline bool skip_empty_packet([[maybe_unused]] socket& connected)
    {
#ifdef POLLRDHUP
        pollfd state{connected.native_handle(), POLLRDHUP, 0};
        asio::error_code problem;
        if (::poll(&state, 1, 0) != 0 && connected.available(problem) == 0) return false;
        char none = 0;
        return ::recv(state.fd, &none, 0, MSG_DONTWAIT) == 0;
#else
        return false;
#endif
    }

    inline void read_credentials([[maybe_unused]] socket& connected, [[maybe_unused]] rpc::peer_info& peer)
    {
#if defined(__linux__)
        ucred who{};
        socklen_t size = sizeof who;
        if (::getsockopt(connected.native_handle(), SOL_SOCKET, SO_PEERCRED, &who, &size) != 0) return;
        peer.process_id = who.pid;
        peer.user_id = who.uid;
        peer.group_id = who.gid;
#elif !defined(_WIN32)
        uid_t user = 0;
        gid_t group = 0;
        if (::getpeereid(connected.native_handle(), &user, &group) != 0) return;
        peer.user_id = user;
        peer.group_id = group;
#endif
    }

    /// Sets up a socket that has just been connected or accepted, and says who is at its other end.
    inline rpc::peer_info configure_socket(socket& connected, const address& where)
    {
        asio::error_code ignored;
        rpc::peer_info peer;
        if (where.kind == address::family::tcp)
        {
            connected.set_option(asio::ip::tcp::no_delay(true), ignored);
            peer.address = display_name(tcp_address_of(connected.remote_endpoint(ignored)));
            return peer;
        }
        // A packet must fit in the send buffer. The system lowers this to what it allows.
        constexpr int send_buffer_size = 64 << 20;
        if (where.kind == address::family::unix_packets)
            connected.set_option(asio::socket_base::send_buffer_size(send_buffer_size), ignored);
        peer.address = where.name;
        read_credentials(connected, peer);
        return peer;
    }
}
