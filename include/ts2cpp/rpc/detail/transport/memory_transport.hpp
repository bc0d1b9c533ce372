#pragma once

#include "../session/channel.hpp"

namespace ts2cpp::rpc::detail
{
    /// One direction of a pair. All its work is done on the sending endpoint's timer thread.
    class memory_pipe : public std::enable_shared_from_this<memory_pipe>
    {
    public:
        memory_pipe(const std::shared_ptr<channel>& from, const std::shared_ptr<channel>& to)
            : from_(from), to_(to), worker_(from->endpoint->timers)
        {
        }

        void post_pump()
        {
            worker_->schedule({}, [self = shared_from_this()] { self->pump(); });
        }

        void post_close()
        {
            worker_->schedule({}, [to = to_] {
                if (const std::shared_ptr<channel> receiver = to.lock()) receiver->lost();
            });
        }

    private:
        void pump()
        {
            constexpr std::size_t piece_size = std::size_t{64} << 10;
            const std::shared_ptr<channel> sender = from_.lock();
            const std::shared_ptr<channel> receiver = to_.lock();
            if (!sender || !receiver || (handed_over_ > 0 && !receiver->received({}))) return;
            // Bytes count as written once the receiver has dealt with them, so none is lost when the sender closes.
            const std::string_view piece = sender->next_output(handed_over_).substr(0, piece_size);
            handed_over_ = piece.size();
            if (!piece.empty() && receiver->received(piece)) post_pump();
        }

        std::weak_ptr<channel> from_;
        std::weak_ptr<channel> to_;
        std::shared_ptr<timer_queue> worker_;
        std::size_t handed_over_ = 0;
    };

    class memory_transport final : public transport
    {
    public:
        memory_transport(std::shared_ptr<memory_pipe> in, std::shared_ptr<memory_pipe> out)
            : in_(std::move(in)), out_(std::move(out))
        {
        }

    private:
        void start(std::shared_ptr<channel>) override {}
        void resume_reading() override { in_->post_pump(); }
        void output_ready() override { out_->post_pump(); }
        void close() override { out_->post_close(); }

        std::shared_ptr<memory_pipe> in_;
        std::shared_ptr<memory_pipe> out_;
    };
}
