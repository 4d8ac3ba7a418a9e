#include "certify/cluster/multilevel.hpp"

#include "certify/base/tuning.hpp"
#include "certify/cluster/group_graph.hpp"
#include "certify/cluster/mover.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {
namespace {

/// Pairs each vertex with the one in its cluster to which it is most drawn, if that is still alone.
/// The groups are numbered from 0.
template <class Graph>
Clustering pair_up(const Graph& graph, std::span<const Weight> masses, const Clustering& clustering,
                   Random& random) {
  constexpr std::int32_t kAlone = -1;
  Clustering groups(graph.vertex_count(), kAlone);
  std::int32_t count = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (groups[v] != kAlone) continue;
    Vertex partner = v;
    double best = 0;
    for (const auto [other, weight] : graph.neighbors(v)) {
      if (groups[other] != kAlone || clustering[other] != clustering[v]) continue;
      const double pull = static_cast<double>(weight - graph.missing_weight()) /
                          static_cast<double>(masses.empty() ? 1 : masses[other]) *
                          (1 + tuning::clustering::kPairingNoise * random_fraction(random));
      if (pull <= best) continue;
      best = pull;
      partner = other;
    }
    groups[v] = groups[partner] = count++;
  }
  return groups;
}

template <class Graph>
Clustering descend_from_above(const Graph& graph, std::span<const Weight> masses,
                              Clustering clustering, Random& random, const Deadline& deadline) {
  const Clustering groups = pair_up(graph, masses, clustering, random);
  const std::vector<VertexSet> members = clusters_of(groups);
  if (members.size() < tuning::clustering::kLeastShrinking * graph.vertex_count() &&
      !deadline.passed()) {
    const GroupGraph coarse(graph, masses, groups, members);
    const Clustering above = descend_from_above(coarse, coarse.masses(),
                                                of_groups(clustering, members), random, deadline);
    for (Vertex v = 0; v < graph.vertex_count(); ++v) clustering[v] = above[groups[v]];
  }
  Mover mover(graph, masses, std::move(clustering), random, deadline);
  mover.descend();
  return mover.clustering();
}

}  // namespace

Clustering descend_by_levels(const Instance& instance, Clustering clustering, Random& random,
                             const Deadline& deadline) {
  return descend_from_above(instance, {}, std::move(clustering), random, deadline);
}

Clustering descend_by_levels(const GroupGraph& graph, Clustering clustering, Random& random,
                             const Deadline& deadline) {
  return descend_from_above(graph, graph.masses(), std::move(clustering), random, deadline);
}

}  // namespace clustercert
