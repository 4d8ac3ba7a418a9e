#include "certify/methods/direct/elimination.hpp"

#include <boost/test/unit_test.hpp>

#include "certify/proof/packing_bounds.hpp"
#include "certify/tests/support.hpp"
#include "core/tests/oracles.hpp"

namespace clustercert::testing {
namespace {

/// So sparse, and with weights so far apart, that most vertices can go.
Instance with_heavy_pairs(Vertex count, std::mt19937_64& random) {
  std::vector<Pair> pairs = random_weighted(count, 0.45, 4, 0, random).pairs();
  for (Pair& pair : pairs) pair.weight *= random() % 4 == 0 ? 10 : 1;
  return {count, std::move(pairs), 0, random() % 3 == 0 ? VertexSet{0, 2} : VertexSet()};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(elimination)

BOOST_AUTO_TEST_CASE(a_core_has_the_optimum_and_the_lp_of_its_instance_less_the_offset) {
  std::mt19937_64 random(1);
  SolverSettings options = within(0);
  options.wants_one_packing = true;
  int with_offset = 0;
  int with_rest = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Instance instance = with_heavy_pairs(4 + trial % 7, random);
    const std::optional<Core> core = Core::of(instance);
    if (!core) continue;
    BOOST_TEST_INFO_SCOPE("trial " << trial);
    const Instance& small = core->instance();
    SolverResult found;
    if (small.vertex_count() > 0) found = solve(small, options, {});
    const BoundsCertificate& proof = found.certificate;
    const Weight optimum = small.vertex_count() > 0 ? exhaustive_optimum(small) : 0;
    BOOST_TEST_REQUIRE(optimum + core->offset() == exhaustive_optimum(instance));
    BOOST_TEST_REQUIRE(disagreements(instance, core->lifted(proof.clustering)) ==
                       found.bounds.cost + core->offset());
    const Primal primal = core->lifted(proof.primal);
    BOOST_TEST_REQUIRE(primal_value(instance, primal) == found.bounds.lp_upper + core->offset());
    for (Vertex v = 0; v < instance.vertex_count(); ++v)
      BOOST_TEST_REQUIRE(weight_together(primal, {v}) == 1);
    const Packing packing =
        core->lifted(proof.packings.empty() ? Packing() : proof.packings[0].packing)
            .value_or(Packing());
    BOOST_TEST_REQUIRE(bounds_of(packing, instance).lp == found.bounds.lp_lower + core->offset());
    with_offset += core->offset() > 0 ? 1 : 0;
    with_rest += optimum > 0 ? 1 : 0;
  }
  BOOST_TEST(std::min(with_offset, with_rest) > 30);
}

BOOST_AUTO_TEST_CASE(a_chain_of_triangles_with_pendant_paths_needs_no_search) {
  constexpr Vertex kTriangles = 500;
  std::vector<Pair> pairs;
  Weight optimum = 0;
  for (Vertex i = 0; i < kTriangles; ++i) {
    const Vertex v = 4 * i;
    const Weight repulsion = 1 + i % 9;
    pairs.insert(pairs.end(),
                 {{v, v + 1, 5}, {v + 1, v + 2, 7}, {v, v + 2, -repulsion}, {v + 2, v + 3, 2}});
    if (i > 0) pairs.push_back({v - 4, v, 3});
    optimum += std::min<Weight>(5, repulsion);
  }
  SolverSettings options;
  options.on_phase = [](Phase phase) { BOOST_ERROR(name_of(phase) << " has begun"); };
  const Bounds bounds = checked_solve({4 * kTriangles, std::move(pairs), 0}, options).bounds;
  BOOST_TEST(bounds.cost == optimum);
  BOOST_TEST(bounds.lower_bound == optimum);
}

BOOST_AUTO_TEST_CASE(a_mesh_has_the_same_optimum_and_lp_with_its_core_and_without) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const Instance mesh = noisy_mesh(7, 20, seed);
    for (SolverSettings options : {SolverSettings(), within(0)}) {
      options.closes_directly = false;
      const Bounds whole = checked_solve(mesh, options).bounds;
      options.closes_directly = true;
      const Bounds shrunk = checked_solve(mesh, options).bounds;
      BOOST_TEST(
          (options.epsilon ? shrunk.lp_lower == whole.lp_upper : shrunk.lower_bound == whole.cost));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
