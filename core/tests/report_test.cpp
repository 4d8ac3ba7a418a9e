#include "core/program/report.hpp"

#include <boost/test/unit_test.hpp>

namespace clustercert::testing {

BOOST_AUTO_TEST_SUITE(reports)

BOOST_AUTO_TEST_CASE(json_keeps_the_order_of_keys_and_takes_labels_of_any_bytes) {
  Report inner;
  inner.set_null("ratio");
  Report report;
  report.set_exact("z", mpq_class(35, 4));
  report.set_count("y", 3);
  report.set_flag("x", false);
  report.set_list("set", {"a\xff", "\xc3\xa9"});
  report.set_lists("pairs", {{"a", "b"}});
  report.set_objects("entries", {inner, Report()});
  BOOST_TEST(report.json_text() ==
             R"({"z": "35/4", "y": 3, "x": false, "set": ["a\ufffd","\u00e9"], )"
             R"("pairs": [["a","b"]], "entries": [{"ratio": null}, {}]})"
             "\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
