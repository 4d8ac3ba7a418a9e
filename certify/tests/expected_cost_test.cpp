// The exact expected costs of both whole roundings, by enumeration. The formal theorem is about
// roundings that are defined in Lean, and these must have the same.
#include <boost/test/unit_test.hpp>

#include "certify/cluster/pivot_round.hpp"
#include "certify/tests/support.hpp"
#include "core/tests/formal_checker.hpp"
#include "core/tests/oracles.hpp"
#include "core/tests/rule_oracle.hpp"

namespace clustercert::testing {
namespace {

using Members = std::uint32_t;
using Round = std::vector<std::pair<mpq_class, Members>>;

struct Enumeration {
  RoundingRule rule;
  Instance instance;
  Primal primal;

  Members all() const { return (1U << instance.vertex_count()) - 1; }

  Round cluster_round(Members left) const {
    Round round;
    mpq_class total;
    for (const WeightedSet& set : primal) {
      Members taken = 0;
      for (const Vertex member : set.members) taken |= left & 1U << member;
      if (taken != 0) total += round.emplace_back(set.weight, taken).first;
    }
    for (auto& outcome : round) outcome.first /= total;
    return round;
  }

  /// With the solver's own draws and coins.
  Round pivot_round(Members left) const {
    const JoiningChances<mpq_class> chances(rule);
    AliveSet<mpq_class> alive(instance, primal);
    alive.remove_cluster(members_of(all() ^ left));
    Round outcomes;
    for (const Vertex pivot : members_of(left)) {
      const PivotRound<mpq_class> round(alive, chances, pivot);
      const VertexSet candidates = round.candidates();
      for (const Draw draw : round.draws()) {
        const std::vector<mpq_class> coins = round.coins(draw);
        // The pivot's coin is the first, and always heads.
        for (Members heads = 1; heads < 1U << coins.size(); heads += 2) {
          auto& [chance, cluster] =
              outcomes.emplace_back(round.probability(draw) / std::popcount(left), 0);
          for (std::size_t i = 0; i < coins.size(); ++i) {
            chance *= (heads >> i & 1) != 0 ? coins[i] : mpq_class(1 - coins[i]);
            cluster |= (heads >> i & 1) << candidates[i];
          }
        }
      }
    }
    return outcomes;
  }

  mpq_class expected_cost(Round (Enumeration::*round)(Members) const) const {
    std::vector<mpq_class> cost_of(all() + 1);
    for (Members left = 1; left <= all(); ++left) {
      for (const auto& [chance, cluster] : (this->*round)(left)) {
        int mistakes = 0;
        for (const Vertex u : members_of(cluster)) {
          for (const Vertex v : members_of(left)) {
            const bool is_joined = (cluster >> v & 1) != 0;
            mistakes +=
                (is_joined ? v < u && instance.weight(u, v) < 0 : instance.weight(u, v) > 0);
          }
        }
        cost_of[left] += chance * (mistakes + cost_of[left ^ cluster]);
      }
    }
    return cost_of.back();
  }
};

std::string question_for_lean(const std::string& rule_name, const Primal& primal) {
  std::string text = "rule " + file_content(source_path("proofs/" + rule_name + ".json"));
  std::ranges::replace(text, '\n', ' ');
  for (const WeightedSet& set : primal) {
    text += "\nset " + set.weight.get_str();
    for (const Vertex member : set.members) text += " " + std::to_string(member + 1);
  }
  return text + "\nend\n";
}

}  // namespace

BOOST_AUTO_TEST_CASE(both_roundings_have_the_expected_costs_of_the_theorem) {
  const ScratchFolder folder;
  std::mt19937_64 random(20);
  for (int round = 0; round < 36; ++round) {
    // Lean lists every outcome of all rounds, so more pivot rules need fewer vertices.
    const auto [name, size] =
        std::array{std::pair("paper-1.3865", 4), std::pair("simple-1.3499", 4),
                   std::pair("seeded-1.378", 3)}[round % 3];
    const Enumeration each{stored_rule(name), random_graph(size, 0.6, random),
                           random_primal(size, 2 + round % 4, random)};
    const mpq_class by_clusters = each.expected_cost(&Enumeration::cluster_round);
    const mpq_class by_pivots = each.expected_cost(&Enumeration::pivot_round);
    mpq_class value;
    for (const WeightedSet& set : each.primal)
      value += set.weight * set_cost(each.instance, set.members);
    const mpq_class mixed = each.rule.omega * by_clusters + (1 - each.rule.omega) * by_pivots;
    BOOST_TEST(mixed <= mpq_class(each.rule.alpha * value));

    const auto formal =
        run_formal({"expected-costs", folder.write("graph.gr", pace_text(each.instance)),
                    folder.write("question", question_for_lean(name, each.primal))});
    if (formal)
      BOOST_TEST(formal->output == by_clusters.get_str() + " " + by_pivots.get_str() + "\n");
  }
}

}  // namespace clustercert::testing
