// The layer between Beast and a socket. Beast makes a system call for each message; through this, many share one.
// Its handlers' types end here too, so that Asio's operations are compiled only once.
#pragma once

#include "../../rpc/detail/wire/framer.hpp"
#include "beast.hpp"

namespace ts2cpp::websocket::detail
{
    /// Used on the I/O thread only, except as `wait_for_input` says.
    class buffered_socket : public std::enable_shared_from_this<buffered_socket>
    {
    public:
        using callback = std::function<void(const error_code&)>;

        explicit buffered_socket(io_thread& io) : raw(io.context) {}

        socket raw;
        /// Told of each write to the socket, with its size.
        std::function<void(std::size_t)> on_written;
        /// For the client's handshake, on a thread that waits meanwhile: has the I/O thread flush and fill.
        std::function<error_code()> wait_for_input;

        /// What has arrived and is not yet consumed.
        std::string_view input() const { return {input_.data() + input_start_, input_end_ - input_start_}; }
        void consume(std::size_t size) { input_start_ += size; }
        bool is_input_full() const { return input_end_ == input_.size(); }

        /// Reads once, after what is there.
        void fill(callback done)
        {
            if (input().empty()) input_start_ = input_end_ = 0;
            raw.async_receive(asio::buffer(input_) + input_end_, [self = shared_from_this(), done = std::move(done)](
                                                                     const error_code& problem, std::size_t size) {
                self->input_end_ += size;
                done(problem);
            });
        }

        void append(std::string_view bytes) { queued_ += bytes; }

        /// Calls `done` later, when all that is appended has been written.
        void flush(callback done)
        {
            waiting_.push_back(std::move(done));
            if (waiting_.size() == 1) write();
        }

        void stop_sending()
        {
            error_code ignored;
            raw.shutdown(socket::shutdown_send, ignored);
        }

        void close()
        {
            error_code ignored;
            raw.close(ignored);
        }

    private:
        void write()
        {
            if (sending_.empty()) sending_.swap(queued_);
            raw.async_send(asio::buffer(sending_) + sent_,
                           [self = shared_from_this()](const error_code& problem, std::size_t size) {
                               self->on_sent(problem, size);
                           });
        }

        void on_sent(const error_code& problem, std::size_t size)
        {
            sent_ += size;
            if (on_written) on_written(size);
            if (sent_ == sending_.size() || problem)
            {
                rpc::detail::clear_buffer(sending_);
                sent_ = 0;
            }
            if (!problem && !(sending_.empty() && queued_.empty())) return write();
            for (const callback& done : std::exchange(waiting_, {})) done(problem);
        }

        std::vector<char> input_ = std::vector<char>(std::size_t{16} << 10);
        std::size_t input_start_ = 0;
        std::size_t input_end_ = 0;
        std::string queued_;
        std::string sending_;
        std::size_t sent_ = 0;
        std::vector<callback> waiting_;
    };

    /// A buffered_socket as the stream that Beast asks for. Its synchronous writes only append, and never wait.
    class beast_layer
    {
    public:
        using executor_type = asio::io_context::executor_type;

        explicit beast_layer(std::shared_ptr<buffered_socket> below) : socket_(std::move(below)) {}

        executor_type get_executor() const { return socket_->raw.get_executor(); }

        template <class Buffers>
        std::size_t write_some(const Buffers& buffers, error_code& problem)
        {
            problem = {};
            return write_some(buffers);
        }

        template <class Buffers>
        std::size_t write_some(const Buffers& buffers)
        {
            for (const asio::const_buffer each : beast::buffers_range_ref(buffers))
                socket_->append({static_cast<const char*>(each.data()), each.size()});
            return asio::buffer_size(buffers);
        }

        template <class Buffers>
        std::size_t read_some(const Buffers& buffers, error_code& problem)
        {
            if (!socket_->wait_for_input) problem = asio::error::would_block;
            else problem = socket_->input().empty() ? socket_->wait_for_input() : error_code();
            return problem ? 0 : take(*socket_, buffers);
        }

        /// Beast checks that this is declared, and calls only the other.
        template <class Buffers>
        std::size_t read_some(const Buffers& buffers);

        template <class Buffers, class Handler>
        void async_read_some(const Buffers& buffers, Handler&& handler)
        {
            const auto kept = keep(std::forward<Handler>(handler));
            buffered_socket::callback done = [below = socket_, buffers, kept](const error_code& problem) {
                (*kept)(problem, take(*below, buffers));
            };
            if (socket_->input().empty()) socket_->fill(std::move(done));
            else post(std::move(done));
        }

        /// Only for control frames. It ends when they are written, so a peer cannot pile up the answers to its pings.
        template <class Buffers, class Handler>
        void async_write_some(const Buffers& buffers, Handler&& handler)
        {
            socket_->flush([size = write_some(buffers), kept = keep(std::forward<Handler>(handler))](
                               const error_code& problem) { (*kept)(problem, problem ? 0 : size); });
        }

        /// The transport closes the socket.
        template <class Handler>
        friend void async_teardown(beast::role_type, beast_layer& layer, Handler&& handler)
        {
            layer.post([kept = keep(std::forward<Handler>(handler))](const error_code& none) { (*kept)(none); });
        }

        friend void teardown(beast::role_type, beast_layer&, error_code& problem) { problem = {}; }
        friend void beast_close_socket(beast_layer& layer) { layer.socket_->close(); }

    private:
        /// A handler can only be moved, and a std::function must be able to copy.
        template <class Handler>
        static std::shared_ptr<std::decay_t<Handler>> keep(Handler&& handler)
        {
            return std::make_shared<std::decay_t<Handler>>(std::forward<Handler>(handler));
        }

        template <class Buffers>
        static std::size_t take(buffered_socket& from, const Buffers& buffers)
        {
            const std::size_t size = asio::buffer_copy(buffers, asio::buffer(from.input().data(), from.input().size()));
            from.consume(size);
            return size;
        }

        void post(buffered_socket::callback done) const
        {
            boost_asio::post(get_executor().context(), [done = std::move(done)] { done({}); });
        }

        std::shared_ptr<buffered_socket> socket_;
    };
}
