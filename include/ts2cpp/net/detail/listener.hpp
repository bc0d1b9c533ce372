#pragma once

#include "../options.hpp"
#include "folder_lock.hpp"
#include "socket_file.hpp"
#include "socket_transport.hpp"

namespace ts2cpp::net::detail
{
    /// Not final: a call of stop() must reach the library that made this, whose Asio knows the I/O thread.
    class listener : public rpc::detail::stoppable, public std::enable_shared_from_this<listener>
    {
    public:
        listener(const std::shared_ptr<rpc::detail::endpoint_state>& endpoint, address wanted,
                 const server_options& options)
            : where(std::move(wanted)), endpoint_(endpoint), io_(io_thread::of(*endpoint)), options_(options),
              acceptor_(io_->context), retry_timer_(io_->context)
        {
        }

        address where;
        std::atomic<std::uint64_t> refused{0};

        asio::error_code start()
        {
            asio::error_code problem;
            for (const socket_address& resolved : resolve(io_->context, where, problem))
            {
                problem = listen_at(resolved);
                if (problem) continue;
                io_->add_listener(shared_from_this());
                io_->post([self = shared_from_this()] { self->accept(); });
                break;
            }
            return problem;
        }

        void stop() override
        {
            if (!stopping_.exchange(true)) io_->post([self = shared_from_this()] { self->close_socket(); });
            if (!io_->context.get_executor().running_in_this_thread()) wait();
        }

        void wait()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            changed_.wait(lock, [this] { return stopped_; });
        }

    private:
        asio::error_code listen_at(const socket_address& resolved)
        {
            const bool is_tcp = where.kind == address::family::tcp;
            asio::error_code problem;
            acceptor_.close(problem);
            protocol_ = protocol_of(where, resolved);
            open_socket(acceptor_, protocol_, problem);
            if (problem) return problem;
#ifndef _WIN32 // There the option would let another program take the port over.
            if (is_tcp) acceptor_.set_option(acceptor::reuse_address(true), problem);
#endif
            const auto lock = is_tcp ? nullptr : std::make_unique<folder_lock>(where.name);
            acceptor_.bind(resolved, problem);
            if (!is_tcp && problem == asio::error::address_in_use && remove_stale_socket(io_->context, where, resolved))
                acceptor_.bind(resolved, problem);
            if (!is_tcp && !problem) file_.emplace(where.name, options_.permissions, problem);
            if (!problem) acceptor_.listen(acceptor::max_listen_connections, problem);
            if (is_tcp && !problem) where = tcp_address_of(acceptor_.local_endpoint(problem));
            return problem;
        }

        void accept()
        {
            accept_socket(acceptor_, protocol_,
                          [self = shared_from_this()](const asio::error_code& problem, socket accepted) {
                              self->on_accept(problem, std::move(accepted));
                          });
        }

        void on_accept(const asio::error_code& problem, socket accepted)
        {
            if (!acceptor_.is_open()) return;
            if (problem)
            {
                // Out of descriptors, most likely. Trying again at once would only spin.
                retry_timer_.expires_after(std::chrono::milliseconds(100));
                return retry_timer_.async_wait(
                    [self = shared_from_this()](const asio::error_code&) { self->accept(); });
            }
            if (!accepted.is_open()) return accept();
            if (static_cast<std::size_t>(connection_token_.use_count()) > options_.max_connections) ++refused;
            else open_connection(endpoint_, io_, std::move(accepted), where, options_.framing, connection_token_);
            accept();
        }

        void close_socket()
        {
            file_.reset();
            asio::error_code ignored;
            acceptor_.close(ignored);
            retry_timer_.cancel();
            const std::lock_guard<std::mutex> lock(mutex_);
            stopped_ = true;
            changed_.notify_all();
        }

        std::shared_ptr<rpc::detail::endpoint_state> endpoint_;
        std::shared_ptr<io_thread> io_;
        server_options options_;
        any_protocol protocol_{AF_UNSPEC, 0};
        acceptor acceptor_;
        asio::steady_timer retry_timer_;
        std::optional<socket_file> file_;
        std::shared_ptr<const void> connection_token_ = std::make_shared<char>(); // Each connection holds a copy.
        std::atomic<bool> stopping_{false};
        std::mutex mutex_;
        std::condition_variable changed_;
        bool stopped_ = false;
    };
}
