#include "certify/report/split_vertices.hpp"

#include <algorithm>
#include <map>

namespace clustercert {
namespace {

/// The clusters that meet the set, each after its number of members in the set. The largest count
/// comes first.
std::vector<std::pair<int, std::int32_t>> clusters_within(const VertexSet& set,
                                                          const Clustering& clustering) {
  std::map<std::int32_t, int> counts;
  for (const Vertex member : set) ++counts[clustering[member]];
  std::vector<std::pair<int, std::int32_t>> ranked;
  ranked.reserve(counts.size());
  for (const auto& [cluster, count] : counts) ranked.emplace_back(count, cluster);
  std::ranges::sort(ranked, std::greater());
  return ranked;
}

}  // namespace

std::vector<SplitVertex> split_vertices(const Primal& primal, const Clustering& clustering) {
  std::vector<int> sizes(clustering.size());
  for (const std::int32_t cluster : clustering) ++sizes[cluster];
  std::map<Vertex, std::map<std::int32_t, double>> shares;
  for (const auto& [weight, members] : primal) {
    if (weight >= 1) continue;
    const auto ranked = clusters_within(members, clustering);
    for (const Vertex member : members) {
      const std::int32_t own = clustering[member];
      std::int32_t cluster = members.size() == 1 && sizes[own] > 1 ? SplitVertex::kAlone : own;
      const int fellows =
          std::ranges::find(ranked, own, &std::pair<int, std::int32_t>::second)->first - 1;
      const std::size_t rival = ranked[0].second == own ? 1 : 0;
      if (rival < ranked.size() && ranked[rival].first > fellows) cluster = ranked[rival].second;
      shares[member][cluster] += weight.get_d();
    }
  }
  std::vector<SplitVertex> split;
  for (const auto& [vertex, by_cluster] : shares) {
    if (by_cluster.size() < 2) continue;
    auto& list = split.emplace_back(SplitVertex{vertex, {}}).shares;
    for (const auto& [cluster, weight] : by_cluster) list.push_back({cluster, weight});
    std::ranges::stable_sort(list, std::greater(), &SplitVertex::Share::weight);
  }
  std::ranges::stable_sort(split, {}, [](const SplitVertex& one) { return one.shares[0].weight; });
  return split;
}

}  // namespace clustercert
