#pragma once

#include "../../rpc/detail/dispatch/open_session.hpp"
#include "../../rpc/detail/transport/close_code.hpp"
#include "../../rpc/detail/transport/hang_up.hpp"
#include "buffered_socket.hpp"
#include "url.hpp"

namespace ts2cpp::websocket::detail
{
    /// One WebSocket, from its handshake on. Everything but the functions of a transport runs on the I/O thread.
    class websocket_transport final : public rpc::detail::transport,
                                      public std::enable_shared_from_this<websocket_transport>
    {
    public:
        /// `connection_token` is released when the connection ends.
        websocket_transport(std::shared_ptr<io_thread> thread, std::shared_ptr<const void> connection_token)
            : io(std::move(thread)), bytes(std::make_shared<buffered_socket>(*io)), stream(bytes), timer_(io->context),
              connection_token_(std::move(connection_token))
        {
            stream.auto_fragment(false);
            stream.read_message_max(0); // The limit is checked here, so that earlier calls are still answered.
        }

        const std::shared_ptr<io_thread> io;
        const std::shared_ptr<buffered_socket> bytes;
        beast::websocket::stream<beast_layer, false> stream; // Without compression.
        bool has_timed_out = false;

        /// Closes the socket after `limit`, unless keep_socket() comes first.
        void close_socket_after(rpc::duration limit)
        {
            timer_.expires_at(rpc::detail::deadline_after(rpc::detail::clock::now(), limit));
            timer_.async_wait([self = shared_from_this(), turn = ++timer_turn_](const error_code&) {
                if (turn != self->timer_turn_) return;
                self->has_timed_out = true;
                self->close_socket();
            });
        }

        void keep_socket()
        {
            ++timer_turn_;
            timer_.cancel();
        }

        void close_socket()
        {
            keep_socket();
            bytes->close();
        }

        /// Closing a socket with unread input resets it, and the peer may then lose the last bytes. So it is read until
        /// the peer has closed, or until close_socket_after() strikes.
        void linger()
        {
            bytes->consume(bytes->input().size());
            bytes->fill([self = shared_from_this()](const error_code& problem) {
                if (problem) self->close_socket();
                else self->linger();
            });
        }

        /// Makes this a connection of the endpoint, once the handshake is done.
        rpc::connection open(const std::shared_ptr<rpc::detail::endpoint_state>& endpoint)
        {
            keep_socket();
            error_code ignored;
            bytes->raw.set_option(tcp::no_delay(true), ignored);
            const tcp::endpoint remote = bytes->raw.remote_endpoint(ignored);
            const std::string address = authority_of(remote.address().to_string(), remote.port());
            return rpc::detail::start_session(
                rpc::detail::open_session(endpoint, rpc::detail::frame_format::packets, {address, {}, {}, {}}),
                shared_from_this());
        }

    private:
        static constexpr std::size_t min_piece = 2048;
        static constexpr std::size_t max_piece = std::size_t{64} << 10;

        void start(std::shared_ptr<rpc::detail::channel> served) override
        {
            channel_ = std::move(served);
            post(&websocket_transport::read);
        }

        void resume_reading() override { post(&websocket_transport::resume); }
        void output_ready() override { post(&websocket_transport::write); }

        void close() override
        {
            connection_token_.reset();
            post(&websocket_transport::shut_down);
        }

        void post(void (websocket_transport::*step)())
        {
            io->post([self = shared_from_this(), step] { ((*self).*step)(); });
        }

        /// Room is made as the bytes arrive, whatever size a frame announces.
        void read()
        {
            if (is_shutting_down_) return;
            const std::size_t room = size_ + std::clamp(size_, min_piece, max_piece);
            if (message_.size() < room) message_.resize(room);
            is_reading_ = true;
            stream.async_read_some(asio::buffer(message_) + size_,
                                   [self = shared_from_this()](const error_code& problem, std::size_t size) {
                                       self->on_read(problem, size);
                                   });
        }

        void on_read(const error_code& problem, std::size_t size)
        {
            is_reading_ = false;
            if (is_shutting_down_) return finish_closing();
            if (problem) return channel_->lost(cause_of(problem));
            size_ += size;
            // In mid-message, the hint is what the frame has yet to bring.
            const std::size_t announced = stream.is_message_done() ? 0 : stream.read_size_hint(1) - 1;
            const std::size_t limit = channel_->endpoint->limits.max_message_size;
            if (!is_oversized_ && (size_ > limit || announced > limit - size_))
            {
                is_oversized_ = true;
                channel_->refuse_oversized();
            }
            if (is_oversized_) size_ = 0;
            if (is_oversized_ || !stream.is_message_done()) return read();
            const bool reads_on = channel_->received_message({message_.data(), std::exchange(size_, 0)});
            if (message_.size() > max_piece) std::string().swap(message_);
            go_on(reads_on);
        }

        void resume() { go_on(channel_->received({})); }

        void go_on(bool reads_on)
        {
            if (reads_on) read();
            else watch_peer();
        }

        /// No read is under way that would tell of a reset.
        void watch_peer()
        {
            if (is_shutting_down_) return;
            timer_.expires_after(rpc::detail::hang_up_interval);
            timer_.async_wait([self = shared_from_this()](const error_code& cancelled) {
                if (cancelled || self->is_reading_ || self->is_shutting_down_) return;
                if (rpc::detail::has_hung_up(self->bytes->raw.native_handle()))
                    self->channel_->output_failed("The peer has reset the connection");
                else self->watch_peer();
            });
        }

        /// Nothing if the peer closed in good order.
        std::string cause_of(const error_code& problem) const
        {
            namespace ws = beast::websocket;
            if (problem == asio::error::eof) return "The peer has gone without a closing handshake";
            if (problem != ws::error::closed) return "Cannot read: " + problem.message();
            const ws::close_reason& given = stream.reason();
            if (given.code == ws::none || given.code == ws::normal || given.code == ws::going_away) return {};
            return "The peer closed with the code " + std::to_string(given.code) + (given.reason.empty() ? "" : ": ") +
                   std::string(given.reason.data(), given.reason.size());
        }

        /// Frames the next messages in memory, and sends them together.
        void write()
        {
            if (unsent_ > 0) return;
            std::string_view output = channel_->next_output(0);
            const std::size_t size = output.size();
            error_code problem;
            // Once the peer's close frame is answered nothing may follow, and the read is about to end the connection.
            while (!output.empty() && size - output.size() < max_piece && stream.is_open() && !problem)
            {
                const std::string_view message = rpc::detail::take_packet(output);
                stream.write(asio::const_buffer(message.data(), message.size()), problem);
            }
            unsent_ = size - output.size();
            if (unsent_ == 0) return;
            // Progress within a long message counts against write_timeout too. Only its end must wait for the flush.
            bytes->on_written = [this](std::size_t written) { note_written((std::min)(written, unsent_ - 1)); };
            bytes->flush([self = shared_from_this()](const error_code& failure) { self->on_flushed(failure); });
        }

        bool note_written(std::size_t size)
        {
            unsent_ -= size;
            return !channel_->next_output(size).empty();
        }

        void on_flushed(const error_code& problem)
        {
            bytes->on_written = nullptr;
            if (problem)
            {
                // What the peer has sent is still heard. With the receiving side shut, reads never wait.
                channel_->output_failed("Cannot write: " + problem.message());
                error_code ignored;
                bytes->raw.shutdown(socket::shutdown_receive, ignored);
            }
            else if (note_written(unsent_)) write();
        }

        beast::websocket::close_reason close_frame() const
        {
            const std::optional<rpc::error> reason = channel_->close_reason();
            beast::websocket::close_reason frame(rpc::detail::close_code_of(reason));
            if (is_oversized_) frame.code = beast::websocket::too_big;
            if (!reason) return frame;
            // A peer fails the connection over a text that is not UTF-8, as one cut within a character.
            std::string_view text = std::string_view(reason->message).substr(0, frame.reason.max_size());
            while (!beast::websocket::detail::check_utf8(text.data(), text.size())) text.remove_suffix(1);
            frame.reason.assign(text.data(), text.size());
            return frame;
        }

        /// Beast only writes the close frame here: it finds no input to wait for, and gives up. linger() does the rest.
        void shut_down()
        {
            is_shutting_down_ = true;
            close_socket_after(std::chrono::seconds(1));
            error_code no_input;
            if (stream.is_open()) stream.close(close_frame(), no_input);
            bytes->flush([self = shared_from_this()](const error_code&) {
                self->is_flushed_ = true;
                self->bytes->stop_sending();
                self->finish_closing();
            });
        }

        void finish_closing()
        {
            if (is_flushed_ && !is_reading_) linger();
        }

        asio::steady_timer timer_;
        std::uint64_t timer_turn_ = 0; // A wait that is already due cannot be cancelled.
        std::shared_ptr<const void> connection_token_;
        std::shared_ptr<rpc::detail::channel> channel_;
        std::string message_;
        std::size_t size_ = 0;   // Of the message so far.
        std::size_t unsent_ = 0; // Bytes of the channel's output that are framed and not yet reported as written.
        bool is_reading_ = false;
        bool is_oversized_ = false;
        bool is_shutting_down_ = false;
        bool is_flushed_ = false; // The close frame is written.
    };
}
