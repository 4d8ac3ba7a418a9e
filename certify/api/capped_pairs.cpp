#include "certify/api/capped_pairs.hpp"

#include <algorithm>
#include <unordered_map>

#include "certify/api/constraint_repair.hpp"
#include "certify/base/objective.hpp"
#include "clustercert/errors.hpp"
#include "core/formats/contradictions.hpp"
#include "core/io/text.hpp"

namespace clustercert {
namespace {

/// The components of the positive capped pairs and constraints. Without constraints, they obey
/// every capped pair as a clustering, and cost less than the cap.
Clustering forced_clustering(const Instance& instance) {
  std::vector<Pair> pairs = instance.constraints();
  for (const CappedPair& capped : instance.capped_pairs()) pairs.push_back(capped.pair);
  return linked_clustering(instance.vertex_count(), pairs);
}

}  // namespace

mpq_class true_cost(const Instance& instance, const Clustering& clustering) {
  mpq_class cost = clustering_cost(instance, clustering);
  for (const auto& [pair, excess] : instance.capped_pairs()) {
    const bool is_joined = clustering[pair.first] == clustering[pair.second];
    if (is_joined != (pair.weight > 0)) cost += excess;
  }
  return cost;
}

mpq_class true_value(const Instance& instance, const Primal& primal) {
  mpq_class value = primal_value(instance, primal);
  if (instance.capped_pairs().empty()) return value;
  std::vector<std::vector<const WeightedSet*>> sets_at(instance.vertex_count());
  for (const WeightedSet& set : primal) {
    for (const Vertex member : set.members) sets_at[member].push_back(&set);
  }
  for (const auto& [pair, excess] : instance.capped_pairs()) {
    // From each end: a set pays half if a positive pair leaves it, or a negative one lies inside.
    for (const auto& [end, other] :
         {std::pair(pair.first, pair.second), {pair.second, pair.first}}) {
      for (const WeightedSet* set : sets_at[end]) {
        if (std::ranges::binary_search(set->members, other) != (pair.weight > 0))
          value += set->weight * excess / 2;
      }
    }
  }
  return value;
}

void require_seeds_unlinked(const LabelledInstance& graph) {
  if (graph.instance.capped_pairs().empty()) return;
  const Clustering forced = forced_clustering(graph.instance);
  std::unordered_map<std::int32_t, Vertex> seed_in;
  for (const Vertex seed : graph.instance.seeds()) {
    const Vertex first = seed_in.try_emplace(forced[seed], seed).first->second;
    if (first == seed) continue;
    throw InputError("the seeds " + excerpt(graph.labels[first]) + " and " +
                     excerpt(graph.labels[seed]) +
                     " must stay apart, but heavy pairs tie them together; drop a seed, or give "
                     "those pairs smaller weights");
  }
}

void restore_true_weights(const Instance& instance, const SolverSettings& settings,
                          SolverResult& result) {
  if (instance.capped_pairs().empty()) return;
  BoundsCertificate& certificate = result.certificate;
  Bounds& bounds = result.bounds;
  // A search that was cut short may have a worse clustering than the forced one. Any that is no
  // worse costs less than the cap, so it obeys every capped pair, and its cost is the true one.
  Clustering forced = obeying_constraints(instance, forced_clustering(instance));
  if (const Weight cost = clustering_cost(instance, forced); cost < bounds.cost) {
    certificate.clustering = std::move(forced);
    bounds.cost = cost;
  }
  // A canonical text that was written by hand may have caps that no clustering obeys.
  bounds.cost = true_cost(instance, certificate.clustering);

  // The primal may break a fraction of a capped pair, which at the true weight can cost more than
  // the whole clustering. The clustering is then the better primal.
  bounds.lp_upper = true_value(instance, certificate.primal);
  if (bounds.lp_upper > bounds.cost) {
    certificate.primal = integral_primal(certificate.clustering);
    bounds.lp_upper = bounds.cost;
  }
  const bool meets_gap = settings.gap && bounds.gap() <= *settings.gap;
  if (result.reached_goal && !meets_gap && settings.epsilon &&
      bounds.lp_upper > (1 + *settings.epsilon) * bounds.lp_lower) {
    result.reached_goal = false;
    result.is_stalled = true;
  }
}

}  // namespace clustercert
