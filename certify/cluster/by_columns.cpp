#include "certify/cluster/by_columns.hpp"

#include <algorithm>

#include "certify/base/components.hpp"
#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/fractional_solution.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/cluster/multilevel.hpp"
#include "certify/cluster/recombination.hpp"

namespace clustercert {
namespace {

/// Their members, and the clusters next to those.
VertexSet around_fractional_sets(const Instance& instance, const Primal& primal,
                                 const Clustering& clustering) {
  std::vector<bool> is_near(clustering.size());
  for (const WeightedSet& set : primal) {
    if (set.weight == 1) continue;
    for (const Vertex member : set.members) {
      is_near[clustering[member]] = true;
      for (const Neighbor& other : instance.neighbors(member))
        is_near[clustering[other.vertex]] = true;
    }
  }
  VertexSet region;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    if (is_near[clustering[v]]) region.push_back(v);
  }
  return region;
}

}  // namespace

Clustering improved_by_columns(const Instance& instance, Clustering clustering,
                               const std::vector<Column>& columns, const MasterSolution& solution,
                               int attempts, Random& random, const Deadline& deadline) {
  const auto mix_in = [&](const Clustering& other) {
    if (!deadline.passed()) clustering = better_by_region(instance, clustering, other);
  };
  const auto can_gain = [&] {
    return !deadline.passed() &&
           positive_weight(instance) - clustering_cost(instance, clustering) + 1 <=
               solution.price_total;
  };
  if (!can_gain()) return clustering;
  mix_in(descend(instance, greedy_clustering(columns, solution), random, deadline));
  for (int attempt = 0; attempt < attempts && can_gain(); ++attempt) {
    std::vector<const VertexSet*> sets;
    for (std::size_t j = 0; j < columns.size(); ++j) {
      if (solution.weights[j] > tuning::clustering::kLeastUsefulWeight +
                                    tuning::network::kInsertionNoise * random_fraction(random))
        sets.push_back(&columns[j].members);
    }
    std::ranges::shuffle(sets, random);
    clustering = descend_by_levels(
        instance, with_sets_inserted(instance, std::move(clustering), sets), random, deadline);
    mix_in(anneal(instance, clustering, tuning::network::kLaterSweeps, random, deadline,
                  tuning::clustering::kMildHeat));
  }
  return clustering;
}

Clustering improved_at_fractional_sets(const Instance& instance, const Clustering& clustering,
                                       const Primal& primal, Random& random,
                                       const Deadline& deadline) {
  Clustering rounded = singleton_clustering(instance.vertex_count());
  for (const WeightedSet& set : primal) {
    if (set.weight != 1) continue;
    for (const Vertex member : set.members) rounded[member] = set.members.front();
  }
  const VertexSet region = around_fractional_sets(instance, primal, rounded);
  if (region.empty()) return better_by_region(instance, clustering, rounded);
  const Instance part = induced_instance(instance, region);
  // As much work as a few annealings of the whole graph.
  const std::size_t runs = std::min(tuning::network::kMostRegionRuns,
                                    instance.listed_pair_count() / (1 + part.listed_pair_count()));
  Clustering best = singleton_clustering(part.vertex_count());
  for (std::size_t run = 0; run < runs && !deadline.passed(); ++run) {
    // From the best, a run that loses in any spot would mostly return it unchanged in all.
    best = better_by_region(part, best,
                            anneal(part, singleton_clustering(part.vertex_count()),
                                   tuning::network::kRegionSweeps, random, deadline));
  }
  for (std::size_t v = 0; v < region.size(); ++v) rounded[region[v]] = region[best[v]];
  return better_by_region(instance, clustering, rounded);
}

}  // namespace clustercert
