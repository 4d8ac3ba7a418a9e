#include "certify/pivots/proving.hpp"

#include <algorithm>

#include "certify/base/exact.hpp"
#include "certify/base/objective.hpp"
#include "certify/proof/proof_text.hpp"

namespace clustercert {

Prover prover_for(const Instance& instance, const Embedding& embedding,
                  const std::vector<mpq_class>& prices) {
  VertexSet order = degeneracy_order(instance);
  // Then a universe is all that follows, in any order. A pivot with a low price is nearly tight
  // beside any cluster, until the cluster's hubs have gone.
  if (!embedding.negative_pairs_dominate)
    std::ranges::stable_sort(order, [&](Vertex u, Vertex v) { return prices[u] > prices[v]; });
  const auto needs_proof = [&](Vertex v) {
    return !embedding.ends_certificate || 2 * prices[v] < positive_degree(instance, v);
  };
  const auto proved_count = static_cast<Vertex>(
      std::stable_partition(order.begin(), order.end(), needs_proof) - order.begin());
  std::vector<mpq_class> ordered_prices;
  ordered_prices.reserve(order.size());
  for (const Vertex vertex : order) ordered_prices.push_back(prices[vertex]);
  return {in_order(instance, embedding, std::move(order)), std::move(ordered_prices), proved_count};
}

void settle_all(Prover& prover, Remedy remedy, const ProofContext& context,
                const Deadline& deadline) {
  const auto goes_on = [&] {
    return !deadline.passed() && !(remedy == Remedy::kStop && prover.has_met_violation()) &&
           !prover.open_pivots().empty();
  };
  const auto schedule = settling_passes(remedy);
  for (std::size_t place = 0; goes_on(); ++place)
    prover.run(pass_at(schedule, place), context, deadline);
}

DualProof spread_proof(Prover prover, const ProofContext& context, const Deadline& deadline) {
  for (const Pass& pass : kSharingPasses) prover.run(pass, context, deadline);
  return std::move(prover).proof();
}

ProofAttempt attempt_of(Prover prover) {
  ProofAttempt attempt{
      {}, prover.take_violated(), prover.open_pivots().empty(), prover.take_counts()};
  for (VertexSet& set : attempt.violated) {
    for (Vertex& member : set) member = prover.ordered().sources[member];
    std::ranges::sort(set);
  }
  attempt.proof = std::move(prover).proof();
  return attempt;
}

ProofAttempt prove_prices(const Instance& instance, const Embedding& embedding,
                          const std::vector<mpq_class>& prices, Remedy remedy,
                          const ProofContext& context, const Deadline& deadline) {
  Prover prover = prover_for(instance, embedding, prices);
  settle_all(prover, remedy, context, deadline);
  return attempt_of(std::move(prover));
}

DualProof trivial_proof(const Instance& instance, const Embedding& embedding) {
  DualProof proof;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    proof.prices.push_back(fraction(positive_degree(instance, v), 2));
    proof.pivots.push_back(line_of(keyword::kPivot, embedding.vertices[v] + 1));
  }
  return proof;
}

}  // namespace clustercert
