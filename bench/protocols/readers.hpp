// What a translation unit with a generated type hands to main.cpp. run.js writes one for each protocol.
#pragma once

#include "../measure.hpp"

#include <memory>
#include <ts2cpp/json.hpp>

namespace bench
{
    struct reader
    {
        std::string library;
        std::vector<std::string> protocols; // Empty for one that takes any.
        void (*read)(const std::string& text);
        /// Reads `text`, and gives a function that writes the value.
        std::function<void(std::string&)> (*writer_of)(const std::string& text);
    };

    std::vector<reader>& readers();

    /// Static, since each unit may have its own version of the runtime.
    template <class T>
    static bool enter(const char* library, std::vector<std::string> protocols)
    {
        namespace json = ts2cpp::json;
        const auto read = [](const std::string& text) { keep(json::parse<T>(text)); };
        const auto writer_of = [](const std::string& text) -> std::function<void(std::string&)> {
            const std::shared_ptr<const T> item(new T(json::parse<T>(text))); // NOLINT: make_shared would move it.
            return [item](std::string& out) { json::serialize_into(out, *item).value(); };
        };
        readers().push_back({library, std::move(protocols), read, writer_of});
        return true;
    }
}
