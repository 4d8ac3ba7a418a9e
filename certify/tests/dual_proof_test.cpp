#include "certify/pivots/proving.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "certify/cluster/local_search.hpp"
#include "certify/pivots/universe.hpp"
#include "certify/solver/solve.hpp"
#include "certify/tests/support.hpp"
#include "core/tests/oracles.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

/// Requires that the verifier accepts the attempt's proof.
ProofAttempt checked_attempt(const Instance& instance, const std::vector<mpq_class>& prices,
                             bool pays) {
  const Clustering singletons = singleton_clustering(instance.vertex_count());
  ProofAttempt attempt = prove_prices(instance, {singletons, negative_pairs_dominate(instance)},
                                      prices, pays ? Remedy::kPay : Remedy::kStop, {}, {});
  BOOST_CHECK_NO_THROW(
      verified(instance, {singletons, integral_primal(singletons), attempt.proof}));
  return attempt;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_violated_set_is_found_exactly_if_there_is_one) {
  std::mt19937_64 random(9);
  int feasible = 0;
  for (int round = 0; round < 400; ++round) {
    const Instance instance = any_kind_of_instance(11, random);
    std::vector<mpq_class> prices(instance.vertex_count());
    for (Vertex v = 0; v < prices.size(); ++v) {
      prices[v] = mpq_class(positive_degree(instance, v) * (4 + random() % 7)) / 21;
    }
    const std::vector<mpq_class> excesses = all_excesses(instance, prices);
    const ProofAttempt attempt = checked_attempt(instance, prices, round % 4 < 2);
    BOOST_TEST_REQUIRE(attempt.violated.empty() == (std::ranges::max(excesses) <= 0));
    for (const VertexSet& set : attempt.violated) {
      std::uint32_t mask = 0;
      for (const Vertex member : set) mask |= 1U << member;
      BOOST_TEST_REQUIRE(excesses[mask] > 0);
    }
    if (!attempt.violated.empty()) continue;
    ++feasible;
    BOOST_TEST_REQUIRE(attempt.proof.prices == prices);
  }
  BOOST_TEST((feasible > 40 && feasible < 360));
}

BOOST_AUTO_TEST_CASE(dense_graphs_get_squares_that_the_verifier_accepts) {
  SolverSettings by_pivots = within(mpq_class(1, 2000));
  by_pivots.uses_parts = false;
  std::mt19937_64 random(10);
  for (const Instance& instance :
       {random_graph(55, 0.65, random), random_weighted(40, 1, 20, 0, random)}) {
    std::vector<mpq_class> prices = solve(instance, by_pivots, {}).certificate.dual.prices;
    const std::vector<std::string> pivots = checked_attempt(instance, prices, false).proof.pivots;
    BOOST_TEST(std::ranges::any_of(
        pivots, [](const std::string& text) { return contains(text, "\nsquare "); }));
    // Prices that are too low must be paid for, with squares too.
    for (mpq_class& price : prices) price *= mpq_class(19, 20);
    BOOST_TEST(!checked_attempt(instance, prices, true).violated.empty());
  }
}

}  // namespace clustercert::testing
