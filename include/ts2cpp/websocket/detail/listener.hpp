#pragma once

#include "../options.hpp"
#include "websocket_transport.hpp"
// After Asio.
#include "../../net/detail/accept_loop.hpp"

namespace ts2cpp::websocket::detail
{
    /// Accepts sockets, and answers their handshakes.
    class listener : public net::detail::accept_loop<boost_asio, acceptor, socket>
    {
    public:
        listener(const std::shared_ptr<rpc::detail::endpoint_state>& endpoint, server_options options)
            : accept_loop(endpoint, options.max_connections), options_(std::move(options))
        {
        }

        tcp::endpoint where;

        error_code start(std::uint16_t port)
        {
            error_code problem;
            for (const auto& resolved : resolve(*io_, options_.host, port, problem))
            {
                problem = open(resolved.endpoint().protocol(), true);
                if (!problem) acceptor_.bind(resolved.endpoint(), problem);
                if (!problem) acceptor_.listen(acceptor::max_listen_connections, problem);
                if (!problem) where = acceptor_.local_endpoint(problem);
                if (problem) continue;
                start_accepting();
                break;
            }
            return problem;
        }

    private:
        using client = std::shared_ptr<websocket_transport>;
        using request = beast::http::request<beast::http::empty_body>;

        void serve(socket accepted, std::shared_ptr<const void> token) override
        {
            const auto arrived = std::make_shared<websocket_transport>(io_, std::move(token));
            arrived->bytes->raw = std::move(accepted);
            if (options_.handshake_timeout > rpc::duration::zero())
                arrived->close_socket_after(options_.handshake_timeout);
            handshakes_.emplace(arrived.get(), arrived);
            read_request(arrived);
        }

        void before_closing() override
        {
            for (const auto& entry : std::exchange(handshakes_, {})) entry.second->close_socket();
        }

        std::shared_ptr<listener> self() { return std::static_pointer_cast<listener>(shared_from_this()); }

        void drop(const client& arrived)
        {
            handshakes_.erase(arrived.get());
            arrived->close_socket();
        }

        void read_request(const client& arrived)
        {
            arrived->bytes->fill([kept = self(), arrived](const error_code& problem) {
                if (problem) kept->drop(arrived);
                else kept->on_request(arrived);
            });
        }

        void on_request(const client& arrived)
        {
            buffered_socket& bytes = *arrived->bytes;
            beast::http::request_parser<beast::http::empty_body> parser;
            parser.header_limit((std::numeric_limits<std::uint32_t>::max)()); // The socket's buffer is the limit.
            error_code problem;
            const std::size_t size =
                parser.put(asio::const_buffer(bytes.input().data(), bytes.input().size()), problem);
            if (problem == beast::http::error::need_more)
            {
                if (!bytes.is_input_full()) return read_request(arrived);
                return refuse(arrived, "431 Request Header Fields Too Large", "The headers are too long.");
            }
            if (problem || !parser.is_done()) return refuse(arrived, "400 Bad Request", "This is no handshake.");
            bytes.consume(size);
            if (!beast::websocket::is_upgrade(parser.get()))
                return refuse(arrived, "426 Upgrade Required\r\nUpgrade: websocket",
                              "This server takes only WebSockets.");
            if (!has_allowed_origin(parser.get()))
                return refuse(arrived, "403 Forbidden", "This Origin is not among the server's origins.");
            arrived->stream.accept(parser.get(), problem);
            answer(arrived, !problem);
        }

        bool has_allowed_origin(const request& asked) const
        {
            const auto [first, last] = asked.equal_range(beast::http::field::origin);
            return std::all_of(first, last, [this](const auto& field) {
                return is_allowed_origin({field.value().data(), field.value().size()}, options_.origins);
            });
        }

        void refuse(const client& arrived, const std::string& status, const std::string& text)
        {
            arrived->bytes->append("HTTP/1.1 " + status + "\r\nConnection: close\r\nContent-Type: text/plain\r\n" +
                                   "Content-Length: " + std::to_string(text.size() + 1) + "\r\n\r\n" + text + '\n');
            answer(arrived, false);
        }

        void answer(const client& arrived, bool is_accepted)
        {
            arrived->bytes->flush([kept = self(), arrived, is_accepted](const error_code& problem) {
                if (problem || kept->handshakes_.erase(arrived.get()) == 0) return kept->drop(arrived);
                if (is_accepted) return (void)arrived->open(kept->endpoint_);
                arrived->close_socket_after(std::chrono::seconds(1));
                arrived->bytes->stop_sending();
                arrived->linger();
            });
        }

        const server_options options_;
        std::map<const void*, client> handshakes_;
    };
}
