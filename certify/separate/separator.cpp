#include "certify/separate/separator.hpp"

#include <algorithm>
#include <array>

#include "certify/base/linear_algebra.hpp"
#include "certify/base/objective.hpp"
#include "certify/lp/pricing.hpp"
#include "certify/separate/extreme_regimes.hpp"

namespace clustercert {
namespace {

std::optional<VertexSet> violated_by_tabu_search(const Lagrangian& lagrangian, Random& random,
                                                 const Deadline& deadline) {
  constexpr int kPatience = 50;
  WorstSet worst(lagrangian);
  const MasterSolution master{{}, lagrangian.prices(), 0};
  for (Column& column :
       Pricing(lagrangian.instance()).search({}, master, kPatience, random, deadline)) {
    if (column_slack(column, master.prices) < 1e-6) worst.offer(std::move(column.members));
  }
  return worst.set();
}

/// Finds a set that q/(1 + ε) violates, and so q too, or proves that there is none.
Separation decide_exactly(const Lagrangian& lagrangian, const Embedding& embedding,
                          const mpq_class& epsilon, const Deadline& deadline) {
  const Instance& instance = lagrangian.instance();
  std::vector<mpq_class> prices;
  std::vector<bool> is_capped;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    const mpq_class degree = positive_degree(instance, v);
    prices.push_back(
        std::min<mpq_class>(degree / 2 - lagrangian.dual()[v] / (1 + epsilon), degree));
    is_capped.push_back(prices.back() == degree);
  }
  ProofAttempt attempt = prove_prices(instance, embedding, prices, Remedy::kStop, {}, deadline);
  WorstSet worst(lagrangian);
  for (VertexSet& set : attempt.violated) {
    // A capped price equals all that the vertex can add to a set, so the set stays violated without
    // that vertex. With it, the set might not be violated at the true, higher price.
    std::erase_if(set, [&](Vertex v) { return is_capped[v]; });
    worst.offer(std::move(set));
  }
  if (worst.set() || attempt.proof.prices != prices)
    return {worst.set(), Finder::kBranching, std::nullopt};
  return {std::nullopt, Finder::kBranching, std::move(attempt.proof)};
}

}  // namespace

std::string_view name_of(Finder finder) {
  constexpr std::array<std::string_view, 6> kNames{"clique-component", "singleton",   "near-clique",
                                                   "localization",     "tabu-search", "branching"};
  return kNames[static_cast<int>(finder)];
}

Separation separate(const Instance& instance, const Embedding& embedding,
                    const std::vector<mpq_class>& dual, const SeparationOptions& options,
                    Random& random, const Deadline& deadline) {
  const SerialBlas serial_blas;
  // The heuristics below only save time, since the exact search at the end decides without them. So
  // each gets a small share of the time that is left.
  constexpr double kShare = 0.1;
  const Lagrangian lagrangian(instance, dual);
  if (auto set = violated_clique_component(lagrangian)) return {set, Finder::kCliqueComponent, {}};
  if (auto set = violated_singleton(lagrangian)) return {set, Finder::kSingleton, {}};
  if (auto set = violated_near_clique(lagrangian, deadline.share(kShare)))
    return {set, Finder::kNearClique, {}};
  if (auto set = violated_localized_set(lagrangian, std::min<mpq_class>(options.epsilon, 1).get_d(),
                                        options.recovery, random, deadline.share(kShare))) {
    return {set, Finder::kLocalization, {}};
  }
  if (auto set = violated_by_tabu_search(lagrangian, random, deadline.share(kShare)))
    return {set, Finder::kTabuSearch, {}};
  return decide_exactly(lagrangian, embedding, options.epsilon, deadline);
}

}  // namespace clustercert
