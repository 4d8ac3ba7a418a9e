#include "certify/cluster/fusion.hpp"

#include "certify/cluster/connected.hpp"
#include "certify/cluster/contraction.hpp"
#include "certify/cluster/kernighan_lin.hpp"
#include "certify/cluster/multilevel.hpp"
#include "certify/cluster/recombination.hpp"

namespace clustercert {
namespace {

/// In a local graph so many moves tie that chains wander for long, and find little.
bool suits_chains(const GroupGraph& graph) { return !graph.is_local(); }

}  // namespace

Clustering polished(const GroupGraph& graph, Clustering clustering, Random& random,
                    const Deadline& deadline, const Clustering& settled) {
  clustering = descend_by_levels(graph, std::move(clustering), random, deadline);
  if (suits_chains(graph))
    clustering = kernighan_lin(graph, std::move(clustering), deadline, settled);
  return connected_clusters(graph, clustering);
}

Clustering fused(const GroupGraph& graph, const Clustering& first, const Clustering& second,
                 Random& random, const Deadline& deadline) {
  const Clustering groups = connected_groups(
      graph, [&](Vertex u, Vertex v) { return first[u] == first[v] && second[u] == second[v]; });
  const GroupGraph reduced(graph, groups);
  const bool uses_chains = suits_chains(graph);
  const Clustering by_region = of_groups(better_by_region(graph, first, second), groups);
  Clustering best = by_region;
  Weight best_gain = reduced.gain(best);
  for (Clustering above :
       {by_region, of_groups(second, groups), contract_greedily(reduced, deadline)}) {
    above = descend_by_levels(reduced, std::move(above), random, deadline);
    if (uses_chains) above = kernighan_lin(reduced, std::move(above), deadline);
    const Weight gain = reduced.gain(above);
    if (gain <= best_gain) continue;
    best = std::move(above);
    best_gain = gain;
  }
  return connected_clusters(graph, of_members(best, groups));
}

}  // namespace clustercert
