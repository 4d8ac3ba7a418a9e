#include "certify/cluster/recombination.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "certify/base/objective.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {

Clustering better_by_region(const Instance& instance, const Clustering& first,
                            const Clustering& second) {
  const std::vector<VertexSet> firsts = clusters_of(first);
  const std::vector<VertexSet> seconds = clusters_of(second);
  boost::disjoint_sets_with_storage<> regions(first.size());
  for (const auto* clusters : {&firsts, &seconds}) {
    for (const VertexSet& cluster : *clusters) {
      for (const Vertex member : cluster) regions.union_set(cluster[0], member);
    }
  }
  std::vector<Weight> leads(first.size());
  for (const VertexSet& cluster : firsts)
    leads[regions.find_set(cluster[0])] += set_gain(instance, cluster);
  for (const VertexSet& cluster : seconds)
    leads[regions.find_set(cluster[0])] -= set_gain(instance, cluster);
  Clustering result(first.size());
  for (const auto* clusters : {&firsts, &seconds}) {
    for (const VertexSet& cluster : *clusters) {
      if ((leads[regions.find_set(cluster[0])] > 0) != (clusters == &firsts)) continue;
      for (const Vertex member : cluster) result[member] = cluster[0];
    }
  }
  return result;
}

Clustering with_sets_inserted(const Instance& instance, Clustering clustering,
                              const std::vector<const VertexSet*>& sets) {
  const Weight missing = instance.missing_weight();
  std::vector<Weight> sizes(clustering.size());
  for (const std::int32_t cluster : clustering) ++sizes[cluster];
  std::vector<std::int32_t> unused;
  for (std::int32_t cluster = 0; cluster < sizes.size(); ++cluster) {
    if (sizes[cluster] == 0) unused.push_back(cluster);
  }
  constexpr std::int32_t kLeft = -1;
  Clustering homes;
  for (const VertexSet* set : sets) {
    Weight gain = set_gain(instance, *set);
    homes.clear();
    for (const Vertex member : *set) {
      const std::int32_t home = homes.emplace_back(std::exchange(clustering[member], kLeft));
      gain -= --sizes[home] * missing;
      for (const auto [other, weight] : instance.neighbors(member))
        gain -= clustering[other] == home ? weight - missing : 0;
    }
    if (gain >= 0) {
      // A cluster that has been emptied is counted back up once, so that it is listed once.
      for (const std::int32_t home : homes) {
        if (sizes[home] == 0) unused.push_back(home);
        if (sizes[home] == 0) sizes[home] = kLeft;
      }
      for (const std::int32_t home : homes) sizes[home] = std::max<Weight>(sizes[home], 0);
      std::ranges::fill(homes, unused.back());
      unused.pop_back();
    }
    for (std::size_t i = 0; i < set->size(); ++i) ++sizes[clustering[(*set)[i]] = homes[i]];
  }
  return clustering;
}

}  // namespace clustercert
