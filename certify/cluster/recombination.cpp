#include "certify/cluster/recombination.hpp"

#include <algorithm>
#include <array>
#include <boost/pending/disjoint_sets.hpp>

#include "certify/base/objective.hpp"

namespace clustercert {

Clustering better_by_region(const GroupGraph& graph, const Clustering& first,
                            const Clustering& second) {
  const Vertex count = graph.vertex_count();
  // A member stands for each cluster.
  std::array<VertexSet, 2> leaders{VertexSet(count), VertexSet(count)};
  for (Vertex v = count; v-- > 0;) leaders[0][first[v]] = leaders[1][second[v]] = v;
  boost::disjoint_sets_with_storage<> regions(count);
  for (Vertex v = 0; v < count; ++v) {
    regions.union_set(v, leaders[0][first[v]]);
    regions.union_set(v, leaders[1][second[v]]);
  }
  const std::array gains{graph.gains(first), graph.gains(second)};
  std::vector<Weight> leads(count);
  for (std::int32_t name = 0; name < count; ++name) {
    leads[regions.find_set(leaders[0][name])] += gains[0][name];
    leads[regions.find_set(leaders[1][name])] -= gains[1][name];
  }
  Clustering result(count);
  for (Vertex v = 0; v < count; ++v)
    result[v] = leads[regions.find_set(v)] > 0 ? leaders[0][first[v]] : leaders[1][second[v]];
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
