#include "certify/tests/support.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>

#include "certify/base/random.hpp"
#include "core/tests/oracles.hpp"
#include "verify/kernel/claims.hpp"

namespace clustercert::testing {

Bounds verified(const ExactInstance& instance, const BoundsCertificate& certificate) {
  LineReader lines = lines_of(text_of(instance, certificate));
  verifier::CertificateReader reader(lines);
  return verifier::check_bounds(reader, {instance, Labels(instance.vertex_count())},
                                reader.claim() == "covering")
      .bounds;
}

Instance noisy_mesh(Vertex side, double scale, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto weight = [&] { return std::llround(scale * (random_fraction(random) - 0.4)); };
  std::vector<Pair> pairs;
  for (Vertex v = 0; v < side * side; ++v) {
    const bool has_right = (v + 1) % side != 0;
    const bool has_below = v + side < side * side;
    if (has_right) pairs.push_back({v, v + 1, weight()});
    if (has_below) pairs.push_back({v, v + side, weight()});
    if (has_right && has_below) pairs.push_back({v, v + side + 1, weight()});
  }
  return {side * side, std::move(pairs), 0};
}

SolverSettings within(const mpq_class& epsilon) {
  SolverSettings options;
  options.epsilon = epsilon;
  options.branches = false;
  options.closes_directly = false;
  return options;
}

SolverResult checked_solve(const Instance& instance, const SolverSettings& options,
                           const Deadline& deadline) {
  SolverResult solution = solve(instance, options, deadline);
  const Bounds bounds = verified(instance, solution.certificate);
  BOOST_TEST_REQUIRE(bounds.cost == solution.bounds.cost);
  BOOST_TEST_REQUIRE(bounds.lower_bound == solution.bounds.lower_bound);
  BOOST_TEST_REQUIRE(bounds.lp_lower == solution.bounds.lp_lower);
  BOOST_TEST_REQUIRE(bounds.lp_upper == solution.bounds.lp_upper);
  BOOST_TEST_REQUIRE(solution.certificate.primal.size() <= instance.vertex_count());
  return solution;
}

bool take_turns(Engine& engine, ComponentRun& run, int most) {
  for (int turn = 0; turn < most && engine.bid() && !run.goal.is_met(); ++turn)
    engine.take_turn({});
  return run.goal.is_met();
}

Primal random_primal(Vertex vertices, int count, std::mt19937_64& random, Vertex seeds) {
  Primal primal;
  std::vector<mpq_class> room(vertices, 1);
  for (int i = 0; i < count; ++i) {
    WeightedSet set{mpq_class(1 + random() % 9) / 13, members_of(random() % (1U << vertices))};
    std::erase_if(set.members, [&](Vertex v) { return room[v] < set.weight; });
    while (set.members.size() > 1 && set.members[1] < seeds)
      set.members.erase(set.members.begin() + random() % 2);
    for (const Vertex member : set.members) room[member] -= set.weight;
    if (!set.members.empty()) primal.push_back(set);
  }
  for (Vertex v = 0; v < vertices; ++v) {
    if (room[v] > 0) primal.push_back({room[v], {v}});
  }
  return primal;
}

mpq_class weight_together(const Primal& primal, const VertexSet& vertices) {
  mpq_class total;
  for (const WeightedSet& set : primal) {
    const auto is_member = [&](Vertex v) { return std::ranges::count(set.members, v) > 0; };
    if (std::ranges::all_of(vertices, is_member)) total += set.weight;
  }
  return total;
}

}  // namespace clustercert::testing
