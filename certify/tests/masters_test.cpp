// The two masters and the semidefinite relaxation, each by itself against exhaustive search.
#include <boost/test/unit_test.hpp>
#include <numeric>

#include "certify/base/exact.hpp"
#include "certify/base/objective.hpp"
#include "certify/lp/interior_point.hpp"
#include "certify/lp/proximal.hpp"
#include "certify/pivots/squares_leaf.hpp"
#include "core/tests/oracles.hpp"

namespace clustercert::testing {
namespace {

std::vector<Column> all_gaining_sets(const Instance& instance) {
  ColumnPool pool(instance);
  for (const VertexSet& set : legal_sets(instance)) pool.add({set, set_gain(instance, set)});
  return pool.columns();
}

double optimal_gain(const Instance& instance) {
  return mpq_class(positive_weight(instance) - exhaustive_lp(instance)).get_d();
}

double least_slack(const std::vector<Column>& columns, const std::vector<double>& prices) {
  double least = 0;
  for (const Column& column : columns) least = std::min(least, column_slack(column, prices));
  return least;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(masters)

BOOST_AUTO_TEST_CASE(the_central_path_ends_within_its_gap_and_violates_no_column) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Instance instance = any_kind_of_instance(7, random);
    const std::vector<Column> columns = all_gaining_sets(instance);
    Incidence incidence(instance.vertex_count());
    incidence.extend(columns);
    const double optimum = optimal_gain(instance);
    for (const double gap : {0.5, 1e-4}) {
      const MasterSolution solution = solve_central(columns, incidence, {}, {-1, gap}, {});
      BOOST_TEST_REQUIRE(solution.price_total >= optimum - 1e-9);
      BOOST_TEST_REQUIRE(solution.price_total <= optimum + gap + 1e-6);
      BOOST_TEST_REQUIRE(least_slack(columns, solution.prices) > -1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(coordinate_ascent_brackets_the_optimum) {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 60; ++trial) {
    const Instance instance = any_kind_of_instance(7, random);
    const std::vector<Column> columns = all_gaining_sets(instance);
    ProximalMaster master(instance, {}, columns, {{}, std::vector<double>(7), 0});
    master.solve(2000, 0.3, {});
    const std::vector<double> prices = master.covering_prices({});
    const double optimum = optimal_gain(instance);
    BOOST_TEST_REQUIRE(least_slack(columns, prices) > -1e-9);
    BOOST_TEST_REQUIRE(std::accumulate(prices.begin(), prices.end(), 0.0) <= 1.01 * optimum + 1e-6);
    BOOST_TEST_REQUIRE(master.feasible_gain() <= optimum + 1e-6);
    BOOST_TEST_REQUIRE(master.feasible_gain() >= 0.99 * optimum);
  }
}

BOOST_AUTO_TEST_CASE(every_step_of_a_relaxation_bounds_the_excess_and_the_last_is_close) {
  constexpr Vertex kRows = 11;
  constexpr int kSteps = 300;
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 30; ++trial) {
    const Instance instance = random_weighted(kRows, 0.9, 4, -1, random);
    VertexSet rows(kRows);
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<Fixed> fixed;
    std::vector<mpq_class> prices;
    for (Vertex v = 0; v < kRows; ++v) {
      fixed.push_back(static_cast<Fixed>(random() % (2 * kFixedOne)));
      prices.push_back(fraction(fixed.back(), kFixedOne));
    }
    // Odd masks hold the pivot.
    const std::vector<mpq_class> excesses = all_excesses(instance, prices);
    mpq_class greatest;
    for (std::size_t mask = 1; mask < excesses.size(); mask += 2)
      greatest = std::max(greatest, excesses[mask]);

    std::vector<std::int32_t> positions;
    auto weights = WeightMatrix::among(instance, rows, positions);
    if (!weights) throw std::logic_error("the weights are small");
    const Universe universe(std::move(*weights), fixed, {});
    const Node node(universe);
    Relaxation relaxation(node, nullptr);
    mpq_class best = 1000;
    for (int step = 0; step < kSteps; ++step) {
      relaxation.step(true);
      const auto terms = relaxation.terms(0);
      if (!terms) continue;
      const double estimate = relaxation.bound();
      // It rounds to as few digits as the goal allows.
      const auto goal = static_cast<Fixed>((estimate + 0.01) * kFixedOne);
      const auto leaf = round_terms(node, *terms, estimate, goal, rows);
      if (!leaf) continue;
      BOOST_TEST_REQUIRE(fraction(leaf->bound, kFixedOne) >= greatest);
      best = std::min(best, fraction(leaf->bound, kFixedOne));
    }
    BOOST_TEST(best < greatest + 1);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
