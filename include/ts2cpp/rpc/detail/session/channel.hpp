// A connection as bytes: frames in, a bounded queue out, and the time limits on both.
#pragma once

#include "../wire/framer.hpp"
#include "hub.hpp"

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
    };

    inline error closed_error(std::string_view cause = "The connection is closed")
    {
        return {errc::closed, std::string(cause)};
    }

    class channel : public std::enable_shared_from_this<channel>
    {
    public:
        channel(std::shared_ptr<hub> owner, frame_format format)
            : home(std::move(owner)), format_(format), framer_(format, home->limits.max_message_size)
        {
        }

        virtual ~channel() = default;

        const std::shared_ptr<hub> home;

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
                const bool is_amid_message = has_more();
                lock.unlock();
                if (is_amid_message)
                {
                    deliver_more();
                    continue;
                }
                const std::optional<std::string_view> message = framer_.next();
                if (message) deliver(*message, framer_.has_other_charset());
                else if (!framer_.failure()) return true;
                else break_off(*framer_.failure());
            }
        }

        /// The peer will send no more, but may still be listening. Called in the place of received().
        void input_ended()
        {
            if (!takes_input()) return;
            framer_.finish();
            if (const auto last = framer_.next()) deliver(*last, framer_.has_other_charset());
            while (deliver_more()) continue; // There is no reading left to pause.
            if (framer_.failure()) break_off(*framer_.failure());
            else end(ending::of_input, nullptr);
        }

        /// For a transport that learns the size of a message before it reads it.
        void refuse_oversized() { break_off(message_too_large(home->limits.max_message_size)); }

        /// Nothing more can be sent or received. No cause means that the peer closed in good order.
        void lost(std::string_view cause = {})
        {
            const error reason = closed_error(cause);
            end(ending::lost, cause.empty() ? nullptr : &reason);
        }

        /// Nothing more can be sent. The transport goes on with the input that has arrived, waits for no more, and then
        /// calls input_ended() or lost().
        void output_failed(std::string_view cause)
        {
            const error reason = closed_error(cause);
            end(ending::of_output, &reason);
        }

        /// The peer has closed for good, though some of its input may be unread. That is in good order, unless a write
        /// is under way: it is left to fail and give the reason, so a transport repeats this until it is closed.
        void hung_up()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (writing_ || !writable_) return;
            lock.unlock();
            end(ending::of_output, nullptr);
        }

        /// Notes that `written` bytes of the last answer are gone, and gives those to write next. They stay valid
        /// until the next call.
        std::string_view next_output(std::size_t written)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (written > 0) note_written(written);
            if (sent_ == sending_.size())
            {
                recycle(sending_);
                sending_.swap(queue_);
                sent_ = 0;
                provoked_sending_ = std::exchange(provoked_queue_, 0);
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

        /// Whether the connection has closed in a way that cancels the peer's requests.
        bool has_given_up()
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
        enum class ending
        {
            of_input,  // Calls that have arrived are served.
            of_output, // Notifications are, and replies to calls of ours are still read.
            by_us,     // Calls are cancelled, but what is queued is sent.
            lost,      // Nothing more is sent or read.
        };

        // Called without the lock.
        virtual void deliver(std::string_view message, bool has_other_charset) = 0;
        virtual bool deliver_more() = 0; // The next part of that message, if it has parts. False after the last.
        virtual void break_off(const error& framing_error) = 0;
        virtual void end(ending how, const error* reason) = 0;
        // Called with it.
        virtual bool has_more() const = 0;
        virtual bool needs_pause(bool paused) const = 0;
        virtual bool busy() const = 0;
        virtual void finished() = 0;

        std::mutex mutex_;            // Guards the derived class too. What follows is used with it held.
        std::optional<error> reason_; // Why the connection ended, unless it did so in good order.

        bool reading() const { return reading_; }
        bool writable() const { return writable_; }

        void attach(std::shared_ptr<transport> carrier)
        {
            transport_ = std::move(carrier);
            active_at_ = clock::now();
            transport_->start(shared_from_this());
            if (writing_) transport_->output_ready();
            update();
            watch();
        }

        void stop(ending how)
        {
            if (reading_ && writable_) moved_at_ = clock::now();
            reading_ = reading_ && how == ending::of_output;
            writable_ = writable_ && how != ending::of_output && how != ending::lost;
            lingering_ = lingering_ && how != ending::by_us;
            room_.notify_all();
            watch();
        }

        /// A connection that is ending lingers on for as long as its calls keep ending too.
        void note_progress()
        {
            if (!reading_ || !writable_) moved_at_ = clock::now();
        }

        void note_activity(idle_reset cause)
        {
            const idle_reset mode = home->limits.idle_resets_on;
            if (home->limits.idle_timeout == duration::zero() || mode == idle_reset::never) return;
            if (mode == cause || mode == idle_reset::either || cause == idle_reset::by_hand) active_at_ = clock::now();
        }

        /// Holds back a sender of its own accord. A handler goes on, since other connections wait for it.
        void wait_for_room(std::unique_lock<std::mutex>& lock)
        {
            if (!hold::any() && transport_) room_.wait(lock, [this] { return !congested() || !writable_; });
        }

        /// Queues a message. `provoked` says that the peer's own messages led to it.
        bool enqueue(std::string_view message, bool provoked)
        {
            if (!writable_) return false;
            if (queued() > 0 && queued() >= home->limits.max_queued_output) return overflow();
            if (queued() == 0) moved_at_ = clock::now();
            const std::size_t before = queue_.size();
            append_frame(queue_, format_, message);
            if (provoked) provoked_queue_ += queue_.size() - before;
            if (!std::exchange(writing_, true) && transport_) transport_->output_ready();
            if (congested() || !reading_) watch();
            return true;
        }

        /// Whether replies are piling up, so that reading more requests would only add to them.
        bool replies_backed_up() const
        {
            return writable_ && provoked_queue_ + (std::min)(provoked_sending_, sending_.size() - sent_) > high_water();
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
            if (reading_ || busy() || (writable_ && queued() > 0)) return;
            writable_ = false;
            room_.notify_all();
            home->timers->cancel(watchdog_);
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
        std::size_t high_water() const { return home->limits.max_queued_output / 4; }
        bool congested() const { return queued() > high_water(); }

        void note_written(std::size_t size)
        {
            sent_ += size;
            moved_at_ = clock::now();
            note_activity(idle_reset::writes);
            if (!congested()) room_.notify_all();
        }

        bool overflow()
        {
            stop(ending::lost);
            if (!reason_) reason_.emplace(errc::limit_exceeded, "The peer does not read what is sent to it");
            home->timers->at({}, [self = shared_from_this()] { self->lost(); });
            return false;
        }

        struct deadline
        {
            clock::time_point when = (clock::time_point::max)();
            ending how = ending::by_us;
            const char* cause = nullptr;
        };

        deadline next_deadline() const
        {
            deadline first;
            const auto consider = [&](clock::time_point start, duration limit, ending how, const char* cause) {
                if (limit > duration::zero() && after(start, limit) < first.when)
                    first = {after(start, limit), how, cause};
            };
            if (reading_ && writable_)
                consider(active_at_, home->limits.idle_timeout, ending::by_us, "The connection was idle too long");
            else if (lingering_)
                consider(moved_at_, home->limits.linger, ending::by_us,
                         "The peer has left, and its calls go unanswered");
            if (writable_ && (reading_ ? congested() : queued() > 0))
                consider(moved_at_, home->limits.write_timeout, ending::lost, "The peer has stopped reading");
            return first;
        }

        /// Sets the timer for the first deadline. One that has since moved costs only a needless look.
        void watch()
        {
            const deadline next = next_deadline();
            if (!transport_ || next.cause == nullptr || (watchdog_.second != 0 && watchdog_.first <= next.when)) return;
            home->timers->cancel(watchdog_);
            watchdog_ = home->timers->at(next.when, [self = shared_from_this()] { self->check_deadline(); });
        }

        void check_deadline()
        {
            std::unique_lock<std::mutex> lock(mutex_);
            home->timers->cancel(std::exchange(watchdog_, {}));
            const deadline next = next_deadline();
            if (next.when > clock::now()) return watch();
            lock.unlock();
            const error reason(errc::timed_out, next.cause);
            end(next.how, &reason);
        }

        const frame_format format_;
        framer framer_;
        std::shared_ptr<transport> transport_;
        std::condition_variable room_;
        std::string queue_;
        std::string sending_; // The transport reads this one without the lock.
        std::size_t sent_ = 0;
        std::size_t provoked_queue_ = 0;
        std::size_t provoked_sending_ = 0;
        clock::time_point active_at_;
        clock::time_point moved_at_; // Since when the output, or the ending, has stood still.
        timers::ticket watchdog_;
        bool reading_ = true;
        bool paused_ = false;
        bool writable_ = true;
        bool writing_ = false;
        bool lingering_ = true;
    };
}
