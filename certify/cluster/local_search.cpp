#include "certify/cluster/local_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "certify/objective.hpp"

namespace clustercert {
namespace {

/// A clustering under single-vertex moves. A move costs the vertex's number of listed pairs.
class Mover {
 public:
  Mover(const Instance& instance, Clustering clustering, Random& random, const Deadline& deadline)
      : instance_(instance),
        random_(random),
        deadline_(deadline),
        clustering_(std::move(clustering)),
        sizes_(clustering_.size()),
        links_(clustering_.size()),
        has_seed_(clustering_.size(), false),
        order_(singleton_clustering(instance.vertex_count())) {
    for (const std::int32_t cluster : clustering_) ++sizes_[cluster];
    for (std::int32_t cluster = 0; cluster < sizes_.size(); ++cluster) {
      if (sizes_[cluster] == 0) unused_.push_back(cluster);
    }
    for (const Vertex seed : instance.seeds()) has_seed_[clustering_[seed]] = true;
    std::ranges::shuffle(order_, random_);
  }

  /// Offers each vertex a move, and returns how much the cost fell.
  Weight sweep(double temperature) {
    constexpr int kMovesPerClockCheck = 1024;
    Weight saved = 0;
    for (std::size_t i = 0; i < order_.size(); ++i) {
      if (i % kMovesPerClockCheck == 0 && deadline_.passed()) break;
      saved += move(order_[i], temperature);
    }
    return saved;
  }

  Weight descend() {
    Weight saved = 0;
    while (const Weight step = sweep(0)) saved += step;
    return saved;
  }

  const Clustering& clustering() const { return clustering_; }

 private:
  /// Each option's gain gets exponential noise, so ties break at random even when cold.
  Weight move(Vertex vertex, double temperature) {
    const Weight missing = instance_.missing_weight();
    const std::int32_t home = clustering_[vertex];
    if (--sizes_[home] == 0) unused_.push_back(home);
    const bool is_seed = instance_.is_seed(vertex);
    if (is_seed) has_seed_[home] = false;
    touched_.clear();
    for (const auto [other, weight] : instance_.neighbors(vertex)) {
      const std::int32_t cluster = clustering_[other];
      if (links_[cluster] == 0) touched_.push_back(cluster);
      links_[cluster] += weight - missing;
    }
    const Weight home_gain = links_[home] + sizes_[home] * missing;
    const double noise = std::max(temperature, 0.01);
    const auto score = [&](Weight gain) {
      if (gain < home_gain - 12 * temperature) return -HUGE_VAL;
      return static_cast<double>(gain - home_gain) - noise * std::log(1 - random_fraction(random_));
    };

    std::int32_t target = unused_.back();
    Weight target_gain = 0;
    double best = score(0);
    const auto consider = [&](std::int32_t cluster, Weight gain) {
      const double value =
          sizes_[cluster] == 0 || (is_seed && has_seed_[cluster]) ? -HUGE_VAL : score(gain);
      if (value <= best) return;
      best = value;
      target = cluster;
      target_gain = gain;
    };
    consider(home, home_gain);
    for (const std::int32_t cluster : touched_) {
      const Weight link = std::exchange(links_[cluster], 0);
      if (cluster != home && link != 0) consider(cluster, link + sizes_[cluster] * missing);
    }
    if (sizes_[target]++ == 0) unused_.pop_back();
    clustering_[vertex] = target;
    if (is_seed) has_seed_[target] = true;
    return target_gain - home_gain;
  }

  const Instance& instance_;
  Random& random_;
  const Deadline& deadline_;
  Clustering clustering_;
  std::vector<Weight> sizes_;
  std::vector<Weight> links_;
  std::vector<bool> has_seed_;
  std::vector<std::int32_t> touched_;
  std::vector<std::int32_t> unused_;
  VertexSet order_;
};

}  // namespace

Clustering singleton_clustering(Vertex vertex_count) {
  Clustering clustering(vertex_count);
  std::iota(clustering.begin(), clustering.end(), 0);
  return clustering;
}

Clustering descend(const Instance& instance, Clustering clustering, Random& random,
                   const Deadline& deadline) {
  Mover mover(instance, std::move(clustering), random, deadline);
  mover.descend();
  return mover.clustering();
}

Clustering anneal(const Instance& instance, Clustering clustering, int sweeps, Random& random,
                  const Deadline& deadline) {
  const double unit = typical_weight(instance);
  const double edges = static_cast<double>(positive_weight(instance)) / unit;
  const double hot = unit * std::max(0.5, 0.3 * std::sqrt(edges / instance.vertex_count()));
  const double cold = 0.12 * unit;
  Mover mover(instance, clustering, random, deadline);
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
