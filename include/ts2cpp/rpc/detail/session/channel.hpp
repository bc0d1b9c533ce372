// A connection as bytes: frames in, a bounded queue out, and the time limits on both.
#pragma once

#include "../wire/framer.hpp"
#include "endpoint_state.hpp"

namespace ts2cpp::rpc::detail
{
    class channel;

    /// Moves the bytes of one channel. The channel calls these with its lock held, so they only arrange for work.
    class transport
    {
    public:
        virtual ~transport() = default;
        virtual void start(std::shared_ptr<channel> served) = 0;
        /// After channel::received() has said no: call it again, with no bytes, and read on if it says yes.
        virtual void resume_reading() = 0;
        /// Call channel::next_output() until it gives nothing.
        virtual void output_ready() = 0;
        /// The last call. The channel has let go of the transport.
        virtual void close() = 0;
        /// None of the peer's calls is left. This may be said more than once.
        virtual void idle() {}
        /// Whether the output needs this very thread in order to move, so that it must not wait for room.
        virtual bool writes_on_this_thread() const { return false; }
    };

    inline error closed_error(std::string_view cause = "The connection is closed")
    {
        return {errc::closed, std::string(cause)};
    }

    /// Whatever leaves a callback or an object behind is virtual, here and in client_channel. It then runs the code of
    /// the module that made the connection, and a library that only used the connection may be unloaded.
    class channel : public std::enable_shared_from_this<channel>
    {
    public:
        channel(std::shared_ptr<endpoint_state> owner, frame_format format)
            : endpoint(std::move(owner)), format_(format), framer_(format, endpoint->limits.max_message_size)
        {
        }

        virtual ~channel() = default;

        const std::shared_ptr<endpoint_state> endpoint;

        /// Takes bytes from the peer, on one thread at a time. Says whether to read on. A channel that is closing
        /// reads on and drops the bytes, or two sides that close at once would wait for each other.
        bool received(std::string_view bytes)
        {
            if (takes_input()) framer_.feed(bytes);
            while (true)
            {
                std::unique_lock<std::mutex> lock(mutex_);
                paused_ = reading_ && needs_pause(false);
                if (paused_ || !reading_) return !paused_;
                const bool is_mid_message = has_more();
                lock.unlock();
                if (is_mid_message)
                {
                    deliver_more();
                    continue;
                }
                const std::optional<std::string_view> message = framer_.next();
                if (message) deliver(*message, framer_.has_other_charset());
                else if (!framer_.failure()) return true;
                else on_framing_error(*framer_.failure());
            }
        }

        /// The same for one whole message, in the format `packets`. Only after the last call has said yes.
        bool received_message(std::string_view message)
        {
            // No bytes at all would pass for no message, and get no error.
            if (message.size() <= endpoint->limits.max_message_size) return received(message.empty() ? " " : message);
            refuse_oversized();
            return true;
        }

        /// The peer will send no more, but may still be listening. Called in the place of received().
        void input_ended()
        {
            if (!takes_input()) return;
            framer_.finish();
            if (const auto last = framer_.next()) deliver(*last, framer_.has_other_charset());
            while (deliver_more()) continue; // There is no reading left to pause.
            if (framer_.failure()) on_framing_error(*framer_.failure());
            else end(close_mode::input_ended, nullptr);
        }

        /// For a transport that learns the size of a message before it reads it.
        void refuse_oversized() { refuse(message_too_large(endpoint->limits.max_message_size)); }

        /// Sends the peer an error and reads no more. The calls that have arrived are answered.
        void refuse(const error& reason)
        {
            if (takes_input()) on_framing_error(reason);
        }

        /// Nothing more can be sent or received. No cause means that the peer closed in good order.
        void lost(std::string_view cause = {})
        {
            const error reason = closed_error(cause);
            end(close_mode::lost, cause.empty() ? nullptr : &reason);
        }

        /// Nothing more can be sent. The transport goes on with the input that has arrived, waits for no more, and then
        /// calls input_ended() or lost(). No cause means that the peer closed in good order.
        void output_failed(std::string_view cause)
        {
            const error reason = closed_error(cause);
            end(close_mode::output_failed, cause.empty() ? nullptr : &reason);
        }

        /// The peer has closed for good, though some of its input may be unread. That is in good order, unless a write
        /// is under way: it is left to fail and give the reason, so a transport repeats this until it is closed.
        void hung_up()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (writing_ || !writable_) return;
            lock.unlock();
            end(close_mode::output_failed, nullptr);
        }

        /// Notes that `written` bytes of the last answer are gone, and gives those to write next. They stay valid
        /// until the next call.
        std::string_view next_output(std::size_t written)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (written > 0) note_written(written);
            if (sent_ == sending_.size())
            {
                clear_buffer(sending_);
                sending_.swap(queue_);
                sent_ = 0;
                reply_bytes_sending_ = std::exchange(reply_bytes_queued_, 0);
            }
            writing_ = writable_ && !sending_.empty();
            update();
            return writing_ ? std::string_view(sending_).substr(sent_) : std::string_view();
        }

        bool is_open()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return reading_ && writable_;
        }

        /// Whether every call of the peer is over, and all output is written.
        bool is_idle()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return !serving() && !(writable_ && queued() > 0);
        }

        /// Why the connection is ending, unless it does so in good order.
        std::optional<error> close_reason()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return reason_;
        }

        /// Whether the connection has closed in a way that cancels the peer's requests.
        bool has_cancelled_requests()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return !writable_ || !lingering_;
        }

        void keep_alive()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            note_activity(idle_reset::by_hand);
        }

    protected:
        enum class close_mode
        {
            input_ended,   // Calls that have arrived are served.
            output_failed, // Notifications are, and replies to calls of ours are still read.
            local,         // Calls are cancelled, but what is queued is sent.
            lost,          // Nothing more is sent or read.
        };

        // Called without the lock.
        virtual void deliver(std::string_view message, bool has_other_charset) = 0;
        virtual bool deliver_more() = 0; // The next part of that message, if it has parts. False after the last.
        virtual void on_framing_error(const error& framing_error) = 0;
        virtual void end(close_mode how, const error* reason) = 0;
        // Called with it.
        virtual bool has_more() const = 0;
        virtual bool needs_pause(bool paused) const = 0;
        virtual bool serving() const = 0; // A call of the peer is in flight, or a hook is due.
        virtual bool busy() const = 0;    // That, or a call to the peer is.
        virtual void finished() = 0;

        std::mutex mutex_;            // Guards the derived class too. What follows is used with it held.
        std::optional<error> reason_; // Why the connection ended, unless it did so in good order.

        bool reading() const { return reading_; }
        bool writable() const { return writable_; }

        void attach(std::shared_ptr<transport> opened)
        {
            transport_ = std::move(opened);
            last_activity_ = clock::now();
            transport_->start(shared_from_this());
            if (writing_) transport_->output_ready();
            update();
            arm_watchdog();
        }

        void stop(close_mode how)
        {
            if (reading_ && writable_) last_progress_ = clock::now();
            reading_ = reading_ && how == close_mode::output_failed;
            writable_ = writable_ && how != close_mode::output_failed && how != close_mode::lost;
            lingering_ = lingering_ && how != close_mode::local;
            output_space_.notify_all();
            arm_watchdog();
        }

        /// A connection that is ending lingers on for as long as its calls keep ending too.
        void note_progress()
        {
            if (!reading_ || !writable_) last_progress_ = clock::now();
        }

        void note_activity(idle_reset cause)
        {
            const idle_reset mode = endpoint->limits.idle_resets_on;
            if (endpoint->limits.idle_timeout == duration::zero() || mode == idle_reset::never) return;
            if (mode == cause || mode == idle_reset::either || cause == idle_reset::by_hand)
                last_activity_ = clock::now();
        }

        /// Holds back a sender of its own accord. A handler goes on, since other connections wait for it.
        void wait_for_room(std::unique_lock<std::mutex>& lock)
        {
            if (has_threads && !held_resource::any_held() && transport_ && !transport_->writes_on_this_thread())
                output_space_.wait(lock, [this] { return !congested() || !writable_; });
        }

        /// Queues a message. `caused_by_peer` says that the peer's own messages led to it.
        bool enqueue(std::string_view message, bool caused_by_peer)
        {
            if (!writable_) return false;
            if (queued() > 0 && queued() >= endpoint->limits.max_queued_output) return overflow();
            if (queued() == 0) last_progress_ = clock::now();
            const std::size_t before = queue_.size();
            append_frame(queue_, format_, message);
            if (caused_by_peer) reply_bytes_queued_ += queue_.size() - before;
            if (!std::exchange(writing_, true) && transport_) transport_->output_ready();
            if (congested() || !reading_) arm_watchdog();
            return true;
        }

        /// Whether replies are piling up, so that reading more requests would only add to them.
        bool replies_backed_up() const
        {
            return writable_ &&
                   reply_bytes_queued_ + (std::min)(reply_bytes_sending_, sending_.size() - sent_) > high_water();
        }

        /// Acts on whatever has changed: resumes reading, or closes the transport once all is done.
        void update()
        {
            if (!transport_) return;
            if (paused_ && !(reading_ && needs_pause(true)))
            {
                paused_ = false;
                transport_->resume_reading();
            }
            if (!serving()) transport_->idle();
            if (reading_ || busy() || (writable_ && queued() > 0)) return;
            writable_ = false;
            output_space_.notify_all();
            endpoint->timers->cancel(watchdog_);
            std::exchange(transport_, nullptr)->close();
            finished();
        }

    private:
        bool takes_input()
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            return reading_;
        }

        std::size_t queued() const { return queue_.size() + sending_.size() - sent_; }
        std::size_t high_water() const { return endpoint->limits.max_queued_output / 4; }
        bool congested() const { return queued() > high_water(); }

        void note_written(std::size_t size)
        {
            sent_ += size;
            last_progress_ = clock::now();
            note_activity(idle_reset::writes);
            if (!congested()) output_space_.notify_all();
        }

        virtual bool overflow()
        {
            stop(close_mode::lost);
            if (!reason_) reason_.emplace(errc::limit_exceeded, "The peer does not read what is sent to it");
            endpoint->timers->schedule({}, [self = shared_from_this()] { self->lost(); });
            return false;
        }

        struct deadline
        {
            clock::time_point when = (clock::time_point::max)();
            close_mode how = close_mode::local;
            const char* cause = nullptr;
        };

        deadline next_deadline() const
        {
            deadline first;
            const auto consider = [&](clock::time_point start, duration limit, close_mode how, const char* cause) {
                if (limit > duration::zero() && deadline_after(start, limit) < first.when)
                    first = {deadline_after(start, limit), how, cause};
            };
            if (reading_ && writable_)
                consider(last_activity_, endpoint->limits.idle_timeout, close_mode::local,
                         "The connection was idle too long");
            else if (lingering_)
                consider(last_progress_, endpoint->limits.linger, close_mode::local,
                         "The peer has left, and its calls go unanswered");
            if (writable_ && (reading_ ? congested() : queued() > 0))
                consider(last_progress_, endpoint->limits.write_timeout, close_mode::lost,
                         "The peer has stopped reading");
            return first;
        }

        /// Sets the timer for the first deadline. One that has since moved costs only a needless look.
        virtual void arm_watchdog()
        {
            const deadline next = next_deadline();
            if (!transport_ || next.cause == nullptr || (watchdog_.second != 0 && watchdog_.first <= next.when)) return;
            endpoint->timers->cancel(watchdog_);
            watchdog_ = endpoint->timers->schedule(next.when, [self = shared_from_this()] { self->check_deadline(); });
        }

        void check_deadline()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            endpoint->timers->cancel(std::exchange(watchdog_, {}));
            const deadline next = next_deadline();
            if (next.when > clock::now()) return arm_watchdog();
            lock.unlock();
            const error reason(errc::timed_out, next.cause);
            end(next.how, &reason);
        }

        const frame_format format_;
        framer framer_;
        std::shared_ptr<transport> transport_;
        std::condition_variable output_space_;
        std::string queue_;
        std::string sending_; // The transport reads this one without the lock.
        std::size_t sent_ = 0;
        std::size_t reply_bytes_queued_ = 0;
        std::size_t reply_bytes_sending_ = 0;
        clock::time_point last_activity_;
        clock::time_point last_progress_; // Since when the output, or the ending, has stood still.
        timer_queue::timer_id watchdog_;
        bool reading_ = true;
        bool paused_ = false;
        bool writable_ = true;
        bool writing_ = false;
        bool lingering_ = true;
    };
}
