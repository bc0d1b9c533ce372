#pragma once

#include "../../carrier_options.hpp"
#include "inbox.hpp"

namespace ts2cpp::rpc::detail
{
    /// Calls the functions of an rpc::carrier in tasks: on a thread of its own, or wherever `post` takes them.
    class carrier_transport final : public transport, public std::enable_shared_from_this<carrier_transport>
    {
    public:
        carrier_transport(std::function<void(std::string)> send, carrier_options options)
            : send_(std::move(send)), options_(std::move(options)), has_loop_(options_.post != nullptr)
        {
        }

        bool receive(std::string_view message) { return inbox_.add(*channel_, message); }

        void peer_closed(std::string_view cause)
        {
            is_open_ = false;
            inbox_.end(*channel_, cause);
        }

        /// Returns when none of the user's functions is running on another thread. None starts afterwards.
        void detach()
        {
            peer_closed({});
            for (std::recursive_mutex* guard : {&posting_, &calling_})
                const std::lock_guard<std::recursive_mutex> wait_for_it(*guard);
            worker_->stop();
        }

    private:
        using step = void (carrier_transport::*)();

        /// After so many bytes a task lets others have the event loop.
        static constexpr std::size_t bytes_per_task = std::size_t{64} << 10;

        void start(std::shared_ptr<channel> served) override { channel_ = std::move(served); }
        void output_ready() override { run_later(&carrier_transport::send_some); }
        void close() override { run_later(&carrier_transport::tell_closed); }

        // Not in a task, since those end with the peer and may be held back.
        void resume_reading() override
        {
            channel_->endpoint->timers->schedule({}, [self = shared_from_this()] {
                if (self->inbox_.resume(*self->channel_)) self->run_later(&carrier_transport::tell_resumed);
            });
        }

        bool writes_on_this_thread() const override { return has_loop_ && loop_thread_ == std::this_thread::get_id(); }

        void run_later(step next)
        {
            if (!is_open_) return;
            const std::function<void()> task = [self = shared_from_this(), next] {
                self->loop_thread_ = std::this_thread::get_id();
                self->call_user(self->calling_, [&] { ((*self).*next)(); });
            };
            if (!has_loop_) worker_->post(task);
            else // The channel's lock may be held here, and the user's code must not run under it.
                channel_->endpoint->timers->schedule({}, [self = shared_from_this(), task] {
                    self->call_user(self->posting_, [&] { self->options_.post(task); });
                });
        }

        template <class Action>
        void call_user(std::recursive_mutex& guard, const Action& action)
        {
            const std::lock_guard<std::recursive_mutex> lock(guard);
            if (!is_open_) return;
            if (const std::optional<error> thrown = catch_error(action))
                inbox_.end(*channel_, "Cannot send: " + thrown->message);
        }

        void send_some()
        {
            std::string_view output = channel_->next_output(0);
            for (std::size_t total = 0; !output.empty() && is_open_;)
            {
                if (total >= bytes_per_task) return run_later(&carrier_transport::send_some);
                const std::size_t before = output.size();
                send_(std::string(take_packet(output)));
                total += before - output.size();
                output = channel_->next_output(before - output.size());
            }
        }

        void tell_resumed()
        {
            if (options_.resume) options_.resume();
        }

        void tell_closed()
        {
            is_open_ = false;
            if (options_.close) catch_and_log(options_.close);
        }

        const std::function<void(std::string)> send_;
        const carrier_options options_;
        const bool has_loop_;
        const std::shared_ptr<scheduler> worker_ = std::make_shared<scheduler>(1);
        std::shared_ptr<channel> channel_;
        inbox inbox_;
        std::atomic<bool> is_open_{true};
        std::atomic<std::thread::id> loop_thread_{std::this_thread::get_id()};
        // Held while the user's code runs, which may destroy the carrier. A slow task must not hold up the timers.
        std::recursive_mutex calling_;
        std::recursive_mutex posting_;
    };
}
