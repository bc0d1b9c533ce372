// Typed values from a document that is already a tree.
//
// `Tree` tells how to look at one: the types `node` and `iterator`; `kind_of`, `boolean`, `number_of` and `string` of a
// node; and for containers `begin(node)`, and `at_end`, `advance`, `item` and `key` of a node and an iterator. No
// object repeats a key.
#pragma once

#include "../../result.hpp"
#include "../codec/heap_size.hpp"
#include "diagnostic_pass.hpp"
#include "readers.hpp"

namespace ts2cpp::json::detail
{
    template <class Tree>
    class tree_source : public read_state
    {
    public:
        using position = const typename Tree::node*;
        static constexpr bool is_text = false;

        struct cursor
        {
            position container = nullptr;
            std::optional<typename Tree::iterator> current;
        };

        explicit tree_source(const parse_options& chosen) : read_state(chosen, 0) {}

        static kind kind_at(position at) { return Tree::kind_of(*at); }
        static bool is(position at, kind wanted) { return kind_at(at) == wanted; }

        position read_null(position at) { return is(at, kind::null) ? at : refuse_kind(*this, at, only(kind::null)); }

        position read_boolean(position at, bool& out)
        {
            if (!is(at, kind::boolean)) return refuse_kind(*this, at, only(kind::boolean));
            out = Tree::boolean(*at);
            return at;
        }

        position read_number(position at, number& out)
        {
            if (!is(at, kind::number)) return refuse_kind(*this, at, only(kind::number));
            out = Tree::number_of(*at);
            return is_finite(out.floating) ? at : refuse(*this, at, errc::out_of_range, {not_finite});
        }

        position read_double(position at, double& out)
        {
            number any;
            at = read_number(at, any);
            out = any.nearest_double();
            return at;
        }

        static float narrow(position, position, double wide) { return static_cast<float>(wide); }

        position read_integer(position at, integer& out)
        {
            number any;
            at = read_number(at, any);
            out = to_integer(any);
            return at;
        }

        position view_string(position at, std::string_view& out)
        {
            return is(at, kind::string) ? view(at, Tree::string(*at), out) : refuse_kind(*this, at, only(kind::string));
        }

        position read_string(position at, std::string& out)
        {
            std::string_view text;
            at = view_string(at, text);
            if (at == nullptr || !spend(at, string_heap_size(text.size()))) return nullptr;
            out = text;
            return at;
        }

        step<position> open_array(position at, cursor& within) { return open(at, within, kind::array); }
        step<position> open_object(position at, cursor& within) { return open(at, within, kind::object); }
        step<position> next_member(position after, cursor& within) { return next_item(after, within); }

        step<position> next_item(position, cursor& within)
        {
            Tree::advance(*within.container, *within.current);
            return arrive(within);
        }

        position read_key(position at, cursor& within, std::string_view& key)
        {
            return view(at, Tree::key(*within.container, *within.current), key);
        }
        static position skip(position at) { return at; }

        /// From here on, the tree is only walked to find paths.
        void start_diagnosing() { is_diagnosing_ = true; }

    private:
        position view(position at, std::string_view text, std::string_view& out)
        {
            out = text;
            return is_diagnosing_ || is_utf8(out) ? at : refuse(*this, at, errc::invalid_encoding, {not_utf8});
        }

        step<position> open(position at, cursor& within, kind wanted)
        {
            if (!is(at, wanted)) return {refuse_kind(*this, at, only(wanted)), false};
            if (depth_left == 0)
                return {is_diagnosing_ ? at : refuse(*this, at, errc::too_deep, {nested_too_deep}), false};
            --depth_left;
            within.container = at;
            within.current.emplace(Tree::begin(*at));
            return arrive(within);
        }

        step<position> arrive(cursor& within)
        {
            if (!Tree::at_end(*within.container, *within.current))
                return {Tree::item(*within.container, *within.current), true};
            ++depth_left;
            return {within.container, false};
        }

        bool is_diagnosing_ = false;
    };

    /// Reads a tree into `out` by the same rules as a text, replacing what `out` held. `budget` stands for
    /// `options.max_memory`, and is left with what remains.
    template <class Tree, class Rule = no_rule, class T>
    result<void> read_tree(const typename Tree::node* root, T& out, const parse_options& options, memory_budget& budget)
    {
        tree_source<Tree> in(options);
        in.is_reusing = true;
        in.budget = budget;
        const bool is_read = detail::read<Rule>(in, root, out) != nullptr;
        budget = in.budget;
        if (is_read && !budget.is_exceeded()) return {};
        in.start_diagnosing();
        diagnostic_pass<tree_source<Tree>> walk(in);
        walk.run(root);
        return in.faults.empty() ? error{errc::invalid_value, unexplained} : walk.describe(in.faults[0]);
    }
}
