#pragma once

#include <span>
#include <vector>

#include "certify/methods/packing/pair_graph.hpp"

namespace clustercert::packing {

/// Which vertices can be near each other. A path under some length has only edges under it, so its
/// ends lie in one component of those. This holds the components for all limits up to 1, and stays
/// true while lengths only grow.
class Reach {
 public:
  Reach(const PairGraph& graph, std::span<const double> lengths);

  /// The same number for all vertices that positive edges shorter than the limit connect.
  Vertex component(Vertex vertex, double limit) const {
    while (links_[vertex].length < limit) vertex = links_[vertex].parent;
    return vertex;
  }

 private:
  /// Of Kruskal's algorithm: the root that a root has joined, and by how long an edge.
  struct Link {
    Vertex parent;
    float length;
  };

  std::vector<Link> links_;
};

}  // namespace clustercert::packing
