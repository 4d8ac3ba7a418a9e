#include "certify/solve.hpp"

#include <boost/test/unit_test.hpp>

#include "certify/cluster/rule.hpp"
#include "certify/exact.hpp"
#include "certify/tests/support.hpp"
#include "core/instance_file.hpp"
#include "core/tests/oracles.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

SolveOptions within(const mpq_class& epsilon) {
  SolveOptions options;
  options.epsilon = epsilon;
  return options;
}

/// Solves, and requires that the verifier finds the same figures.
Solution checked_solve(const Instance& instance, const SolveOptions& options = {},
                       const Deadline& deadline = {}) {
  Solution solution = solve(instance, options, deadline);
  const Bounds bounds = verified(instance, solution.certificate);
  BOOST_TEST_REQUIRE(bounds.cost == solution.bounds.cost);
  BOOST_TEST_REQUIRE(bounds.lower_bound == solution.bounds.lower_bound);
  BOOST_TEST_REQUIRE(bounds.lp_lower == solution.bounds.lp_lower);
  BOOST_TEST_REQUIRE(bounds.lp_upper == solution.bounds.lp_upper);
  BOOST_TEST_REQUIRE(solution.certificate.primal.size() <= instance.vertex_count());
  return solution;
}

Instance stored(const std::string& name) {
  return read_instance(source_path("instances/" + name)).instance;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(solving)

BOOST_AUTO_TEST_CASE(small_graphs_agree_with_exhaustive_search) {
  std::mt19937_64 random(5);
  int fractional = 0;
  for (int round = 0; round < 1200; ++round) {
    // A fractional optimum is rare at these sizes, so the later rounds look only for those.
    const bool is_hunting = round >= 220;
    const Instance instance = is_hunting
                                  ? random_graph(10, 0.35, random)
                                  : random_graph(round % 11, 0.2 + 0.1 * (round % 7), random);
    if (is_hunting && solve(instance, within(0), {}).certificate.primal[0].weight == 1) continue;
    const mpq_class lp_value = exhaustive_lp(instance);
    const Weight optimum = exhaustive_optimum(instance);
    fractional += lp_value < optimum ? 1 : 0;

    const Bounds exact = checked_solve(instance, within(0)).bounds;
    BOOST_TEST_REQUIRE(exact.lp_lower == lp_value);
    BOOST_TEST_REQUIRE(exact.lp_upper == lp_value);
    const Bounds usual = checked_solve(instance).bounds;
    BOOST_TEST_REQUIRE(usual.lower_bound >= ceiling_of(lp_value));
    for (const Bounds& bounds : {exact, usual}) {
      BOOST_TEST_REQUIRE((bounds.lower_bound <= optimum && optimum <= bounds.cost));
      BOOST_TEST_REQUIRE(bounds.cost <= default_rule().alpha * bounds.lp_upper);
    }
  }
  BOOST_TEST(fractional > 10);
}

BOOST_AUTO_TEST_CASE(weighted_instances_agree_with_exhaustive_search) {
  std::mt19937_64 random(6);
  for (int round = 0; round < 120; ++round) {
    const Instance instance =
        random_weighted(4 + round % 5, 0.7, 1 + round % 9, -(round % 3), random);
    const Bounds bounds = checked_solve(instance, within(0)).bounds;
    BOOST_TEST_REQUIRE(bounds.lp_lower == exhaustive_lp(instance));
    BOOST_TEST_REQUIRE(bounds.lower_bound <= exhaustive_optimum(instance));
  }
}

BOOST_AUTO_TEST_CASE(the_eight_vertex_example_needs_a_negative_dual) {
  const Instance instance = stored("eight-vertex.txt");
  const Solution solution = checked_solve(instance, within(0));
  BOOST_TEST(solution.bounds.lp_lower == 9);
  BOOST_TEST(solution.bounds.lp_upper == 9);
  int negative = 0;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    negative += 2 * solution.certificate.dual.prices[v] > positive_degree(instance, v) ? 1 : 0;
  }
  BOOST_TEST(negative > 0);
}

BOOST_AUTO_TEST_CASE(the_line_graph_of_k6_has_a_gap) {
  const Bounds bounds = checked_solve(stored("line-graph-k6.gr"), within(0)).bounds;
  BOOST_TEST(bounds.lp_lower == 30);
  BOOST_TEST(bounds.lp_upper == 30);
  BOOST_TEST(bounds.cost == 35);
}

BOOST_AUTO_TEST_CASE(the_karate_club_has_its_published_optimum) {
  const Bounds bounds = checked_solve(stored("karate.gr")).bounds;
  BOOST_TEST(bounds.cost == 50);
  BOOST_TEST(bounds.lower_bound == 50);
}

BOOST_AUTO_TEST_CASE(epsilon_bounds_the_ratio_of_primal_to_dual) {
  std::mt19937_64 random(7);
  for (const char* text : {"3", "1/10", "1/1000", "1/1000000", "1/1000000000000", "0"}) {
    const mpq_class epsilon(text);
    for (const double density : {0.15, 0.5, 0.8}) {
      const Solution solution = checked_solve(random_graph(32, density, random), within(epsilon));
      BOOST_TEST(solution.reached_goal);
      BOOST_TEST(solution.bounds.lp_upper <= (1 + epsilon) * solution.bounds.lp_lower);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_certificate_is_valid_whenever_the_time_runs_out) {
  std::mt19937_64 random(8);
  const Instance instance = random_graph(110, 0.55, random);
  for (const double seconds : {0.0, 0.001, 0.01, 0.05, 0.2, 0.5}) {
    const Bounds bounds = checked_solve(instance, {}, Deadline(seconds)).bounds;
    BOOST_TEST(bounds.lp_lower >= 0);
    BOOST_TEST(bounds.cost <= default_rule().alpha * bounds.lp_upper);
  }
}

BOOST_AUTO_TEST_CASE(a_graph_too_large_for_the_dense_master_is_solved) {
  // A ring of 500 triangles, each joined to the next by one edge. Those edges must go.
  std::vector<Pair> pairs;
  for (Vertex v = 0; v < 1500; v += 3) {
    pairs.insert(pairs.end(),
                 {{v, v + 1, 1}, {v, v + 2, 1}, {v + 1, v + 2, 1}, {v + 2, (v + 3) % 1500, 1}});
  }
  const Bounds bounds = checked_solve(Instance(1500, pairs)).bounds;
  BOOST_TEST(bounds.cost == 500);
  BOOST_TEST(bounds.lower_bound == 500);
}

BOOST_AUTO_TEST_CASE(a_start_is_never_made_worse) {
  const Instance instance = stored("noisy-60.gr");
  SolveOptions options;
  options.start.emplace();
  for (Vertex v = 0; v < 60; ++v) options.start->push_back(v / 20);
  BOOST_TEST(checked_solve(instance, options, Deadline(0)).bounds.cost <=
             disagreements(instance, *options.start));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
