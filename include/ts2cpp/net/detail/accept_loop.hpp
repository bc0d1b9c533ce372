#pragma once

#include "inheritance.hpp"
#include "io_thread.hpp"

namespace ts2cpp::net::detail
{
    /// Accepts sockets on the I/O thread, up to a limit, until it is stopped. A class that derives from it is not
    /// final: a call of stop() must reach the library that made it, whose Asio knows the I/O thread.
    template <class Asio, class Acceptor, class Socket>
    class accept_loop : public rpc::detail::stoppable,
                        public std::enable_shared_from_this<accept_loop<Asio, Acceptor, Socket>>
    {
    public:
        std::atomic<std::uint64_t> refused{0};

        void stop() override
        {
            if (!stopping_.exchange(true)) io_->post([self = this->shared_from_this()] { self->close_socket(); });
            if (!io_->context.get_executor().running_in_this_thread()) wait();
        }

        void wait()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            changed_.wait(lock, [this] { return stopped_; });
        }

    protected:
        using error_code = typename Asio::error_code;
        using protocol_type = typename Acceptor::protocol_type;

        accept_loop(const std::shared_ptr<rpc::detail::endpoint_state>& endpoint, std::size_t max_connections)
            : endpoint_(endpoint), io_(basic_io_thread<Asio>::of(*endpoint)), acceptor_(io_->context),
              retry_timer_(io_->context), max_connections_(max_connections)
        {
        }

        /// The connection counts against the limit for as long as it holds `token`.
        virtual void serve(Socket accepted, std::shared_ptr<const void> token) = 0;
        virtual void before_closing() = 0;

        /// Opens `acceptor_` anew, to be bound.
        error_code open(const protocol_type& protocol, [[maybe_unused]] bool is_tcp)
        {
            error_code problem;
            acceptor_.close(problem);
            open_socket<Asio>(acceptor_, protocol_.emplace(protocol), problem);
#ifndef _WIN32 // There the option would let another program take the port over.
            if (is_tcp && !problem) acceptor_.set_option(typename Acceptor::reuse_address(true), problem);
#endif
            return problem;
        }

        void start_accepting()
        {
            io_->add_listener(this->shared_from_this());
            io_->post([self = this->shared_from_this()] { self->accept(); });
        }

        const std::shared_ptr<rpc::detail::endpoint_state> endpoint_;
        const std::shared_ptr<basic_io_thread<Asio>> io_;
        Acceptor acceptor_;

    private:
        void accept()
        {
            accept_socket<Asio, Socket>(acceptor_, *protocol_,
                                        [self = this->shared_from_this()](const error_code& problem, Socket accepted) {
                                            self->on_accept(problem, std::move(accepted));
                                        });
        }

        void on_accept(const error_code& problem, Socket accepted)
        {
            if (!acceptor_.is_open()) return;
            if (problem)
            {
                // Out of descriptors, most likely. Trying again at once would only spin.
                retry_timer_.expires_after(std::chrono::milliseconds(100));
                return retry_timer_.async_wait(
                    [self = this->shared_from_this()](const error_code&) { self->accept(); });
            }
            if (!accepted.is_open()) return accept();
            if (static_cast<std::size_t>(connection_token_.use_count()) > max_connections_) ++refused;
            else serve(std::move(accepted), connection_token_);
            accept();
        }

        void close_socket()
        {
            before_closing();
            error_code ignored;
            acceptor_.close(ignored);
            retry_timer_.cancel();
            const std::lock_guard<std::mutex> lock(mutex_);
            stopped_ = true;
            changed_.notify_all();
        }

        std::optional<protocol_type> protocol_;
        typename Asio::timer retry_timer_;
        const std::size_t max_connections_;
        std::shared_ptr<const void> connection_token_ = std::make_shared<char>(); // Each connection holds a copy.
        std::atomic<bool> stopping_{false};
        std::mutex mutex_;
        std::condition_variable changed_;
        bool stopped_ = false;
    };
}
