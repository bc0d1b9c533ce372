#pragma once

#include "../options.hpp"
#include "socket_file.hpp"
#include "socket_transport.hpp"

namespace ts2cpp::net::detail
{
    class listener final : public rpc::detail::attachment, public std::enable_shared_from_this<listener>
    {
    public:
        listener(const std::shared_ptr<rpc::detail::hub>& home, address wanted, const server_options& options)
            : where(std::move(wanted)), home_(home), io_(io_thread::of(*home)), options_(options),
              acceptor_(io_->context), pause_(io_->context)
        {
        }

        address where;
        std::atomic<std::uint64_t> refused{0};

        asio::error_code start()
        {
            asio::error_code problem;
            for (const place& resolved : resolve(io_->context, where, problem))
            {
                problem = listen_at(resolved);
                if (problem) continue;
                io_->remember(shared_from_this());
                io_->post([self = shared_from_this()] { self->accept(); });
                break;
            }
            return problem;
        }

        void stop() override
        {
            if (!stopping_.exchange(true)) io_->post([self = shared_from_this()] { self->shut(); });
            if (!io_->context.get_executor().running_in_this_thread()) wait();
        }

        void wait()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            changed_.wait(lock, [this] { return stopped_; });
        }

    private:
        asio::error_code listen_at(const place& resolved)
        {
            const bool is_tcp = where.kind == address::family::tcp;
            asio::error_code problem;
            acceptor_.close(problem);
            acceptor_.open(protocol_of(where, resolved), problem);
            if (problem) return problem;
            keep_from_children(acceptor_);
#ifndef _WIN32 // There the option would let another program take the port over.
            if (is_tcp) acceptor_.set_option(acceptor::reuse_address(true), problem);
#endif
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
            acceptor_.async_accept([self = shared_from_this()](const asio::error_code& problem, socket accepted) {
                self->on_accept(problem, std::move(accepted));
            });
        }

        void on_accept(const asio::error_code& problem, socket accepted)
        {
            if (!acceptor_.is_open()) return;
            if (problem)
            {
                // Out of descriptors, most likely. Trying again at once would only spin.
                pause_.expires_after(std::chrono::milliseconds(100));
                return pause_.async_wait([self = shared_from_this()](const asio::error_code&) { self->accept(); });
            }
            if (static_cast<std::size_t>(seat_.use_count()) > options_.max_connections) ++refused;
            else adopt(home_, io_, std::move(accepted), where, options_.framing, seat_);
            accept();
        }

        void shut()
        {
            file_.reset();
            asio::error_code ignored;
            acceptor_.close(ignored);
            pause_.cancel();
            const std::lock_guard<std::mutex> lock(mutex_);
            stopped_ = true;
            changed_.notify_all();
        }

        std::shared_ptr<rpc::detail::hub> home_;
        std::shared_ptr<io_thread> io_;
        server_options options_;
        acceptor acceptor_;
        asio::steady_timer pause_;
        std::optional<socket_file> file_;
        std::shared_ptr<const void> seat_ = std::make_shared<char>(); // Each connection holds a copy.
        std::atomic<bool> stopping_{false};
        std::mutex mutex_;
        std::condition_variable changed_;
        bool stopped_ = false;
    };
}
