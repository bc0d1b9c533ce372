// The text is [document, changes, pointer]. Pointers and patches do what their RFCs say, a typed document does what a
// json::value does or refuses, and a failure changes nothing.
#include "oracle.hpp"
#include "sheet.hpp"

namespace
{
    using oracle_pointer = oracle::json_pointer;

    void require(bool condition)
    {
        if (!condition) throw std::invalid_argument("refused");
    }

    /// What `change` makes of a copy, or nothing if it throws.
    template <class Change>
    std::optional<oracle> changed(oracle document, Change change)
    {
        try
        {
            change(document);
            return document;
        }
        catch (const std::exception&)
        {
            return std::nullopt;
        }
    }

    std::size_t index_in(const oracle& array, const std::string& step)
    {
        return static_cast<std::size_t>(&array.at(oracle_pointer() / step) - &array.front());
    }

    void add(oracle& document, const oracle_pointer& path, oracle item, bool shifts)
    {
        if (path.empty()) return void(document = std::move(item));
        oracle& parent = document.at(path.parent_pointer());
        require(parent.is_structured());
        if (parent.is_object()) parent[path.back()] = std::move(item);
        else if (path.back() == "-" || path.back() == std::to_string(parent.size())) parent.push_back(item);
        else if (!shifts) document.at(path) = std::move(item);
        else parent.insert(parent.begin() + static_cast<std::ptrdiff_t>(index_in(parent, path.back())), item);
    }

    oracle take(oracle& document, const oracle_pointer& path)
    {
        oracle taken = document.at(path);
        oracle& parent = document.at(path.parent_pointer());
        if (parent.is_array()) parent.erase(index_in(parent, path.back()));
        else parent.erase(path.back());
        return taken;
    }

    /// RFC 6902. The patch() of nlohmann/json lets through some of what that forbids.
    void apply_operation(oracle& document, const oracle& operation)
    {
        const auto pointer = [&](const char* key) { return oracle_pointer(operation.at(key).get<std::string>()); };
        const std::string op = operation.at("op").get<std::string>();
        const oracle_pointer path = pointer("path");
        if (op == "add") add(document, path, operation.at("value"), true);
        else if (op == "remove") take(document, path);
        else if (op == "replace") document.at(path) = operation.at("value");
        else if (op == "copy") add(document, path, document.at(pointer("from")), true);
        else if (op == "test") require(document.at(path) == operation.at("value"));
        else
        {
            const oracle_pointer from = pointer("from");
            require(op == "move" && path.to_string().rfind(from.to_string() + '/', 0) != 0);
            if (from == path) (void)document.at(from);
            else add(document, path, take(document, from), true);
        }
    }

    template <class Change>
    void check_change(const json::value& original, const std::optional<oracle>& expected, Change change)
    {
        json::value dynamic = original;
        EXPECT(change(dynamic).has_value() == expected.has_value());
        if (expected) EXPECT(agrees(dynamic, *expected));
        else EXPECT_SAME(json::serialize(dynamic), json::serialize(original));

        json::result<Sheet> typed = json::try_from_value<Sheet>(original);
        if (!typed) return;
        json::value twin = json::to_value(*typed);
        if (change(*typed)) EXPECT(change(twin).has_value());
        EXPECT(json::to_value(*typed) == twin);
    }

    /// nlohmann/json compares an integer with a double after rounding it.
    bool has_huge_number(const json::value& item)
    {
        if (item.is_number()) return std::abs(item.get<double>()) >= 0x1p53;
        return (item.is_array() || item.is_object()) && std::any_of(item.begin(), item.end(), has_huge_number);
    }
}

void check(const fuzz_input& input)
{
    const json::result<json::value> parsed = json::try_parse<json::value>(input.text);
    if (!parsed || !parsed->is_array() || parsed->size() < 3 || !parsed->at(2).is_string()) return;
    const json::value& document = parsed->at(0);
    const json::value& changes = parsed->at(1);
    // Each copy can double the document.
    if (has_huge_number(*parsed) || (changes.is_array() && changes.size() > 8)) return;
    const std::string pointer(parsed->at(2).as_string());
    const oracle theirs = ask_oracle(json::serialize(*parsed));

    const auto found = changed(theirs[0], [&](oracle& copy) { copy = oracle(copy.at(oracle_pointer(pointer))); });
    const json::result<json::value> got = json::try_get(document, pointer);
    EXPECT(got ? found && agrees(*got, *found) : !found);
    const auto matches = json::try_get_all<json::value>(document, pointer);
    if (got && pointer.find('*') == std::string::npos) EXPECT(matches && *matches == std::vector<json::value>(1, *got));
    if (const json::result<Sheet> typed = json::try_from_value<Sheet>(document))
    {
        const json::result<json::value> from_typed = json::try_get(*typed, pointer);
        const json::result<json::value> from_twin = json::try_get(json::to_value(*typed), pointer);
        if (from_typed || from_twin) EXPECT_SAME(described(from_typed), described(from_twin));
    }

    const auto set = [&](oracle& copy) { add(copy, oracle_pointer(pointer), theirs[1], false); };
    check_change(document, changed(theirs[0], set), [&](auto& to) { return json::try_set(to, pointer, changes); });
    const auto patch = [&](oracle& copy) {
        require(theirs[1].is_array());
        for (const oracle& operation : theirs[1]) apply_operation(copy, operation);
    };
    check_change(document, changed(theirs[0], patch), [&](auto& to) { return json::try_patch(to, changes); });
    const auto merge = [&](oracle& copy) { copy.merge_patch(theirs[1]); };
    check_change(document, changed(theirs[0], merge), [&](auto& to) { return json::try_merge_patch(to, changes); });
}
