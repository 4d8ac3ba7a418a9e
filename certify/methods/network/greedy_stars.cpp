// A star with k leaves proves k − 1 mistakes. A clustering makes no more than that in it if one or
// two leaves are in the centre's cluster, and the others are each in another. So each negative pair
// within a cluster gets a star of two leaves, and the cut pairs are bundled around inner ones.
#include "certify/methods/network/greedy_stars.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <utility>

#include "certify/base/pair_table.hpp"
#include "certify/base/tuning.hpp"
#include "core/io/limits.hpp"
#include "core/model/clusters.hpp"
#include "core/model/pairs_within.hpp"

namespace clustercert {
namespace {

class StarSweep {
 public:
  StarSweep(const Instance& instance, const Clustering& clustering)
      : instance_(instance),
        clustering_(clustering),
        places_(clustering.size()),
        degrees_(clustering.size()),
        pairs_left_(limits::named.value) {
    for (Vertex v = 0; v < instance.vertex_count(); ++v) {
      degrees_[v] = static_cast<Vertex>(instance.neighbors(v).size());
      for (const auto [other, weight] : instance.neighbors(v)) {
        if (other < v || weight <= 0) continue;
        cut_left_ += clustering[other] != clustering[v] ? 1 : 0;
        if (instance.is_seed(v) && instance.is_seed(other)) result_.bound += weight;
      }
    }
    is_taken_ = PairTable<bool>(std::min(pairs_left_, 2 * cut_left_));
  }

  void cover(const VertexSet& cluster, const Deadline& deadline) {
    read_rows(cluster);
    for (std::size_t i = 0; i < cluster.size(); ++i) {
      if (cluster.size() > tuning::network::kStepsPerLook && deadline.passed()) break;
      cover_negative_pairs(cluster, i);
    }
    for (std::size_t i = 0; i < cluster.size(); ++i) {
      cover_cut_pairs(cluster, i);
      for (Star& star : paths_[i]) enter(cluster[i], star);
    }
  }

  GreedyStars take() { return std::move(result_); }

 private:
  using Bits = boost::dynamic_bitset<>;
  struct Star {
    VertexSet leaves;
    Weight amount = Instance::kMaxTotalWeight;
  };

  /// A cut pair belongs to its end with more pairs, so that stars are few and large.
  void read_rows(const VertexSet& cluster) {
    const std::size_t size = cluster.size();
    for (std::size_t i = 0; i < size; ++i) places_[cluster[i]] = static_cast<Vertex>(i);
    if (size > spare_.size()) {
      spare_.resize(size);
      attracts_.resize(size);
      cut_.resize(size);
      paths_.resize(size);
    }
    for (std::size_t i = 0; i < size; ++i) {
      const Vertex v = cluster[i];
      spare_[i].clear();
      spare_[i].resize(size);
      paths_[i].clear();
      for (const Neighbor& other : instance_.neighbors(v)) {
        const Vertex x = other.vertex;
        if (other.weight <= 0 || (instance_.is_seed(v) && instance_.is_seed(x))) continue;
        if (clustering_[x] == clustering_[v]) {
          spare_[i].set(places_[x]);
        } else if (std::pair(degrees_[x], x) < std::pair(degrees_[v], v)) {
          cut_[i].push_back(other);
          prefetch_row(instance_, x);
        }
      }
      attracts_[i] = spare_[i];
    }
  }

  /// Those from one member to the earlier ones. Each takes the centre with the fewest stars so far.
  void cover_negative_pairs(const VertexSet& cluster, std::size_t first) {
    for (std::size_t second = 0; second < first && pairs_left_ > 0; ++second) {
      if (attracts_[first][second]) continue;
      const Weight repulsion = -instance_.weight(cluster[first], cluster[second]);
      (common_ = spare_[first]) &= spare_[second];
      std::size_t centre = common_.find_first();
      if (centre == Bits::npos || repulsion <= 0) continue;
      for (std::size_t i = centre; i != Bits::npos; i = common_.find_next(i)) {
        if (paths_[i].size() < paths_[centre].size()) centre = i;
      }
      --pairs_left_;
      Star& path = paths_[centre].emplace_back(Star{{}, repulsion});
      for (const std::size_t end : {first, second}) take_inner(cluster, centre, end, path);
    }
  }

  void take_inner(const VertexSet& cluster, std::size_t centre, std::size_t leaf, Star& star) {
    spare_[centre].reset(leaf);
    spare_[leaf].reset(centre);
    star.leaves.push_back(cluster[leaf]);
    star.amount = std::min(star.amount, instance_.weight(cluster[centre], cluster[leaf]));
  }

  void cover_cut_pairs(const VertexSet& cluster, std::size_t centre) {
    std::vector<Neighbor>& cut = cut_[centre];
    while (!cut.empty()) {
      Star star;
      if (const std::size_t leaf = spare_[centre].find_first(); leaf != Bits::npos) {
        take_inner(cluster, centre, leaf, star);
      } else if (!paths_[centre].empty()) {
        star = std::move(paths_[centre].back());
        paths_[centre].pop_back();
      }
      const std::size_t inner = star.leaves.size();
      grow(star, cut);
      // Without an inner leaf the first cut pair always fits, so this ends.
      cut_left_ -= static_cast<std::int64_t>(star.leaves.size() - inner);
      enter(cluster[centre], star);
    }
  }

  /// Each leaf names a pair with each other one, and the verifier holds only so many.
  void grow(Star& star, std::vector<Neighbor>& cut) {
    using namespace tuning::network;
    const std::size_t most_leaves =
        std::clamp<std::int64_t>(1 + 2 * pairs_left_ / cut_left_, 2, kMostLeaves);
    const std::size_t first = cut.size() - std::min(cut.size(), kTriesPerLeaf * most_leaves);
    for (std::size_t i = cut.size(); i-- > first && star.leaves.size() < most_leaves;) {
      if (!add_leaf(star, cut[i])) continue;
      cut[i] = cut.back();
      cut.pop_back();
    }
  }

  bool add_leaf(Star& star, Neighbor leaf) {
    if (std::cmp_less(pairs_left_, star.leaves.size())) return false;
    Weight amount = std::min(star.amount, leaf.weight);
    for (const Vertex other : star.leaves) {
      if (clustering_[other] == clustering_[leaf.vertex]) return false;
      amount = std::min(amount, -instance_.weight(leaf.vertex, other));
      if (amount <= 0) return false;
    }
    const auto is_taken = [&](Vertex other) { return is_taken_.contains(leaf.vertex, other); };
    if (std::ranges::any_of(star.leaves, is_taken)) return false;
    for (const Vertex other : star.leaves) is_taken_.at(leaf.vertex, other, true);
    pairs_left_ -= std::ssize(star.leaves);
    star.leaves.push_back(leaf.vertex);
    star.amount = amount;
    return true;
  }

  /// A star of two leaves is shorter when written as a cycle.
  void enter(Vertex centre, Star& star) {
    VertexSet& vertices = star.leaves;
    if (vertices.size() < 2) return;
    result_.bound += star.amount * (std::ssize(vertices) - 1);
    const bool is_star = vertices.size() > 2;
    vertices.insert(vertices.begin() + (is_star ? 0 : 1), centre);
    result_.packing.parts.add({is_star, star.amount, vertices});
  }

  const Instance& instance_;
  const Clustering& clustering_;
  VertexSet places_;  ///< in the vertex's cluster
  /// Apart from the instance, since they are read at random.
  VertexSet degrees_;
  std::int64_t pairs_left_;
  std::int64_t cut_left_ = 0;
  PairTable<bool> is_taken_;  ///< the negative pairs between clusters that stars have
  GreedyStars result_;

  /// By place in the present cluster: its positive pairs within, those of them that no star has,
  /// its cut pairs, and its stars of two inner leaves.
  std::vector<Bits> attracts_;
  std::vector<Bits> spare_;
  std::vector<std::vector<Neighbor>> cut_;
  std::vector<std::vector<Star>> paths_;
  Bits common_;
};

}  // namespace

GreedyStars greedy_stars(const Instance& instance, const Clustering& clustering,
                         const Deadline& deadline) {
  StarSweep sweep(instance, clustering);
  std::size_t count = 0;
  for (const VertexSet& cluster : clusters_of(clustering)) {
    if (count++ % tuning::network::kStepsPerLook == 0 && deadline.passed()) break;
    sweep.cover(cluster, deadline);
  }
  return sweep.take();
}

}  // namespace clustercert
