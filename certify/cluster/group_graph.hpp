#pragma once

#include <span>
#include <vector>

#include "core/model/instance.hpp"

namespace clustercert {

/// The groups of a finer graph as vertices. As in an Instance, a listed weight less the missing one
/// is what the listed pairs add to the weight that the two masses would have.
class GroupGraph {
 public:
  template <class Graph>
  GroupGraph(const Graph& finer, std::span<const Weight> finer_masses, const Clustering& groups,
             const std::vector<VertexSet>& members)
      : missing_(finer.missing_weight()), masses_(members.size()), is_seed_(members.size()) {
    std::vector<std::size_t> places(members.size());
    for (Vertex group = 0; group < members.size(); ++group) {
      for (const Vertex member : members[group]) {
        masses_[group] += finer_masses.empty() ? 1 : finer_masses[member];
        if (finer.is_seed(member)) is_seed_[group] = true;
        for (const auto [other, weight] : finer.neighbors(member)) {
          if (groups[other] == group) continue;
          std::size_t& end = places[groups[other]];
          if (end <= offsets_.back()) {
            neighbors_.push_back({groups[other], missing_});
            end = neighbors_.size();
          }
          neighbors_[end - 1].weight += weight - missing_;
        }
      }
      offsets_.push_back(neighbors_.size());
    }
  }

  Vertex vertex_count() const { return static_cast<Vertex>(masses_.size()); }
  Weight missing_weight() const { return missing_; }
  bool is_seed(Vertex group) const { return is_seed_[group]; }
  std::span<const Neighbor> neighbors(Vertex group) const {
    return {neighbors_.data() + offsets_[group], neighbors_.data() + offsets_[group + 1]};
  }
  std::span<const Weight> masses() const { return masses_; }

 private:
  Weight missing_;
  std::vector<Weight> masses_;
  std::vector<bool> is_seed_;
  std::vector<std::size_t> offsets_{0};
  std::vector<Neighbor> neighbors_;
};

/// A clustering of the groups, from one that splits none of them.
inline Clustering of_groups(const Clustering& clustering, const std::vector<VertexSet>& members) {
  Clustering result(members.size());
  std::vector<std::int32_t> names(clustering.size());
  for (Vertex group = 0; group < members.size(); ++group)
    names[clustering[members[group][0]]] = group;
  for (Vertex group = 0; group < members.size(); ++group)
    result[group] = names[clustering[members[group][0]]];
  return result;
}

}  // namespace clustercert
