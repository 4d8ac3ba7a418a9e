#include "certify/cluster/fusion.hpp"

#include "certify/base/objective.hpp"
#include "certify/cluster/connected.hpp"
#include "certify/cluster/contraction.hpp"
#include "certify/cluster/kernighan_lin.hpp"
#include "certify/cluster/multilevel.hpp"
#include "certify/cluster/recombination.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {

Clustering polished(const Instance& instance, Clustering clustering, Random& random,
                    const Deadline& deadline, const Clustering& settled) {
  clustering = descend_by_levels(instance, std::move(clustering), random, deadline);
  return connected_clusters(instance,
                            kernighan_lin(instance, std::move(clustering), deadline, settled));
}

Clustering fused(const Instance& instance, const Clustering& first, const Clustering& second,
                 Random& random, const Deadline& deadline) {
  const Clustering groups = connected_groups(
      instance, [&](Vertex u, Vertex v) { return first[u] == first[v] && second[u] == second[v]; });
  const std::vector<VertexSet> members = clusters_of(groups);
  const GroupGraph graph(instance, {}, groups, members);
  Clustering best = better_by_region(instance, first, second);
  Weight best_cost = clustering_cost(instance, best);
  for (Clustering start :
       {of_groups(best, members), of_groups(second, members), contract_greedily(graph, deadline)}) {
    const Clustering above = kernighan_lin(
        graph, descend_by_levels(graph, std::move(start), random, deadline), deadline);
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
