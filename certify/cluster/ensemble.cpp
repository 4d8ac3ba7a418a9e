#include "certify/cluster/ensemble.hpp"

#include <algorithm>

#include "certify/base/loop.hpp"
#include "certify/base/tuning.hpp"
#include "certify/cluster/connected.hpp"
#include "certify/cluster/kernighan_lin.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/cluster/multilevel.hpp"

namespace clustercert {
namespace {

struct RatedClustering {
  Clustering clustering;
  Weight gain = 0;
};

RatedClustering rated(const GroupGraph& graph, Clustering clustering) {
  const Weight gain = graph.gain(clustering);
  return {std::move(clustering), gain};
}

RatedClustering settled(const GroupGraph& graph, Clustering start, Random& random,
                        const Deadline& deadline) {
  RatedClustering best = rated(graph, std::move(start));
  while (true) {
    RatedClustering next =
        rated(graph, descend_by_levels(graph, best.clustering, random, deadline));
    if (next.gain <= best.gain) return best;
    best = std::move(next);
  }
}

/// Each has its own random numbers, so the threads do not change the result.
std::vector<RatedClustering> fresh_clusterings(const GroupGraph& graph, std::size_t count,
                                               Random& random, const Deadline& deadline) {
  std::vector<RatedClustering> found(count);
  const std::uint64_t seed = random();
  in_parallel(count, [&](std::size_t i) {
    Random own(seed + i);
    found[i] = settled(graph, singleton_clustering(graph.vertex_count()), own, deadline);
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
  const GroupGraph reduced(graph, groups);
  const std::vector<RatedClustering> found =
      fresh_clusterings(reduced, tuning::ensemble::kTriesPerStep, random, deadline);
  const Clustering above = kernighan_lin(
      reduced, std::ranges::max_element(found, {}, &RatedClustering::gain)->clustering, deadline);
  return settled(graph, of_members(above, groups), random, deadline);
}

RatedClustering survivor_of(const GroupGraph& graph, std::vector<RatedClustering> ensemble,
                            Random& random, const Deadline& deadline) {
  // Each step that finds nothing new and better drops a member, so the reduced graph shrinks.
  while (ensemble.size() > 1 && !deadline.passed()) {
    const std::size_t threads = threads_for(static_cast<double>(graph.listed_pair_count()));
    std::vector<RatedClustering> children(std::min(threads, ensemble.size() / 2));
    const std::uint64_t seed = random();
    in_parallel(children.size(), [&](std::size_t i) {
      Random own(seed + i);
      children[i] = offspring_of(graph, ensemble, own, deadline);
    });
    for (RatedClustering& child : children) {
      const auto worst = std::ranges::min_element(ensemble, {}, &RatedClustering::gain);
      if (child.gain > worst->gain &&
          std::ranges::count(ensemble, child.gain, &RatedClustering::gain) == 0) {
        *worst = std::move(child);
      } else {
        ensemble.erase(worst);
      }
    }
  }
  return std::move(*std::ranges::max_element(ensemble, {}, &RatedClustering::gain));
}

}  // namespace

Clustering best_of_ensemble(const GroupGraph& graph, std::size_t size, Random& random,
                            const Deadline& deadline) {
  return survivor_of(graph, fresh_clusterings(graph, size, random, deadline), random, deadline)
      .clustering;
}

}  // namespace clustercert
