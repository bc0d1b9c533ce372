#pragma once

#include "../dispatch/open_session.hpp"
#include "descriptor_io.hpp"
#include "hang_up.hpp"

#include <system_error>

namespace ts2cpp::rpc::detail
{
    /// A thread for each direction. They are detached, since not every system can interrupt them.
    class pipe_transport final : public transport, public std::enable_shared_from_this<pipe_transport>
    {
    public:
        pipe_transport(int input, int output, bool owned)
            : input_(input), output_(output), owned_(owned), io_(input, output, owned)
        {
        }

        ~pipe_transport() override
        {
            if (owned_) descriptor_io::close(input_);
        }

    private:
        void start(std::shared_ptr<channel> served) override
        {
            std::thread([self = shared_from_this(), served] { self->read_all(*served); }).detach();
            std::thread([self = shared_from_this(), served] { self->write_all(*served); }).detach();
        }

        void resume_reading() override { set_flag(may_read_); }
        void output_ready() override { set_flag(may_write_); }

        void close() override
        {
            set_flag(closed_);
            io_.interrupt();
        }

        void set_flag(bool& flag)
        {
            const std::lock_guard<std::mutex> lock(mutex_);
            flag = true;
            changed_.notify_all();
        }

        /// False once the transport is closed.
        bool await_flag(bool& flag)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            changed_.wait(lock, [&] { return flag || closed_; });
            flag = false;
            return !closed_;
        }

        /// The same for the reading thread, which watches meanwhile for the peer to leave.
        bool await_resumption(channel& served)
        {
            while (true)
            {
                std::unique_lock<std::mutex> lock(mutex_);
                if (changed_.wait_for(lock, hang_up_interval, [this] { return may_read_ || closed_; })) break;
                lock.unlock();
                check_output(served);
            }
            return await_flag(may_read_);
        }

        void check_output(channel& served)
        {
            std::unique_lock<std::mutex> lock(mutex_);
            if (output_closed_ || !has_hung_up(output_)) return;
            lock.unlock();
            served.hung_up();
        }

        static std::string last_error(const char* action) { return action + std::generic_category().message(errno); }

        void read_all(channel& served)
        {
            std::string buffer(io_piece_size, '\0');
            while (true)
            {
                const std::ptrdiff_t size = io_.read(input_, buffer.data());
                if (size == 0) break;
                if (size < 0) return served.lost(last_error("Cannot read: "));
                std::string_view bytes(buffer.data(), static_cast<std::size_t>(size));
                while (!served.received(std::exchange(bytes, {})))
                    if (!await_resumption(served)) return;
            }
            served.input_ended();
            check_output(served);
            await_resumption(served);
        }

        void write_all(channel& served)
        {
            descriptor_io::prepare_writing_thread();
            std::ptrdiff_t written = 0;
            while (written >= 0)
            {
                const std::string_view bytes = served.next_output(static_cast<std::size_t>(written));
                if (bytes.empty() && !await_flag(may_write_)) break;
                written = bytes.empty() ? 0 : io_.write(output_, bytes);
            }
            if (written < 0)
            {
                served.output_failed(last_error("Cannot write: "));
                if (!io_.stop_waiting()) served.lost();
            }
            set_flag(output_closed_);
            if (owned_ && output_ != input_) descriptor_io::close(output_);
        }

        const int input_;
        const int output_;
        const bool owned_;
        descriptor_io io_;
        std::mutex mutex_;
        std::condition_variable changed_;
        bool may_read_ = false;
        bool may_write_ = false;
        bool output_closed_ = false; // The descriptor may be closed, and its number be another's.
        bool closed_ = false;
    };

    inline connection connect_descriptors(const std::shared_ptr<endpoint_state>& endpoint, int input, int output,
                                          framing frames, const char* address, bool owned)
    {
        return start_session(open_session(endpoint, format_of(frames), {address, {}, {}, {}}),
                             std::make_shared<pipe_transport>(input, output, owned));
    }
}
