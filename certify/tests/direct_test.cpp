// Components that are closed without a search.
#include <atomic>
#include <boost/test/unit_test.hpp>

#include "certify/methods/common/component_run.hpp"
#include "certify/methods/direct/star.hpp"
#include "certify/tests/support.hpp"
#include "core/tests/oracles.hpp"

namespace clustercert::testing {
namespace {

/// It requires that no method has begun a phase.
SolverResult solved_directly(const Instance& instance) {
  SolverSettings options;
  options.uses_parts = false;
  std::atomic<int> phases = 0;
  options.on_phase = [&](Phase) { ++phases; };
  SolverResult result = checked_solve(instance, options);
  BOOST_TEST_REQUIRE((phases == 0 || result.bounds.lp_lower + 1 <= result.bounds.cost));
  return result;
}

Instance random_bipartite(Vertex count, std::size_t edges, std::mt19937_64& random) {
  std::vector<Pair> pairs;
  while (pairs.size() < edges) {
    const auto [u, v] = std::minmax<Vertex>(
        {static_cast<Vertex>(random() % count), static_cast<Vertex>(random() % count)});
    if ((u % 3 == 0) != (v % 3 == 0)) pairs.push_back({u, v, 1});
  }
  sort_once_each(pairs);
  return {count, std::move(pairs), -1};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(direct)

BOOST_AUTO_TEST_CASE(tiny_components_get_the_exhaustive_optimum_and_lp) {
  std::mt19937_64 random(29);
  int fractional = 0;
  for (int round = 0; round < 1500; ++round) {
    const Vertex count = 3 + round % 6;
    const std::uint64_t range = round % 2 == 0 ? 3 : 1000;
    std::vector<Pair> pairs;
    for (Vertex u = 0; u < count; ++u) {
      for (Vertex v = u + 1; v < count; ++v) {
        const auto weight = static_cast<Weight>(1 + random() % range);
        if (random() % 4 != 0) pairs.push_back({u, v, random() % 3 == 0 ? -weight : weight});
      }
    }
    const Instance instance(count, pairs, -static_cast<Weight>(random() % range));
    const Bounds bounds = solved_directly(instance).bounds;
    BOOST_TEST_REQUIRE(bounds.lower_bound == exhaustive_optimum(instance));
    BOOST_TEST_REQUIRE(bounds.cost == bounds.lower_bound);
    BOOST_TEST_REQUIRE(bounds.lp_upper == exhaustive_lp(instance));
    fractional += bounds.lp_upper < bounds.cost ? 1 : 0;
  }
  BOOST_TEST(fractional > 3);
}

BOOST_AUTO_TEST_CASE(bipartite_graphs_get_the_exhaustive_optimum) {
  std::mt19937_64 random(30);
  for (int round = 0; round < 60; ++round) {
    const Instance instance = random_bipartite(9 + round % 3, 8 + round / 2, random);
    const Bounds bounds = solved_directly(instance).bounds;
    BOOST_TEST_REQUIRE(bounds.lp_lower == exhaustive_optimum(instance));
    BOOST_TEST_REQUIRE(bounds.cost == bounds.lp_lower);
  }
}

BOOST_AUTO_TEST_CASE(weighted_stars_get_the_exhaustive_optimum) {
  std::mt19937_64 random(5);
  for (int round = 0; round < 60; ++round) {
    const Vertex count = 9 + round % 3;
    const Vertex hub = round % count;
    std::vector<Pair> pairs;
    for (Vertex v = 0; v < count; ++v) {
      if (v != hub) pairs.push_back({hub, v, 5 + static_cast<Weight>(random() % 20)});
    }
    const Instance instance(count, pairs, -1 - round % 4, {round % 5});
    SolverSettings options;
    options.wants_one_packing = round % 2 == 0;
    ComponentRun run(instance, whole_embedding(instance), options);
    close_star(run.best);
    const Bounds bounds = verified(instance, run.best.take_certificate());
    BOOST_TEST(bounds.cost == exhaustive_optimum(instance));
    BOOST_TEST(bounds.lower_bound == bounds.cost);
  }
}

BOOST_AUTO_TEST_CASE(large_bipartite_graphs_are_proved_optimal) {
  std::mt19937_64 random(31);
  for (const std::size_t edges : {2000, 3000, 5000, 30'000}) {
    const Bounds bounds = solved_directly(random_bipartite(3000, edges, random)).bounds;
    BOOST_TEST(bounds.cost == bounds.lp_lower);
  }
}

BOOST_AUTO_TEST_CASE(asking_for_the_exact_lp_keeps_the_packing) {
  // Pivots alone prove little on it in so short a time.
  const Instance mesh = noisy_mesh(16, 1000, 1);
  const Bounds usual = checked_solve(mesh).bounds;
  SolverSettings options;
  options.epsilon = 0;
  WorkClock clock;
  const SolverResult exact = checked_solve(mesh, options, Deadline(clock, 20));
  BOOST_TEST(!exact.certificate.packings.empty());
  BOOST_TEST(exact.bounds.lower_bound == usual.lower_bound);
}

BOOST_AUTO_TEST_CASE(an_exact_lp_does_not_end_the_search_for_the_optimum) {
  std::mt19937_64 random(33);
  SolverSettings options;
  options.epsilon = 0;
  int gaps = 0;
  for (int round = 0; round < 40; ++round) {
    // An odd cycle whose other pairs repel, mostly with a gap between its LP and its optimum.
    const Vertex count = 5 + 2 * (round % 3);
    std::vector<Pair> pairs{{0, count - 1, 5}};
    for (Vertex v = 0; v < count; ++v) {
      if (v + 1 < count) pairs.push_back({v, v + 1, 4 + static_cast<Weight>(random() % 3)});
      pairs.push_back({std::min(v, (v + 2) % count), std::max(v, (v + 2) % count), -9});
    }
    const Instance instance(count, pairs, count == 5 ? -1 : -(round % 2));
    const Bounds bounds = checked_solve(instance, options).bounds;
    BOOST_TEST_REQUIRE(
        (bounds.lp_lower == exhaustive_lp(instance) && bounds.lp_upper == bounds.lp_lower));
    BOOST_TEST_REQUIRE(bounds.lower_bound == exhaustive_optimum(instance));
    gaps += bounds.lp_upper + 1 <= bounds.cost ? 1 : 0;
  }
  BOOST_TEST(gaps > 5);
}

BOOST_AUTO_TEST_CASE(parts_that_only_meet_the_lp_leave_the_branching_to_do) {
  // The five-cycle's LP takes half of each edge and has the value 10. Its optimum is 12.
  const Instance cycle(5, {{0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 4, 4}, {0, 4, 4}}, -4);
  Primal halves;
  cycle.for_each_pair([&](const Pair& pair) {
    halves.push_back({mpq_class(1, 2), {pair.first, pair.second}});
  });
  for (const bool branches : {false, true}) {
    SolverSettings options = within(0);
    options.branches = branches;
    ComponentRun run(cycle, whole_embedding(cycle), options);
    run.best.offer(Clustering{0, 0, 2, 2, 4});
    BOOST_TEST(run.best.keep(halves));
    run.best.offer(Packing(), {10, 10});
    BOOST_TEST(run.goal.is_met_by_parts() == !branches);
  }
}

BOOST_AUTO_TEST_CASE(a_heavy_pair_elsewhere_leaves_a_component_its_pivots) {
  constexpr Vertex kCount = 1300;
  std::mt19937_64 random(32);
  std::vector<Pair> pairs;
  for (Vertex v = 0; v < kCount; ++v) {
    for (Vertex u = v - v % 10; u < v; ++u) {
      if (random() % 10 < 7) pairs.push_back({u, v, 1});
    }
    if (v > 0) pairs.push_back({static_cast<Vertex>(random() % v), v, 1});
  }
  sort_once_each(pairs);
  const mpq_class optimum = checked_solve(Instance(kCount, pairs, -1)).bounds.lower_bound;
  pairs.push_back({kCount, kCount + 1, 5});
  SolverSettings options;
  bool has_pivots = false;
  options.on_phase = [&](Phase phase) { has_pivots = has_pivots || phase == Phase::kProof; };
  const Bounds bounds = checked_solve(Instance(kCount + 2, pairs, -1), options).bounds;
  BOOST_TEST((has_pivots && bounds.lower_bound == optimum && bounds.cost == optimum));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
