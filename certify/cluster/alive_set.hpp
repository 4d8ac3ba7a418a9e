#pragma once

#include <gmpxx.h>

#include <type_traits>
#include <utility>
#include <vector>

#include "certify/base/objective.hpp"
#include "core/model/instance.hpp"

namespace clustercert {

/// The rounding runs in `double`, and in `mpq_class` where that must be exact.
template <class Number>
Number as_number(const mpq_class& value) {
  if constexpr (std::is_same_v<Number, double>) {
    return value.get_d();
  } else {
    return value;
  }
}

/// One end of a pair, seen from the other.
template <class Number>
struct Partner {
  Vertex vertex;
  bool is_positive;
  Number y;  ///< the weight of the sets that hold both ends
};

/// The vertices that a rounding has not yet clustered, and the LP solution among them. Pair values
/// are summed when asked for, so memory stays linear.
template <class Number>
class AliveSet {
 public:
  AliveSet(const Instance& instance, const Primal& primal)
      : instance_(instance),
        sets_at_(instance.vertex_count()),
        clustering_(instance.vertex_count(), kNone),
        places_(instance.vertex_count(), kNone) {
    for (const WeightedSet& set : primal) {
      for (const Vertex member : set.members) sets_at_[member].push_back(members_.size());
      members_.push_back(set.members);
      weights_.push_back(as_number<Number>(set.weight));
    }
  }

  Vertex vertex_count() const { return instance_.vertex_count(); }
  bool contains(Vertex vertex) const { return clustering_[vertex] == kNone; }
  const std::vector<std::size_t>& sets_at(Vertex vertex) const { return sets_at_[vertex]; }
  const Number& weight(std::size_t set) const { return weights_[set]; }

  /// A set's alive members, in increasing order.
  const VertexSet& members(std::size_t set) {
    std::erase_if(members_[set], [&](Vertex v) { return !contains(v); });
    return members_[set];
  }

  /// The alive vertices that share a set or a positive pair with `vertex`. The others are
  /// *strangers*: negative pairs with y = 0. They are listed too if `with_strangers` is set.
  std::vector<Partner<Number>> partners(Vertex vertex, bool with_strangers) {
    std::vector<Partner<Number>> found;
    const auto entry = [&](Vertex other) -> Partner<Number>& {
      if (places_[other] == kNone) {
        places_[other] = static_cast<std::int32_t>(found.size());
        found.push_back({other, false, 0});
      }
      return found[places_[other]];
    };
    for (const std::size_t set : sets_at_[vertex]) {
      for (const Vertex other : members(set)) {
        if (other != vertex) entry(other).y += weights_[set];
      }
    }
    for (const auto [other, weight] : instance_.neighbors(vertex)) {
      if (weight > 0 && contains(other)) entry(other).is_positive = true;
    }
    for (Vertex other = 0; with_strangers && other < vertex_count(); ++other) {
      if (other != vertex && contains(other)) entry(other);
    }
    for (const Partner<Number>& partner : found) places_[partner.vertex] = kNone;
    return found;
  }

  void remove_cluster(const VertexSet& cluster) {
    for (const Vertex member : cluster) clustering_[member] = cluster.front();
  }

  /// Once no vertex is alive.
  Clustering take_clustering() { return std::move(clustering_); }

 private:
  static constexpr std::int32_t kNone = -1;

  const Instance& instance_;
  std::vector<VertexSet> members_;
  std::vector<Number> weights_;
  std::vector<std::vector<std::size_t>> sets_at_;
  Clustering clustering_;
  std::vector<std::int32_t> places_;
};

}  // namespace clustercert
