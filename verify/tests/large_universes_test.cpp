// Universes that are too large for a matrix, whose tree must be the one line `leaf sizes`.

#include <boost/test/unit_test.hpp>

#include "core/io/limits.hpp"
#include "core/tests/formal_checker.hpp"
#include "core/tests/oracles.hpp"
#include "verify/kernel/rules.hpp"
#include "verify/tests/certificates.hpp"

namespace clustercert::testing {
namespace {

/// The vertices from `first` to `last` as one pivot's universe, counted from 1.
std::string pivot_line(Vertex first, Vertex last) {
  std::string line = "pivot";
  for (Vertex v = first; v <= last; ++v) line.append(" ").append(std::to_string(v));
  return line + "\n";
}

std::string lone_pivots(Vertex first, Vertex last) {
  std::string lines;
  for (Vertex v = first; v <= last; ++v) lines += pivot_line(v, v);
  return lines;
}

/// Leaf v has the weight 1 + v mod 10. The best sets hold the hub and ten leaves of weight 10, and
/// gain 100 − 45.
struct WeightedStar {
  Vertex size;
  std::vector<Pair> pairs;
  std::vector<mpq_class> prices;
  VertexSet seeds;
  std::string tree = "leaf sizes\n";

  explicit WeightedStar(Vertex leaves) : size(leaves + 1), prices(size) {
    for (Vertex v = 1; v < size; ++v) pairs.push_back({0, v, 1 + v % 10});
    prices[0] = 55;
  }

  Instance instance() const { return {size, pairs, -1, seeds}; }
  std::string text() const {
    return certificate_text(instance(), prices, pivot_line(1, size) + tree + lone_pivots(2, size));
  }
  Outcome check(const std::vector<std::string>& options = {}) const {
    return run_verifier_on_weights(instance(), text(), options);
  }

  void require_open_leaf() const {
    const std::string reason = rejection_of(check());
    BOOST_TEST(contains(reason, "the leaf does not close"), reason);
  }

  void require_refused() const {
    const Outcome outcome = check();
    BOOST_TEST(outcome.exit_code == 2, tree);
    BOOST_TEST(contains(outcome.output, "more than 4096 vertices"), outcome.output);
    const ScratchFolder folder;
    const auto formal =
        run_formal({"clustercert-formal", folder.write("graph", canonical_text(instance())),
                    folder.write("graph.cert", text())});
    if (!formal) return;
    BOOST_TEST(formal->exit_code == 2, tree);
    BOOST_TEST(contains(formal->errors, "more than 4096 vertices"), formal->errors);
  }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(large_universes)

BOOST_AUTO_TEST_CASE(a_star_is_verified_at_its_true_price_and_no_lower) {
  for (const Vertex leaves : {limits::kUniverse - 1, limits::kUniverse, 10'000}) {
    WeightedStar star(leaves);
    BOOST_TEST(star.check().exit_code == 0);
    star.prices[0] = 54;
    star.require_open_leaf();
  }
}

BOOST_AUTO_TEST_CASE(a_star_of_100000_leaves_needs_less_than_any_default_budget) {
  BOOST_TEST(WeightedStar(100'000).check({"--limit", "work=3e8"}).exit_code == 0);
}

BOOST_AUTO_TEST_CASE(one_pair_between_heavy_leaves_can_make_a_set_violated) {
  for (const Weight weight : {-1, 0, 1}) {
    WeightedStar star(10'000);
    star.pairs.push_back({9, 9'999, weight});
    // So that the two leaves alone are not violated.
    star.prices[9] = std::max<Weight>(weight, 0);
    if (weight < 0) BOOST_TEST(star.check().exit_code == 0);
    if (weight >= 0) star.require_open_leaf();
  }
}

BOOST_AUTO_TEST_CASE(other_trees_and_two_seeds_are_refused) {
  WeightedStar star(limits::kUniverse);
  for (const char* tree : {"leaf split\n", "leaf loser 1\n", "drop sizes 2\nleaf sizes\n",
                           "branch 2\nleaf sizes\nleaf sizes\n"}) {
    star.tree = tree;
    star.require_refused();
  }
  star.tree = "leaf sizes\n";
  star.seeds = {1};
  BOOST_TEST(star.check().exit_code == 0);
  star.seeds = {1, 2};
  star.require_refused();
}

BOOST_AUTO_TEST_CASE(nothing_may_follow_the_leaf) {
  WeightedStar star(limits::kUniverse);
  for (const char* tree : {"leaf sizes 2\n", "leaf sizes\nleaf sizes\n"}) {
    star.tree = tree;
    BOOST_TEST(star.check().exit_code == 1, tree);
  }
}

BOOST_AUTO_TEST_CASE(cases_that_all_stay_eligible_count_as_work) {
  // These leaves gain in a set of any size, and only the set of them all has the excess 0.
  constexpr Vertex kLeaves = 10'000;
  WeightedStar star(kLeaves);
  for (Pair& pair : star.pairs) pair.weight = kLeaves;
  star.prices[0] = kLeaves * (kLeaves + 1) / 2;
  const Outcome outcome = star.check({"--limit", "work=1e8"});
  BOOST_TEST(outcome.exit_code == 2);
  BOOST_TEST(contains(outcome.output, "--limit work=N"), outcome.output);
}

BOOST_AUTO_TEST_CASE(the_greatest_weights_are_exact) {
  constexpr Weight kHalf = Instance::kMaxTotalWeight / 2;
  WeightedStar star(limits::kUniverse);
  const Instance instance(star.size, {{0, 1, kHalf}, {2, 3, 1 - kHalf}}, 0);
  for (const Weight price : {kHalf, kHalf - 1}) {
    star.prices[0] = price;
    const std::string pivots = pivot_line(1, star.size) + star.tree + lone_pivots(2, star.size);
    const Outcome outcome =
        run_verifier_on_weights(instance, certificate_text(instance, star.prices, pivots));
    BOOST_TEST(outcome.exit_code == (price == kHalf ? 0 : 1));
  }
}

BOOST_AUTO_TEST_CASE(listed_pairs_and_a_matrix_give_one_verdict) {
  using namespace verifier;
  std::mt19937_64 random(11);
  constexpr int kRounds = 20'000;
  int closed = 0;
  for (int round = 0; round < kRounds; ++round) {
    const auto count = static_cast<Vertex>(2 + random() % 11);
    const Instance instance = random_weighted(count, 0.25 * (1 + round % 4), 1 + round % 7,
                                              -static_cast<Weight>(random() % 4), random);
    DualVector dual{6, {}};
    VertexSet vertices;
    for (Vertex v = 0; v < count; ++v) {
      dual.numerators.emplace_back(random() %
                                   (mpz_class(6 * set_cost(instance, {v})).get_ui() + 1));
      if (v < 2 || random() % 4 != 0) vertices.push_back(v);
    }
    std::ranges::shuffle(vertices, random);
    const Prices prices(dual, instance);
    std::vector<Row> rows(count, kNoRow);
    const Universe universe(instance, prices, vertices, rows);
    const bool closes = sizes_close(instance, prices, vertices);
    BOOST_TEST_REQUIRE(closes == !open_size_cases(Node(universe)).any, "round " << round);
    closed += closes ? 1 : 0;
  }
  BOOST_TEST((closed > kRounds / 10 && closed < kRounds - kRounds / 10), closed);
}

// This one reaches both ways of the proved checker too. A vertex without pairs is never eligible,
// so more of them change nothing.
BOOST_AUTO_TEST_CASE(vertices_without_pairs_leave_the_verdict_as_it_is) {
  std::mt19937_64 random(12);
  constexpr Vertex kCore = 6;
  constexpr int kRounds = 30;
  int verified = 0;
  for (int round = 0; round < kRounds; ++round) {
    std::vector<Pair> pairs = random_weighted(kCore, 0.7, 4, -1, random).pairs();
    const Instance core(kCore, pairs);
    std::vector<mpq_class> prices;
    std::string later;
    for (Vertex v = 0; v < kCore; ++v) {
      // With half their degrees as prices, the later pivots close.
      prices.emplace_back(set_cost(core, {v}));
      if (v > 0) later += pivot_line(v + 1, kCore + 1) + "leaf sizes\n";
    }
    prices[0] *= mpq_class(static_cast<int>(random() % 9)) / 4;
    const auto exit_code = [&](Vertex size) {
      const Instance instance(size, pairs);
      prices.resize(size);
      const std::string pivots =
          pivot_line(1, size) + "leaf sizes\n" + later + lone_pivots(kCore + 1, size);
      return run_verifier_on_weights(instance, certificate_text(instance, prices, pivots))
          .exit_code;
    };
    const int small = exit_code(kCore + 1);
    BOOST_TEST(exit_code(limits::kUniverse + 1) == small, "round " << round);
    verified += small == 0 ? 1 : 0;
  }
  BOOST_TEST((verified >= 5 && verified <= kRounds - 5), verified);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
