#pragma once

#include "../base/config.hpp"

#include <string>
#include <string_view>

namespace ts2cpp::json::detail
{
    /// Lays out compact JSON text as JSON.stringify does. The text may come in pieces cut anywhere.
    class indenter
    {
    public:
        explicit indenter(std::size_t spaces) : spaces_(spaces) {}

        TS2CPP_NOINLINE void append(std::string& out, std::string_view compact)
        {
            std::size_t copied = 0;
            const auto copy_up_to = [&](std::size_t end) {
                out.append(compact.data() + copied, end - copied);
                copied = end;
            };
            for (std::size_t at = 0; at < compact.size(); ++at)
            {
                const char c = compact[at];
                if (within_ != place::outside)
                {
                    within_ = within_ == place::escape ? place::string
                              : c == '\\'              ? place::escape
                              : c == '"'               ? place::outside
                                                       : place::string;
                    continue;
                }
                const bool opened = last_ == '[' || last_ == '{';
                const bool closes = c == ']' || c == '}';
                depth_ = depth_ + (opened ? 1 : 0) - (closes ? 1 : 0);
                if (opened != closes || last_ == ',' || last_ == ':')
                {
                    copy_up_to(at);
                    if (last_ != ':') out.push_back('\n');
                    out.append(last_ == ':' ? 1 : depth_ * spaces_, ' ');
                }
                if (c == '"') within_ = place::string;
                last_ = c;
            }
            copy_up_to(compact.size());
        }

    private:
        enum class place : unsigned char
        {
            outside,
            string,
            escape,
        };

        std::size_t spaces_;
        std::size_t depth_ = 0;
        place within_ = place::outside;
        char last_ = 0; // The last character outside a string.
    };
}
