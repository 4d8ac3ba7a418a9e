// Without triangles, no set gains more than it has vertices of a vertex cover. So the price 1 on a
// cover is feasible, and a pivot's universe is the pivot alone. By Kőnig's theorem, a bipartite
// graph has a matching as large as its least cover. The matched pairs are then optimal clusters.
#include "certify/methods/direct/bipartite.hpp"

#include <optional>
#include <utility>

#include "certify/base/objective.hpp"
#include "certify/cluster/local_search.hpp"
#include "certify/proof/proof_text.hpp"

namespace clustercert {
namespace {

/// Whether each vertex is on the side of vertex 0; none if the rule above does not apply.
std::optional<std::vector<bool>> sides_of(const Instance& instance) {
  std::vector<bool> is_left(instance.vertex_count());
  std::vector<bool> is_reached(instance.vertex_count());
  VertexSet queue{0};
  is_left[0] = is_reached[0] = true;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex vertex = queue[next];
    for (const auto [other, weight] : instance.neighbors(vertex)) {
      if (weight <= 0) continue;
      if (weight != 1 || (is_reached[other] && is_left[other] == is_left[vertex]))
        return std::nullopt;
      if (is_reached[other]) continue;
      is_reached[other] = true;
      is_left[other] = !is_left[vertex];
      queue.push_back(other);
    }
  }
  return is_left;
}

/// Grows a matching along alternating paths, which start at the left vertices without a mate.
class Matching {
 public:
  static constexpr Vertex kNone = -1;

  Matching(const Instance& instance, std::vector<bool> is_left)
      : instance_(instance), is_left_(std::move(is_left)), mates_(is_left_.size(), kNone) {
    match_leaves();
  }

  /// One search from all those vertices at once, in which each takes the first path that it finds.
  /// False if none does, and the matching is then a largest one.
  bool grow() {
    parents_.assign(mates_.size(), kNone);
    // The left vertices that the search has reached, each with the start of its path.
    std::vector<std::pair<Vertex, Vertex>> queue;
    for (Vertex v = 0; v < std::ssize(mates_); ++v) {
      if (is_left_[v] && mates_[v] == kNone) queue.emplace_back(v, v);
    }
    bool has_grown = false;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const auto [left, start] = queue[next];
      for (const auto [right, weight] : instance_.neighbors(left)) {
        if (mates_[start] != kNone) break;
        if (weight <= 0 || parents_[right] != kNone) continue;
        parents_[right] = left;
        if (mates_[right] != kNone) {
          queue.emplace_back(mates_[right], start);
        } else {
          flip_path_to(right);
          has_grown = true;
        }
      }
    }
    return has_grown;
  }

  Vertex mate_of(Vertex vertex) const { return mates_[vertex]; }

  /// After the last search. Of each matched pair, the cover has the right end if the search has
  /// reached it, and otherwise the left.
  bool is_in_cover(Vertex vertex) const {
    if (mates_[vertex] == kNone) return false;
    return is_left_[vertex] ? parents_[mates_[vertex]] == kNone : parents_[vertex] != kNone;
  }

 private:
  /// A vertex with one free neighbour loses nothing by taking it. That solves a tree, on which
  /// alternating paths can be very long.
  void match_leaves() {
    std::vector<Weight> free_neighbors(mates_.size());
    VertexSet leaves;
    for (Vertex v = 0; v < std::ssize(mates_); ++v) {
      free_neighbors[v] = positive_degree(instance_, v);
      if (free_neighbors[v] == 1) leaves.push_back(v);
    }
    while (!leaves.empty()) {
      const Vertex leaf = leaves.back();
      leaves.pop_back();
      for (const auto [mate, weight] : instance_.neighbors(leaf)) {
        if (weight <= 0 || mates_[mate] != kNone || mates_[leaf] != kNone) continue;
        mates_[mates_[leaf] = mate] = leaf;
        for (const Neighbor& other : instance_.neighbors(mate)) {
          if (other.weight > 0 && --free_neighbors[other.vertex] == 1)
            leaves.push_back(other.vertex);
        }
      }
    }
  }

  void flip_path_to(Vertex right) {
    while (right != kNone) {
      const Vertex left = mates_[right] = parents_[right];
      right = std::exchange(mates_[left], right);
    }
  }

  const Instance& instance_;
  std::vector<bool> is_left_;
  VertexSet mates_;
  /// Of each right vertex: the left one from which the last search has reached it.
  VertexSet parents_;
};

}  // namespace

void close_bipartite(Incumbent& best, const Deadline& deadline) {
  const Instance& instance = best.instance();
  if (!best.embedding().negative_pairs_dominate) return;
  std::optional<std::vector<bool>> sides = sides_of(instance);
  if (!sides) return;
  Matching matching(instance, std::move(*sides));
  bool is_largest = false;
  while (!is_largest && !deadline.passed()) is_largest = !matching.grow();

  Clustering clustering = singleton_clustering(instance.vertex_count());
  for (Vertex v = 0; v < instance.vertex_count(); ++v)
    clustering[v] = std::max(v, matching.mate_of(v));
  best.offer(std::move(clustering));
  if (!is_largest) return;

  // The cover goes first, so that no other pivot has a later neighbour.
  DualProof proof{std::vector<mpq_class>(instance.vertex_count()), {}};
  for (const bool is_in_cover : {true, false}) {
    for (Vertex v = 0; v < instance.vertex_count(); ++v) {
      if (matching.is_in_cover(v) != is_in_cover) continue;
      if (is_in_cover) proof.prices[v] = 1;
      proof.pivots.push_back(line_of(keyword::kPivot, best.embedding().vertices[v] + 1));
    }
  }
  best.offer(std::move(proof));
}

}  // namespace clustercert
