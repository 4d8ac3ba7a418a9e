#include <boost/test/unit_test.hpp>

#include "certify/base/exact.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/cluster/multilevel.hpp"
#include "certify/cluster/recombination.hpp"
#include "certify/tests/support.hpp"
#include "core/tests/oracles.hpp"
#include "instances/families.hpp"

namespace clustercert::testing {
namespace {

SolverSettings as_network() {
  SolverSettings options;
  options.method = Method::kNetwork;
  options.branches = false;
  return options;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(networks)

BOOST_AUTO_TEST_CASE(the_method_rounds_up_the_exhaustive_lp) {
  std::mt19937_64 random(21);
  for (int round = 0; round < 150; ++round) {
    const Instance instance = any_kind_of_instance(4 + round % 6, random);
    const SolverResult solution = checked_solve(instance, as_network());
    BOOST_TEST_REQUIRE(solution.bounds.lower_bound >= ceiling_of(exhaustive_lp(instance)));
    BOOST_TEST_REQUIRE(solution.bounds.lower_bound <= exhaustive_optimum(instance));
    BOOST_TEST_REQUIRE(solution.certificate.primal.size() <= instance.vertex_count());
  }
}

BOOST_AUTO_TEST_CASE(it_agrees_with_the_dense_method_on_a_graph_with_hubs) {
  const Instance instance = power_law(300, 5, 0.7, 1).graph.instance;
  const Bounds dense = checked_solve(instance, within(fraction(1, 10'000))).bounds;
  const Bounds network = checked_solve(instance, as_network()).bounds;
  BOOST_TEST(network.lower_bound >= dense.lower_bound);
  BOOST_TEST(network.lp_lower <= dense.lp_upper);
}

BOOST_AUTO_TEST_CASE(a_star_has_no_large_universe) {
  constexpr Vertex kLeaves = 20'000;
  std::vector<Pair> pairs;
  for (Vertex leaf = 1; leaf <= kLeaves; ++leaf) pairs.push_back({0, leaf, 1});
  const Bounds bounds = checked_solve(Instance(kLeaves + 1, pairs)).bounds;
  BOOST_TEST(bounds.cost == kLeaves - 1);
  BOOST_TEST(bounds.lower_bound == kLeaves - 1);
}

BOOST_AUTO_TEST_CASE(many_small_components_add_up) {
  constexpr Vertex kPaths = 1500;
  std::vector<Pair> pairs;
  pairs.reserve(2 * kPaths);
  for (Vertex v = 0; v < 2 * kPaths; ++v) pairs.push_back({v, v + kPaths, 1});
  const Bounds bounds = checked_solve(Instance(3 * kPaths, pairs)).bounds;
  BOOST_TEST(bounds.cost == kPaths);
  BOOST_TEST(bounds.lower_bound == kPaths);
}

BOOST_AUTO_TEST_CASE(spread_raises_are_proved_at_any_haste) {
  std::mt19937_64 random(22);
  for (int round = 0; round < 200; ++round) {
    const Instance instance = any_kind_of_instance(6 + round % 6, random);
    Prover prover = prover_for(instance, whole_embedding(instance),
                               std::vector<mpq_class>(instance.vertex_count()));
    prover.run(kQuickNetworkPasses[0], {}, {});
    for (const double haste : {8.0, 1.0, 0.0}) {
      const mpq_class before = prover.price_total();
      prover.run({{Remedy::kSpread, round % 3 != 0, haste}, Turns::kToTheEnd, 0.5 * (round % 2)},
                 {}, {});
      BOOST_TEST_REQUIRE(prover.price_total() <= before);
      const Clustering alone = singleton_clustering(instance.vertex_count());
      const DualProof proof = prover.proof();
      BOOST_TEST_REQUIRE(std::ranges::max(all_excesses(instance, proof.prices)) <= 0);
      BOOST_TEST_REQUIRE(verified(instance, {alone, integral_primal(alone), proof}).lp_lower ==
                         positive_weight(instance) - prover.price_total());
    }
  }
}

BOOST_AUTO_TEST_CASE(no_step_of_the_local_search_raises_the_cost) {
  std::mt19937_64 random(23);
  Random moves(1);
  for (int round = 0; round < 300; ++round) {
    const Instance instance = any_kind_of_instance(12, random);
    const Clustering first = descend(instance, singleton_clustering(12), moves, {});
    const Clustering second = descend(instance, singleton_clustering(12), moves, {});
    const std::vector<VertexSet> sets = legal_sets(instance);
    const Weight cost = disagreements(instance, first);
    for (const Clustering& result :
         {descend_by_levels(instance, first, moves, {}), better_by_region(instance, first, second),
          better_by_region(instance, second, first),
          with_sets_inserted(instance, first,
                             {&sets[random() % sets.size()], &sets[random() % 12]})}) {
      BOOST_TEST_REQUIRE(disagreements(instance, result) <= cost);
      BOOST_TEST_REQUIRE(clustering_cost(instance, result) == disagreements(instance, result));
      BOOST_TEST_REQUIRE(keeps_seeds_apart(instance, result));
    }
  }
}

BOOST_AUTO_TEST_CASE(levels_merge_clusters_that_no_single_move_can) {
  std::vector<Pair> pairs;
  for (Vertex u = 0; u < 8; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (u != v + 4) pairs.push_back({v, u, 1});
    }
  }
  const Instance instance(8, pairs);
  const Clustering halves{0, 0, 0, 0, 1, 1, 1, 1};
  Random random(1);
  BOOST_TEST(disagreements(instance, descend(instance, halves, random, {})) == 12);
  BOOST_TEST(disagreements(instance, descend_by_levels(instance, halves, random, {})) == 4);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
