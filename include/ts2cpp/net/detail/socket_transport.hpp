#pragma once

#include "../../rpc/detail/dispatch/open_session.hpp"
#include "../../rpc/detail/transport/hang_up.hpp"
#include "sockets.hpp"

namespace ts2cpp::net::detail
{
    /// Everything but the four functions of a transport runs on the I/O thread.
    class socket_transport final : public rpc::detail::transport, public std::enable_shared_from_this<socket_transport>
    {
    public:
        /// `connection_token` is released when the connection ends.
        socket_transport(std::shared_ptr<io_thread> io, socket connected, bool packets,
                         std::shared_ptr<const void> connection_token)
            : io_(std::move(io)), socket_(std::move(connected)), linger_timer_(io_->context),
              hang_up_timer_(io_->context), packets_(packets), connection_token_(std::move(connection_token))
        {
        }

    private:
        static constexpr std::size_t read_size = std::size_t{16} << 10;
        /// With these flags a read gives the size of the whole packet, and leaves it where it is.
#ifdef _WIN32
        static constexpr int peek_at_size = MSG_PEEK;
#else
        static constexpr int peek_at_size = MSG_PEEK | MSG_TRUNC;
#endif

        void start(std::shared_ptr<rpc::detail::channel> served) override
        {
            channel_ = std::move(served);
            post(&socket_transport::read);
        }

        void resume_reading() override { post(&socket_transport::resume); }
        void output_ready() override { post(&socket_transport::begin_writing); }

        void close() override
        {
            connection_token_.reset();
            post(&socket_transport::shut_down);
        }

        void post(void (socket_transport::*step)())
        {
            io_->post([self = shared_from_this(), step] { ((*self).*step)(); });
        }

        using completion = void (socket_transport::*)(const asio::error_code&, std::size_t);

        auto bind_completion(completion step)
        {
            return [self = shared_from_this(), step](const asio::error_code& problem, std::size_t size) {
                ((*self).*step)(problem, size);
            };
        }

        void read()
        {
            if (packets_) rpc::detail::clear_buffer(buffer_);
            buffer_.resize(packets_ ? 1 : read_size);
            const int flags = packets_ ? peek_at_size : 0;
            socket_.async_receive(asio::buffer(buffer_), flags,
                                  bind_completion(packets_ ? &socket_transport::on_peek : &socket_transport::on_read));
        }

        void on_peek(const asio::error_code& problem, std::size_t size)
        {
            if (size == 0 && (!problem || problem == asio::error::eof) && skip_empty_packet(socket_)) return read();
            if (problem || size == 0) return on_read(problem, 0);
            if (size <= channel_->endpoint->limits.max_message_size) buffer_.resize(size);
            else channel_->refuse_oversized();
            socket_.async_receive(asio::buffer(buffer_), 0, bind_completion(&socket_transport::on_read));
        }

        void on_read(const asio::error_code& problem, std::size_t size)
        {
            if (size > 0) return deliver({buffer_.data(), size});
            const bool is_error = problem && problem != asio::error::eof;
            if (is_error && !shutting_down_ && !draining_)
            {
                // Packets that came before a reset are given after its error.
                drain("Cannot read: " + problem.message());
                return read();
            }
            input_ended_ = true;
            if (shutting_down_) close_socket();
            else if (is_error) channel_->lost();
            else
            {
                channel_->input_ended();
                check_peer();
            }
        }

        /// No read is under way that would tell of the peer's leaving.
        void check_peer()
        {
            if (shutting_down_ || !(paused_ || input_ended_)) return;
            if (rpc::detail::has_hung_up(socket_.native_handle())) channel_->hung_up();
            check_peer_later();
        }

        void check_peer_later()
        {
            if (std::exchange(hang_up_timer_set_, true)) return;
            hang_up_timer_.expires_after(rpc::detail::hang_up_interval);
            hang_up_timer_.async_wait([self = shared_from_this()](const asio::error_code&) {
                self->hang_up_timer_set_ = false;
                self->check_peer();
            });
        }

        /// The socket has failed, but what the peer has sent is still to be heard. With the receiving side shut, reads
        /// give that and then the end, and never wait.
        void drain(const std::string& cause)
        {
            draining_ = true;
            channel_->output_failed(cause);
            asio::error_code ignored;
            socket_.shutdown(socket::shutdown_receive, ignored);
        }

        void resume() { deliver({}); }

        void deliver(std::string_view bytes)
        {
            paused_ = !channel_->received(bytes);
            if (paused_) check_peer_later();
            else read();
        }

        void begin_writing() { on_written({}, 0); }

        void on_written(const asio::error_code& problem, std::size_t size)
        {
            writing_ = false;
            if (problem) return drain("Cannot write: " + problem.message());
            std::string_view bytes = channel_->next_output(packets_ && size > 0 ? size + sizeof size : size);
            if (bytes.empty()) return;
            if (packets_) bytes = rpc::detail::take_packet(bytes);
            writing_ = true;
            socket_.async_send(asio::buffer(bytes.data(), bytes.size()), 0,
                               bind_completion(&socket_transport::on_written));
        }

        /// Closing a socket with unread input resets it, and the peer may then lose the last replies. So the peer gets
        /// a moment to close first.
        void shut_down()
        {
            shutting_down_ = true;
            asio::error_code problem;
            socket_.shutdown(socket::shutdown_send, problem);
            if (problem || input_ended_ || writing_) return close_socket();
            linger_timer_.expires_after(std::chrono::seconds(1));
            linger_timer_.async_wait([self = shared_from_this()](const asio::error_code&) { self->close_socket(); });
        }

        void close_socket()
        {
            asio::error_code ignored;
            socket_.close(ignored);
            linger_timer_.cancel();
            hang_up_timer_.cancel();
        }

        std::shared_ptr<io_thread> io_;
        socket socket_;
        asio::steady_timer linger_timer_;
        asio::steady_timer hang_up_timer_;
        const bool packets_;
        std::shared_ptr<const void> connection_token_;
        std::shared_ptr<rpc::detail::channel> channel_;
        std::string buffer_;
        bool writing_ = false;
        bool paused_ = false;
        bool hang_up_timer_set_ = false;
        bool draining_ = false;
        bool input_ended_ = false;
        bool shutting_down_ = false;
    };

    inline rpc::connection open_connection(const std::shared_ptr<rpc::detail::endpoint_state>& endpoint,
                                           std::shared_ptr<io_thread> io, socket connected, const address& where,
                                           rpc::framing frames, std::shared_ptr<const void> connection_token = nullptr)
    {
        auto conn = rpc::detail::open_session(endpoint, format_of(where, frames), configure_socket(connected, where));
        const bool packets = where.kind == address::family::unix_packets;
        return rpc::detail::start_session(std::move(conn),
                                          std::make_shared<socket_transport>(std::move(io), std::move(connected),
                                                                             packets, std::move(connection_token)));
    }
}
