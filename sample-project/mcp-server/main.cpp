// A server of the Model Context Protocol. Its tools, with their descriptions and schemas, are the methods in primes.ts.
#include "primes.hpp"

#include <iostream>
#include <ts2cpp/rpc.hpp>
#include <ts2cpp/rpc/mcp.hpp>

namespace rpc = ts2cpp::rpc;

namespace
{
    constexpr std::int64_t steps_between_checks = 1 << 16;

    /// The least factor of `n` that is no less than `from`. It gives up if the client withdraws its call.
    std::int64_t least_factor(std::int64_t n, std::int64_t from = 2)
    {
        for (std::int64_t divisor = from; divisor <= n / divisor; ++divisor)
        {
            if (n % divisor == 0) return divisor;
            if (divisor % steps_between_checks == 0) rpc::context::current()->cancellation().throw_if_cancelled();
        }
        return n;
    }

    struct Calculator : PrimesHandler
    {
        Factorization factor(std::int64_t n) override
        {
            Factorization found;
            for (std::int64_t rest = n, prime = 2; rest > 1;)
            {
                prime = least_factor(rest, prime);
                std::int64_t exponent = 0;
                for (; rest % prime == 0; rest /= prime) ++exponent;
                found.factors.push_back({prime, exponent});
            }
            found.isPrime = found.factors.front().prime == n;
            return found;
        }

        Census count(const Range& range) override
        {
            const std::int64_t from = *range.from;
            const std::int64_t to = range.to;
            // The model gets to read this, and can try again.
            if (from > to) throw std::invalid_argument("\"from\" must not be greater than \"to\"");
            const rpc::context& call = *rpc::context::current();
            Census census;
            for (std::int64_t n = from; n <= to; ++n)
            {
                if ((n - from) % steps_between_checks == 0)
                {
                    call.cancellation().throw_if_cancelled();
                    call.progress(json::value{{"progress", n - from}, {"total", to - from + 1}});
                }
                if (n < 2 || least_factor(n) != n) continue;
                ++census.primes;
                census.largest = n;
            }
            return census;
        }
    };
}

int main()
{
    rpc::endpoint server({rpc::mcp_envelope()});
    rpc::serve_mcp_tools<Primes>(server, Calculator(), "primes", "1.0.0");
    const std::optional<rpc::error> failure = rpc::connect_stdio(server).wait();
    if (failure) std::cerr << failure->what() << '\n';
    return failure ? 1 : 0;
}
