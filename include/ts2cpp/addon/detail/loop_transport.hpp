#pragma once

#include "../../rpc/detail/transport/close_code.hpp"
#include "../../rpc/detail/transport/inbox.hpp"

namespace ts2cpp::addon::detail
{
    /// A connection whose peer lives on an event loop. Other threads only wake the loop, once for all that has
    /// happened since its last turn. This part knows nothing of Node.js, so that ThreadSanitizer can test it.
    class loop_transport : public rpc::detail::transport
    {
    public:
        // These are for the loop's thread.

        void receive(std::string_view message)
        {
            inbox_.add(*channel_, message);
            update_hold();
        }

        void peer_closed()
        {
            is_closing_ = true;
            inbox_.end(*channel_, {});
            hold(true);
            wake();
        }

        /// Whether the connection keeps the loop alive even with nothing to do.
        void keep_alive(bool wanted)
        {
            is_kept_ = wanted;
            update_hold();
        }

        /// Does what wake_loop() was called for. False once the connection is over.
        bool take_turn()
        {
            is_woken_ = false;
            if (may_read_.exchange(false)) inbox_.resume(*channel_);
            awaits_idle_ = false;
            deliver_output();
            const bool is_over = is_closed_;
            if ((is_over || is_closing_) && !std::exchange(has_told_closed_, true))
            {
                const std::optional<rpc::error> reason = channel_->close_reason();
                deliver_close(reason ? reason->message : "", rpc::detail::close_code_of(reason));
            }
            update_hold();
            return !is_over;
        }

    protected:
        /// Has take_turn() called soon. Called from any thread, perhaps with the channel's lock held.
        virtual void wake_loop() = 0;
        virtual void hold_loop(bool held) = 0;
        virtual void deliver(std::string_view message) = 0;
        virtual void deliver_close(std::string_view reason, std::uint16_t code) = 0;

        /// Ends the connection without another turn. A turn is what resumes reading, so messages that wait are dropped.
        void lose(std::string_view cause) { channel_->lost(cause); }

    private:
        void start(std::shared_ptr<rpc::detail::channel> served) override
        {
            channel_ = std::move(served);
            wake();
        }

        void output_ready() override { wake(); }

        void resume_reading() override
        {
            may_read_ = true;
            wake();
        }

        void close() override
        {
            is_closed_ = true;
            wake();
        }

        void idle() override
        {
            if (awaits_idle_ && awaits_idle_.exchange(false)) wake();
        }

        bool writes_on_this_thread() const override { return std::this_thread::get_id() == loop_thread_; }

        void wake()
        {
            if (!is_woken_.exchange(true)) wake_loop();
        }

        /// Only what is queued now, so that a steady stream of events leaves the loop time for other work.
        void deliver_output()
        {
            std::string_view output = channel_->next_output(0);
            const std::size_t size = output.size();
            while (!output.empty()) deliver(rpc::detail::take_packet(output));
            if (size > 0 && !channel_->next_output(size).empty()) wake();
        }

        /// Keeps the loop alive for just as long as the endpoint owes it something.
        void update_hold()
        {
            awaits_idle_ = true; // First, or the last call could end unnoticed in between.
            const bool is_idle = inbox_.is_empty() && channel_->is_idle();
            if (is_idle) awaits_idle_ = false;
            hold(!is_idle || is_kept_ || is_woken_);
        }

        void hold(bool held)
        {
            if (std::exchange(is_held_, held) != held) hold_loop(held);
        }

        const std::thread::id loop_thread_ = std::this_thread::get_id();
        std::shared_ptr<rpc::detail::channel> channel_;
        rpc::detail::inbox inbox_;
        std::atomic<bool> is_woken_{false};
        std::atomic<bool> may_read_{false};
        std::atomic<bool> is_closed_{false};
        std::atomic<bool> awaits_idle_{false};
        bool is_held_ = true;
        bool is_kept_ = false;
        bool is_closing_ = false;
        bool has_told_closed_ = false;
    };
}
