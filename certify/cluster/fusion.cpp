#include "certify/cluster/fusion.hpp"

#include "certify/base/objective.hpp"
#include "certify/base/ordered_instance.hpp"
#include "certify/cluster/connected.hpp"
#include "certify/cluster/contraction.hpp"
#include "certify/cluster/kernighan_lin.hpp"
#include "certify/cluster/multilevel.hpp"
#include "certify/cluster/recombination.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {
namespace {

/// In a local graph so many moves tie that chains wander for long, and find little.
bool suits_chains(const Instance& instance) { return !negative_pairs_dominate(instance); }

}  // namespace

Clustering polished(const Instance& instance, Clustering clustering, Random& random,
                    const Deadline& deadline, const Clustering& settled) {
  clustering = descend_by_levels(instance, std::move(clustering), random, deadline);
  if (suits_chains(instance))
    clustering = kernighan_lin(instance, std::move(clustering), deadline, settled);
  return connected_clusters(instance, clustering);
}

Clustering fused(const Instance& instance, const Clustering& first, const Clustering& second,
                 Random& random, const Deadline& deadline) {
  const Clustering groups = connected_groups(
      instance, [&](Vertex u, Vertex v) { return first[u] == first[v] && second[u] == second[v]; });
  const std::vector<VertexSet> members = clusters_of(groups);
  const GroupGraph graph(instance, {}, groups, members);
  const bool uses_chains = suits_chains(instance);
  Clustering best = better_by_region(instance, first, second);
  Weight best_cost = clustering_cost(instance, best);
  for (Clustering start :
       {of_groups(best, members), of_groups(second, members), contract_greedily(graph, deadline)}) {
    Clustering above = descend_by_levels(graph, std::move(start), random, deadline);
    if (uses_chains) above = kernighan_lin(graph, std::move(above), deadline);
    Clustering clustering(groups.size());
    for (Vertex v = 0; v < groups.size(); ++v) clustering[v] = above[groups[v]];
    const Weight cost = clustering_cost(instance, clustering);
    if (cost >= best_cost) continue;
    best = std::move(clustering);
    best_cost = cost;
  }
  return connected_clusters(instance, best);
}

}  // namespace clustercert
