// Compact text for a value that is known to be valid, a little at a time. Only the containers that can be large are
// taken apart here; everything else goes to the ordinary writer whole.
#pragma once

#include "../../serialize.hpp"

namespace ts2cpp::json::detail
{
    class chunk_writer
    {
    public:
        chunk_writer() = default;
        chunk_writer(const chunk_writer&) = delete;
        chunk_writer& operator=(const chunk_writer&) = delete;

        ~chunk_writer()
        {
            while (!done()) pop();
        }

        /// What has been written, for the caller to take.
        std::string text;

        bool done() const noexcept { return top_ == nullptr; }

        /// Writes the next entry of the innermost open container, or else its end.
        void step()
        {
            if (top_->write_next(*this)) return;
            text += top_->closer;
            is_first_ = is_first_ && *top_->closer == '\0';
            pop();
        }

        /// Writes a scalar, or opens a container for step() to go on with.
        template <class Rule = no_rule, class T>
        void write(const T& item)
        {
            constexpr category form = category_of<T>;
            if constexpr (form == category::structure) open_struct(item);
            else if constexpr (form == category::map) open<kind::object, Rule>(item.begin(), item.end());
            else if constexpr (form == category::sequence || form == category::set)
                open<kind::array, Rule>(item.begin(), item.end());
            else if constexpr (form == category::named) write<if_has_form<rule_of_base<Rule, T>>, base_of<T>>(item);
            else if constexpr (form == category::box) write<Rule>(*item);
            else if constexpr (form == category::optional || form == category::nullable)
                item ? write<Rule>(*item) : write(nullptr);
            else if constexpr (form == category::variant)
                write_held<Rule>(item, std::make_index_sequence<std::variant_size_v<T>>());
            else
            {
                if constexpr (form == category::dynamic)
                {
                    if (item.is_array()) return open<kind::array>(item.begin(), item.end());
                    if (item.is_object()) return open<kind::object>(item.items().begin(), item.items().end());
                }
                append_json<Rule>(text, item, {0, static_cast<std::size_t>(-1)}).value();
            }
        }

    private:
        /// The value has been checked, so only forms count.
        template <class Rule, std::size_t Index = 0>
        using rule_within = if_has_form<typename part_rule<if_has_form<Rule>, Index>::type>;

        struct frame
        {
            frame* below = nullptr;
            const char* closer = "";

            virtual ~frame() = default;
            /// Returns false if there is no entry left.
            virtual bool write_next(chunk_writer& out) = 0;
        };

        template <kind Container, class Rule, class Iterator>
        struct range_frame final : frame
        {
            Iterator next;
            Iterator end;

            range_frame(Iterator first, Iterator last) : next(first), end(last)
            {
                closer = Container == kind::array ? "]" : "}";
            }

            bool write_next(chunk_writer& out) override
            {
                if (next == end) return false;
                const Iterator entry = next++;
                out.separate();
                if constexpr (Container == kind::object) out.write_member<Rule>(entry->first, entry->second);
                else out.write<Rule, typename std::iterator_traits<Iterator>::value_type>(*entry);
                return true;
            }
        };

        template <class T>
        struct struct_frame final : frame
        {
            const T& object;
            std::size_t next = 0;

            explicit struct_frame(const T& whole) : object(whole) { closer = has_additional<T> ? "" : "}"; }

            bool write_next(chunk_writer& out) override
            {
                reflect<T>::apply(object, [&](const auto&... members) {
                    this->write_one(out, std::make_index_sequence<field_count<T>>(), members...);
                });
                return next++ != field_count<T>;
            }

            template <std::size_t... Index, class... Members>
            void write_one([[maybe_unused]] chunk_writer& out, std::index_sequence<Index...>, const Members&... members)
            {
                (void)std::initializer_list<int>{
                    (Index == next ? (out.write_present<rule_within<typename reflect<T>::rules, Index>>(
                                          members_of<T>[Index].name, members),
                                      0)
                                   : 0)...};
            }
        };

        void push(frame* opened) noexcept { opened->below = std::exchange(top_, opened); }
        void pop() noexcept { delete std::exchange(top_, top_->below); }

        void separate()
        {
            if (!std::exchange(is_first_, false)) text += ',';
        }

        template <class Rule, class Variant, std::size_t... Index>
        void write_held(const Variant& item, std::index_sequence<Index...>)
        {
            (void)std::initializer_list<int>{
                (item.index() == Index ? (write<rule_within<Rule, Index>>(held_alternative<Index>(item)), 0) : 0)...};
        }

        template <class Rule, class T>
        void write_present(std::string_view key, const T& member)
        {
            if constexpr (category_of<T> == category::optional)
                if (!member) return;
            separate();
            write_member<Rule>(key, member);
        }

        template <class Rule, class T>
        void write_member(std::string_view key, const T& item)
        {
            write(key);
            text += ':';
            write<Rule>(item);
        }

        template <kind Container, class Rule = no_rule, class Iterator>
        void open(Iterator first, Iterator last)
        {
            text += Container == kind::array ? '[' : '{';
            is_first_ = true;
            push(new range_frame<Container, rule_within<Rule>, Iterator>(first, last));
        }

        /// The declared members lie on top of the additional ones, and so come first.
        template <class T>
        void open_struct(const T& object)
        {
            if constexpr (has_additional<T>)
                open<kind::object, typename reflect<T>::additional_rule>(object.additional.begin(),
                                                                         object.additional.end());
            else text += '{';
            is_first_ = true;
            push(new struct_frame<T>(object));
        }

        frame* top_ = nullptr;
        bool is_first_ = true;
    };
}
