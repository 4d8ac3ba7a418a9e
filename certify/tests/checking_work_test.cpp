#include "certify/pivots/checking_work.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

#include "certify/methods/first/lone_pivots.hpp"
#include "certify/tests/support.hpp"
#include "core/tests/oracles.hpp"
#include "core/tests/programs.hpp"

namespace clustercert::testing {
namespace {

/// Whether the solver would keep lone pivots for a clique whose weights go from 1 to `heaviest`.
bool keeps_pivots_of_clique(Vertex count, Weight heaviest) {
  std::vector<Pair> pairs;
  DualProof proof{std::vector<mpq_class>(count), {}};
  for (Vertex u = 0; u < count; ++u) {
    for (Vertex v = u + 1; v < count; ++v) pairs.push_back({u, v, 1 + v % heaviest});
    proof.pivots.push_back("pivot " + std::to_string(u + 1) + "\n");
  }
  const Instance instance(count, std::move(pairs), -heaviest);
  return is_cheap_to_check(instance, whole_embedding(instance), proof);
}

}  // namespace

BOOST_AUTO_TEST_CASE(only_pivots_past_the_verifiers_budget_are_dropped) {
  BOOST_TEST(keeps_pivots_of_clique(500, 2));
  BOOST_TEST(!keeps_pivots_of_clique(2200, 2));
  BOOST_TEST(keeps_pivots_of_clique(2200, 1));
}

// Reading each friend's row for each pivot would take over 10^8 steps.
BOOST_FIXTURE_TEST_CASE(a_near_clique_is_cheap_to_check, ScratchFolder) {
  std::mt19937_64 random(1);
  const Instance instance = random_graph(300, 0.98, random);
  const SolverSettings options;
  ComponentRun run(instance, whole_embedding(instance), options);
  BoundsCertificate certificate = run.best.take_certificate();
  certificate.dual = lone_pivots(instance, run.best.embedding(), {})
                         .value_or(LonePivots())
                         .proof(run.best.embedding());
  const Outcome outcome =
      run_program({binary_path("clustercert-verify"), write("graph.gr", pace_text(instance)),
                   write("cert", text_of(instance, certificate)), "--limit", "work=2e7"});
  BOOST_TEST(outcome.exit_code == 0, outcome.errors);
}

}  // namespace clustercert::testing
