// The paper's candidates and its dense quadratic routine, on planted sets.

#include <boost/test/unit_test.hpp>

#include "certify/cluster/local_search.hpp"
#include "certify/separate/cut_decomposition.hpp"
#include "certify/separate/dense_quadratic.hpp"
#include "certify/separate/extreme_regimes.hpp"
#include "certify/separate/localization.hpp"
#include "certify/separate/separator.hpp"
#include "core/tests/oracles.hpp"

namespace clustercert::testing {
namespace {

/// The first `size` vertices are the planted set.
Instance planted(Vertex count, Vertex size, double inside, double across, double outside,
                 Random& random, const VertexSet& seeds = {}) {
  std::vector<Pair> pairs;
  for (Vertex u = 0; u < count; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (random_fraction(random) < (u < size ? inside : v < size ? across : outside))
        pairs.push_back({v, u, 1});
    }
  }
  return {count, pairs, -1, seeds};
}

/// Spreads `factor` times the planted set's cost over its members.
std::vector<mpq_class> dual_on_planted(const Instance& instance, Vertex size,
                                       const mpq_class& factor) {
  std::vector<mpq_class> dual(instance.vertex_count());
  std::fill_n(dual.begin(), size, factor * set_cost(instance, singleton_clustering(size)) / size);
  return dual;
}

Finder finder_for(const Instance& instance, const std::vector<mpq_class>& dual,
                  RecoveryOptions recovery = {}) {
  Random random(23);
  const Separation result =
      separate(instance, whole_embedding(instance), dual, {0, recovery}, random, {});
  BOOST_TEST(Lagrangian(instance, dual)(result.violated.value_or(VertexSet())) < 0);
  return result.finder;
}

double value_at(const DenseQuadratic& quadratic, const std::vector<int>& chosen) {
  double value = 0;
  for (const int i : chosen) {
    value += quadratic.linear[i];
    for (const int j : chosen) value += quadratic.pairs[i][j] / 2;
  }
  return value;
}

/// Two blocks, whose pairs are −1 within each and `across` between them.
DenseQuadratic two_blocks(int size, int first_size, float across, double noise, Random& random) {
  DenseQuadratic quadratic{Matrix<float>(size, size), {}, std::vector<char>(size, 0)};
  for (int i = 0; i < size; ++i) {
    quadratic.linear.push_back(random_fraction(random) * size / 8);
    for (int j = 0; j < i; ++j) {
      const float entry = (i < first_size) == (j < first_size) ? -1 : across;
      quadratic.pairs[i][j] = quadratic.pairs[j][i] =
          random_fraction(random) < noise ? -entry : entry;
    }
  }
  return quadratic;
}

/// Without noise, the best choice of given counts takes each block's cheapest. Seeds are in the
/// first.
double two_block_minimum(const DenseQuadratic& quadratic, int first_size, double across) {
  std::array<std::vector<double>, 2> costs;
  double cheapest_seed = 1e9;
  for (int i = 0; i < quadratic.linear.size(); ++i) {
    if (quadratic.is_seed[i] != 0) cheapest_seed = std::min(cheapest_seed, quadratic.linear[i]);
    if (quadratic.is_seed[i] == 0) costs[i < first_size ? 0 : 1].push_back(quadratic.linear[i]);
  }
  costs[0].push_back(cheapest_seed);
  for (std::vector<double>& values : costs) {
    std::ranges::sort(values);
    values.insert(values.begin(), 0);
    for (std::size_t k = 1; k < values.size(); ++k)
      values[k] += values[k - 1] - static_cast<double>(k - 1);
  }
  double least = 0;
  for (int a = 0; a < costs[0].size(); ++a) {
    for (int b = 0; b < costs[1].size(); ++b)
      least = std::min(least, costs[0][a] + costs[1][b] + across * a * b);
  }
  return least;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(candidates)

BOOST_AUTO_TEST_CASE(each_part_finds_the_sets_of_its_regime) {
  Random random(24);
  const mpq_class tiny(1, 1000);
  BOOST_TEST(name_of(finder_for(Instance(3, {{0, 1, 1}}), {tiny, 0, 0})) == "clique-component");
  BOOST_TEST(name_of(finder_for(Instance(3, {{0, 1, 1}, {1, 2, 1}}), {-5, 1 + tiny, 0})) ==
             "singleton");
  const Instance near = planted(150, 100, 0.998, 0.002, 0.05, random);
  BOOST_TEST(name_of(finder_for(near, dual_on_planted(near, 100, 1 + tiny))) == "near-clique");
  for (const Vertex size : {16, 400}) {
    const Instance loose = planted(size, size, size == 16 ? 0.7 : 0.96, 0, 0, random);
    const auto dual = dual_on_planted(loose, size, size == 16 ? 1 + tiny : mpq_class(8));
    const Lagrangian lagrangian(loose, dual);
    BOOST_TEST(violated_localized_set(lagrangian, 0.1, {size == 16 ? 0 : 0.1, false}, random, {})
                   .has_value());
  }
}

BOOST_AUTO_TEST_CASE(a_clique_with_two_seeds_is_no_candidate) {
  const Instance instance(2, {{0, 1, 1}}, -1, {0, 1});
  const std::vector<mpq_class> dual{mpq_class(1, 2), 0};
  BOOST_TEST(!violated_clique_component(Lagrangian(instance, dual)));
}

BOOST_AUTO_TEST_CASE(the_lemma_on_near_cliques_holds) {
  Random random(25);
  constexpr Vertex kSize = 120;
  const VertexSet hidden = singleton_clustering(kSize);
  for (int round = 0; round < 6; ++round) {
    const Instance instance = planted(200, kSize, 0.997, 0.003, 0.1, random,
                                      round % 2 == 0 ? VertexSet() : VertexSet{0, 150, 151});
    const mpq_class cost = set_cost(instance, hidden);
    BOOST_TEST_REQUIRE((cost > 0 && 200 * cost <= kSize * kSize));
    std::vector<mpq_class> dual(200);
    for (mpq_class& value : dual) value = mpq_class(static_cast<long>(random() % 21) - 8) / 5;
    const Lagrangian lagrangian(instance, dual);
    const auto is_close = [&](Vertex pivot) {
      const VertexSet found = near_clique(lagrangian, pivot, kSize);
      return found.size() == kSize &&
             lagrangian(found) <= lagrangian(hidden) + 64 * cost * cost / (kSize * kSize);
    };
    BOOST_TEST(std::ranges::any_of(hidden, is_close));
  }
}

BOOST_AUTO_TEST_CASE(linearisation_drops_the_vertices_with_the_least_score) {
  // In a clique the linear part is all that differs between sets of one size.
  Random random(26);
  const std::vector<mpq_class> dual{5, 1, 4, 2, 3, 0};
  BOOST_TEST(near_clique(Lagrangian(planted(6, 6, 1, 0, 0, random), dual), 5, 3) ==
             VertexSet({0, 2, 4}));
  BOOST_TEST(near_clique(Lagrangian(planted(6, 6, 1, 0, 0, random, {0, 2}), dual), 5, 3) ==
             VertexSet({0, 3, 4}));
}

BOOST_AUTO_TEST_CASE(the_lemma_on_localization_holds) {
  const LocalizationRule rule = LocalizationRule::for_density(0.5);
  BOOST_TEST(rule.closures == 2);
  BOOST_TEST(LocalizationRule::for_density(0.2).closures > 2);
  Random random(27);
  constexpr Vertex kSize = 200;
  const VertexSet hidden = singleton_clustering(kSize);
  for (int round = 0; round < 3; ++round) {
    // Two members are hubs to the whole graph. They are the ineligible hundredth.
    const Instance base = planted(1200, kSize, 0.7, 0.004, 0.004, random);
    std::vector<Pair> pairs;
    for (Vertex u = 0; u < 1200; ++u) {
      for (Vertex v = 0; v < u; ++v) {
        if (v < 2 || base.weight(u, v) > 0) pairs.push_back({v, u, 1});
      }
    }
    const Instance instance(1200, pairs);
    Localizer localizer(instance, rule);
    for (Vertex pivot = 2; pivot < kSize; ++pivot) {
      const VertexSet universe = localizer.localize(pivot, kSize, kSize);
      BOOST_TEST_REQUIRE(!std::ranges::includes(closed_neighborhood(instance, pivot), hidden));
      BOOST_TEST_REQUIRE(std::ranges::includes(universe, hidden));
      BOOST_TEST_REQUIRE(universe.size() < 2 * kSize);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_cut_decomposition_meets_its_bound_on_every_rectangle) {
  Random random(28);
  constexpr int kSize = 8;
  for (int round = 0; round < 8; ++round) {
    Matrix<float> rest = two_blocks(kSize, 3, 1, 0.3, random).pairs;
    const auto cuts = decompose_into_cuts(rest, 0.1, 200, round % 2 == 0 ? nullptr : &random, {});
    for (const CutMatrix& cut : cuts.value_or(std::vector<CutMatrix>())) {
      for (int i = 0; i < kSize * kSize; ++i)
        rest[0][i] -=
            static_cast<float>(cut.coefficient * cut.rows[i / kSize] * cut.columns[i % kSize]);
    }
    double worst = 0;
    for (std::uint32_t both = 0; both < 1U << 2 * kSize; ++both) {
      const VertexSet rows = members_of(both >> kSize);
      const VertexSet columns = members_of(both % (1U << kSize));
      double sum = 0;
      for (const int i : rows) {
        for (const int j : columns) sum += rest[i][j];
      }
      worst =
          std::max(worst, std::abs(sum) - 0.1 * kSize * std::sqrt(rows.size() * columns.size()));
    }
    BOOST_TEST(worst <= 0);
  }
}

BOOST_AUTO_TEST_CASE(the_box_lps_come_within_the_additive_bound) {
  Random random(29);
  constexpr int kSize = 300;
  for (int round = 0; round < 16; ++round) {
    const int first_size = 150 + 5 * round;
    const float across = round % 8 < 4 ? 1 : 0.4F;
    const double xi = 0.02;
    DenseQuadratic quadratic = two_blocks(kSize, first_size, across, 0, random);
    if (round % 4 >= 2) std::fill_n(quadratic.is_seed.begin(), 40, 1);
    const double least = two_block_minimum(quadratic, first_size, across);
    BOOST_TEST_REQUIRE(least < -xi * kSize * kSize);
    const QuadraticMinimum found =
        minimize_quadratic(quadratic, xi, round % 2 == 0 ? nullptr : &random, {})
            .value_or(QuadraticMinimum());
    BOOST_TEST((found.cuts > 1 && found.box_lps > 1));
    BOOST_TEST(value_at(quadratic, found.chosen) <= least + xi * kSize * kSize);
    BOOST_TEST(std::ranges::count_if(found.chosen, [&](int i) { return quadratic.is_seed[i]; }) <=
               1);
  }
}

BOOST_AUTO_TEST_CASE(the_box_lps_find_a_block_under_noise) {
  Random random(30);
  const DenseQuadratic quadratic = two_blocks(600, 420, 1, 0.03, random);
  const double planted_value = value_at(quadratic, singleton_clustering(420));
  for (Random* source : {static_cast<Random*>(nullptr), &random}) {
    const QuadraticMinimum found =
        minimize_quadratic(quadratic, 0.07, source, {}).value_or(QuadraticMinimum());
    BOOST_TEST(found.box_lps > 1);
    BOOST_TEST(value_at(quadratic, found.chosen) <= planted_value + 0.07 * 600 * 600);
  }
}

BOOST_AUTO_TEST_CASE(a_small_quadratic_is_minimised_exactly) {
  Random random(31);
  for (int round = 0; round < 40; ++round) {
    DenseQuadratic quadratic = two_blocks(10, 5, 1, 0.3, random);
    std::fill_n(quadratic.is_seed.begin(), round % 4, 1);
    double least = 0;
    for (std::uint32_t mask = 0; mask < 1U << 10; ++mask) {
      if (std::popcount(mask % (1U << round % 4)) <= 1)
        least = std::min(least, value_at(quadratic, members_of(mask)));
    }
    const QuadraticMinimum found =
        minimize_quadratic(quadratic, 0, nullptr, {}).value_or(QuadraticMinimum());
    BOOST_TEST(std::abs(value_at(quadratic, found.chosen) - least) < 1e-9);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace clustercert::testing
