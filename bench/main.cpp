// Usage: program <folder of documents> <rounds>. Prints one line of JSON for each measurement.
#include "canada.hpp"
#include "canada_1.hpp"
#include "cases.hpp"
#include "cases_1.hpp"
#include "citm_catalog.hpp"
#include "citm_catalog_1.hpp"
#include "peers.hpp"
#include "twitter.hpp"
#include "twitter_1.hpp"

#include <boost/json/src.hpp>
#include <list>
#include <memory>

namespace
{
    using namespace bench;

    std::string folder;
    int rounds = 0;

    /// The messages are one text a line; any other file is one text.
    texts load_document(const std::string& name)
    {
        return load(folder + "/" + name, name.rfind("messages", 0) == 0 ? '\n' : '\0', simdjson::SIMDJSON_PADDING);
    }

    struct ours_in_edition_1 : ours
    {
        static constexpr const char* name = "edition 1";
    };

    /// Compares through nlohmann/json, so that ts2cpp is not its own judge.
    bool same_json(const nlohmann::json& a, const nlohmann::json& b, double tolerance)
    {
        if (a.is_number_float() && b.is_number())
            return std::abs(a.get<double>() - b.get<double>()) <= tolerance * std::abs(a.get<double>());
        if (!a.is_structured() || a.type() != b.type()) return a == b;
        for (auto x = a.begin(), y = b.begin(); x != a.end() && a.size() == b.size(); ++x, ++y)
            if ((a.is_object() && x.key() != y.key()) || !same_json(*x, *y, tolerance)) return false;
        return a.size() == b.size();
    }

    /// One document, and all that is timed on it.
    template <class T>
    class contest
    {
    public:
        /// `plain` is the same document without unknown keys, which every result must equal.
        contest(const std::string& name, const std::string& plain, std::vector<entrant>& entrants)
            : name_(name), texts_(load_document(name)), is_plain_(name == plain), entrants_(entrants)
        {
            for (const std::string& text : load_document(plain)) expected_.push_back(nlohmann::json::parse(text));
            for (const std::string& text : texts_) values_.push_back(json::parse<T>(text));
        }

        template <class Peer>
        void add_typed()
        {
            auto kept = std::make_shared<T>();
            for (std::size_t i = 0; i < texts_.size(); ++i)
            {
                Peer::read(texts_[i], *kept);
                // Boost.JSON 1.81 has no way to round doubles correctly.
                check(Peer::name, i, json::serialize(*kept), std::is_same_v<Peer, boost_peer> ? 1e-15 : 0);
            }
            add("new", Peer::name, [this](std::size_t i) {
                if constexpr (std::is_base_of_v<ours, Peer>) keep(json::parse<T>(texts_[i]));
                else
                {
                    T fresh{};
                    Peer::read(texts_[i], fresh);
                    keep(fresh);
                }
            });
            add("reused", Peer::name, [this, kept](std::size_t i) { Peer::read(texts_[i], *kept); });
            if constexpr (!std::is_same_v<Peer, simdjson_peer>)
                if (is_plain_) add_writer<Peer>();
        }

        template <class... Peers>
        void add_all_typed()
        {
            (add_typed<Peers>(), ...);
        }

        template <class... Peers>
        void add_trees()
        {
            (add("tree", Peers::name, [this](std::size_t i) { Peers::parse_tree(texts_[i]); }), ...);
        }

    private:
        template <class Peer>
        void add_writer()
        {
            auto text = std::make_shared<std::string>();
            for (std::size_t i = 0; i < values_.size(); ++i)
            {
                Peer::write(values_[i], *text);
                check(Peer::name, i, *text, 0);
            }
            add("write", Peer::name, [this, text](std::size_t i) { Peer::write(values_[i], *text); });
        }

        void check(const std::string& library, std::size_t i, const std::string& text, double tolerance) const
        {
            const nlohmann::json got = nlohmann::json::parse(text);
            if (same_json(expected_[i], got, tolerance)) return;
            throw std::runtime_error(library + " gets " + name_ +
                                     " wrong: " + nlohmann::json::diff(expected_[i], got).at(0).dump());
        }

        template <class Work>
        void add(const char* task, const char* library, Work work)
        {
            entrants_.push_back({name_, task, library, size_of(texts_), texts_.size(), work});
        }

        std::string name_;
        texts texts_;
        bool is_plain_;
        std::vector<entrant>& entrants_;
        std::vector<nlohmann::json> expected_;
        std::vector<T> values_;
    };

    /// `T` is the document's type in edition 2, and `T1` in edition 1.
    template <class T, class T1>
    void compare(const std::string& document, std::initializer_list<const char*> forms = {
                                                  "minified", "indented", "reordered", "shuffled", "unknown-keys"})
    {
        // The forms of a document are compared with each other, so they run in one race.
        std::vector<entrant> entrants;
        std::list<contest<T>> contests;
        std::list<contest<T1>> contests_1;
        const std::string plain = document + "." + *forms.begin();
        for (const char* const form : forms)
        {
            const std::string name = document + "." + form;
            contests_1.emplace_back(name, plain, entrants).template add_typed<ours_in_edition_1>();
            contest<T>& one = contests.emplace_back(name, plain, entrants);
            one.template add_all_typed<ours, nlohmann_peer, rapidjson_peer, boost_peer, simdjson_peer>();
            if (name == plain) one.template add_trees<ours, nlohmann_peer, rapidjson_peer, boost_peer>();
        }
        race(entrants, rounds);
    }

    /// Reads `make(size)` and `make(10 * size)`.
    template <class T, class Make>
    void scale(const std::string& shape, int size, Make make)
    {
        std::vector<entrant> entrants;
        for (const int factor : {1, 10})
        {
            const std::string text = make(size * factor);
            if (json::serialize(json::parse<T>(text)) != text)
                throw std::runtime_error("ts2cpp gets " + shape + " wrong");
            entrants.push_back({shape, "scale", std::to_string(factor), text.size(), 1,
                                [text](std::size_t) { keep(json::parse<T>(text)); }});
        }
        race(entrants, rounds);
    }

    template <class Entry>
    std::string joined(const char* brackets, int count, Entry entry)
    {
        std::string text;
        for (int i = 0; i < count; ++i) text += (i == 0 ? brackets[0] : ',') + entry(std::to_string(1000000 + i));
        return text + brackets[1];
    }

    /// Twenty chains of objects, each with `ending` after the next.
    std::string chains(int depth, const char* ending)
    {
        std::string chain = "null";
        while (depth-- > 0) chain.insert(0, "{\"of\":").append(ending);
        return joined("[]", 20, [&](const std::string&) { return chain; });
    }
}

int main(int argc, char** argv)
{
    if (argc != 3) return 2;
    folder = argv[1];
    rounds = std::stoi(argv[2]);
    compare<twitter::Twitter, twitter_1::Twitter>("twitter");
    compare<citm_catalog::Catalog, citm_catalog_1::Catalog>("citm_catalog");
    compare<canada::Canada, canada_1::Canada>("canada", {"minified", "indented"});
    compare<cases::Order, cases_1::Order>("messages", {"minified"});

    scale<std::vector<std::string>>("long array", 10000, [](int count) {
        return joined("[]", count, [](const std::string& n) { return '"' + n + '"'; });
    });
    scale<json::map_t<int>>("map with many keys", 5000, [](int count) {
        return joined("{}", count, [](const std::string& n) { return '"' + n + "\":" + n; });
    });
    scale<std::vector<cases::Untagged>>("deep untagged unions", 50,
                                        [](int depth) { return chains(depth, ",\"right\":1}"); });
    scale<std::vector<cases::Tagged>>("deep unions, tag last", 50,
                                      [](int depth) { return chains(depth, R"(,"kind":"right"})"); });
}
