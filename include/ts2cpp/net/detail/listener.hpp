#pragma once

#include "../options.hpp"
#include "accept_loop.hpp"
#include "folder_lock.hpp"
#include "socket_file.hpp"
#include "socket_transport.hpp"

namespace ts2cpp::net::detail
{
    class listener : public accept_loop<standalone_asio, acceptor, socket>
    {
    public:
        listener(const std::shared_ptr<rpc::detail::endpoint_state>& endpoint, address wanted,
                 const server_options& options)
            : accept_loop(endpoint, options.max_connections), where(std::move(wanted)), options_(options)
        {
        }

        address where;

        asio::error_code start()
        {
            asio::error_code problem;
            for (const socket_address& resolved : resolve(io_->context, where, problem))
            {
                problem = listen_at(resolved);
                if (problem) continue;
                start_accepting();
                break;
            }
            return problem;
        }

    private:
        asio::error_code listen_at(const socket_address& resolved)
        {
            const bool is_tcp = where.kind == address::family::tcp;
            asio::error_code problem = open(protocol_of(where, resolved), is_tcp);
            if (problem) return problem;
            const auto lock = is_tcp ? nullptr : std::make_unique<folder_lock>(where.name);
            acceptor_.bind(resolved, problem);
            if (!is_tcp && problem == asio::error::address_in_use && remove_stale_socket(io_->context, where, resolved))
                acceptor_.bind(resolved, problem);
            if (!is_tcp && !problem) file_.emplace(where.name, options_.permissions, problem);
            if (!problem) acceptor_.listen(acceptor::max_listen_connections, problem);
            if (is_tcp && !problem) where = tcp_address_of(acceptor_.local_endpoint(problem));
            return problem;
        }

        void serve(socket accepted, std::shared_ptr<const void> token) override
        {
            open_connection(endpoint_, io_, std::move(accepted), where, options_.framing, std::move(token));
        }

        void before_closing() override { file_.reset(); }

        server_options options_;
        std::optional<socket_file> file_;
    };
}
