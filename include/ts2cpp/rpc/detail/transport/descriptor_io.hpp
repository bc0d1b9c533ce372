// Blocking reads and writes on a pair of file descriptors, as POSIX and Windows each have them.
#pragma once

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstddef>
#include <cstdlib>
#include <string_view>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#else
#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <unistd.h>
#endif

namespace ts2cpp::rpc::detail
{
    inline constexpr std::size_t io_piece_size = std::size_t{64} << 10;

#ifdef _WIN32
    /// A blocked read or write cannot be interrupted here: its thread ends when the peer closes its side.
    class descriptor_io
    {
    public:
        descriptor_io(int input, int output, bool)
        {
            (void)::_setmode(input, _O_BINARY);
            (void)::_setmode(output, _O_BINARY);
        }

        static void prepare_writing_thread() {}
        static void close(int descriptor) { (void)::_close(descriptor); }
        void interrupt() {}
        bool stop_waiting() { return false; }

        std::ptrdiff_t read(int input, char* buffer)
        {
            return ::_read(input, buffer, static_cast<unsigned>(io_piece_size));
        }

        std::ptrdiff_t write(int output, std::string_view bytes)
        {
            const int count =
                ::_write(output, bytes.data(), static_cast<unsigned>((std::min)(bytes.size(), io_piece_size)));
            // The C library calls this "Invalid argument".
            constexpr unsigned long pipe_is_closing = 232;
            if (count < 0 && _doserrno == pipe_is_closing) errno = EPIPE;
            return count;
        }
    };
#else
    /// read() and write() give the number of bytes, or -1 with errno set.
    class descriptor_io
    {
    public:
        descriptor_io(int, int output, bool owned)
        {
            // The flags of standard output are shared with other processes, so those are left alone.
            if (owned) (void)::fcntl(output, F_SETFL, ::fcntl(output, F_GETFL) | O_NONBLOCK);
#ifdef F_SETNOSIGPIPE
            (void)::fcntl(output, F_SETNOSIGPIPE, 1);
#endif
#ifdef __linux__
            if (::pipe2(wake_pipe_, O_CLOEXEC) != 0) wake_pipe_[0] = wake_pipe_[1] = -1;
#else
            if (::pipe(wake_pipe_) != 0) wake_pipe_[0] = wake_pipe_[1] = -1;
            for (const int end : wake_pipe_) (void)::fcntl(end, F_SETFD, FD_CLOEXEC);
#endif
        }

        descriptor_io(const descriptor_io&) = delete;
        descriptor_io& operator=(const descriptor_io&) = delete;

        ~descriptor_io()
        {
            for (const int end : wake_pipe_) close(end);
        }

        /// Makes a write to a peer that has gone an error instead of a signal, for this thread alone.
        static void prepare_writing_thread()
        {
            sigset_t blocked;
            sigemptyset(&blocked);
            sigaddset(&blocked, SIGPIPE);
            (void)::pthread_sigmask(SIG_BLOCK, &blocked, nullptr);
        }

        static void close(int descriptor) { (void)::close(descriptor); }

        /// Makes every read and write fail, now and later.
        void interrupt()
        {
            interrupted_.store(true);
            stop_waiting();
        }

        /// Makes them fail where they would have to wait, and says whether it could.
        bool stop_waiting() { return ::write(wake_pipe_[1], "", 1) == 1; }

        std::ptrdiff_t read(int input, char* buffer)
        {
            return when_ready(input, POLLIN, [&] { return ::read(input, buffer, io_piece_size); });
        }

        std::ptrdiff_t write(int output, std::string_view bytes)
        {
            return when_ready(output, POLLOUT,
                              [&] { return ::write(output, bytes.data(), (std::min)(bytes.size(), io_piece_size)); });
        }

    private:
        template <class Transfer>
        std::ptrdiff_t when_ready(int descriptor, short event, const Transfer& transfer)
        {
            // poll() would pass over a negative descriptor, and wait for ever.
            if (descriptor < 0) return transfer();
            while (true)
            {
                pollfd watched[] = {{descriptor, event, 0}, {wake_pipe_[0], POLLIN, 0}};
                const bool ready = ::poll(watched, 2, -1) > 0;
                if (ready && (interrupted_.load() || watched[0].revents == 0))
                {
                    errno = ECANCELED;
                    return -1;
                }
                const std::ptrdiff_t count = ready ? transfer() : -1;
                if (count >= 0 || (errno != EINTR && errno != EAGAIN)) return count;
            }
        }

        int wake_pipe_[2] = {-1, -1};
        std::atomic<bool> interrupted_{false};
    };
#endif
}
