#include "core/model/hub_memo.hpp"

#include <boost/test/unit_test.hpp>

#include "core/tests/oracles.hpp"

namespace clustercert::testing {

BOOST_AUTO_TEST_CASE(the_memo_of_hubs_tells_keys_apart_and_forgets_what_outgrows_the_graph) {
  std::mt19937_64 random(1);
  const Instance instance = random_graph(40, 0.5, random);
  HubMemo memo(instance);
  int searches = 0;
  const auto first_of = [&](Weight number, Neighbor hub) {
    return memo.at(number, {&hub, 1}, [&] { return VertexSet(40, ++searches); }).front();
  };
  for (int round = 0; round < 2; ++round) {
    BOOST_TEST(first_of(1, {5, 1}) == 1);
    BOOST_TEST(first_of(2, {5, 1}) == 2);
    BOOST_TEST(first_of(1, {6, 1}) == 3);
    BOOST_TEST(first_of(1, {5, 2}) == 4);
  }
  for (Weight number = 3; number < 200; ++number) first_of(number, {5, 1});
  BOOST_TEST(first_of(1, {5, 1}) > 200);
}

}  // namespace clustercert::testing
