// A document as a series of events, from a whole text or from chunks.
#pragma once

#include "detail/stream/event_reader.hpp"

namespace ts2cpp::json
{
    /// A handler that ignores every event. Derive from it and declare the ones you want; nothing is virtual. Each may
    /// return `bool`, where false stops reading, or nothing. A view lasts only for the call.
    struct sax_handler
    {
        static void null() {}
        static void boolean(bool /*value*/) {}
        /// `number.get<T>()` gives it exactly, whether it is an integer of 64 bits or a double.
        static void number(const value& /*number*/) {}
        static void string(std::string_view /*text*/) {}
        static void begin_array() {}
        static void end_array() {}
        static void begin_object() {}
        static void key(std::string_view /*text*/) {}
        static void end_object() {}
    };

    /// Sends a handler the events of a document that arrives in chunks, cut at any byte. It keeps only the token that
    /// it is in and the keys above that. Every way of cutting gives the events and the error of sax_parse().
    template <class Handler>
    class sax_parser
    {
    public:
        /// `handler` must outlive the parser.
        explicit sax_parser(Handler& handler, const parse_options& options = {}) : handler_(handler), reader_(options)
        {
        }

        /// Reads on. After an error, every call returns it again; after the handler has stopped, input is ignored.
        result<void> feed(std::string_view chunk)
        {
            if (!is_stopped_ && reader_.outcome) reader_.refill().feed(chunk);
            return deliver();
        }

        /// Says that the input is over, which is an error unless the document is complete. No feed() may follow.
        result<void> finish()
        {
            reader_.refill().finish();
            return deliver();
        }

        /// Whether the handler has stopped the reading.
        bool stopped() const noexcept { return is_stopped_; }

    private:
        template <class Other>
        friend result<bool> try_sax_parse(std::string_view, Other&&, const parse_options&);

        template <class Call>
        void send(Call call)
        {
            if constexpr (std::is_void_v<decltype(call())>) call();
            else is_stopped_ = !call();
        }

        result<void> deliver()
        {
            using detail::event;
            while (!is_stopped_)
            {
                switch (reader_.next())
                {
                case event::arrived: break;
                case event::null: send([this] { return handler_.null(); }); break;
                case event::boolean: send([this] { return handler_.boolean(reader_.truth); }); break;
                case event::number: send([this] { return handler_.number(detail::value_of(reader_.numeric)); }); break;
                case event::string: send([this] { return handler_.string(reader_.text); }); break;
                case event::key: send([this] { return handler_.key(reader_.text); }); break;
                case event::begin_array: send([this] { return handler_.begin_array(); }); break;
                case event::end_array: send([this] { return handler_.end_array(); }); break;
                case event::begin_object: send([this] { return handler_.begin_object(); }); break;
                case event::end_object: send([this] { return handler_.end_object(); }); break;
                default: return reader_.outcome;
                }
            }
            return {};
        }

        Handler& handler_;
        detail::event_reader_for<Handler> reader_;
        bool is_stopped_ = false;
    };

    /// Sends a handler the events of a document; see sax_handler. Returns true at its end, false if the handler
    /// stopped, or the first error in the text, after the events before it.
    template <class Handler>
    result<bool> try_sax_parse(std::string_view text, Handler&& handler, const parse_options& options)
    {
        sax_parser<std::remove_reference_t<Handler>> parser(handler, options);
        parser.reader_.refill().borrow(text);
        if (const result<void> delivered = parser.deliver(); !delivered) return delivered.error();
        return !parser.stopped();
    }

    /// The same with the default options.
    template <class Handler>
    result<bool> try_sax_parse(std::string_view text, Handler&& handler)
    {
        return json::try_sax_parse(text, handler, {});
    }

    /// The same as try_sax_parse(), but throws json::error.
    template <class Handler>
    bool sax_parse(std::string_view text, Handler&& handler, const parse_options& options = {})
    {
        return json::try_sax_parse(text, handler, options).value();
    }
}
