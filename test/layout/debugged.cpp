// Values for gdb to print.
#include "holders.hpp"
#include "values.hpp"

#include <ts2cpp/json/bytes.hpp>

static void stop() {}

int main()
{
    const json::value document = {{"short", "é"},
                                  {"a key that is too long to be inline", "a text that is too long as well"},
                                  {"items", {1, -2, 0.1, true, nullptr, 18446744073709551615u}},
                                  {"none", json::value::array()},
                                  {"empty", json::value::object()}};
    const json::value& reference = document["items"];
    const json::map_t<int> counts = {{"b", 1}, {"a", 2}};
    const json::map_t<int> no_counts;
    const json::box_t<Point> box = Point{1, PointSide::right};
    const json::box_t<Point> new_box;
    const Link link{"a", Link{"b"}};
    const Ring ring{Ring{}, nullptr};
    const json::nullable_t<int> nullables[] = {1, nullptr};
    const Outer outers[] = {"text", 2.5, Large{"a", "b", 3}, nullptr};
    const Query query = Not{Term{"x"}};
    const Expr new_union;
    const Action actions[] = {Action::fix, Action(json::value("other"))};
    const json::defaulted_t<int, 3> sizes[] = {{}, 4};
    const Holder holder;
    const json::bytes_t bytes = {0, 255, 16};
    stop();
}
