#pragma once

#include "certify/cluster/group_graph.hpp"

namespace clustercert {

/// The components of the positive pairs for which joins(u, v) holds, numbered from 0 in the order
/// of their first vertices.
template <class Test>
Clustering connected_groups(const GroupGraph& graph, const Test& joins) {
  constexpr std::int32_t kUnseen = -1;
  Clustering groups(graph.vertex_count(), kUnseen);
  std::int32_t count = 0;
  VertexSet stack;
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    if (groups[root] != kUnseen) continue;
    groups[root] = count++;
    for (stack.push_back(root); !stack.empty();) {
      const Vertex vertex = stack.back();
      stack.pop_back();
      for (const auto [other, weight] : graph.neighbors(vertex)) {
        if (weight <= 0 || groups[other] != kUnseen || !joins(vertex, other)) continue;
        groups[other] = groups[root];
        stack.push_back(other);
      }
    }
  }
  return groups;
}

/// Splits each cluster into the pieces that positive pairs connect. That raises no cost.
inline Clustering connected_clusters(const GroupGraph& graph, const Clustering& clustering) {
  return connected_groups(graph,
                          [&](Vertex u, Vertex v) { return clustering[u] == clustering[v]; });
}

}  // namespace clustercert
