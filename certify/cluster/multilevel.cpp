#include "certify/cluster/multilevel.hpp"

#include <algorithm>
#include <numeric>

#include "certify/base/tuning.hpp"
#include "certify/cluster/group_graph.hpp"
#include "certify/cluster/local_search.hpp"

namespace clustercert {
namespace {

/// Most pairs lie within clusters, so groups that are numbered in this order are read in few
/// places.
VertexSet in_order_of_clusters(const Clustering& clustering) {
  std::vector<std::int32_t> starts(clustering.size() + 1);
  for (const std::int32_t cluster : clustering) ++starts[cluster + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  VertexSet order(clustering.size());
  for (Vertex v = 0; v < clustering.size(); ++v) order[starts[clustering[v]]++] = v;
  return order;
}

/// Pairs each vertex with the one in its cluster to which it is most drawn, if that is still alone.
/// Failing that, it may join the group of a far heavier one: a hub would else take one of its
/// leaves on each level. The groups are numbered from 0.
Clustering pair_up(const GroupGraph& graph, const Clustering& clustering, Random& random) {
  using namespace tuning::clustering;
  constexpr std::int32_t kAlone = -1;
  Clustering groups(graph.vertex_count(), kAlone);
  std::vector<Weight> sizes;
  for (const Vertex v : in_order_of_clusters(clustering)) {
    if (groups[v] != kAlone) continue;
    const Weight size = graph.mass(v).size;
    Vertex partner = v;
    std::pair<bool, double> best{false, 0};
    for (const auto [other, weight] : graph.neighbors(v)) {
      if (clustering[other] != clustering[v] || weight <= graph.missing_weight()) continue;
      const bool is_alone = groups[other] == kAlone;
      if (!is_alone && graph.mass(other).size < kLeastHubSize * size) continue;
      const double pull =
          static_cast<double>(weight - graph.missing_weight()) /
          static_cast<double>(is_alone ? graph.mass(other).size : sizes[groups[other]]) *
          (1 + kPairingNoise * random_fraction(random));
      if (std::pair(is_alone, pull) <= best) continue;
      best = {is_alone, pull};
      partner = other;
    }
    if (groups[partner] == kAlone) {
      groups[partner] = static_cast<std::int32_t>(sizes.size());
      sizes.push_back(graph.mass(partner).size);
    }
    if (partner != v) sizes[groups[v] = groups[partner]] += size;
  }
  return groups;
}

bool shrinks(const Clustering& groups) {
  const auto count = static_cast<double>(groups.size());
  return count > 0 && std::ranges::max(groups) + 1 < tuning::clustering::kLeastShrinking * count;
}

/// The graph of the groups. All levels are in memory at once, so those of a large graph are passed
/// over until a third of its pairs are gone. The groups then grow.
GroupGraph next_level(const GroupGraph& graph, const Clustering& clustering, Clustering& groups,
                      Random& random, const Deadline& deadline) {
  GroupGraph level(graph, groups);
  const std::size_t most_pairs =
      std::max(tuning::clustering::kPairsOfLargeLevel, graph.listed_pair_count() / 3 * 2);
  while (level.listed_pair_count() > most_pairs && !deadline.passed()) {
    const Clustering larger = pair_up(level, of_groups(clustering, groups), random);
    if (!shrinks(larger)) break;
    level = GroupGraph(level, larger);
    groups = of_members(larger, std::move(groups));
  }
  return level;
}

}  // namespace

Clustering descend_by_levels(const GroupGraph& graph, Clustering clustering, Random& random,
                             const Deadline& deadline) {
  Clustering groups = pair_up(graph, clustering, random);
  if (shrinks(groups) && !deadline.passed()) {
    const GroupGraph level = next_level(graph, clustering, groups, random, deadline);
    const Clustering above =
        descend_by_levels(level, of_groups(clustering, groups), random, deadline);
    clustering = of_members(above, std::move(groups));
  }
  return descend(graph, std::move(clustering), random, deadline);
}

}  // namespace clustercert
