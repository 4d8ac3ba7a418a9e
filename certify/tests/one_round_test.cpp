// The round that runs is the round that was proved: its exact expected surplus is the sum of D over
// the alive pairs and triangles, divided by the number of alive vertices.

#include <boost/test/unit_test.hpp>

#include "certify/cluster/pivot_round.hpp"
#include "certify/cluster/surplus.hpp"
#include "certify/tests/support.hpp"
#include "core/tests/oracles.hpp"
#include "core/tests/rule_oracle.hpp"

namespace clustercert::testing {
namespace {

struct Setting {
  RoundingRule rule;
  Instance instance;
  Primal primal;
  VertexSet alive;

  char sign(Vertex u, Vertex v) const { return instance.weight(u, v) > 0 ? '+' : '-'; }
  mpq_class y(Vertex u, Vertex v) const { return weight_together(primal, {u, v}); }

  mpq_class sum_of_d() const {
    mpq_class sum;
    for (const Vertex u : alive) {
      for (const Vertex v : alive) {
        if (v <= u) continue;
        sum += local_value(rule, {{sign(u, v)}, {y(u, v)}, 0}).d;
        for (const Vertex w : alive) {
          if (w <= v) continue;
          sum += local_value(rule, {{sign(u, v), sign(u, w), sign(v, w)},
                                    {y(u, v), y(u, w), y(v, w)},
                                    weight_together(primal, {u, v, w})})
                     .d;
        }
      }
    }
    return sum;
  }

  /// Credit released minus disagreements, when these vertices form the cluster.
  mpq_class surplus_of(std::uint32_t cluster) const {
    mpq_class sum;
    for (const Vertex u : alive) {
      for (const Vertex v : alive) {
        const auto inside = (cluster >> u & 1) + (cluster >> v & 1);
        if (v <= u || inside == 0) continue;
        sum += budget(rule, sign(u, v), y(u, v)) - (inside == (sign(u, v) == '+' ? 1 : 2) ? 1 : 0);
      }
    }
    return sum;
  }
};

/// Over every outcome of the coins.
mpq_class enumerate(const std::vector<mpq_class>& surpluses, const VertexSet& candidates,
                    const std::vector<mpq_class>& coins) {
  mpq_class mean;
  for (std::uint32_t heads = 0; heads < 1U << coins.size(); ++heads) {
    mpq_class chance = 1;
    std::uint32_t cluster = 0;
    for (std::size_t i = 0; i < coins.size(); ++i) {
      chance *= (heads >> i & 1) != 0 ? coins[i] : mpq_class(1 - coins[i]);
      cluster |= (heads >> i & 1) << candidates[i];
    }
    mean += chance * surpluses[cluster];
  }
  return mean;
}

void check_round(const Setting& setting) {
  const Vertex size = setting.instance.vertex_count();
  std::vector<mpq_class> surpluses;
  for (std::uint32_t cluster = 0; cluster < 1U << size; ++cluster)
    surpluses.push_back(setting.surplus_of(cluster));
  AliveSet<mpq_class> alive(setting.instance, setting.primal);
  for (Vertex v = 0; v < setting.alive.front(); ++v) alive.remove_cluster({v});
  const JoiningChances<mpq_class> chances(setting.rule);
  const Credit<mpq_class> credit = budget_of(setting.rule);
  std::vector<std::int32_t> places(size, -1);

  mpq_class expected;
  for (const Vertex pivot : setting.alive) {
    const PivotRound<mpq_class> round(alive, chances, pivot);
    const VertexSet candidates = round.candidates();
    Surplus<mpq_class> surplus(alive, credit, candidates, places);
    for (const Draw draw : round.draws()) {
      const std::vector<mpq_class> coins = round.coins(draw);
      const mpq_class mean = enumerate(surpluses, candidates, coins);
      expected += round.probability(draw) * mean / setting.alive.size();
      // The derandomisation sees the same mean, and does no worse.
      BOOST_TEST_REQUIRE(surplus.expected({coins})[0] == mean);
      std::uint32_t settled = 0;
      for (const Vertex member : surplus.settle(coins)) settled |= 1U << member;
      BOOST_TEST_REQUIRE(surpluses[settled] >= mean);
    }
  }
  BOOST_TEST_REQUIRE(expected == setting.sum_of_d() / setting.alive.size());
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_round_has_the_surplus_that_the_proof_counts) {
  std::vector<RoundingRule> rules;
  for (const char* name :
       {"paper-1.3865", "mixture-1.345", "mixture-1.3368", "seeded-1.3659", "paper-1.3865"}) {
    rules.push_back(stored_rule(name));
  }
  // The last one lets pairs with y = 0 join.
  rules.back().rules[0].p0 = PiecewiseFunction(5, Polynomial(1, mpq_class(1, 3)));
  std::mt19937_64 random(16);
  for (int round = 0; round < 60; ++round) {
    check_round({rules[round % 5], random_graph(6, 0.6, random),
                 random_primal(6, 2 + round % 7, random),
                 members_of(63 >> round % 3 << round % 3)});
  }
}

}  // namespace clustercert::testing
