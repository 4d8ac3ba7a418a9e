#include "certify/cluster/multilevel.hpp"

#include "certify/cluster/mover.hpp"
#include "core/clustering_file.hpp"

namespace clustercert {
namespace {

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

/// Pairs each vertex with the one in its cluster to which it is most drawn, if that is still alone.
/// The groups are numbered from 0.
template <class Graph>
Clustering pair_up(const Graph& graph, std::span<const Weight> masses, const Clustering& clustering,
                   Random& random) {
  constexpr std::int32_t kAlone = -1;
  Clustering groups(graph.vertex_count(), kAlone);
  std::int32_t count = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (groups[v] != kAlone) continue;
    Vertex partner = v;
    double best = 0;
    for (const auto [other, weight] : graph.neighbors(v)) {
      if (groups[other] != kAlone || clustering[other] != clustering[v]) continue;
      const double pull = static_cast<double>(weight - graph.missing_weight()) /
                          static_cast<double>(masses.empty() ? 1 : masses[other]) *
                          (1 + 0.1 * random_fraction(random));
      if (pull <= best) continue;
      best = pull;
      partner = other;
    }
    groups[v] = groups[partner] = count++;
  }
  return groups;
}

template <class Graph>
Clustering descend_from_above(const Graph& graph, std::span<const Weight> masses,
                              Clustering clustering, Random& random, const Deadline& deadline) {
  const Clustering groups = pair_up(graph, masses, clustering, random);
  const std::vector<VertexSet> members = clusters_of(groups);
  // Levels that barely shrink would take time without end.
  if (members.size() < 0.97 * graph.vertex_count() && !deadline.passed()) {
    const GroupGraph coarse(graph, masses, groups, members);
    Clustering above(members.size());
    std::vector<std::int32_t> names(clustering.size());
    for (Vertex group = 0; group < members.size(); ++group)
      names[clustering[members[group][0]]] = group;
    for (Vertex group = 0; group < members.size(); ++group)
      above[group] = names[clustering[members[group][0]]];
    above = descend_from_above(coarse, coarse.masses(), std::move(above), random, deadline);
    for (Vertex v = 0; v < graph.vertex_count(); ++v) clustering[v] = above[groups[v]];
  }
  Mover mover(graph, masses, std::move(clustering), random, deadline);
  mover.descend();
  return mover.clustering();
}

}  // namespace

Clustering descend_by_levels(const Instance& instance, Clustering clustering, Random& random,
                             const Deadline& deadline) {
  return descend_from_above(instance, {}, std::move(clustering), random, deadline);
}

}  // namespace clustercert
