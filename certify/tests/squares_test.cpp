#include <boost/test/unit_test.hpp>

#include "certify/base/components.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/methods/annealing/annealing_method.hpp"
#include "certify/methods/squares/squares_method.hpp"
#include "certify/tests/support.hpp"
#include "core/tests/oracles.hpp"

namespace clustercert::testing {

BOOST_AUTO_TEST_SUITE(whole_squares)

BOOST_AUTO_TEST_CASE(squares_verify_and_come_close_to_the_exhaustive_optimum) {
  const SerialBlas serial_blas;
  std::mt19937_64 random(1);
  const SolverSettings options;
  for (int trial = 0; trial < 90; ++trial) {
    const Weight largest = Weight{3} << trial % 45;
    Instance instance = random_weighted(10, 0.9, largest, trial % 2 == 0 ? 0 : -largest, random);
    if (trial % 3 == 0) instance.set_seeds({1, 4, 5});
    if (positive_components(instance).size() > 1) continue;
    ComponentRun run(instance, whole_embedding(instance), options);
    run.best.offer(descend(instance, singleton_clustering(10), random, {}));
    SquaresMethod method(run);
    for (int turn = 0; turn < 10 && !method.is_over(); ++turn) method.take_turn({});
    const LowerBounds claimed = run.best.bounds_by_parts();
    const Bounds bounds = verified(instance, run.best.take_certificate(0));
    const Weight optimum = exhaustive_optimum(instance);
    BOOST_TEST_INFO_SCOPE("trial " << trial);
    BOOST_TEST_REQUIRE(bounds.lower_bound == claimed.integer);
    BOOST_TEST_REQUIRE(bounds.lp_lower == claimed.lp);
    BOOST_TEST_REQUIRE(bounds.lower_bound <= optimum);
    BOOST_TEST(bounds.lower_bound >= mpq_class(4, 5) * optimum);
  }
}

BOOST_AUTO_TEST_CASE(annealing_finds_the_exhaustive_optimum) {
  std::mt19937_64 random(2);
  const SolverSettings options;
  for (int trial = 0; trial < 20; ++trial) {
    Instance instance = random_weighted(12, 1, 9, 0, random);
    if (trial % 2 == 0) instance.set_seeds({0, 3, 7});
    ComponentRun run(instance, whole_embedding(instance), options);
    AnnealingMethod method(run, random);
    for (int turn = 0; turn < 4; ++turn) method.take_turn({});
    BOOST_TEST(run.best.cost() == exhaustive_optimum(instance));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
