#include "certify/cluster/ensemble.hpp"

#include <algorithm>
#include <optional>

#include "certify/base/loop.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/connected.hpp"
#include "certify/cluster/kernighan_lin.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/cluster/multilevel.hpp"
#include "core/model/clusters.hpp"

namespace clustercert {
namespace {

struct RatedClustering {
  Clustering clustering;
  /// Twice the weight within the clusters, and a constant that contraction does not change.
  Weight gain = 0;
};

/// A graph of groups, with the weight that lies within them.
struct Level {
  const GroupGraph& graph;
  Weight hidden_gain = 0;
};

Weight listed_gain(const GroupGraph& graph, const Clustering& clustering) {
  Weight gain = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const auto [other, weight] : graph.neighbors(v))
      gain += clustering[other] == clustering[v] ? weight - graph.missing_weight() : 0;
  }
  return gain;
}

RatedClustering rated(const Level& level, Clustering clustering) {
  std::vector<Weight> masses(clustering.size());
  for (Vertex v = 0; v < clustering.size(); ++v) masses[clustering[v]] += level.graph.masses()[v];
  Weight gain = level.hidden_gain + listed_gain(level.graph, clustering);
  for (const Weight mass : masses) gain += level.graph.missing_weight() * mass * mass;
  return {std::move(clustering), gain};
}

RatedClustering settled(const Level& level, Clustering start, Random& random,
                        const Deadline& deadline) {
  RatedClustering best = rated(level, std::move(start));
  while (true) {
    RatedClustering next =
        rated(level, descend_by_levels(level.graph, best.clustering, random, deadline));
    if (next.gain <= best.gain) return best;
    best = std::move(next);
  }
}

/// Each has its own random numbers, so the threads do not change the result.
std::vector<RatedClustering> fresh_clusterings(const Level& level, std::size_t count,
                                               Random& random, const Deadline& deadline) {
  std::vector<RatedClustering> found(count);
  const std::uint64_t seed = random();
  in_parallel(count, [&](std::size_t i) {
    Random own(seed + i);
    found[i] = settled(level, singleton_clustering(level.graph.vertex_count()), own, deadline);
  });
  return found;
}

/// The best of some clusterings that split nothing which the whole ensemble keeps together.
RatedClustering offspring_of(const GroupGraph& graph, const std::vector<RatedClustering>& ensemble,
                             Random& random, const Deadline& deadline) {
  const Clustering groups = connected_groups(graph, [&](Vertex u, Vertex v) {
    return std::ranges::all_of(ensemble, [&](const RatedClustering& member) {
      return member.clustering[u] == member.clustering[v];
    });
  });
  const GroupGraph reduced(graph, graph.masses(), groups, clusters_of(groups));
  const std::vector<RatedClustering> found = fresh_clusterings(
      {reduced, listed_gain(graph, groups)}, tuning::ensemble::kTriesPerStep, random, deadline);
  const Clustering above = kernighan_lin(
      reduced, std::ranges::max_element(found, {}, &RatedClustering::gain)->clustering, deadline);
  Clustering clustering(groups.size());
  for (Vertex v = 0; v < groups.size(); ++v) clustering[v] = above[groups[v]];
  return settled({graph}, std::move(clustering), random, deadline);
}

RatedClustering survivor_of(const GroupGraph& graph, std::vector<RatedClustering> ensemble,
                            Random& random, const Deadline& deadline) {
  // Each step that finds nothing new and better drops a member, so the reduced graph shrinks.
  while (ensemble.size() > 1 && !deadline.passed()) {
    RatedClustering child = offspring_of(graph, ensemble, random, deadline);
    const auto worst = std::ranges::min_element(ensemble, {}, &RatedClustering::gain);
    if (child.gain > worst->gain &&
        std::ranges::count(ensemble, child.gain, &RatedClustering::gain) == 0) {
      *worst = std::move(child);
    } else {
      ensemble.erase(worst);
    }
  }
  return std::move(*std::ranges::max_element(ensemble, {}, &RatedClustering::gain));
}

}  // namespace

Clustering best_of_ensemble(const GroupGraph& graph, std::size_t size, Random& random,
                            const Deadline& deadline) {
  return survivor_of(graph, fresh_clusterings({graph}, size, random, deadline), random, deadline)
      .clustering;
}

Clustering best_of_ensembles(const GroupGraph& graph, Random& random, const Deadline& deadline) {
  using namespace tuning::ensemble;
  std::optional<RatedClustering> best;
  int confirmations = 0;
  for (std::size_t size = kFirstSize; size <= kLastSize && confirmations < kConfirmations;
       size *= 2) {
    // Without the best so far, so that finding it again is evidence.
    RatedClustering found = rated({graph}, best_of_ensemble(graph, size, random, deadline));
    if (best && found.gain == best->gain) {
      ++confirmations;
    } else if (best) {
      const Weight before = best->gain;
      best = survivor_of(graph, {std::move(*best), std::move(found)}, random, deadline);
      if (best->gain > before) confirmations = 0;
    } else {
      best = std::move(found);
    }
    if (deadline.passed()) break;
  }
  return std::move(best->clustering);
}

}  // namespace clustercert
