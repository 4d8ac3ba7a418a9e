#include "certify/cluster/local_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "certify/base/tuning.hpp"
#include "certify/cluster/mover.hpp"

namespace clustercert {

Clustering singleton_clustering(Vertex vertex_count) {
  Clustering clustering(vertex_count);
  std::iota(clustering.begin(), clustering.end(), 0);
  return clustering;
}

Clustering descend(const GroupGraph& graph, Clustering clustering, Random& random,
                   const Deadline& deadline) {
  Mover mover(graph, std::move(clustering), random, deadline);
  mover.descend();
  return mover.clustering();
}

Clustering anneal(const GroupGraph& graph, Clustering clustering, int sweeps, Random& random,
                  const Deadline& deadline, double heat) {
  const PositivePairs positive = graph.positive_pairs();
  const double unit = positive.mean();
  const auto edges = static_cast<double>(positive.count);
  const double hot =
      heat * unit *
      std::max(tuning::clustering::kLeastHot,
               tuning::clustering::kHotPerRootOfDegree * std::sqrt(edges / graph.vertex_count()));
  const double cold = tuning::clustering::kCold * unit;
  Mover mover(graph, clustering, random, deadline);
  Weight saved = mover.descend();
  clustering = mover.clustering();
  Weight best = saved;
  for (int sweep = 0; sweep <= sweeps && !deadline.passed(); ++sweep) {
    const double progress = static_cast<double>(sweep) / sweeps;
    saved += sweep < sweeps ? mover.sweep(hot * std::pow(cold / hot, progress)) : mover.descend();
    if (saved <= best) continue;
    best = saved;
    clustering = mover.clustering();
  }
  return clustering;
}

}  // namespace clustercert
