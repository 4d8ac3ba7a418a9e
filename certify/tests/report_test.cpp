#include <boost/test/unit_test.hpp>

#include "certify/report/split_vertices.hpp"
#include "certify/rules/bernstein/sampled_slack.hpp"
#include "core/tests/rule_oracle.hpp"

namespace clustercert::testing {

BOOST_AUTO_TEST_SUITE(figures)

BOOST_AUTO_TEST_CASE(sampled_slacks_are_those_of_the_definitions) {
  const RoundingRule rule = stored_rule("mixture-1.345");
  const std::vector<BoxSlack> boxes = least_slacks(rule, 5);
  BOOST_TEST(boxes.size() > 150);
  for (const auto& [pieces, y, t, slack] : boxes) {
    LocalPoint point{"", {y.begin(), y.end()}, t};
    for (const int piece : pieces) point.signs += rule.pieces[piece].is_positive ? '+' : '-';
    const LocalValue exact = local_value(rule, point);
    BOOST_TEST(std::abs(mpq_class(exact.d - exact.v).get_d() - slack) < 1e-9);
    BOOST_TEST(slack > -1e-9);
  }
}

BOOST_AUTO_TEST_CASE(a_vertex_between_two_clusters_is_split) {
  const mpq_class quarter(1, 4);
  const Primal primal{{2 * quarter, {0, 1, 2}}, {2 * quarter, {0, 1}}, {quarter, {2, 3, 4}},
                      {3 * quarter, {3, 4}},    {quarter, {2}},        {1, {5}}};
  const auto split = split_vertices(primal, {0, 0, 0, 1, 1, 2});
  BOOST_TEST_REQUIRE(split.size() == 1);
  BOOST_TEST(split[0].vertex == 2);
  std::map<int, double> shares;
  for (const auto& [cluster, weight] : split[0].shares) shares[cluster] = weight;
  BOOST_TEST((shares == std::map<int, double>{{0, 0.5}, {1, 0.25}, {SplitVertex::kAlone, 0.25}}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
