#include "certify/methods/network/network_clustering.hpp"

#include <algorithm>

#include "certify/base/objective.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/fractional_solution.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/cluster/multilevel.hpp"
#include "certify/cluster/recombination.hpp"

namespace clustercert {

Clustering first_clustering(const Instance& instance, Clustering start, Random& random,
                            const Deadline& deadline) {
  start = anneal(instance, std::move(start), tuning::network::kFirstSweeps, random, deadline);
  return descend_by_levels(instance, std::move(start), random, deadline);
}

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

}  // namespace clustercert
