// Solver and verifier each contract groups with their own code, and must agree.
#include <boost/test/unit_test.hpp>
#include <numeric>

#include "certify/base/random.hpp"
#include "certify/layers/contracted_region.hpp"
#include "certify/layers/exact_solve.hpp"
#include "certify/tests/support.hpp"
#include "core/tests/exact_oracles.hpp"
#include "core/tests/oracles.hpp"
#include "core/tests/programs.hpp"
#include "verify/kernel/claims.hpp"

namespace clustercert::testing {
namespace {

/// Seeds and constraints agree with one hidden clustering, which the weights know nothing of.
ExactInstance instance_with_groups(Vertex count, int round, std::mt19937_64& random) {
  const mpq_class unit = round % 3 == 0 ? rational("0.12345678901234567891") : 1;
  const auto weight = [&]() -> mpq_class {
    const mpq_class whole = static_cast<int>(random() % 9) - 3;
    return round % 3 == 1 ? mpq_class(whole + random_fraction(random)) : mpq_class(whole * unit);
  };
  Clustering hidden(count);
  for (std::int32_t& cluster : hidden) cluster = static_cast<std::int32_t>(random() % 4);
  std::vector<ExactPair> pairs;
  std::vector<Pair> constraints;
  VertexSet seeds;
  std::vector<bool> has_seed(4);
  for (Vertex u = 0; u < count; ++u) {
    if (!has_seed[hidden[u]] && random() % 5 == 0) {
      has_seed[hidden[u]] = true;
      seeds.push_back(u);
    }
    for (Vertex v = u + 1; v < count; ++v) {
      if (random() % 3 == 0) continue;
      pairs.push_back({u, v, weight()});
      const bool is_joined = hidden[u] == hidden[v];
      if (random() % (is_joined ? 2 : 12) == 0) constraints.push_back({u, v, is_joined ? 1 : -1});
    }
  }
  return exact_instance(count, pairs, round % 2 == 0 ? 0 : mpq_class(-unit), seeds, constraints);
}

/// Cliques of five, with a chain of constraints through the first members of `chained` of them.
ExactInstance chained_cliques(Vertex cliques, Vertex chained) {
  std::vector<ExactPair> pairs;
  std::vector<Pair> constraints;
  for (Vertex v = 0; v < 5 * cliques; ++v) {
    for (Vertex u = v - v % 5; u < v; ++u) pairs.push_back({u, v, 1});
    if (v % 5 != 0 || v == 0 || v >= 5 * chained) continue;
    pairs.push_back({v - 5, v, -1});
    constraints.push_back({v - 5, v, 1});
  }
  return exact_instance(5 * cliques, pairs, -1, {}, constraints);
}

SolverResult solved_and_verified(const ExactInstance& instance, SolverSettings options = {}) {
  Standing last;
  options.on_progress = [&](const Standing& now) { last = now; };
  SolverResult result = solve_exactly(instance, options, Deadline(), {});
  const Bounds bounds = verified(instance, result.certificate);
  BOOST_TEST(bounds.cost == result.bounds.cost);
  BOOST_TEST(bounds.lower_bound == result.bounds.lower_bound);
  BOOST_TEST(bounds.lp_lower == result.bounds.lp_lower);
  BOOST_TEST(bounds.lp_upper == result.bounds.lp_upper);
  BOOST_TEST(last.lower_bound == bounds.lower_bound);
  return result;
}

void require_feasible_dual(const ExactInstance& instance, const SolverResult& result) {
  LineReader lines = lines_of(text_of(instance, result.certificate));
  verifier::CertificateReader reader(lines);
  reader.keep_vectors();
  const Vertex count = instance.vertex_count();
  const auto dual = verifier::check_bounds(reader, {instance, Labels(count)}, false).dual;
  BOOST_TEST(std::accumulate(dual.begin(), dual.end(), mpq_class()) == result.bounds.lp_lower);
  for (std::uint32_t mask = 1; mask < 1U << count; ++mask) {
    const VertexSet set = members_of(mask);
    mpq_class sum;
    for (const Vertex member : set) sum += dual[member];
    if (is_allowed_set(instance, set)) BOOST_TEST(sum <= set_cost(instance, set));
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(contraction)

BOOST_AUTO_TEST_CASE(small_instances_with_groups_get_the_optimum_of_exhaustive_search) {
  std::mt19937_64 random(31);
  int with_layers = 0;
  for (int round = 0; round < 240; ++round) {
    BOOST_TEST_INFO_SCOPE("round " << round);
    const ExactInstance instance = instance_with_groups(5 + round % 4, round / 4, random);
    SolverSettings options;
    if (round % 5 == 0) options.start = allowed_clusterings(instance).back();
    const SolverResult result = solved_and_verified(instance, options);
    const mpq_class optimum = exhaustive_optimum(instance);
    BOOST_TEST(result.bounds.cost == optimum);
    BOOST_TEST(result.bounds.lower_bound <= optimum);
    BOOST_TEST(result.bounds.gap() < rational("1e-12"));
    require_feasible_dual(instance, result);
    for (const Region& region : result.certificate.regions)
      with_layers += !region.groups.empty() && !region.layers.empty() ? 1 : 0;
  }
  BOOST_TEST(with_layers > 60);
}

BOOST_AUTO_TEST_CASE(a_fractional_solution_is_one_of_the_region) {
  // A five-cycle whose first vertex is a group of two.
  const ExactInstance instance = exact_instance(
      6, {{0, 1, 2}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}, {4, 5, 2}, {0, 5, -3}, {0, 2, 0}, {3, 5, 0}},
      -1, {}, {{0, 5, 1}});
  const Bounds bounds = solved_and_verified(instance, within(0)).bounds;
  BOOST_TEST(bounds.lp_lower == exhaustive_lp(instance));
  BOOST_TEST(bounds.lp_upper == bounds.lp_lower);
  BOOST_TEST(bounds.lp_upper < bounds.cost);
}

BOOST_AUTO_TEST_CASE(a_long_chain_is_paid_for_in_full) {
  const SolverResult result = solved_and_verified(chained_cliques(120, 100));
  // The chain is a cluster, and each of its members leaves four friends.
  BOOST_TEST(result.bounds.cost == 100 * 99 / 2 + 100 * 4);
  BOOST_TEST(result.bounds.lower_bound == result.bounds.cost);
}

BOOST_AUTO_TEST_CASE(only_the_largest_groups_get_rows) {
  constexpr Vertex kCount = 2000;
  std::vector<ExactPair> pairs;
  std::vector<Pair> constraints;
  for (Vertex v = 0; v + 1 < kCount; ++v) {
    pairs.push_back({v, v + 1, 1});
    if (v % 2 == 0 || v >= kCount - 10) constraints.push_back({v, v + 1, 1});
  }
  BOOST_TEST(groups_to_contract(exact_instance(kCount, pairs, 0, {}, constraints)).size() == 996);
  const ExactInstance repelling = exact_instance(kCount, pairs, -1, {}, constraints);
  const VertexSet chosen = groups_to_contract(repelling);
  BOOST_TEST(chosen.size() < 20);
  BOOST_TEST(chosen.back() == kCount - 10);
  BOOST_TEST(contracted_region(repelling, chosen).instance.constraints().size() ==
             996 - chosen.size());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
