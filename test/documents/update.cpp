// json::update_text and json::update_file.
#include "checks.hpp"
#include "fleet.hpp"

#include <fstream>
#include <random>
#include <set>

namespace
{
    json::parse_options jsonc()
    {
        json::parse_options options;
        options.allow_comments = options.allow_trailing_commas = options.null_as_absent = true;
        return options;
    }

    /// `text` once it has been updated to what `wanted` reads as.
    template <class T = Profile>
    std::string updated(std::string_view text, std::string_view wanted)
    {
        return json::update_text(text, json::parse<T>(wanted), jsonc());
    }

    /// Random documents that are a valid Profile, and random ways to write them.
    class author
    {
    public:
        json::value profile()
        {
            json::value made = json::value::object();
            if (chance(2)) made["size"] = 11 + pick(2);
            if (chance(2)) made["title"] = chance(2) ? "a//b" : "\"\n";
            for (auto left = pick(4); left-- > 0;)
                made["rows"].push_back(json::value{{"id", pick(3)}, {"tags", json::value::array()}});
            for (auto left = pick(6); left-- > 0;) made["numbers"].push_back(pick(4));
            if (chance(2)) made["source"] = json::value{{"from", chance(2) ? "disk" : "net"}, {"tries", 1 + pick(2)}};
            if (chance(3))
                made["source"] = json::value{{"from", "disk"}, {"url", chance(2) ? json::value(1) : json::value("u")}};
            if (chance(2))
                made["edit"] = chance(2) ? json::value{{"text", "t"}} : json::value{{"text", "t"}, {"at", 1}};
            if (chance(2)) made["names"] = json::value::object();
            for (auto left = pick(3); left-- > 0;) made["names"][std::to_string(pick(3))] = "n";
            if (chance(2)) made["free"] = anything(3);
            return made;
        }

        /// The comments that stand directly in the outermost object are /*0*/, /*1*/ and so on.
        std::string write(const json::value& item, int& marks, bool is_root = true)
        {
            if (!item.is_array() && !item.is_object()) return json::serialize(item);
            const auto gap = [&] {
                constexpr const char* gaps[] = {"",       "",           "",         " ",         "\n  ",
                                                "\r\n\t", " // a, ]\n", "/* b\n*/", "\n\n// c\r"};
                const std::string chosen = gaps[pick(9)];
                return is_root && chance(4) ? chosen + "/*" + std::to_string(marks++) + "*/" : chosen;
            };
            std::string text = item.is_array() ? "[" : "{";
            for (auto each = item.begin(); each != item.end(); ++each)
            {
                text += gap();
                if (item.is_object()) text += json::serialize(each.key()) + (chance(2) ? ":" : " : ");
                text += write(*each, marks, false);
                text += gap();
                if (each + 1 != item.end() || chance(4)) text += ',';
            }
            return text + gap() + (item.is_array() ? "]" : "}");
        }

    private:
        unsigned pick(unsigned count) { return static_cast<unsigned>(random_() % count); }
        bool chance(unsigned one_in) { return pick(one_in) == 0; }

        json::value anything(int depth)
        {
            if (depth == 0 || chance(3)) return chance(4) ? json::value() : json::value(pick(3));
            json::value made = chance(2) ? json::value::array() : json::value::object();
            for (auto left = pick(4); left-- > 0;)
            {
                const json::value part = anything(depth - 1);
                if (made.is_array()) made.push_back(part);
                else made[std::to_string(pick(4))] = part;
            }
            return made;
        }

        std::mt19937 random_{1};
    };
}

TEST_CASE("an updated text reads back as the value, and keeps its comments and unknown keys")
{
    author random;
    for (int turn = 0; turn < 400; ++turn)
    {
        json::value first = random.profile();
        first["unknown"] = 1;
        int marks = 0;
        const std::string text = random.write(first, marks);
        CAPTURE(text);
        REQUIRE(json::update_text(text, json::parse<Profile>(text, jsonc()), jsonc()) == text);

        const auto wanted = json::from_value<Profile>(random.profile());
        const std::string edited = json::update_text(text, wanted, jsonc());
        CAPTURE(edited);
        REQUIRE(json::parse<Profile>(edited, jsonc()) == wanted);
        REQUIRE(doc(edited, jsonc()).contains("unknown"));
        while (marks-- > 0) REQUIRE(edited.find("/*" + std::to_string(marks) + "*/") != std::string::npos);
    }
}

TEST_CASE("an update changes only what differs")
{
    CHECK(updated(R"({ "x": 1e2, "numbers": [1.0, 2.50], "title": "\u0061" })", R"({"numbers":[1,3],"title":"a"})") ==
          R"({ "x": 1e2, "numbers": [1.0, 3], "title": "\u0061" })");
    CHECK(updated(R"({"title":"a","title":"b"})", R"({"title":"c"})") == R"({"title":"a","title":"c"})");
    CHECK(updated(R"({"title":"a","x":1,"title":"b"})", "{}") == R"({"x":1})");
    CHECK(updated(R"({"title":null})", R"({"size":3})") == R"({"title":null,"size":3})");
    CHECK(updated(R"({"title":null})", R"({"title":"a"})") == R"({"title":"a"})");
    CHECK(updated("{\n  // a\n  \"title\": \"t\", // b\n  \"x\": 1\n}", "{}") == "{\n  // a\n  // b\n  \"x\": 1\n}");
    CHECK(updated("{\n  \"x\": 1,\n  \"title\": \"t\"\n}", "{}") == "{\n  \"x\": 1\n}");
    CHECK(updated("{\n  \"title\": \"t\"\n}\n", "{}") == "{}\n");
}

TEST_CASE("what an update adds follows the layout of the text")
{
    CHECK(updated("\xEF\xBB\xBF{\r\n\t\"x\": 1 // c\r\n}\r\n", R"({"numbers":[1]})") ==
          "\xEF\xBB\xBF{\r\n\t\"x\": 1, // c\r\n\t\"numbers\": [\r\n\t\t1\r\n\t]\r\n}\r\n");
    CHECK(updated("{\n    \"names\": {},\n}", R"({"names":{"a":"b"},"size":1})") ==
          "{\n    \"names\": {\n        \"a\": \"b\"\n    },\n    \"size\": 1,\n}");
    CHECK(updated(R"({"x": 1})", R"({"numbers":[1,2]})") == R"({"x": 1, "numbers": [1, 2]})");
    CHECK(updated(std::string_view("\xFE\xFF\0{\0}", 6), R"({"title":"\ud83d\ude00"})") ==
          std::string_view("\xFE\xFF\0{\0\"\0t\0i\0t\0l\0e\0\"\0:\0\"\xD8\x3D\xDE\0\0\"\0}", 30));
}

TEST_CASE("items keep their text when others come, go and move")
{
    using numbers = std::vector<double>;
    CHECK(updated<numbers>("[1.0, 2.0, 3.0]", "[2,4,3]") == "[2.0, 4, 3.0]");
    CHECK(updated<numbers>("[1.0, 2.0]", "[0,1,2,3]") == "[0, 1.0, 2.0, 3]");
    CHECK(updated<numbers>("[\n 1.0, // one\n 2.0 // two\n]", "[2,1]") == "[\n 2.0, // two\n 1.0 // one\n]");
    CHECK(updated<std::set<double>>("[3.0, 1.0, 2.0]", "[0,1,3]") == "[3.0, 1.0, 0]");
    CHECK(updated<std::vector<Row>>(R"([{"id":1,"tags":[],"x":1},{"id":2,"tags":["t"],"x":2}])",
                                    R"([{"id":2,"tags":["t"],"port":1},{"id":3,"tags":["u"]}])") ==
          R"([{"id":2,"tags":["t"],"x":2,"port":1},{"id":3,"tags":["u"]}])");
}

TEST_CASE("a number that a double rounds keeps its digits, and its neighbours their text")
{
    CHECK(updated<std::vector<double>>("[9007199254740993, 1.0]", "[9007199254740993,1,2]") ==
          "[9007199254740993, 1.0, 2]");
}

TEST_CASE("an edited item keeps its own unknown keys, and gets no other's")
{
    // Each item of the result as its id and its unknown key. Ids 1 and 2 have the ports 11 and 12 before.
    const auto after = [](std::initializer_list<std::pair<int, int>> ids_and_ports) {
        json::value wanted = json::value::array();
        for (const auto& [id, port] : ids_and_ports)
            wanted.push_back(json::value{{"id", id}, {"tags", doc(R"(["t"])")}, {"port", port}});
        const char* const text = R"([{"id":1,"tags":["t"],"port":11,"x":"a"},{"id":2,"tags":["t"],"port":12,"x":"b"}])";
        std::string found;
        for (const json::value& item : doc(updated<std::vector<Row>>(text, json::serialize(wanted))))
            found += json::serialize(item["id"]) + (item.contains("x") ? item["x"].get<std::string>() : "-");
        return found;
    };
    CHECK(after({{2, 5}, {3, 6}}) == "2b3-");
    CHECK(after({{2, 5}, {1, 6}}) == "2b1a");
    CHECK(after({{2, 12}, {1, 6}}) == "2b1a");
    CHECK(after({{1, 12}, {2, 11}}) == "1a2b");
    CHECK(after({{2, 12}, {3, 11}}) == "2b3-");
    CHECK(after({{3, 11}, {1, 5}, {2, 12}}) == "3-1a2b");
    CHECK(after({{3, 11}, {4, 5}, {2, 12}}) == "3a4-2b");
    CHECK(after({{3, 5}, {2, 12}}) == "3a2b");
    CHECK(after({{3, 5}}) == "3-");
}

TEST_CASE("a key gives way only where it would change what the text reads as")
{
    CHECK(updated(R"({"source":{"from":"disk","url":1,"x":2}})", R"({"source":{"from":"net","tries":1}})") ==
          R"({"source":{"from":"net","x":2,"tries":1}})");
    CHECK(updated(R"({"source":{"from":"disk","url":"u","x":2}})", R"({"source":{"from":"net","tries":2}})") ==
          R"({"source":{"from":"net","x":2,"tries":2}})");
}

TEST_CASE("a file is updated only if both it and the value are valid")
{
    const auto content = [] {
        std::ifstream file("row.json", std::ios::binary);
        return std::string(std::istreambuf_iterator<char>(file), {});
    };
    std::ofstream("row.json", std::ios::binary) << R"({"tags": [], "id": 1} // c)";
    CHECK_ERROR(json::update_file("row.json", Row{2, {}, {}}),
                "comments are not allowed without allow_comments, in row.json (line 1, column 23)");
    CHECK(json::try_update_file("row.json", Row{2, {}, 0}, jsonc()).error().path == "/port");
    CHECK(content() == R"({"tags": [], "id": 1} // c)");
    json::update_file("row.json", Row{2, {}, {}}, jsonc());
    CHECK(content() == R"({"tags": [], "id": 2} // c)");
    CHECK(json::try_update_file("absent.json", Row{}).error().code == json::errc::io);
}
